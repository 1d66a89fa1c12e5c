import { toInt32, toNumberType, toNumeric, tryNumberType } from '../values/convert.js'
import { plain } from '../values/marked.js'
import {
  bigIntOf,
  checkBigIntegerBits,
  doubleOf,
  INTEGER_WIDTHS,
  integerTypeOf,
  isInteger,
  isNumeric,
  makeInteger,
  wrap,
  type Integer,
  type IntegerType,
  type Numeric,
} from '../values/numbers.js'
import { PsChar } from '../values/char.js'
import { PsObject, type Value } from '../values/value.js'
import { bitLength, widerType } from './number-arithmetic.js'
import { ScriptError } from '../values/script-error.js'
import type { BinaryOperator } from './operator.js'

export const bitwiseAnd = bitwise((left, right) => left & right)
export const bitwiseOr = bitwise((left, right) => left | right)
export const bitwiseXor = bitwise((left, right) => left ^ right)

export function bitwiseNot(operand: Value): Value {
  const integer = narrowestInteger(operand)
  const result = wrapped(widerType(integer, 0), ~bigIntOf(integer))
  return enumerationOf(operand)?.coerce?.(result) ?? result
}

export function shift(direction: 'left' | 'right'): BinaryOperator {
  return (left, right) => {
    if (typeof plain(left) === 'boolean') {
      throw new ScriptError('a boolean cannot be shifted', { hint: 'put the shift in parentheses' })
    }
    const integer = narrowestInteger(left)
    const type = integerTypeOf(integer)
    const value = bigIntOf(integer)
    const count = toInt32(right)
    const places = type === 'BigInteger' ? count : count & (INTEGER_WIDTHS[type].bits === 64 ? 63 : 31)
    const leftward = direction === 'left' ? places : -places
    checkBigIntegerBits(bitLength(value) + leftward)
    return wrapped(type, value << BigInt(leftward))
  }
}

function bitwise(combine: (left: bigint, right: bigint) => bigint): BinaryOperator {
  return (leftValue, rightValue) => {
    const enumeration = enumerationOf(leftValue)
    const left = toNumeric(leftValue)
    const right = toNumeric(enumeration?.coerce?.(plain(rightValue)) ?? rightValue)
    const roundedType = doubleOf(left) < 0 || doubleOf(right) < 0 ? 'Int64' : 'UInt64'
    const [a, b] = [asInteger(left, roundedType), asInteger(right, roundedType)]
    const result = wrapped(widerType(a, b), combine(bigIntOf(a), bigIntOf(b)))
    return enumeration?.coerce?.(result) ?? result
  }
}

/** A member of an enumeration keeps its type through the bitwise operators. */
function enumerationOf(value: Value): PsObject | undefined {
  return value instanceof PsObject && value.toInteger && !isNumeric(value) && !(value instanceof PsChar)
    ? value
    : undefined
}

function wrapped(type: IntegerType, value: bigint): Integer {
  return makeInteger(type, wrap(type, value))
}

function asInteger(number: Numeric, roundedType: IntegerType): Integer {
  return isInteger(number) ? number : asInteger(toNumberType(number, roundedType), roundedType)
}

function narrowestInteger(value: Value): Integer {
  const number = toNumeric(value)
  const narrow = (['Int32', 'Int64'] as const).find((type) => tryNumberType(number, type) !== undefined)
  return asInteger(number, narrow ?? 'UInt64')
}
