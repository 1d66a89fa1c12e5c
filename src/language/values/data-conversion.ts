import type { Budget } from '../../diagnostics/budget.js'
import { LIMITS, limitError } from '../../diagnostics/limits.js'
import { toItems } from './convert.js'
import { settle, SpelledDate, SpelledNumber, UntypedText, type Data, type DataMap, type Scalar } from './data.js'
import { withComputed } from './extension.js'
import { floatText } from './float-text.js'
import { PsList } from './list.js'
import { PsMap } from './map.js'
import { EnvironmentText, FalseLookingText, looksFalse, Marked, Missing, Spelled } from './marked.js'
import { fromBigInt, integerData } from './numbers.js'
import { ScriptError } from './script-error.js'
import { describeValue, toText } from './text.js'
import { fromNumber, PsDouble, type Value } from './value.js'

/** A deep snapshot of a value, for an output format to write. */
export function toData(value: Value, budget: Budget): Data {
  return typeof value === 'string' || typeof value === 'number' ? value : snapshot(value, budget, 0)
}

function snapshot(value: Value, budget: Budget, depth: number): Data {
  if (typeof value !== 'object' || value === null) return typeof value === 'bigint' ? integerData(value) : value
  if (value instanceof Marked) {
    if (value instanceof Missing) throw value.toError()
    if (value instanceof Spelled) return value.data
    return value instanceof EnvironmentText ? new UntypedText(value.plain) : snapshot(value.plain, budget, depth)
  }
  if (value instanceof PsDouble) return value.value
  if (value instanceof PsMap) return snapshotMap(withComputed(value, 'data'), budget, deeper(depth))
  if (!(value instanceof PsList)) {
    if (value.toData) return value.toData()
    if (!value.enumerate) return value.toText()
  }
  const items = toItems(value)
  const inside = deeper(depth)
  budget.step()
  budget.list(items.length)
  return items.map((item) => snapshot(item, budget, inside))
}

function snapshotMap({ keys, values }: PsMap, budget: Budget, depth: number): DataMap {
  budget.step()
  budget.list(keys.length, 3 * keys.length)
  const map: DataMap = new Map()
  for (let at = 0; at < keys.length; at++) {
    const key = toText(keys[at] ?? null)
    map.set(key, snapshot(values[at] ?? null, budget, depth))
    if (map.size === at) throw new ScriptError(`two keys of a map are both written as ${describeValue(key)}`)
  }
  return map
}

function deeper(depth: number): number {
  if (depth < LIMITS.nesting) return depth + 1
  throw limitError('nesting', { hint: 'look for a list or map that contains itself' })
}

/** Data as a template sees it. Every number keeps its spelling, even where PowerShell would print it otherwise. */
export function fromData(data: Data): Value {
  return bind(data, 0)
}

function bind(data: Data, depth: number): Value {
  if (typeof data === 'string') return bindString(data)
  if (typeof data === 'number') return bindNumber(data)
  if (typeof data === 'boolean' || data === null) return data
  if (data instanceof Map) {
    const inside = deeper(depth)
    const values: Value[] = []
    for (const value of data.values()) values.push(bind(value, inside))
    return new PsMap('bound', Array.from(data.keys()), values)
  }
  if (!Array.isArray(data)) return bindSpelled(data)
  const inside = deeper(depth)
  return new PsList(data.map((item) => bind(item, inside)))
}

function bindString(text: string): Value {
  return looksFalse(text) ? new FalseLookingText(text) : text
}

function bindNumber(number: number): Value {
  const value = fromNumber(number)
  if (!(value instanceof PsDouble)) return value
  const spelling = String(number)
  return floatText(number, 15) === spelling ? value : new Spelled(value, spelling, number)
}

function bindSpelled(data: Extract<Scalar, object>): Value {
  if (data instanceof SpelledNumber) {
    const { value, spelling } = data
    return new Spelled(typeof value === 'bigint' ? fromBigInt(value) : new PsDouble(value), spelling, data)
  }
  if (data instanceof SpelledDate) return new Spelled(data.text, data.text, data)
  const settled = settle(data)
  if (typeof settled === 'boolean') return new Spelled(settled, data.text, data)
  return typeof settled === 'number' ? new Spelled(fromNumber(settled), data.text, data) : bindString(data.text)
}
