import type { Budget } from '../../../diagnostics/budget.js'
import { toItems, toNumberType } from '../../values/convert.js'
import { PsList } from '../../values/list.js'
import { Missing, plain } from '../../values/marked.js'
import { byteOf, doubleOf } from '../../values/numbers.js'
import type { Value } from '../../values/value.js'
import { rangeArguments } from './arguments.js'
import { nullFault } from './faults.js'

/** A `byte[]` argument, or the stretch of it that a start and a count name. */
export function toBytes(value: Value = null, start?: Value, count?: Value): Uint8Array {
  if (plain(value) === null) throw value instanceof Missing ? value.toError() : nullFault('the bytes cannot be null')
  const bytes = Uint8Array.from(toItems(value), (item) => doubleOf(toNumberType(item, 'Byte')))
  return bytes.subarray(...rangeArguments(bytes.length, start, count))
}

export function fromBytes(bytes: Uint8Array, budget: Budget): PsList {
  budget.list(bytes.length)
  return new PsList(Array.from(bytes, byteOf), 'array', 'System.Byte')
}
