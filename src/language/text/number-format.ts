import { Budget } from '../../diagnostics/budget.js'
import { magnitude, PsDecimal } from '../values/decimal.js'
import {
  exactDigits,
  generalText,
  isNegative,
  roundDigits,
  shortestDigits,
  shortestSingleDigits,
  significantDigits,
  trimDigits,
  type Digits,
} from '../values/float-text.js'
import {
  bigIntOf,
  doubleOf,
  INTEGER_WIDTHS,
  integerTypeOf,
  isFloat,
  isInteger,
  numberTypeOf,
  PsSingle,
  type Integer,
  type Numeric,
} from '../values/numbers.js'
import { ScriptError } from '../values/script-error.js'
import { describeValue, toText } from '../values/text.js'
import { formatCustom, groupThousands } from './custom-number-format.js'

const STANDARD = /^([a-z])(\d*)$/i
const MOST_PRECISION = 999_999_999

/** A number in one of .NET's standard or custom formats, in the invariant culture. */
export function formatNumber(number: Numeric, specifier: string, budget = new Budget()): string {
  if (isFloat(number) && !Number.isFinite(number.value)) return String(number.value)
  const standard = STANDARD.exec(specifier || 'G')
  if (!standard) {
    const digits = isFloat(number)
      ? significantDigits(number.value, number instanceof PsSingle ? 7 : 15)
      : allDigits(number)
    budget.list(0, specifier.length)
    return formatCustom({ ...digits, negative: hasSign(number), signedZero: isFloat(number) }, specifier)
  }
  const [, letter = '', count = ''] = standard
  const precision = count === '' ? undefined : Number(count)
  if (precision !== undefined && precision > MOST_PRECISION) throw badFormat(number, specifier)
  if (!'GgRr'.includes(letter)) budget.string(precision ?? 0)
  const text = formatStandard(number, letter, precision)
  if (text === undefined) throw badFormat(number, specifier)
  return text
}

function formatStandard(number: Numeric, letter: string, precision: number | undefined): string | undefined {
  switch (letter.toUpperCase()) {
    case 'F':
      return fixed(number, precision ?? 2, 0, (whole) => whole)
    case 'N':
      return fixed(number, precision ?? 2, 0, groupThousands)
    case 'P':
      return `${fixed(number, precision ?? 2, 2, groupThousands)} %`
    case 'C': {
      const amount = fixed(number, precision ?? 2, 0, groupThousands)
      return amount.startsWith('-') ? `(¤${amount.slice(1)})` : `¤${amount}`
    }
    case 'E':
      return scientific(number, precision ?? 6, letter)
    case 'G':
    case 'R':
      return general(number, letter, precision)
    default:
      return isInteger(number) ? formatInteger(number, letter, precision ?? 0) : undefined
  }
}

function formatInteger(number: Integer, letter: string, width: number): string | undefined {
  const value = bigIntOf(number)
  if (letter === 'D' || letter === 'd') return (value < 0n ? '-' : '') + String(magnitude(value)).padStart(width, '0')
  if (letter === 'B' || letter === 'b') return twosComplement(number, 1, width)
  if (letter === 'x') return twosComplement(number, 4, width)
  return letter === 'X' ? twosComplement(number, 4, width).toUpperCase() : undefined
}

/** A BigInteger has no width, so it gets just enough digits for the first to show its sign. */
function twosComplement(number: Integer, bitsPerDigit: number, width: number): string {
  const value = bigIntOf(number)
  const type = integerTypeOf(number)
  const radix = 2 ** bitsPerDigit
  if (type !== 'BigInteger') {
    return BigInt.asUintN(INTEGER_WIDTHS[type].bits, value).toString(radix).padStart(width, '0')
  }
  const unsigned = value < 0n ? ~value : value
  const length = Math.ceil(((unsigned === 0n ? 0 : unsigned.toString(2).length) + 1) / bitsPerDigit)
  const digits = BigInt.asUintN(length * bitsPerDigit, value).toString(radix)
  return digits.padStart(Math.max(length, width), value < 0n ? (radix - 1).toString(radix) : '0')
}

function fixed(number: Numeric, decimals: number, shift: number, group: (whole: string) => string): string {
  const all = allDigits(number)
  const rounded = round(
    number,
    { ...all, point: all.digits === '' ? 0 : all.point + shift },
    all.point + shift + decimals,
  )
  const { digits, point } = rounded
  const whole = point > 0 ? digits.slice(0, point).padEnd(point, '0') : '0'
  const fraction = point < 0 ? '0'.repeat(-point) + digits : digits.slice(point)
  return signOf(number, rounded) + group(whole) + (decimals > 0 ? `.${fraction.padEnd(decimals, '0')}` : '')
}

function scientific(number: Numeric, decimals: number, letter: string): string {
  const rounded = round(number, allDigits(number), decimals + 1)
  const digits = rounded.digits.padEnd(decimals + 1, '0')
  const exponent = rounded.digits === '' ? 0 : rounded.point - 1
  const mantissa = decimals > 0 ? `${digits.charAt(0)}.${digits.slice(1)}` : digits
  const power = (exponent < 0 ? '-' : '+') + String(Math.abs(exponent)).padStart(3, '0')
  return signOf(number, rounded) + mantissa + letter + power
}

function general(number: Numeric, letter: string, given: number | undefined): string {
  const exponentLetter = letter === letter.toUpperCase() ? 'E' : 'e'
  const roundTrips = letter.toUpperCase() === 'R'
  if (isFloat(number) && (!given || roundTrips)) {
    const single = number instanceof PsSingle
    const digits = single ? shortestSingleDigits(number.value) : shortestDigits(number.value)
    return signOf(number, digits) + generalText(digits, single ? 9 : 17, exponentLetter)
  }
  if (isInteger(number) && integerTypeOf(number) === 'BigInteger') return formatInteger(number, 'D', given ?? 0) ?? ''
  if (given === undefined) return toText(number)
  const all = allDigits(number)
  const precision = given || Math.max(all.digits.length, all.point)
  const rounded = round(number, all, precision)
  return signOf(number, rounded) + generalText(rounded, precision, exponentLetter)
}

function allDigits(number: Numeric): Digits {
  if (isFloat(number)) return exactDigits(number.value)
  const digits = String(magnitude(number instanceof PsDecimal ? number.units : bigIntOf(number)))
  return trimDigits(digits, digits.length - (number instanceof PsDecimal ? number.scale : 0))
}

function round(number: Numeric, digits: Digits, count: number): Digits {
  return roundDigits(digits, count, isFloat(number) ? 'even' : 'away')
}

function hasSign(number: Numeric): boolean {
  return isNegative(doubleOf(number))
}

/** Only floating-point numbers keep their sign when they round to zero. */
function signOf(number: Numeric, rounded: Digits): string {
  return hasSign(number) && (rounded.digits !== '' || isFloat(number)) ? '-' : ''
}

function badFormat(number: Numeric, specifier: string): ScriptError {
  return new ScriptError(`${describeValue(specifier)} is not a format for a number of type ${numberTypeOf(number)}`, {
    exceptionType: 'System.FormatException',
    hint: /^[bdx]\d{0,9}$/i.test(specifier)
      ? 'it is for whole numbers, so cast the value with [long] first'
      : undefined,
  })
}
