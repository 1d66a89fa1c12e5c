import { replaceEach } from '../../../text/replace-each.js'
import { plain } from '../../../values/marked.js'
import { decimalFromDigits } from '../../../values/number-literal.js'
import {
  checkBigIntegerBits,
  fits,
  INTEGER_WIDTHS,
  makeInteger,
  PsSingle,
  wrap,
  type IntegerType,
  type Numeric,
  type NumberType,
} from '../../../values/numbers.js'
import { ScriptError } from '../../../values/script-error.js'
import { describeValue } from '../../../values/text.js'
import { PsDouble, type Value } from '../../../values/value.js'
import { defineEnum, PsEnum } from '../enums.js'
import { argumentFault, formatFault } from '../faults.js'

const STYLES = {
  None: 0,
  AllowLeadingWhite: 1,
  AllowTrailingWhite: 2,
  AllowLeadingSign: 4,
  Integer: 7,
  AllowTrailingSign: 8,
  AllowParentheses: 16,
  AllowDecimalPoint: 32,
  AllowThousands: 64,
  Number: 111,
  AllowExponent: 128,
  Float: 167,
  AllowCurrencySymbol: 256,
  Currency: 383,
  Any: 511,
  AllowHexSpecifier: 512,
  HexNumber: 515,
  AllowBinarySpecifier: 1024,
  BinaryNumber: 1027,
}

export const numberStylesType = defineEnum('System.Globalization.NumberStyles', STYLES, { flags: true })

const SHAPE = /^([\t-\r ]*)(¤?)([-+(]?)(¤?)(?=\.?\d)(\d[\d,]*)?(\.\d*)?(?:e([-+]?\d+))?([-+)]?)(¤?)([\t-\r ]*)$/i

/** The styles among the arguments of `Parse`, where a culture may stand instead. */
export function stylesArgument(argument: Value = null): number | undefined {
  const value = plain(argument)
  const namesStyles = typeof value === 'string' || typeof value === 'number' || value instanceof PsEnum
  return namesStyles ? numberStylesType.convert(value).value : undefined
}

/** .NET's `Parse`, which unlike a cast knows nothing of PowerShell's literals. */
export function parseStrictly(text: string, type: NumberType, styles = defaultStyles(type)): Numeric {
  checkBigIntegerBits(text.length)
  const inRadix = (styles & (STYLES.AllowHexSpecifier | STYLES.AllowBinarySpecifier)) !== 0
  if (inRadix && !isIntegerType(type)) throw argumentFault(`a ${type} cannot be read as hexadecimal or binary`)
  const number = inRadix && isIntegerType(type) ? readBits(text, type, styles) : readDecimal(text, type, styles)
  if (number === undefined) throw outOfRange(text, type)
  return number
}

export function outOfRange(value: Value, type: NumberType): ScriptError {
  return new ScriptError(`${describeValue(value)} is out of range for ${type}`, {
    exceptionType: 'System.OverflowException',
  })
}

export function notANumber(text: string, type: NumberType): ScriptError {
  return formatFault(`${describeValue(text)} is not in the format of ${type}`)
}

function isIntegerType(type: NumberType): type is IntegerType {
  return type !== 'Double' && type !== 'Single' && type !== 'Decimal'
}

function defaultStyles(type: NumberType): number {
  if (isIntegerType(type)) return STYLES.Integer
  return type === 'Decimal' ? STYLES.Number : STYLES.Float | STYLES.AllowThousands
}

function readBits(text: string, type: IntegerType, styles: number): Numeric | undefined {
  const isHex = (styles & STYLES.AllowHexSpecifier) !== 0
  const left = styles & STYLES.AllowLeadingWhite ? text.trimStart() : text
  const digits = styles & STYLES.AllowTrailingWhite ? left.trimEnd() : left
  if (!(isHex ? /^[\da-f]+$/i : /^[01]+$/).test(digits)) throw notANumber(text, type)
  const bits = BigInt((isHex ? '0x' : '0b') + digits)
  if (type === 'BigInteger') return makeInteger(type, BigInt.asIntN(digits.length * (isHex ? 4 : 1), bits))
  return fromBits(bits, type)
}

/** An unsigned number that fills the type, so that its top bit may be the sign. */
export function fromBits(bits: bigint, type: keyof typeof INTEGER_WIDTHS): Numeric | undefined {
  return bits >> BigInt(INTEGER_WIDTHS[type].bits) === 0n ? makeInteger(type, wrap(type, bits)) : undefined
}

function readDecimal(text: string, type: NumberType, styles: number): Numeric | undefined {
  const float = (value: number): Numeric => (type === 'Single' ? new PsSingle(value) : new PsDouble(value))
  const special = /^([-+]?)(?:(nan)|infinity)$/i.exec(text.trim())
  if (special && (type === 'Double' || type === 'Single')) {
    return float(special[2] ? NaN : Number(`${special[1]}Infinity`))
  }
  const parts = takeApart(text, styles)
  if (!parts) throw notANumber(text, type)
  const { negative, whole, fraction, exponent } = parts
  if (type === 'Decimal') return decimalFromDigits(`${whole}.${fraction}`, exponent, negative ? -1n : 1n)
  if (!isIntegerType(type)) return float(Number(`${negative ? '-' : ''}${whole}.${fraction}e${exponent}`))
  const value = exactInteger(BigInt(whole + fraction) * (negative ? -1n : 1n), exponent - fraction.length)
  return value !== undefined && fits(type, value) ? makeInteger(type, value) : undefined
}

function exactInteger(units: bigint, exponent: number): bigint | undefined {
  if (units === 0n) return units
  if (Math.abs(exponent) > 100_000) return undefined
  const factor = 10n ** BigInt(Math.abs(exponent))
  return exponent >= 0 ? units * factor : units % factor === 0n ? units / factor : undefined
}

function takeApart(text: string, styles: number) {
  const match = SHAPE.exec(text)
  if (!match) return undefined
  const [, before, currency, sign = '', innerCurrency, whole = '', point = '', exponent, end = '', endCurrency, after] =
    match
  const uses = [
    before && STYLES.AllowLeadingWhite,
    after && STYLES.AllowTrailingWhite,
    sign && (sign === '(' ? STYLES.AllowParentheses : STYLES.AllowLeadingSign),
    end && (end === ')' ? STYLES.AllowParentheses : STYLES.AllowTrailingSign),
    whole.includes(',') && STYLES.AllowThousands,
    point && STYLES.AllowDecimalPoint,
    exponent && STYLES.AllowExponent,
    (currency || innerCurrency || endCurrency) && STYLES.AllowCurrencySymbol,
  ]
  const signsAgree = sign === '(' || end === ')' ? sign + end === '()' : sign === '' || end === ''
  if (!signsAgree || uses.some((style) => style && !(styles & style))) return undefined
  return {
    negative: /[-(]/.test(sign + end),
    whole: replaceEach(whole, /,/g, ''),
    fraction: point.slice(1),
    exponent: Math.max(-1e9, Math.min(Number(exponent ?? 0), 1e9)),
  }
}
