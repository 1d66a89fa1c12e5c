import { Budget } from '../../diagnostics/budget.js'
import { replaceEach } from '../../language/text/replace-each.js'
import { afterLineEnd, endOfLine, endsInEscape, type Range } from '../shared/lines.js'
import { skip } from '../shared/matching.js'

export interface Entry {
  readonly kind: 'entry'
  /** Where its first line starts. */
  readonly start: number
  readonly key: Range
  /** Whether `=` or `:` follows the key, and not just white space. */
  readonly hasSign: boolean
  readonly value: Range
}

export type Line = Entry | { readonly kind: 'comment'; readonly comment: Range }

const SPACE = /[ \t\f]*/y
const CONTINUATION = /\\(?:\r\n?|\n)/y
const ESCAPE = /\\(?:u[\da-fA-F]{4}|(?:\r\n?|\n)[ \t\f]*|[^]|$)/g

const LETTERS = new Map([
  ['t', '\t'],
  ['n', '\n'],
  ['r', '\r'],
  ['f', '\f'],
])

/** Splits text into entries and comments as `java.util.Properties` does. */
export function* scanProperties(text: string): Generator<Line> {
  const budget = new Budget()
  for (let start = 0, end: number; start < text.length; start = afterLineEnd(text, end)) {
    budget.step()
    const first = skipPadding(text, start)
    end = endOfLine(text, first)
    if (first === end) continue
    if (text[first] === '#' || text[first] === '!') {
      yield { kind: 'comment', comment: { start: first, end } }
    } else {
      end = endOfEntry(text, first)
      yield scanEntry(text, start, first, end)
    }
  }
}

function endOfEntry(text: string, first: number): number {
  for (let start = first; ;) {
    const end = endOfLine(text, start)
    if (end === text.length || !endsInEscape(text.slice(start, end))) return end
    start = afterLineEnd(text, end)
  }
}

function scanEntry(text: string, start: number, first: number, end: number): Entry {
  let keyEnd = first
  while (keyEnd < end && !'=: \t\f'.includes(text.charAt(keyEnd))) {
    keyEnd = text[keyEnd] === '\\' ? Math.min(end, Math.max(keyEnd + 2, skipPadding(text, keyEnd))) : keyEnd + 1
  }
  const sign = skipPadding(text, keyEnd)
  const hasSign = text[sign] === '=' || text[sign] === ':'
  const value = { start: hasSign ? skipPadding(text, sign + 1) : sign, end }
  return { kind: 'entry', start, key: { start: first, end: keyEnd }, hasSign, value }
}

/** Skips white space, and line breaks that a backslash continues. */
function skipPadding(text: string, from: number): number {
  for (let at = from; ;) {
    const spaceEnd = skip(SPACE, text, at)
    at = skip(CONTINUATION, text, spaceEnd)
    if (at === spaceEnd) return at
  }
}

export const MALFORMED_ESCAPE = '\\u is not followed by four hexadecimal digits'

/** Decodes a key or a value. `malformed` makes the error for a `\u` with no digits, at its offset in the text. */
export function decode(text: string, { start, end }: Range, malformed: (offset: number) => Error): string {
  const written = text.slice(start, end)
  return replaceEach(written, ESCAPE, (escape) => {
    const mark = escape.charAt(1)
    if (mark === '\r' || mark === '\n') return ''
    if (mark !== 'u') return LETTERS.get(mark) ?? mark
    if (escape.length === 2) throw malformed(start + malformedOffset(written))
    return String.fromCharCode(parseInt(escape.slice(2), 16))
  })
}

function malformedOffset(written: string): number {
  for (const { 0: escape, index } of written.matchAll(ESCAPE)) if (escape === '\\u') return index
  return 0
}
