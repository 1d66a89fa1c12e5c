import { PsMap } from './map.js'
import type { Value } from './value.js'

/** What `Add-Member` gave an object that shows when the object becomes text or data. */
export interface Extension {
  /** The result of its own `ToString`, if it has one. */
  text(): string | undefined
  /** Its computed properties. */
  properties(): [string, Value][]
}

export const extensions = new WeakMap<object, Extension>()

export function withComputed(map: PsMap): PsMap {
  const computed = extensions.get(map)?.properties()
  return computed ? PsMap.of('ordered', [...map.entries(), ...computed]) : map
}
