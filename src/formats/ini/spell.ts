import type { InsertSite } from '../../language/output.js'
import type { AssemblyContext } from '../format.js'
import { positionError, unencodableError } from '../shared/errors.js'
import { escapeQuotes } from '../shared/escapes.js'
import { wellFormed } from '../shared/scalars.js'
import type { Segment } from '../shared/segments.js'

const UNWRITABLE = /[\0-\x08\n-\x1f\x7f\x85\u2028\u2029]/

const NAME_RULES = {
  key: { forbidden: /[=:;#[\]"\\]|^'/, characters: '= : ; # [ ] " \\' },
  section: { forbidden: /[;#[\]"\\]|^'/, characters: '; # [ ] " \\' },
}

export function oneLine(text: string, site: InsertSite): string {
  if (!UNWRITABLE.test(text)) return text
  const message = `INI has no way to write ${/[\r\n]/.test(text) ? 'a line break' : 'a control character'} in a value`
  throw unencodableError(site, message, 'encode the value, as with ConvertTo-Base64')
}

/** INI has no escapes for names, so what a tag puts in one must be harmless as it is. */
export function namePart(text: string, kind: 'key' | 'section', site: InsertSite): string {
  const { forbidden, characters } = NAME_RULES[kind]
  if (!forbidden.test(text) && !UNWRITABLE.test(text)) return wellFormed(text, site)
  throw positionError(
    site,
    `in the name of a ${kind} when it holds a line break, a leading quote or any of ${characters}`,
  )
}

export function checkNameEdges(name: string, kind: 'key' | 'section', site: InsertSite): void {
  if (name !== '' && name === name.trim()) return
  throw positionError(site, `as the name of a ${kind} when it is empty, or starts or ends with white space`)
}

/** Whether, with no quotes, no reader sees a comment, an escape, padding or a quote in what the tags insert. */
export function fitsBare(segments: readonly Segment[]): boolean {
  if (segments.some(({ text, hole }) => hole && /[;#]|\\\\/.test(text))) return false
  const filled = segments.filter(({ text, hole }) => (hole ? text : text.trim()) !== '')
  const [first, last] = [filled[0], filled.at(-1)]
  if (first?.hole && /^[\s"']/.test(first.text)) return false
  const opening = first?.text.trimStart().charAt(0) ?? ''
  const closing = last?.hole ? last.text.slice(-1) : ''
  return !/\s/.test(closing) && !(closing === opening && /["']/.test(closing))
}

export function fitsDoubleQuotes(part: string): boolean {
  return !/["\\\t]/.test(part)
}

/** The `ini` package reads what stands between single quotes as JSON when it can. */
export function fitsSingleQuotes(value: string): boolean {
  return !value.includes("'") && !isJson(value)
}

function isJson(text: string): boolean {
  try {
    JSON.parse(text)
    return true
  } catch {
    return false
  }
}

/** Puts a value in the kind of quotes that most readers take as they are, and warns that not all readers know quotes. */
export function quoteValue(value: string, site: InsertSite, context: AssemblyContext): string {
  const message = 'INI readers disagree on this value: it is written in quotes, which some of them keep as part of it'
  context.warn('portability', message, site.span, "if the reader is Python's configparser, insert it with <%== %>")
  if (fitsDoubleQuotes(value)) return `"${value}"`
  if (fitsSingleQuotes(value)) return `'${value}'`
  if (!value.includes('\t')) return `"${escapeQuotes(value)}"`
  throw unencodableError(site, 'INI has no way to quote this value, which holds a tab')
}
