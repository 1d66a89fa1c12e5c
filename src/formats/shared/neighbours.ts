/** Text for a comment that a two-character mark ends, with a space put in wherever that mark would form. */
export function withoutMark(mark: string, text: string, before: string, after: string): string {
  const [first = '', second = ''] = mark
  const broken = (before.slice(-1) + text + after.slice(0, 1)).split(first)
  const spaced = broken.map((part, index) => {
    const next = part === '' && index < broken.length - 1 ? first : part[0]
    return index > 0 && next === second ? ` ${part}` : part
  })
  return spaced.join(first).slice(before === '' ? 0 : 1, after === '' ? undefined : -1)
}

/** Respells the first character, which would otherwise combine with the text before it. */
export function respellFirst(text: string, spell: (character: string) => string): string {
  return text.replace(/^[^]/u, spell)
}
