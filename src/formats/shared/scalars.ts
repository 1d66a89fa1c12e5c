import type { InsertSite } from '../../language/output.js'
import { isCollection, textOf, SpelledNumber } from '../../language/values/data.js'
import { Encoded } from '../../language/values/marked.js'
import type { Insert } from '../format.js'
import { positionError, unencodableError } from './errors.js'

/** How a format spells numbers. */
export interface NumberStyle {
  /** The name that people write, such as `JSON`. */
  readonly format: string
  /** Matches the whole of each spelling that the format's readers take for the same number. */
  readonly spelling: RegExp
  /** Absent where the format has no such numbers. */
  readonly nonFinite?: { readonly infinity: string; readonly notANumber: string }
  /** Mends what JavaScript prints for a finite number, such as `1e-7`. */
  readonly respell?: (text: string) => string
}

// Reading digits into a bigint takes more than linear time.
const MOST_EXACT_DIGITS = 10_000
const LEADING_ZERO = /^[-+]?0[\d_]+$/
const LONE_SURROGATE = /[\ud800-\udfff]/u

/** A number as a whole value: as it was spelled if the format has that spelling, and else by its value. */
export function numberText(number: number | SpelledNumber, style: NumberStyle, site?: InsertSite): string {
  if (typeof number === 'number') return valueText(number, style, site)
  if (style.spelling.test(number.spelling)) return number.spelling
  if (LEADING_ZERO.test(number.spelling)) {
    const message = `${style.format} cannot hold a number with a leading zero, which may be octal or decimal`
    throw unencodableError(site, message, 'for a string, quote it where it is defined; for a number, drop the zero')
  }
  return valueText(number.value, style, site)
}

function valueText(value: number | bigint, style: NumberStyle, site: InsertSite | undefined): string {
  if (typeof value === 'bigint' || Number.isSafeInteger(value)) return String(value)
  if (Number.isFinite(value)) return style.respell?.(String(value)) ?? String(value)
  if (!style.nonFinite) throw unencodableError(site, `${style.format} has no way to write infinity or NaN`)
  if (Number.isNaN(value)) return style.nonFinite.notANumber
  return value < 0 ? `-${style.nonFinite.infinity}` : style.nonFinite.infinity
}

/** A number that a values file spells in a way JavaScript can read. The spelling is kept if it would not print back. */
export function readNumber(spelling: string, isInteger: boolean): number | SpelledNumber {
  const value = Number(spelling)
  if (String(value) === spelling && (!isInteger || Number.isSafeInteger(value))) return value
  return new SpelledNumber(spelling, isInteger && spelling.length <= MOST_EXACT_DIGITS ? BigInt(spelling) : value)
}

/** An insert as part of a string, not yet escaped. An encoded value gives its encoded text. */
export function stringPart({ site, value }: Insert): string {
  if (typeof value === 'string') return wellFormed(value, site)
  if (value === undefined) return ''
  if (value instanceof Encoded) return wellFormed(value.plain, site)
  if (!isCollection(value)) return wellFormed(textOf(value), site)
  throw Array.isArray(value)
    ? positionError(site, 'inside a string when it is a list', 'make it text with -join or ConvertTo-Json')
    : positionError(site, 'inside a string when it is a map', 'pick one of its keys, or use ConvertTo-Json')
}

/** The text, unless it holds half of a surrogate pair, which no Unicode encoding can store. */
export function wellFormed(text: string, site?: InsertSite): string {
  if (!LONE_SURROGATE.test(text)) return text
  const hint = 'a string was probably cut in the middle of a character such as an emoji'
  throw unencodableError(site, 'the value holds half of a surrogate pair', hint)
}
