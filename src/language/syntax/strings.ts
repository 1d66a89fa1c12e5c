import { spanAt } from '../../diagnostics/source.js'
import { parseSubexpression } from './primaries.js'
import { DOUBLE_QUOTES, isOneOf, SINGLE_QUOTES, type Scanner } from './scanner.js'
import type { Expression } from './tree.js'
import { parseVariable, startsVariable } from './variables.js'

const ESCAPES = new Map(
  Object.entries({ 0: '\0', a: '\x07', b: '\b', e: '\x1b', f: '\f', n: '\n', r: '\r', t: '\t', v: '\v' }),
)
const CODE_POINT = /\{[0-9a-f]{1,6}\}/iy
const LAST_CODE_POINT = 0x10ffff
const ORDINARY_TEXT = /[^`$\r\n'"\u2018-\u201e]+/y
const HERE_STRING_HEADER = /[^\S\r\n]*(?:\r\n?|\n)/y
const LINE_END = /\r\n?|\n/y

/** The text and the expressions of a string or a bare word, as they are read. */
export class StringParts {
  private readonly parts: (string | Expression)[] = []
  private text = ''

  add(part: string | Expression): void {
    if (typeof part === 'string') {
      this.text += part
      return
    }
    if (this.text !== '') this.parts.push(this.text)
    this.parts.push(part)
    this.text = ''
  }

  finish(s: Scanner, start: number): Expression {
    const span = s.spanFrom(start)
    if (this.parts.length === 0) return { kind: 'constant', span, value: this.text }
    return { kind: 'string', span, parts: this.text === '' ? this.parts : [...this.parts, this.text] }
  }
}

export function isQuote(character: string): boolean {
  return isOneOf(SINGLE_QUOTES, character) || isOneOf(DOUBLE_QUOTES, character)
}

export function parseString(s: Scanner): Expression {
  const start = s.position
  const parts = new StringParts()
  if (s.accept('@')) readHereString(s, parts)
  else readQuoted(s, parts)
  return parts.finish(s, start)
}

/** Reads the source as the inside of a double-quoted string in which quotes are text, up to an escaped one. */
export function parseExpandable(s: Scanner): Expression {
  const parts = new StringParts()
  while (s.peek() !== '' && !(s.peek() === '`' && s.peek(1) === '"')) parts.add(readExpandablePart(s))
  // PowerShell doubles every quote first, so an escaped one leaves an odd number, the last of which ends the string.
  if (s.peek() === '`') s.position++
  while (s.peek() === '"') parts.add(readCharacter(s))
  return parts.finish(s, 0)
}

export function readQuoted(s: Scanner, parts: StringParts): void {
  const opening = s.position
  const quotes = isOneOf(SINGLE_QUOTES, s.peek()) ? SINGLE_QUOTES : DOUBLE_QUOTES
  for (s.position++; s.peek() !== '';) {
    if (!isOneOf(quotes, s.peek())) {
      parts.add(quotes === SINGLE_QUOTES ? readLiteralPart(s) : readExpandablePart(s))
      continue
    }
    s.position++
    if (!isOneOf(quotes, s.peek())) return
    parts.add(readCharacter(s))
  }
  const endsWithTag = s.code.length < s.source.text.length
  const hint = `add the closing quote${endsWithTag ? '; a tag ends at its first closing delimiter, even inside a string' : ''}`
  throw s.error('this string is never closed', spanAt(s.source, opening), hint)
}

function readHereString(s: Scanner, parts: StringParts): void {
  const header = spanAt(s.source, s.position - 1, s.position + 1)
  const quotes = isOneOf(SINGLE_QUOTES, readCharacter(s)) ? SINGLE_QUOTES : DOUBLE_QUOTES
  if (s.take(HERE_STRING_HEADER) === undefined) {
    throw s.error('the text of a here-string must start on the next line', header, 'break the line after the quote')
  }
  let lineEnd: string | undefined = ''
  while (s.peek() !== '') {
    if (lineEnd !== undefined && isOneOf(quotes, s.peek()) && s.peek(1) === '@') {
      s.position += 2
      return
    }
    parts.add(lineEnd ?? '')
    lineEnd = s.take(LINE_END)
    if (lineEnd === undefined) parts.add(quotes === SINGLE_QUOTES ? readLiteralPart(s) : readExpandablePart(s))
  }
  throw s.error(
    'this here-string is never closed',
    header,
    `end it with ${quotes.charAt(0)}@ at the very start of a line`,
  )
}

function readLiteralPart(s: Scanner): string {
  return s.take(ORDINARY_TEXT) ?? readCharacter(s)
}

function readExpandablePart(s: Scanner): string | Expression {
  return readSpecial(s) ?? readLiteralPart(s)
}

/** Reads the escape, variable or subexpression that starts here, if one does. */
export function readSpecial(s: Scanner): string | Expression | undefined {
  if (s.peek() === '`' && s.peek(1) !== '') return readEscape(s)
  if (s.peek() === '$' && s.peek(1) === '(') return s.withinTag(() => parseSubexpression(s))
  return startsVariable(s) ? parseVariable(s) : undefined
}

export function readCharacter(s: Scanner): string {
  return s.code.charAt(s.position++)
}

function readEscape(s: Scanner): string {
  const start = s.position++
  const character = readCharacter(s)
  if (character !== 'u') return ESCAPES.get(character) ?? character
  const codePoint = parseInt(s.take(CODE_POINT)?.slice(1) ?? '', 16)
  if (codePoint <= LAST_CODE_POINT) return String.fromCodePoint(codePoint)
  throw s.error(
    'this is not a Unicode escape',
    s.spanFrom(start),
    'write one as `u{1F680}, or a literal backtick as ``',
  )
}
