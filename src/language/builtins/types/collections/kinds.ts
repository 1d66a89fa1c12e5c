import type { Runtime } from '../../../runtime.js'
import { PsMap } from '../../../values/map.js'
import { Missing, plain } from '../../../values/marked.js'
import type { Value } from '../../../values/value.js'
import type { PsType } from '../../ps-type.js'
import { constrain, typeNamed } from '../../type-registry.js'
import { nullFault } from '../faults.js'
import { binarySearch, type Order } from './ordering.js'

/** A dictionary that converts its keys and values to its type's arguments. With an order, it keeps its keys sorted. */
export class TypedMap extends PsMap {
  constructor(
    readonly type: PsType,
    caseSensitive: boolean,
    readonly order?: Order,
  ) {
    super('hashtable', [], [], caseSensitive)
  }

  override indexOf(wanted: Value): number {
    return this.order ? Math.max(-1, binarySearch(this.keys, wanted, this.order)) : super.indexOf(wanted)
  }

  override insert(at: number, key: Value, value: Value): void {
    super.insert(this.order ? ~binarySearch(this.keys, key, this.order) : at, key, value)
  }
}

/** A value as a collection of this element type holds it. */
export function asElement(value: Value, type: PsType | string | undefined, runtime: Runtime): Value {
  const name = typeof type === 'object' ? type.fullName : type
  if (name === undefined || name === 'System.Object' || (name === 'System.String' && typeof value === 'string')) {
    return value
  }
  if (value instanceof Missing && name === 'System.String') throw value.toError()
  return constrain(value, typeNamed(name), runtime)
}

export function asKey(map: PsMap, key: Value, runtime: Runtime): Value {
  const converted = map instanceof TypedMap ? asElement(key, map.type.typeArguments[0], runtime) : key
  if (plain(converted) === null) throw key instanceof Missing ? key.toError() : nullFault('a key cannot be null')
  return converted
}

export function setEntry(map: PsMap, key: Value, value: Value, runtime: Runtime): void {
  runtime.budget.list(map.size + 1, 2)
  const stored = map instanceof TypedMap ? asElement(value, map.type.typeArguments[1], runtime) : value
  const at = map.kind === 'ordered' && typeof key === 'string' && !(map instanceof TypedMap) ? map.indexOf(key) : -1
  if (at === -1 || map.keys[at] === key) return map.set(asKey(map, key, runtime), stored)
  // An ordered dictionary takes over the new spelling of a key.
  map.removeRange(at, 1)
  map.insert(at, key, stored)
}

/** An ordered dictionary takes a number for a position. */
export function isPosition(map: PsMap, index: Value): index is number {
  return map.kind === 'ordered' && typeof index === 'number'
}
