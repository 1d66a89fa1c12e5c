import type { Span } from '../diagnostics/source.js'

const EXCERPT_WIDTH = 120

/** The line where a span starts, and under it a line that marks the span. */
export function excerpt({ source: { text }, start, end }: Span, lineNumber: string): string[] {
  const lineStart = start === 0 ? 0 : text.lastIndexOf('\n', start - 1) + 1
  const from = Math.max(lineStart, start - EXCERPT_WIDTH / 2)
  const [shown = ''] = text.slice(from, from + EXCERPT_WIDTH).split(/\r?\n/)
  const lead = underline(shown.slice(0, start - from), ' ')
  const mark = underline(shown.slice(start - from, end - from), '^') || '^'
  return [`${lineNumber} | ${shown}`, `${' '.repeat(lineNumber.length)} | ${lead}${mark}`]
}

/** As wide as the text is on a terminal. */
function underline(text: string, mark: string): string {
  return text.replace(/[^]/gu, (character) => {
    if (character === '\t' && mark === ' ') return character
    return character < '\u0300' ? mark : mark.repeat(columnsOf(character))
  })
}

function columnsOf(character: string): number {
  if (/\p{Mn}/u.test(character)) return 0
  return /[\u2e80-\ua4cf\uac00-\ud7a3\uff01-\uff60\p{Emoji_Presentation}]/u.test(character) ? 2 : 1
}
