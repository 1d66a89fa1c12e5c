import type { InsertSite } from '../../language/output.js'
import type { AssemblyContext } from '../format.js'
import { positionError } from '../shared/errors.js'
import { endsInEscape } from '../shared/lines.js'
import { joinSegments, type Segment } from '../shared/segments.js'
import { escapeForCompose } from './escapes.js'
import { isPlain, ValueParts, type Part, type Quoting } from './parts.js'

// Between double quotes all readers agree on a $ that starts no name, and on a backslash that starts no escape.
const UNSAFE_IN_DOUBLE_QUOTES = /["`\r]|\$(?! )|\\(?![A-Z1-9dg-mo-qswyz])/

/**
 * A value with its quotes: the template's own if they can hold it, else the first kind that Compose, Node and a shell
 * all read alike, else Compose's spelling with a warning.
 */
export function spellValue(
  segments: readonly Segment[],
  quoting: Quoting,
  site: InsertSite,
  context: AssemblyContext,
): string {
  const { parts, hasCommand } = new ValueParts(segments, quoting)
  const inPlace = parts.map(({ spelling }) => spelling).join('')
  const inserts = parts.filter(({ kind }) => kind === 'insert')
  if (hasCommand && !inserts.every(({ text }) => isPlain(text))) {
    throw positionError(site, 'beside a shell command unless it is plain text', 'give it a variable of its own')
  }
  if (quoting === 'bare' && (hasCommand || fitsBare(parts))) return inPlace
  if (quoting === '"' && parts.every((part) => part.kind !== 'insert' || fitsDoubleQuotes(part, parts))) {
    return `"${inPlace}"`
  }
  if (quoting === "'" && inserts.every(fitsSingleQuotes) && isClosedBySingleQuote(inPlace)) return `'${inPlace}'`
  return requote(parts, quoting, () => warnOfCompose(site, context))
}

function fitsBare(parts: readonly Part[]): boolean {
  const lastInsert = parts.findLastIndex(({ kind }) => kind === 'insert')
  // After such template text, a shell would run a value, or Node would take it for a comment.
  const endsWord = ({ kind, text }: Part, at: number) =>
    kind === 'template' && at < lastInsert && /[\s#;&|<>()]/.test(text)
  if (parts.some((part, at) => (part.kind === 'insert' ? !isPlain(part.text) : endsWord(part, at)))) return false
  // An empty insert can leave the template's text where a reader takes it for padding, a quote or a comment.
  return !/^[\s'"#]/.test(joinSegments(parts))
}

/** The dotenv package takes any backslash before a quote for an escape, and Compose an odd one. */
function isClosedBySingleQuote(text: string): boolean {
  return !text.endsWith('\\')
}

function requote(parts: readonly Part[], quoting: Quoting, warn: () => void): string {
  const text = joinSegments(parts)
  if (parts.every(fitsSingleQuotes) && !endsInEscape(text)) {
    if (!isClosedBySingleQuote(text)) warn()
    return `'${text}'`
  }
  const isPortable = parts.every((part) => part.kind === 'expansion' || fitsDoubleQuotes(part, parts))
  if (!isPortable) warn()
  const spell = ({ kind, text }: Part): string => {
    if (kind === 'expansion') return quoting === 'bare' ? text.replace(/["\\]/g, '\\$&') : text
    return isPortable ? text : escapeForCompose(text)
  }
  return `"${parts.map(spell).join('')}"`
}

function fitsSingleQuotes(part: Part): boolean {
  return part.kind !== 'expansion' && !/['\r]/.test(withoutLineEnds(part))
}

function fitsDoubleQuotes(part: Part, parts: readonly Part[]): boolean {
  const following = part === parts.at(-1) ? ' ' : ''
  return !UNSAFE_IN_DOUBLE_QUOTES.test(withoutLineEnds(part) + following)
}

/** A CRLF of the template is a line end, which any quotes can hold. */
function withoutLineEnds({ kind, text }: Part): string {
  return kind === 'template' ? text.replaceAll('\r\n', '\n') : text
}

function warnOfCompose(site: InsertSite, context: AssemblyContext): void {
  const message = 'no spelling of this value reads the same in Compose, Node and a shell, so it is written for Compose'
  context.warn('portability', message, site.span, 'for another reader, encode the value, as with ConvertTo-Base64')
}
