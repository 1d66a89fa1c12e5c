import { chargeReading } from '../../diagnostics/budget.js'
import { PsChar } from './char.js'
import { compareText } from './collation.js'
import { toBoolean, tryNumberType, tryNumeric } from './convert.js'
import { PsDecimal } from './decimal.js'
import { isCustomObject } from './map.js'
import { plain } from './marked.js'
import { bigIntOf, decimalOf, doubleOf, isInteger, isNumeric, numberTypeOf, type Numeric } from './numbers.js'
import { ScriptError } from './script-error.js'
import { describeValue, toText } from './text.js'
import { PsObject, type Plain, type Value } from './value.js'

export { compareText } from './collation.js'

/** `-eq` on two scalars: the right is converted to the type of the left. */
export function areEqual(leftValue: Value, rightValue: Value, caseSensitive: boolean): boolean {
  const left = plain(leftValue)
  const right = plain(rightValue)
  if (left === right) return true
  if (left === null || right === null) return false
  if (left instanceof PsChar && !caseSensitive && (typeof right === 'string' || right instanceof PsChar)) {
    return left.toText().toLowerCase() === toText(right).toLowerCase()
  }
  return tryCompare(left, rightValue, caseSensitive) === 0
}

/** The order behind `-lt` and its kin: negative, zero or positive, and NaN when a side is NaN. */
export function compareValues(left: Value, right: Value, caseSensitive: boolean): number {
  const order = tryCompare(plain(left), right, caseSensitive)
  if (order !== undefined) return order
  throw new ScriptError(`cannot compare ${describeValue(left)} with ${describeValue(right)}`, {
    hint: 'the right side is converted to the type of the left',
  })
}

/** The order of `Sort-Object`, which falls back on the text of values that do not compare. Custom objects all tie. */
export function compareForSort(leftValue: Value, rightValue: Value, caseSensitive: boolean): number {
  const left = plain(leftValue)
  const right = plain(rightValue)
  if (isCustomObject(left) && isCustomObject(right)) return 0
  const converted = isNumeric(left) && typeof right === 'string' ? tryNumberType(right, numberTypeOf(left)) : rightValue
  const order = converted === undefined ? undefined : tryCompare(left, converted, caseSensitive)
  if (order === undefined) return compareText(toText(leftValue), toText(rightValue), caseSensitive)
  return Number.isNaN(order) ? Number(isNotANumber(right)) - Number(isNotANumber(left)) : order
}

/** .NET's `Equals`: one type and one value, with text compared code unit by code unit. */
export function strictlyEqual(leftValue: Value, rightValue: Value): boolean {
  const left = plain(leftValue)
  const right = plain(rightValue)
  if (typeof left === 'string') chargeReading(left)
  if (typeof right === 'string') chargeReading(right)
  if (left === right) return true
  if (isNumeric(left) && isNumeric(right)) {
    if (numberTypeOf(left) !== numberTypeOf(right)) return false
    return compareNumbers(left, right) === 0 || (isNotANumber(left) && isNotANumber(right))
  }
  if (!(left instanceof PsObject && right instanceof PsObject) || left.typeName !== right.typeName) return false
  return left.equals ? left.equals(right) : left.compareTo?.(right) === 0
}

export function compareNumbers(left: Numeric, right: Numeric): number {
  if (isInteger(left) && isInteger(right)) return orderOf(bigIntOf(left), bigIntOf(right))
  if (left instanceof PsDecimal || right instanceof PsDecimal) {
    const [a, b] = [decimalOf(left), decimalOf(right)]
    if (a && b) return a.compareTo(b)
  }
  return orderOf(doubleOf(left), doubleOf(right))
}

function tryCompare(left: Plain, rightValue: Value, caseSensitive: boolean): number | undefined {
  const right = plain(rightValue)
  if (typeof left === 'number' && typeof right === 'number') return left - right
  if (left === null) return right === null ? 0 : -orderAgainstNull(right)
  if (right === null) return orderAgainstNull(left)
  if (typeof left === 'string') return compareText(left, toText(rightValue), caseSensitive)
  if (typeof left === 'boolean') return Number(left) - Number(toBoolean(right))
  if (isNumeric(left)) {
    const number = tryNumeric(right, numberTypeOf(left))
    return number === undefined ? undefined : compareNumbers(left, number)
  }
  if (left === right) return 0
  return left instanceof PsObject ? compareObjects(left, right) : undefined
}

function compareObjects(left: PsObject, right: Plain): number | undefined {
  const other = right instanceof PsObject && right.typeName === left.typeName ? right : left.coerce?.(right)
  if (other === undefined) return undefined
  return left.compareTo ? left.compareTo(other) : left.equals?.(other) ? 0 : undefined
}

/** Null stands between the negative numbers and everything else. */
function orderAgainstNull(value: Plain): number {
  return isNumeric(value) ? Math.sign(doubleOf(value)) || (isNotANumber(value) ? NaN : 1) : 1
}

function orderOf<Comparable extends number | bigint>(left: Comparable, right: Comparable): number {
  return left < right ? -1 : left > right ? 1 : left === right ? 0 : NaN
}

function isNotANumber(value: Plain): boolean {
  return isNumeric(value) && Number.isNaN(doubleOf(value))
}
