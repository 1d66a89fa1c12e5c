import { PsDecimal } from './decimal.js'
import { changeNumberType, checkBigIntegerBits, fits, makeInteger, type IntegerType, type Numeric } from './numbers.js'
import { PsDouble } from './value.js'

const SMALL_INTEGER = /^\d{1,9}$/
const LITERAL =
  /^([-+–—―]?)(?:0x([\da-f]+)|0b([01]+)|(\d+(?:\.\d*)?|\.\d+)(?:e([-+]?\d+))?)(u[lsy]?|[dlnsy])?([kmgtp]b)?$/

const SUFFIX_TYPES = new Map<string, readonly IntegerType[]>([
  ['', ['Int32', 'Int64']],
  ['u', ['UInt32', 'UInt64']],
  ['y', ['SByte']],
  ['uy', ['Byte']],
  ['s', ['Int16']],
  ['us', ['UInt16']],
  ['l', ['Int64']],
  ['ul', ['UInt64']],
  ['n', ['BigInteger']],
])
const SUFFIX_BITS = new Map([
  ['y', 8],
  ['s', 16],
  ['l', 64],
])

/** A number in any of PowerShell's spellings, with an optional sign, or undefined if the text is not one. */
export function parseNumber(text: string): Numeric | undefined {
  if (SMALL_INTEGER.test(text)) return Number(text)
  const match = LITERAL.exec(text.toLowerCase())
  if (!match) return undefined
  checkBigIntegerBits(text.length)
  const [, sign, hex, binary, digits = '', exponent, suffix = '', unit] = match
  const factor = (sign === '' || sign === '+' ? 1n : -1n) * 1024n ** BigInt('kmgtp'.indexOf(unit?.[0] ?? '?') + 1)
  if (hex !== undefined) return withSuffix(readHex(hex, suffix) * factor, suffix || (hex.length === 16 ? 'l' : ''))
  if (binary !== undefined) {
    return withSuffix(readBinary(binary, suffix) * factor, suffix || (binary.length === 64 ? 'l' : ''))
  }
  if (suffix === 'd') return decimalFromDigits(digits, Number(exponent ?? 0), factor)
  if (exponent !== undefined || digits.includes('.')) return readReal(`${digits}e${exponent ?? 0}`, factor, suffix)
  const whole = BigInt(digits) * factor
  return withSuffix(whole, suffix) ?? (suffix === '' ? widest(whole) : undefined)
}

/** Digits with an optional point, times a power of ten and a factor. */
export function decimalFromDigits(digits: string, exponent: number, factor: bigint): PsDecimal | undefined {
  const [whole = '', fraction = ''] = digits.split('.')
  return PsDecimal.nearest(BigInt(whole + fraction) * factor, fraction.length - exponent)
}

function withSuffix(value: bigint, suffix: string): Numeric | undefined {
  const type = SUFFIX_TYPES.get(suffix)?.find((candidate) => fits(candidate, value))
  return type && makeInteger(type, value)
}

function widest(value: bigint): Numeric | undefined {
  return PsDecimal.nearest(value, 0) ?? (Number.isFinite(Number(value)) ? new PsDouble(Number(value)) : undefined)
}

function readReal(text: string, factor: bigint, suffix: string): Numeric | undefined {
  const real = new PsDouble(Number(text) * Number(factor))
  if (suffix === '') return real
  const whole = changeNumberType(real, 'Int64') ?? changeNumberType(real, 'BigInteger')
  if (whole === undefined) return undefined
  return SUFFIX_TYPES.get(suffix)
    ?.map((type) => changeNumberType(whole, type))
    .find((value) => value !== undefined)
}

/** The top bit is a sign when the digits exactly fill the type. */
function readHex(digits: string, suffix: string): bigint {
  const value = BigInt(`0x${digits}`)
  const bits = digits.length * 4
  const width = SUFFIX_BITS.get(suffix)
  const fills = width === undefined ? bits % 32 === 0 : bits === width
  return fills && !suffix.startsWith('u') ? BigInt.asIntN(bits, value) : value
}

function readBinary(digits: string, suffix: string): bigint {
  const value = BigInt(`0b${digits}`)
  const bits = digits.length
  const fills = [8, 16, 32, 64, 96].includes(bits) || (bits >= 128 && bits % 8 === 0)
  return fills && !suffix.startsWith('u') ? BigInt.asIntN(bits, value) : value
}
