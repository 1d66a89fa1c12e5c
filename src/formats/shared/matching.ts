/** Runs a sticky pattern at an offset, or a global one from it. */
export function matchAt(pattern: RegExp, text: string, offset: number): RegExpExecArray | null {
  pattern.lastIndex = offset
  return pattern.exec(text)
}

/** Where a sticky pattern's match at this offset ends, or the offset itself if it does not match. */
export function skip(pattern: RegExp, text: string, offset: number): number {
  pattern.lastIndex = offset
  return pattern.test(text) ? pattern.lastIndex : offset
}

/** Where a string, or a global pattern, is next found, or else the end of the text. */
export function find(wanted: string | RegExp, text: string, offset: number): number {
  const at = typeof wanted === 'string' ? text.indexOf(wanted, offset) : (matchAt(wanted, text, offset)?.index ?? -1)
  return at === -1 ? text.length : at
}
