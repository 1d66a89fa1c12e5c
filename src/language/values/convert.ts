import { replaceEach } from '../text/replace-each.js'
import { PsList } from './list.js'
import { plain } from './marked.js'
import { parseNumber } from './number-literal.js'
import { changeNumberType, doubleOf, isNumeric, type Numeric, type NumberType } from './numbers.js'
import { ScriptError } from './script-error.js'
import { describeValue } from './text.js'
import { fromNumber, PsDouble, PsObject, type Plain, type Value } from './value.js'

export { isNumeric } from './numbers.js'
export { typeNameOf } from './type-name.js'

const GROUPED_NUMBER = /^[-+]?\d[\d,]*(?:\.\d*)?(?:e[-+]?\d+)?$/i
const NOT_FINITE = /^([-+]?)(?:(nan)|infinity)$/i

export function toBoolean(value: Value): boolean {
  if (typeof value !== 'object') return Boolean(value)
  const bare = plain(value)
  if (typeof bare !== 'object' || bare === null) return Boolean(bare)
  if (bare instanceof PsList) return listIsTrue(bare.items)
  if (bare instanceof PsDouble) return bare.value !== 0
  if (!(bare instanceof PsObject)) return true
  if (bare.toBoolean) return bare.toBoolean()
  return (isNumeric(bare) ? doubleOf(bare) : bare.toInteger?.()) !== 0
}

function listIsTrue(items: readonly Value[]): boolean {
  if (items.length !== 1) return items.length > 1
  const only = plain(items[0] ?? null)
  return only instanceof PsList ? only.items.length > 0 : toBoolean(only)
}

/**
 * The number that arithmetic takes a value for, or undefined if there is none. Text that is no literal, such as
 * `1,000`, is read as the type of the other operand.
 */
export function tryNumeric(value: Value, otherType: NumberType = 'Int32'): Numeric | undefined {
  const bare = plain(value)
  if (typeof bare !== 'string') return numberBehind(bare)
  const text = bare.trim()
  if (text === '') return 0
  const literal = parseNumber(text)
  if (literal !== undefined) return literal
  const loose = readLooseNumber(text)
  return loose === undefined ? undefined : changeNumberType(new PsDouble(loose), otherType)
}

function numberBehind(value: Exclude<Plain, string>): Numeric | undefined {
  if (isNumeric(value)) return value
  if (value === null || typeof value === 'boolean') return Number(value)
  const integer = value instanceof PsObject ? value.toInteger?.() : undefined
  return integer === undefined ? undefined : fromNumber(integer)
}

function readLooseNumber(text: string): number | undefined {
  if (GROUPED_NUMBER.test(text)) return Number(replaceEach(text, /,/g, ''))
  const match = NOT_FINITE.exec(text)
  return match ? (match[2] ? NaN : match[1] === '-' ? -Infinity : Infinity) : undefined
}

export function toNumeric(value: Value, otherType?: NumberType): Numeric {
  const number = tryNumeric(value, otherType)
  if (number === undefined) throw castError(value, 'a number')
  return number
}

/** A cast to a number type, or undefined where PowerShell's fails. */
export function tryNumberType(value: Value, type: NumberType): Numeric | undefined {
  const number = tryNumeric(value, type)
  return number === undefined ? undefined : changeNumberType(number, type)
}

/** A cast to a number type. */
export function toNumberType(value: Value, type: NumberType): Numeric {
  const number = tryNumberType(value, type)
  if (number !== undefined) return number
  throw castError(value, type, tryNumeric(value, 'Double') === undefined ? '' : ': it is out of range')
}

export function toInt32(value: Value): number {
  return typeof value === 'number' ? value : doubleOf(toNumberType(value, 'Int32'))
}

export function toDouble(value: Value): number {
  return typeof value === 'number' ? value : doubleOf(toNumberType(value, 'Double'))
}

export function castError(value: Value, target: string, reason = '', hint?: string): ScriptError {
  return new ScriptError(`cannot convert ${describeValue(value)} to ${target}${reason}`, {
    exceptionType: 'System.Management.Automation.PSInvalidCastException',
    hint,
  })
}

/** What a pipeline unrolls a value into. Scalars, strings and maps are not unrolled. */
export function itemsOf(value: Value): Iterable<Value> | undefined {
  if (typeof value !== 'object') return undefined
  return value instanceof PsList ? value.items : value instanceof PsObject ? value.enumerate?.() : undefined
}

/** A value as a list: null has no items, and a scalar is its own only item. */
export function toItems(value: Value): readonly Value[] {
  if (value instanceof PsList) return value.items
  const items = itemsOf(value)
  return items ? Array.from(items) : plain(value) === null ? [] : [value]
}
