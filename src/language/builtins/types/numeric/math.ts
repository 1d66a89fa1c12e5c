import { calculate, divisionByZero } from '../../../operators/number-arithmetic.js'
import { compareNumbers } from '../../../values/compare.js'
import { toDouble, toNumberType, toNumeric } from '../../../values/convert.js'
import { magnitude, PsDecimal } from '../../../values/decimal.js'
import { plain } from '../../../values/marked.js'
import {
  bigIntOf,
  doubleOf,
  fits,
  integerTypeOf,
  isInteger,
  isNumeric,
  makeInteger,
  numberTypeOf,
  PsSingle,
  roundHalfToEven,
  type Numeric,
  type NumberType,
} from '../../../values/numbers.js'
import { ScriptError } from '../../../values/script-error.js'
import { PsDouble, type Value } from '../../../values/value.js'
import { method, type Members, type Method, type TypeDefinition } from '../../type.js'
import { argumentFault } from '../faults.js'
import { referenceArgument } from '../reference.js'
import { outOfRange } from './parse.js'
import { roundingMethods } from './rounding.js'

const SIGNED_KIN = new Map<NumberType, NumberType>([
  ['Byte', 'Int16'],
  ['UInt16', 'Int32'],
  ['UInt32', 'Int64'],
  ['UInt64', 'Decimal'],
])

const { acos, acosh, asin, asinh, atan, atanh, cbrt, cos, cosh, exp, log10, log2, sin, sinh, sqrt, tan, tanh } = Math
const OF_ONE = {
  ...{ Acos: acos, Acosh: acosh, Asin: asin, Asinh: asinh, Atan: atan, Atanh: atanh, Cbrt: cbrt, Cos: cos, Cosh: cosh },
  ...{ Exp: exp, Log10: log10, Log2: log2, Sin: sin, Sinh: sinh, Sqrt: sqrt, Tan: tan, Tanh: tanh },
}

/** `Abs`, `Sign`, `Min`, `Max` and `Clamp`, computed in the type that `typeFor` picks for the arguments. */
export function orderMethods(typeFor: (args: readonly Value[]) => NumberType): Members<undefined> {
  const over = (count: number, compute: (...numbers: Numeric[]) => Numeric): Method<undefined> =>
    method(count, (_, args) => compute(...args.map((argument) => toNumberType(argument, typeFor(args)))))
  return { Abs: over(1, abs), Sign: over(1, sign), Min: over(2, min), Max: over(2, max), Clamp: over(3, clamp) }
}

/** The functions of real numbers, with their results in a floating-point type. */
export function realMethods(wrap: (value: number) => Numeric): Members<undefined> {
  const over = (arity: number | [number, number], compute: (...values: number[]) => number): Method<undefined> =>
    method(arity, (_, args) => wrap(compute(...args.map(toDouble))))
  return {
    ...Object.fromEntries(Object.entries(OF_ONE).map(([name, compute]) => [name, over(1, compute)])),
    Atan2: over(2, Math.atan2),
    CopySign: over(2, (size, from) => (from < 0 || Object.is(from, -0) ? -Math.abs(size) : Math.abs(size))),
    IEEERemainder: over(2, nearestRemainder),
    Log: over([1, 2], logarithm),
    Pow: over(2, power),
    ScaleB: over(2, (value, exponent) => value * power(2, exponent)),
    E: { get: () => wrap(Math.E) },
    PI: { get: () => wrap(Math.PI) },
    Tau: { get: () => wrap(2 * Math.PI) },
  }
}

/** PowerShell picks the overload that fits the most arguments, and else by the first, so `Max(0, 2.5)` is 2. */
function overloadType(args: readonly Value[]): NumberType {
  const types = args.map(plain).filter(isNumeric).map(numberTypeOf)
  const candidates = types.filter((each) => each !== 'BigInteger')
  const type = candidates.find((each, at) => candidates.includes(each, at + 1)) ?? candidates[0] ?? 'Double'
  return args.length === 1 ? (SIGNED_KIN.get(type) ?? type) : type
}

function abs(number: Numeric): Numeric {
  if (number instanceof PsDecimal) return number.units < 0n ? number.negate() : number
  if (number instanceof PsSingle) return new PsSingle(Math.abs(number.value))
  if (!isInteger(number)) return new PsDouble(Math.abs(number.value))
  const type = integerTypeOf(number)
  const size = magnitude(bigIntOf(number))
  if (!fits(type, size)) throw outOfRange(String(size), type)
  return makeInteger(type, size)
}

function sign(number: Numeric): number {
  const value = doubleOf(number)
  if (Number.isNaN(value)) throw new ScriptError('NaN has no sign', { exceptionType: 'System.ArithmeticException' })
  return Math.sign(value) | 0
}

function min(left: Numeric, right: Numeric): Numeric {
  return compareNumbers(left, right) < 0 || Number.isNaN(doubleOf(left)) ? left : right
}

function max(left: Numeric, right: Numeric): Numeric {
  return compareNumbers(left, right) >= 0 || Number.isNaN(doubleOf(left)) ? left : right
}

function clamp(value: Numeric, least: Numeric, most: Numeric): Numeric {
  if (compareNumbers(least, most) > 0) throw argumentFault('the minimum of Clamp is greater than its maximum')
  return compareNumbers(value, least) < 0 ? least : compareNumbers(value, most) > 0 ? most : value
}

function nearestRemainder(dividend: number, divisor: number): number {
  const rest = dividend % divisor
  const beyond = rest - Math.abs(divisor) * Math.sign(dividend)
  const excess = Math.abs(rest) - Math.abs(beyond)
  const quotient = Math.abs(dividend / divisor)
  return excess > 0 || (excess === 0 && roundHalfToEven(quotient) > quotient) ? beyond : rest
}

function logarithm(value: number, base?: number): number {
  if (base === undefined) return Math.log(value)
  const hasNoAnswer = base === 1 || (value !== 1 && (base === 0 || base === Infinity))
  return hasNoAnswer ? NaN : Math.log(value) / Math.log(base)
}

/** JavaScript's own can be off in the last digit even where the result is a plain power of ten. */
function power(base: number, exponent: number): number {
  if (base === 1 || (base === -1 && Math.abs(exponent) === Infinity)) return 1
  const isWhole = Number.isSafeInteger(base) && base !== 0 && Number.isInteger(exponent) && Math.abs(exponent) <= 1100
  if (!isWhole) return base ** exponent
  if (base === 10) return Number(`1e${exponent}`)
  const exact = Number(BigInt(base) ** BigInt(Math.abs(exponent)))
  return exponent >= 0 ? exact : Number.isSafeInteger(exact) ? 1 / exact : base ** exponent
}

/** The quotient, with the remainder left in a reference. */
export function divRem(typeFor: (args: readonly Value[]) => NumberType): Method<undefined> {
  return method(3, (_, [left = null, right = null, reference]) => {
    const type = typeFor([left, right])
    const [dividend, divisor] = [toNumberType(left, type), toNumberType(right, type)]
    if (doubleOf(divisor) === 0) throw divisionByZero()
    const rest = calculate('%', dividend, divisor)
    referenceArgument(reference).set(rest)
    return calculate('/', calculate('-', dividend, rest), divisor)
  })
}

export const mathType: TypeDefinition = {
  name: 'System.Math',
  statics: {
    ...realMethods((value) => new PsDouble(value)),
    ...orderMethods(overloadType),
    ...roundingMethods((value) =>
      isInteger(plain(value)) || plain(value) instanceof PsDecimal ? 'Decimal' : 'Double',
    ),
    BigMul: method(2, (_, [left = null, right = null]) =>
      calculate('*', toNumberType(left, 'Int64'), toNumeric(right)),
    ),
    DivRem: divRem((args) => (args.every((argument) => typeof toNumeric(argument) === 'number') ? 'Int32' : 'Int64')),
  },
}
