import type { InsertSite } from '../../language/output.js'
import { replaceEach } from '../../language/text/replace-each.js'
import type { Settled } from '../../language/values/data.js'
import { escapeJson } from '../json/write.js'
import { unencodableError } from '../shared/errors.js'
import { numberText, type NumberStyle } from '../shared/scalars.js'

/** The spellings that YAML 1.1 and 1.2 both take for a number. */
const YAML_NUMBERS: NumberStyle = {
  format: 'YAML',
  spelling: /^(?:[-+]?\d+(?:\.\d*(?:[eE][-+]\d+)?)?|\.\d+|0x[\da-fA-F]+)$/,
  nonFinite: { infinity: '.inf', notANumber: '.nan' },
  respell: (text) => text.replace(/^(-?\d+)e/, '$1.0e'),
}
const LONGEST_KEY = 1024

/** What only double quotes can hold, being a line break to some readers or refused by them. */
const NEEDS_ESCAPE = /[\x00-\x08\x0b-\x1f\x7f-\x9f\u2028\u2029\ufeff\ufffe\uffff\ud800-\udfff]/u
/** Most values are such words. It leaves out those short enough to be `no` or `false`, and those like `e10`. */
const SURELY_PLAIN = /^[a-df-zA-DF-Z][\w./:@=+-]{4,}\w$/
const SYNTAX = /^[ ,[\]{}#&*!|>'"%@`:]|^(?:[-?]|---|\.\.\.)(?: |$)|:(?: |$)| #| $|[\t\n]/
const FLOW_SYNTAX = /[,[\]{}?]/
const KEYWORD = /^(?:y|n|yes|no|on|off|true|false|null|~|=|<<)$/i
const MAY_BE_NUMBER = /^[-+.\d_eE]/
const NUMBER = /^[-+]?(?:0x[\da-f,]*|0o[-+]?[0-7]*|0b[-+]?[01,]*|[\d,]*(?:\.\d*)?(?:e[-+]?\d+)?|\.inf|\.nan)$/i
const BASE_60 = /^[-+]?\d+:[0-5]?\d(?::[\d:]*)?(?:\.\d*)?$/
const TIMESTAMP = /^-?\d{4}-\d\d?-\d\d?(?:$|(?:t| +)\d\d?:\d)/i

export function needsEscape(text: string): boolean {
  return NEEDS_ESCAPE.test(text)
}

/** Whether every common reader of YAML 1.1 or 1.2 takes the text, unquoted, for this same string. */
export function isPlainSafe(text: string, inFlow: boolean): boolean {
  if (SURELY_PLAIN.test(text)) return true
  if (text === '' || SYNTAX.test(text) || needsEscape(text) || (inFlow && FLOW_SYNTAX.test(text))) return false
  return !KEYWORD.test(text) && !looksNumeric(text)
}

/** Readers differ on where underscores may stand and on letter case, so neither counts. */
function looksNumeric(text: string): boolean {
  if (!MAY_BE_NUMBER.test(text)) return false
  const digits = replaceEach(text, /_+/g, '')
  return NUMBER.test(digits) || BASE_60.test(digits) || TIMESTAMP.test(text)
}

export function doubleQuoted(text: string, site: InsertSite | undefined): string {
  return `"${escapeJson(text, site)}"`
}

/** A scalar on one line. */
export function inlineScalar(value: Settled, inFlow: boolean, site: InsertSite | undefined): string {
  if (typeof value === 'string') return isPlainSafe(value, inFlow) ? value : doubleQuoted(value, site)
  return value === null || typeof value === 'boolean' ? String(value) : numberText(value, YAML_NUMBERS, site)
}

/** Gives back a key as it is written, unless it is longer than readers look ahead for its colon. */
export function checkKeyLength(written: string, site: InsertSite | undefined): string {
  if (written.length <= LONGEST_KEY) return written
  throw unencodableError(site, 'a YAML key may be at most 1,024 characters long, with its quotes and escapes')
}
