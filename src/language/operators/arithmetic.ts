import type { Budget } from '../../diagnostics/budget.js'
import type { Runtime } from '../runtime.js'
import { PsChar } from '../values/char.js'
import { castError, itemsOf, toInt32, toItems, toNumeric, tryNumeric } from '../values/convert.js'
import { PsList } from '../values/list.js'
import { PsMap } from '../values/map.js'
import { Missing, plain } from '../values/marked.js'
import { isNumeric, numberTypeOf, type Numeric } from '../values/numbers.js'
import { ScriptError } from '../values/script-error.js'
import { describeValue, requireText } from '../values/text.js'
import { PsDouble, PsObject, type Plain, type Value } from '../values/value.js'
import { calculate, onDoubles, type Arithmetic } from './number-arithmetic.js'
import { undefinedFor } from './operator.js'

export function add(leftValue: Value, right: Value, runtime: Runtime): Value {
  if (typeof leftValue === 'number' && typeof right === 'number') return fromInt32Result(leftValue + right)
  const left = plain(leftValue)
  if (typeof left === 'string' || left instanceof PsChar) return concatenate(requireText(leftValue), right, runtime)
  if (left === null) {
    if (leftValue instanceof Missing && typeof plain(right) === 'string') throw leftValue.toError()
    return right
  }
  if (left instanceof PsMap && left.kind !== 'object') return merge(left, right, runtime.budget)
  // Reading the items of a list would stop it from growing in place.
  const list = left instanceof PsList ? left : itemsOf(left) && new PsList(toItems(left).slice())
  if (!list) return compute('+', left, right)
  return list.concat(itemsOf(right) ? toItems(right) : [right], runtime.budget)
}

export function subtract(left: Value, right: Value): Value {
  if (typeof left === 'number' && typeof right === 'number') return fromInt32Result(left - right)
  return compute('-', plain(left), right)
}

export function multiply(leftValue: Value, right: Value, { budget }: Runtime): Value {
  if (typeof leftValue === 'number' && typeof right === 'number') return fromInt32Result(leftValue * right)
  const left = plain(leftValue)
  if (left === null) return null
  if (typeof left === 'string') {
    const times = timesOf(right)
    budget.string(left.length * times)
    return left.repeat(times)
  }
  if (itemsOf(left)) return repeatItems(left, timesOf(right), budget)
  if (typeof left === 'boolean' || left instanceof PsChar) throw undefinedFor('*', left, right)
  return compute('*', left, right)
}

export function divide(left: Value, right: Value): Value {
  if (typeof left === 'number' && typeof right === 'number' && right !== 0) return fromInt32Result(left / right)
  return compute('/', plain(left), right)
}

export function remainder(left: Value, right: Value): Value {
  if (typeof left === 'number' && typeof right === 'number' && right !== 0) return (left % right) | 0
  return compute('%', plain(left), right)
}

export function negate(operand: Value): Value {
  return (operand instanceof PsObject ? operand.operate?.('*', -1) : undefined) ?? subtract(0, operand)
}

/** `++` and `--`, which unlike `+ 1` never join text or grow a list. */
export function step(operand: Value, by: 1 | -1): Value {
  if (typeof operand === 'number') return fromInt32Result(operand + by)
  const value = plain(operand) ?? 0
  if (isNumeric(value)) return calculate(by === 1 ? '+' : '-', value, 1)
  throw new ScriptError(`${by === 1 ? '++' : '--'} works only on numbers, not on ${describeValue(value)}`)
}

/** Int32 arithmetic that overflows or leaves a fraction gives a Double. */
function fromInt32Result(result: number): number | PsDouble {
  return (result | 0) === result ? result | 0 : new PsDouble(result)
}

function compute(operator: Arithmetic, left: Plain, rightValue: Value): Plain {
  const right = plain(rightValue)
  if (left instanceof PsDouble && (typeof right === 'number' || right instanceof PsDouble)) {
    return new PsDouble(onDoubles(operator, left.value, typeof right === 'number' ? right : right.value))
  }
  const own = operateOnObject(operator, left, right)
  if (own !== undefined) return own
  if (!isNumberLike(left) || !isNumberLike(right)) throw undefinedFor(operator, left, right)
  if (operator === '+' && typeof right === 'string' && tryNumeric(right, 'Double') === undefined) {
    throw castError(right, 'a number', '', 'the left side is not text, so + adds; to join text, write "$left$right"')
  }
  return calculate(operator, asNumberBeside(left, right), asNumberBeside(right, left))
}

/** The arithmetic of dates and time spans. A number on the left scales a time span, or else counts as ticks. */
function operateOnObject(operator: Arithmetic, left: Plain, right: Plain): Plain | undefined {
  if (!isNumeric(left)) return left instanceof PsObject ? left.operate?.(operator, right) : undefined
  if (!(right instanceof PsObject) || isNumberLike(right)) return undefined
  return operator === '*' ? right.operate?.('*', left) : right.coerce?.(left)?.operate?.(operator, right)
}

function isNumberLike(value: Plain): boolean {
  if (typeof value !== 'object' || value === null || isNumeric(value)) return true
  return value instanceof PsObject && value.toInteger !== undefined
}

function asNumberBeside(value: Plain, other: Plain): Numeric {
  return toNumeric(value, isNumeric(other) ? numberTypeOf(other) : undefined)
}

function concatenate(left: string, rightValue: Value, runtime: Runtime): string {
  const right = requireText(rightValue, itemsOf(rightValue) && runtime.listSeparator())
  runtime.budget.string(left.length + right.length, right.length)
  return left + right
}

function merge(left: PsMap, right: Value, budget: Budget): PsMap {
  if (!(right instanceof PsMap) || right.kind === 'object') {
    throw new ScriptError(`only a hashtable can be added to a hashtable, not ${describeValue(right)}`)
  }
  budget.list(left.size + right.size, 4 * (left.size + right.size))
  const merged = left.copy()
  for (const [key, value] of right.entries()) {
    if (left.has(key)) {
      throw new ScriptError(`both hashtables have the key ${describeValue(key)}`, {
        exceptionType: 'System.ArgumentException',
        hint: 'use Merge-Map to let the later one win',
      })
    }
    merged.insert(merged.size, key, value)
  }
  return merged
}

function timesOf(value: Value): number {
  const times = toInt32(value)
  if (times >= 0) return times
  throw new ScriptError(`cannot repeat something ${times} times`, {
    exceptionType: 'System.ArgumentOutOfRangeException',
  })
}

function repeatItems(list: Plain, times: number, budget: Budget): PsList {
  const items = toItems(list)
  const length = items.length * times
  budget.list(length)
  const repeated: Value[] = []
  for (let at = 0; at < length; at++) repeated.push(items[at % items.length] ?? null)
  return new PsList(repeated, 'array', list instanceof PsList && list.kind === 'array' ? list.elementType : undefined)
}
