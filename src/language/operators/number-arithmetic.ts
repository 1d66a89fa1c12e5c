import { castError } from '../values/convert.js'
import { PsDecimal } from '../values/decimal.js'
import {
  bigIntOf,
  changeNumberType,
  checkBigIntegerBits,
  decimalOf,
  doubleOf,
  fits,
  integerTypeOf,
  isInteger,
  makeInteger,
  numberTypeOf,
  type Integer,
  type IntegerType,
  type Numeric,
} from '../values/numbers.js'
import { ScriptError } from '../values/script-error.js'
import { PsDouble } from '../values/value.js'

export type Arithmetic = '+' | '-' | '*' | '/' | '%'

const WIDE_TYPES: readonly IntegerType[] = ['BigInteger', 'UInt64', 'Int64', 'UInt32']

/** The type in which two integers are combined: the wider of theirs, and at least Int32. */
export function widerType(left: Integer, right: Integer): IntegerType {
  return WIDE_TYPES.find((type) => type === integerTypeOf(left) || type === integerTypeOf(right)) ?? 'Int32'
}

export function calculate(operator: Arithmetic, left: Numeric, right: Numeric): Numeric {
  if (isInteger(left) && isInteger(right)) {
    const type = widerType(left, right)
    const [a, b] = [bigIntOf(left), bigIntOf(right)]
    if (!type.startsWith('U') || (a >= 0n && b >= 0n)) return onIntegers(operator, a, b, type)
    return type === 'UInt32' ? onIntegers(operator, a, b, 'Int64') : onDecimals(operator, left, right)
  }
  if (left instanceof PsDecimal) return onDecimals(operator, left, right)
  if (numberTypeOf(left) === 'BigInteger' || numberTypeOf(right) === 'BigInteger') {
    return onIntegers(operator, truncated(left), truncated(right), 'BigInteger')
  }
  if (right instanceof PsDecimal) return onDecimals(operator, left, right)
  return new PsDouble(onDoubles(operator, doubleOf(left), doubleOf(right)))
}

export function onDoubles(operator: Arithmetic, left: number, right: number): number {
  switch (operator) {
    case '+':
      return left + right
    case '-':
      return left - right
    case '*':
      return left * right
    case '/':
      return left / right
    case '%':
      return left % right
  }
}

/** A result that leaves its type, or is no whole number, becomes a Double. */
function onIntegers(operator: Arithmetic, left: bigint, right: bigint, type: IntegerType): Numeric {
  if (right === 0n && (operator === '/' || operator === '%')) throw divisionByZero()
  if (operator === '/' && type !== 'BigInteger' && left % right !== 0n) {
    return new PsDouble(Number(left) / Number(right))
  }
  if (operator === '*' && type === 'BigInteger') checkBigIntegerBits(bitLength(left) + bitLength(right))
  const result = onBigInts(operator, left, right)
  return fits(type, result) ? makeInteger(type, result) : new PsDouble(Number(result))
}

function onBigInts(operator: Arithmetic, left: bigint, right: bigint): bigint {
  switch (operator) {
    case '+':
      return left + right
    case '-':
      return left - right
    case '*':
      return left * right
    case '/':
      return left / right
    case '%':
      return left % right
  }
}

function onDecimals(operator: Arithmetic, leftNumber: Numeric, rightNumber: Numeric): PsDecimal {
  const [left, right] = [decimalOf(leftNumber), decimalOf(rightNumber)]
  if (!left || !right) throw castError(left ? rightNumber : leftNumber, 'Decimal', ': it is out of range')
  if (operator === '+' || operator === '-') return left.add(operator === '+' ? right : right.negate())
  if (operator === '*') return left.multiply(right)
  if (right.units === 0n) throw divisionByZero()
  return operator === '/' ? left.divide(right) : left.remainder(right)
}

function truncated(number: Numeric): bigint {
  const whole = changeNumberType(number, 'BigInteger')
  if (isInteger(whole)) return bigIntOf(whole)
  throw castError(number, 'BigInteger')
}

/** Rounded up to a multiple of four. */
export function bitLength(value: bigint): number {
  return value.toString(16).length * 4
}

export function divisionByZero(): ScriptError {
  return new ScriptError('attempted to divide by zero', { exceptionType: 'System.DivideByZeroException' })
}
