import { PsMap } from './map.js'
import type { Plain, Value } from './value.js'

/** What `Add-Member` gave an object that shows when the object becomes text or data. */
export interface Extension {
  /** The result of its own `ToString`, if it has one. */
  text(): string | undefined
  /** Its properties, with the computed ones. */
  entries(): [Plain, Value][]
}

export const extensions = new WeakMap<object, Extension>()

export function withComputed(map: PsMap): PsMap {
  const entries = extensions.get(map)?.entries()
  return entries ? PsMap.of('ordered', entries) : map
}
