import { RenderError } from '../../diagnostics/error.js'
import { SpelledNumber, type Data } from './data.js'
import { PsDecimal } from './decimal.js'
import { floatText, isNegative, shortestSingleDigits } from './float-text.js'
import { PsDouble, PsObject, type Value } from './value.js'

export const INTEGER_WIDTHS = {
  SByte: { bits: 8, signed: true },
  Byte: { bits: 8, signed: false },
  Int16: { bits: 16, signed: true },
  UInt16: { bits: 16, signed: false },
  Int32: { bits: 32, signed: true },
  UInt32: { bits: 32, signed: false },
  Int64: { bits: 64, signed: true },
  UInt64: { bits: 64, signed: false },
} as const

export type FixedIntegerType = keyof typeof INTEGER_WIDTHS
export type IntegerType = FixedIntegerType | 'BigInteger'
export type NumberType = IntegerType | 'Single' | 'Double' | 'Decimal'

export type Integer = number | bigint | PsInteger
export type Numeric = Integer | PsDouble | PsSingle | PsDecimal

/** The timeout cannot stop one multiplication or printing of a BigInteger, so each has to be quick. */
const MOST_BIG_INTEGER_BITS = 2 ** 20

/** An integer of a type other than Int32 and Int64. */
export class PsInteger extends PsObject {
  readonly typeName: string

  constructor(
    readonly type: Exclude<IntegerType, 'Int32' | 'Int64'>,
    readonly value: bigint,
  ) {
    super()
    this.typeName = numberTypeName(type)
  }

  toText(): string {
    return String(this.value)
  }

  override toData(): Data {
    return integerData(this.value)
  }

  override toInteger(): number {
    return Number(this.value)
  }

  override equals(other: PsObject): boolean {
    return other instanceof PsInteger && other.type === this.type && other.value === this.value
  }
}

export class PsSingle extends PsObject {
  readonly typeName = 'System.Single'
  readonly value: number

  constructor(value: number) {
    super()
    this.value = Math.fround(value)
  }

  toText(): string {
    return floatText(this.value, 7)
  }

  override toData(): Data {
    if (!Number.isFinite(this.value)) return this.value
    const { digits, point } = shortestSingleDigits(this.value)
    return Number(`${isNegative(this.value) ? '-' : ''}0.${digits}e${point}`)
  }

  override equals(other: PsObject): boolean {
    return other instanceof PsSingle && other.value === this.value
  }
}

export function isInteger(value: Value | undefined): value is Integer {
  return typeof value === 'number' || typeof value === 'bigint' || value instanceof PsInteger
}

export function isFloat(value: Value | undefined): value is PsDouble | PsSingle {
  return value instanceof PsDouble || value instanceof PsSingle
}

export function isNumeric(value: Value | undefined): value is Numeric {
  return isInteger(value) || isFloat(value) || value instanceof PsDecimal
}

export function integerTypeOf(value: Integer): IntegerType {
  return typeof value === 'number' ? 'Int32' : typeof value === 'bigint' ? 'Int64' : value.type
}

export function numberTypeOf(value: Numeric): NumberType {
  if (isInteger(value)) return integerTypeOf(value)
  return value instanceof PsDouble ? 'Double' : value instanceof PsSingle ? 'Single' : 'Decimal'
}

export function numberTypeName(type: NumberType): string {
  return type === 'BigInteger' ? 'System.Numerics.BigInteger' : `System.${type}`
}

/** The low bits of an integer, as this type reads them. */
export function wrap(type: IntegerType, value: bigint): bigint {
  if (type === 'BigInteger') return value
  const { bits, signed } = INTEGER_WIDTHS[type]
  return signed ? BigInt.asIntN(bits, value) : BigInt.asUintN(bits, value)
}

export function fits(type: IntegerType, value: bigint): boolean {
  return wrap(type, value) === value
}

/** The value must fit the type. */
export function makeInteger(type: IntegerType, value: bigint): Integer {
  if (type === 'Int32') return Number(value)
  if (type === 'BigInteger' && BigInt.asIntN(MOST_BIG_INTEGER_BITS, value) !== value) checkBigIntegerBits(Infinity)
  return type === 'Int64' ? value : type === 'Byte' ? byteOf(Number(value)) : new PsInteger(type, value)
}

/** Call it before making a BigInteger of this size. */
export function checkBigIntegerBits(bits: number): void {
  if (bits <= MOST_BIG_INTEGER_BITS) return
  throw new RenderError('limit', 'limit exceeded: a whole number may have at most 1,048,576 bits')
}

const bytes: PsInteger[] = []

/** A Byte, from 0 to 255. They are shared, so that an array of them costs no more than any other. */
export function byteOf(value: number): PsInteger {
  return (bytes[value] ??= new PsInteger('Byte', BigInt(value)))
}

/** The narrowest of Int32, Int64 and BigInteger. */
export function fromBigInt(value: bigint): Integer {
  return makeInteger(fits('Int32', value) ? 'Int32' : fits('Int64', value) ? 'Int64' : 'BigInteger', value)
}

export function bigIntOf(value: Integer): bigint {
  return typeof value === 'object' ? value.value : BigInt(value)
}

export function doubleOf(value: Numeric): number {
  if (typeof value !== 'object') return Number(value)
  return value instanceof PsDecimal ? value.toNumber() : Number(value.value)
}

/** Undefined when the number is out of a decimal's range. */
export function decimalOf(value: Numeric): PsDecimal | undefined {
  if (value instanceof PsDecimal) return value
  if (isInteger(value)) return PsDecimal.nearest(bigIntOf(value), 0)
  return PsDecimal.fromFloat(value.value, value instanceof PsSingle ? 7 : 15)
}

export function integerData(value: bigint): number | SpelledNumber {
  const number = Number(value)
  return Number.isSafeInteger(number) ? number : new SpelledNumber(String(value), value)
}

export function roundHalfToEven(value: number): number {
  const rounded = Math.round(value)
  return rounded - value === 0.5 && rounded % 2 !== 0 ? rounded - 1 : rounded
}

/** The number as another type, rounding halves to even, or undefined when it is out of that type's range. */
export function changeNumberType(value: Numeric, type: NumberType): Numeric | undefined {
  if (type === 'Double') return value instanceof PsDouble ? value : new PsDouble(doubleOf(value))
  if (type === 'Single') return new PsSingle(doubleOf(value))
  if (type === 'Decimal') return decimalOf(value)
  const whole = wholeOf(value, type === 'BigInteger')
  return whole !== undefined && fits(type, whole) ? makeInteger(type, whole) : undefined
}

function wholeOf(value: Numeric, truncates: boolean): bigint | undefined {
  if (isInteger(value)) return bigIntOf(value)
  if (value instanceof PsDecimal) return value.round(0, truncates ? 'ToZero' : 'ToEven').units
  if (!Number.isFinite(value.value)) return undefined
  return BigInt(truncates ? Math.trunc(value.value) : roundHalfToEven(value.value))
}
