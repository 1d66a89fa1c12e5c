import { replaceEach } from '../../language/text/replace-each.js'
import { skip } from './matching.js'

/** A stretch of a text, in UTF-16 offsets, end-exclusive. */
export interface Range {
  readonly start: number
  readonly end: number
}

const REST_OF_LINE = /[^\r\n]*/y
const BLANKS = /[^\S\r\n]*/y

/** Skips white space within a line. */
export function skipBlanks(text: string, at: number): number {
  return skip(BLANKS, text, at)
}

export function endOfLine(text: string, at: number): number {
  return skip(REST_OF_LINE, text, at)
}

/** The start of the line after the one that ends at this offset. */
export function afterLineEnd(text: string, end: number): number {
  return end + (text.startsWith('\r\n', end) ? 2 : 1)
}

export function withLineFeeds(text: string): string {
  return replaceEach(text, /\r\n?/g, '\n')
}

/** The range less the white space at its edges. */
export function trimmed(text: string, start: number, end: number): Range {
  const last = start + text.slice(start, end).trimEnd().length
  return { start: last - text.slice(start, last).trimStart().length, end: last }
}

export function inside({ start, end }: Range, width = 1): Range {
  return { start: start + width, end: end - width }
}

/** The offset of the quote that closes the one at `open`, where a backslash escapes the next character, or -1. */
export function closingQuote(text: string, open: number, limit = text.length): number {
  for (let at = open + 1; at < limit; at++) {
    if (text[at] === text[open]) return at
    if (text[at] === '\\') at++
  }
  return -1
}

/** Whether the text ends in a backslash that would escape whatever follows. */
export function endsInEscape(text: string): boolean {
  let at = text.length
  while (text[at - 1] === '\\') at--
  return (text.length - at) % 2 === 1
}
