import { PsMap } from './map.js'
import type { Plain, Value } from './value.js'

type Purpose = 'text' | 'data'

/** What `Add-Member` gave an object that shows when the object becomes text or data. */
export interface Extension {
  /** The result of its own `ToString`, if it has one. */
  text(): string | undefined
  /** Its properties, with the computed ones. In the object's text a script is not run, and shows as its type. */
  entries(purpose: Purpose): [Plain, Value][]
}

export const extensions = new WeakMap<object, Extension>()

export function withComputed(map: PsMap, purpose: Purpose): PsMap {
  const entries = extensions.get(map)?.entries(purpose)
  return entries ? PsMap.of('ordered', entries) : map
}
