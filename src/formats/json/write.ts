import type { Budget } from '../../diagnostics/budget.js'
import { LIMITS, limitError } from '../../diagnostics/limits.js'
import type { InsertSite } from '../../language/output.js'
import { quoteJson } from '../../language/text/quote-json.js'
import { replaceEach } from '../../language/text/replace-each.js'
import { unicodeEscape } from '../../language/text/unicode-escape.js'
import { isCollection, JSON_NUMBER, settle, type Data, type Scalar } from '../../language/values/data.js'
import { numberText, wellFormed, type NumberStyle } from '../shared/scalars.js'

export interface JsonLayout {
  /** One level of indentation. Without it, everything is on one line with no spaces. */
  readonly indent?: string | undefined
  /** What starts each new line: the line end, and the indentation of the line on which the value starts. */
  readonly newline?: string | undefined
  readonly budget?: Budget | undefined
  /** The tag to blame for a value that JSON cannot hold. */
  readonly site?: InsertSite | undefined
}

const JSON_NUMBERS: NumberStyle = { format: 'JSON', spelling: JSON_NUMBER }
const NEEDS_CARE = /["\\\x00-\x1f\x7f-\x9f\u2028\u2029\ud800-\udfff\ufeff\ufffe\uffff]/
// Legal in JSON, but not in the YAML and JavaScript parsers that often read it.
const UNPORTABLE = /[\x7f-\x9f\u2028\u2029\ufeff\ufffe\uffff]/g

/** The inside of a JSON string, which is also the inside of a double-quoted YAML one. */
export function escapeJson(text: string, site?: InsertSite): string {
  if (!NEEDS_CARE.test(text)) return text
  return replaceEach(quoteJson(wellFormed(text, site)).slice(1, -1), UNPORTABLE, unicodeEscape)
}

export function writeJson(data: Data, layout: JsonLayout = {}): string {
  if (!isCollection(data)) return scalarText(data, layout.site)
  const { indent = '', budget, site } = layout
  const colon = indent === '' ? ':' : ': '
  let text = ''

  function add(part: string): void {
    budget?.string(text.length + part.length, part.length)
    text += part
  }

  function write(value: Data, newline: string, depth: number): void {
    if (!isCollection(value)) return add(scalarText(value, site))
    if (depth >= LIMITS.nesting) throw limitError('nesting', { span: site?.span })
    const isList = Array.isArray(value)
    const inner = newline + indent
    let separator = ''
    add(isList ? '[' : '{')
    for (const [key, item] of value.entries()) {
      add(typeof key === 'number' ? separator + inner : `${separator}${inner}"${escapeJson(key, site)}"${colon}`)
      write(item, inner, depth + 1)
      separator = ','
    }
    add((separator && newline) + (isList ? ']' : '}'))
  }

  write(data, indent === '' ? '' : (layout.newline ?? '\n'), 0)
  return text
}

function scalarText(scalar: Scalar, site: InsertSite | undefined): string {
  const value = settle(scalar)
  if (typeof value === 'string') return `"${escapeJson(value, site)}"`
  return value === null || typeof value === 'boolean' ? String(value) : numberText(value, JSON_NUMBERS, site)
}
