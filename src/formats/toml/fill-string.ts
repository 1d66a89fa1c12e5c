import type { InsertSite } from '../../language/output.js'
import type { Insert } from '../format.js'
import { positionError } from '../shared/errors.js'
import { escapeQuotes } from '../shared/escapes.js'
import { encodedText } from '../shared/inserted.js'
import { endsInEscape, inside, type Range } from '../shared/lines.js'
import { stringPart } from '../shared/scalars.js'
import { fillHoles, type Segment, type SegmentedTemplate } from '../shared/segments.js'
import { endOfString, type Quote } from './scan.js'
import { decodeString, escapeToml, quoteString } from './strings.js'

const CONTROL = /[\0-\x08\x0b-\x1f\x7f]/
const UNFINISHED_ESCAPE = /(?:x[\da-f]?|u[\da-f]{0,7})$/i

/** Fills the inserts of a quoted string in place, or rewrites the string where its quotes cannot hold them. */
export function fillString(template: SegmentedTemplate, token: Range, quote: Quote, site: InsertSite): void {
  const isBasic = quote.startsWith('"')
  const segments = template.segments(inside(token, quote.length)).map((part) => (isBasic ? unescaped(part) : part))
  if (isBasic) checkEscapesAreComplete(segments)
  const meaning = meaningOf(segments, quote)
  // With a bad escape in the template's text, the check of the finished file has the better message.
  if (quote === '"' || meaning === undefined) return fillHoles(segments, ({ text }) => escapeToml(text))

  const keepsLines = quote.length === 3 && template.assembly.lineEnd === '\n'
  const encode = (text: string): string => (isBasic ? escapeToml(text, keepsLines ? '"\t\n' : '"\t') : text)
  const isWritable = isBasic || !segments.some(({ text, hole }) => hole && !fitsLiteral(text, keepsLines))
  const inPlace = segments.map(({ text, hole }) => (hole ? encode(text) : text)).join('')
  if (isWritable && readsAs(inPlace, quote, meaning)) return fillHoles(segments, ({ text }) => encode(text))

  const multiLine = quote.length === 3 ? asMultiLineBasic(segments, isBasic) : undefined
  const fits = multiLine !== undefined && readsAs(multiLine, '"""', meaning)
  template.replace(token, fits ? `"""${multiLine}"""` : quoteString(meaning), site)
}

/** What Escape-Toml made stands for the text that it was made from. */
export function unescaped(segment: Segment): Segment {
  const { hole } = segment
  return hole ? { hole, text: hole.inserts.map(unescapedPart).join('') } : segment
}

function unescapedPart(insert: Insert): string {
  const escaped = encodedText(insert.value, 'toml', 'escaped')
  return (escaped && decodeString(escaped, '"')) ?? stringPart(insert)
}

function checkEscapesAreComplete(segments: readonly Segment[]): void {
  for (const [index, { text, hole }] of segments.entries()) {
    const next = segments[index + 1]?.hole
    if (hole || !next) continue
    const tail = UNFINISHED_ESCAPE.exec(text.slice(-8))?.[0] ?? ''
    const isFinished = /^u.{4}/.test(tail)
    if (endsInEscape(text) || (!isFinished && endsInEscape(text.slice(0, text.length - tail.length)))) {
      throw positionError(next.site, 'after a backslash in double quotes', 'double the backslash, or use single quotes')
    }
  }
}

function meaningOf(segments: readonly Segment[], quote: Quote): string | undefined {
  const texts = segments.map(({ text, hole }, index) => (hole ? text : decodeString(text, quote, index === 0)))
  return texts.includes(undefined) ? undefined : texts.join('')
}

function fitsLiteral(text: string, keepsLines: boolean): boolean {
  return !CONTROL.test(text) && (keepsLines || !text.includes('\n'))
}

function readsAs(inner: string, quote: Quote, meaning: string): boolean {
  const string = quote + inner + quote
  // Not every reader lets a quote stand right before the closing ones.
  const endsInQuote = quote.length === 3 && inner.endsWith(quote.charAt(0)) && !endsInEscape(inner.slice(0, -1))
  return !endsInQuote && endOfString(string, 0, quote) === string.length && decodeString(inner, quote) === meaning
}

/** Keeps the template's lines, and escapes all that an insert could be misread by, a leading space included. */
function asMultiLineBasic(segments: readonly Segment[], isBasic: boolean): string {
  const spell = ({ text, hole }: Segment, index: number): string => {
    if (!hole) return isBasic ? text : escapeQuotes(text)
    const isAfterTrim = isBasic && endsInEscape(segments[index - 1]?.text.trimEnd() ?? '')
    return isAfterTrim ? escapeToml(text).replace(/^ /, '\\u0020') : escapeToml(text)
  }
  return segments.map(spell).join('')
}
