import { calculate, type Arithmetic } from '../../../operators/number-arithmetic.js'
import { compareForSort, compareNumbers } from '../../../values/compare.js'
import { toDouble, toNumberType } from '../../../values/convert.js'
import { magnitude, PsDecimal } from '../../../values/decimal.js'
import { plain } from '../../../values/marked.js'
import {
  bigIntOf,
  checkBigIntegerBits,
  doubleOf,
  INTEGER_WIDTHS,
  isInteger,
  makeInteger,
  numberTypeName,
  PsSingle,
  type FixedIntegerType,
  type Numeric,
  type NumberType,
} from '../../../values/numbers.js'
import { toText } from '../../../values/text.js'
import { PsDouble, type Value } from '../../../values/value.js'
import { method, type Members, type Method, type TypeDefinition } from '../../type.js'
import { attempt, checkArity, sizeArgument } from '../arguments.js'
import { formatterOf } from '../text/culture.js'
import { referenceArgument } from '../reference.js'
import { divRem, orderMethods, realMethods } from './math.js'
import { parseStrictly, stylesArgument } from './parse.js'
import { roundingMethods } from './rounding.js'

export const VALUE_TYPE_BASES = ['System.ValueType', 'System.IComparable', 'System.IConvertible']

const CONVERSIONS: Members<Numeric> = Object.fromEntries(
  (['Byte', 'Int16', 'Int32', 'UInt32', 'Int64', 'UInt64', 'Single', 'Double', 'Decimal'] as const).map((type) => [
    `To${type}`,
    method<Numeric>(1, (self) => toNumberType(self, type)),
  ]),
)

/** A whole number in a type, as a cast gives it. */
export function integerArgument(argument: Value | undefined, type: FixedIntegerType | 'BigInteger'): bigint {
  const number = toNumberType(argument ?? null, type)
  return isInteger(number) ? bigIntOf(number) : 0n
}

/** Each table of statics is made when a template first names its type. */
function numberType(
  type: NumberType,
  accelerators: string[],
  statics: () => Members<undefined>,
  members: Members<Numeric> = {},
): TypeDefinition<Numeric> {
  return {
    name: numberTypeName(type),
    accelerators,
    bases: [...VALUE_TYPE_BASES, 'System.IFormattable'],
    convert: (value) => toNumberType(value, type),
    construct: (args) =>
      toNumberType(checkArity('new', [0, type === 'Decimal' || type === 'BigInteger' ? 1 : 0], args)[0] ?? 0, type),
    get statics() {
      return { ...commonStatics(type), ...statics() }
    },
    members: {
      ToString: method([0, 2], (self, [format = null, culture = null], { budget }) =>
        formatterOf(culture)(self, typeof plain(format) === 'object' ? '' : toText(format), budget),
      ),
      CompareTo: method(1, (self, [other = null]) =>
        plain(other) === null ? 1 : Math.sign(compareForSort(self, toNumberType(other, type), true)),
      ),
      ...CONVERSIONS,
      ...members,
    },
  }
}

function commonStatics(type: NumberType): Members<undefined> {
  const test = (holds: (number: Numeric) => boolean): Method<undefined> =>
    method(1, (_, [value = null]) => holds(toNumberType(value, type)))
  const leaves = (number: Numeric, divisor: number, rest: number): boolean =>
    Math.abs(doubleOf(calculate('%', number, divisor))) === rest
  return {
    ...orderMethods(() => type),
    Parse: method([1, 3], (_, [text = null, styles]) => parseStrictly(toText(text), type, stylesArgument(styles))),
    TryParse: method([2, 4], (_, args) => {
      const styles = args.length === 4 ? stylesArgument(args[1]) : undefined
      const number = attempt(() => parseStrictly(toText(args[0] ?? null), type, styles))
      referenceArgument(args.at(-1)).set(number ?? toNumberType(0, type))
      return number !== undefined
    }),
    IsNegative: test((number) => compareNumbers(number, 0) < 0),
    IsPositive: test((number) => compareNumbers(number, 0) >= 0),
    IsInteger: test((number) => leaves(number, 1, 0)),
    IsEvenInteger: test((number) => leaves(number, 2, 0)),
    IsOddInteger: test((number) => leaves(number, 2, 1)),
  }
}

function constants(values: Record<string, Numeric>): Members<undefined> {
  return Object.fromEntries(Object.entries(values).map(([name, value]) => [name, { get: () => value }]))
}

function integerType(type: FixedIntegerType, accelerators: string[]): TypeDefinition<Numeric> {
  return numberType(type, accelerators, () => {
    const { bits, signed } = INTEGER_WIDTHS[type]
    const end = 1n << BigInt(signed ? bits - 1 : bits)
    return constants({ MinValue: makeInteger(type, signed ? -end : 0n), MaxValue: makeInteger(type, end - 1n) })
  })
}

function floatStatics(type: 'Single' | 'Double', largest: number, smallest: number): Members<undefined> {
  const wrap = (value: number): Numeric => (type === 'Single' ? new PsSingle(value) : new PsDouble(value))
  const test = (holds: (value: number) => boolean): Method<undefined> =>
    method(1, (_, [value = null]) => holds(doubleOf(wrap(toDouble(value)))))
  return {
    ...realMethods(wrap),
    ...roundingMethods(() => type),
    ...constants({ MinValue: wrap(-largest), MaxValue: wrap(largest), Epsilon: wrap(smallest), NaN: wrap(NaN) }),
    ...constants({ PositiveInfinity: wrap(Infinity), NegativeInfinity: wrap(-Infinity), NegativeZero: wrap(-0) }),
    IsNaN: test(Number.isNaN),
    IsFinite: test(Number.isFinite),
    IsInfinity: test((value) => Math.abs(value) === Infinity),
    IsPositiveInfinity: test((value) => value === Infinity),
    IsNegativeInfinity: test((value) => value === -Infinity),
  }
}

/** The operators by name, as Decimal and BigInteger have them. */
function namedArithmetic(type: 'Decimal' | 'BigInteger'): Members<undefined> {
  const own = (value: Value): Numeric => toNumberType(value, type)
  const operator = (symbol: Arithmetic): Method<undefined> =>
    method(2, (_, [left = null, right = null]) => calculate(symbol, own(left), own(right)))
  return {
    ...constants({ Zero: own(0), One: own(1), MinusOne: own(-1) }),
    Add: operator('+'),
    Subtract: operator('-'),
    Multiply: operator('*'),
    Divide: operator('/'),
    Remainder: operator('%'),
    Negate: method(1, (_, [value = null]) => calculate('-', 0, own(value))),
    Compare: method(2, (_, [left = null, right = null]) => compareNumbers(own(left), own(right))),
  }
}

function decimalStatics(): Members<undefined> {
  const truncating = (type: NumberType): Method<undefined> =>
    method(1, (_, [value = null]) => toNumberType(toNumberType(toNumberType(value, 'Decimal'), 'BigInteger'), type))
  return {
    ...namedArithmetic('Decimal'),
    ...roundingMethods(() => 'Decimal'),
    ...constants({ MinValue: PsDecimal.MAX.negate(), MaxValue: PsDecimal.MAX }),
    ToInt32: truncating('Int32'),
    ToInt64: truncating('Int64'),
    ToDouble: method(1, (_, [value = null]) => toNumberType(value, 'Double')),
  }
}

function bigIntegerStatics(): Members<undefined> {
  const over = (count: number, compute: (...values: bigint[]) => bigint): Method<undefined> =>
    method(count, (_, args) =>
      makeInteger('BigInteger', compute(...args.map((each) => integerArgument(each, 'BigInteger')))),
    )
  return {
    ...namedArithmetic('BigInteger'),
    DivRem: divRem(() => 'BigInteger'),
    Pow: over(2, (base, exponent) => {
      checkBigIntegerBits((magnitude(base).toString(2).length - 1) * sizeArgument(exponent))
      return base ** exponent
    }),
    ModPow: over(3, modularPower),
    GreatestCommonDivisor: over(2, (left, right) => {
      while (right !== 0n) [left, right] = [right, left % right]
      return magnitude(left)
    }),
  }
}

function modularPower(base: bigint, exponent: bigint, modulus: bigint): bigint {
  sizeArgument(exponent < 0n ? exponent : 0)
  let result = integerArgument(calculate('%', 1, makeInteger('BigInteger', modulus)), 'BigInteger')
  for (; exponent > 0n; exponent >>= 1n, base = (base * base) % modulus) {
    if (exponent & 1n) result = (result * base) % modulus
  }
  return result
}

function bigIntegerMembers(): Members<Numeric> {
  const property = (read: (value: bigint) => Value) => ({
    get: (self: Numeric) => read(integerArgument(self, 'BigInteger')),
  })
  return {
    IsZero: property((value) => value === 0n),
    IsOne: property((value) => value === 1n),
    IsEven: property((value) => value % 2n === 0n),
    IsPowerOfTwo: property((value) => value > 0n && (value & (value - 1n)) === 0n),
    Sign: property((value) => Math.sign(Number(value))),
  }
}

export const numberTypes: TypeDefinition[] = [
  integerType('SByte', []),
  integerType('Byte', []),
  integerType('Int16', ['short']),
  integerType('UInt16', ['ushort']),
  integerType('Int32', ['int']),
  integerType('UInt32', ['uint']),
  integerType('Int64', ['long']),
  integerType('UInt64', ['ulong']),
  numberType('Single', ['float'], () => floatStatics('Single', 3.4028234663852886e38, 1e-45)),
  numberType('Double', [], () => floatStatics('Double', Number.MAX_VALUE, Number.MIN_VALUE)),
  numberType('Decimal', [], decimalStatics, { Scale: { get: (self) => (self instanceof PsDecimal ? self.scale : 0) } }),
  numberType('BigInteger', ['bigint'], bigIntegerStatics, bigIntegerMembers()),
]
