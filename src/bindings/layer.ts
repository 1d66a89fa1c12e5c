import { RenderError } from '../diagnostics/error.js'
import { describePlace, placeOf, type Span } from '../diagnostics/source.js'
import type { DataPath } from '../formats/format.js'
import { settle, UntypedText, type Data, type DataMap } from '../language/values/data.js'
import { describeKeyPath, follow, matchKey, valueAt } from './key-path.js'

/** Values from one source. */
export interface Layer {
  /** What messages call it: a file's name, or an option's with its key. */
  readonly name: string
  /** Where its data goes in the bindings; empty for the top. */
  readonly at: DataPath
  readonly data: Data
  /** Where an entry of its data is written, if it comes from a file. */
  readonly locate?: (path: DataPath) => Span | undefined
}

/** Untyped text that took a string's place. It stays a string, unless a schema says otherwise. */
export class OverridingText extends UntypedText {}

/** What one layer says about one binding. */
export interface Origin {
  readonly layer: Layer
  readonly value: Data
  readonly span: Span | undefined
}

/** Maps merge, null deletes an earlier key, and everything else replaces. No layer's data is changed. */
export function mergeLayers(layers: readonly Layer[]): DataMap {
  let merged: DataMap = new Map()
  for (const layer of layers) {
    const result = mergeAt(merged, layer, 0)
    if (result instanceof Map) merged = result
  }
  return merged
}

/** The layers that set a binding or a part of it, weakest first. */
export function originsOf(layers: readonly Layer[], path: DataPath): Origin[] {
  return layers.flatMap((layer): Origin[] => {
    const shared = layer.at.slice(0, path.length)
    if (shared.some((step, at) => String(step).toLowerCase() !== String(path[at]).toLowerCase())) return []
    const inside = path.slice(layer.at.length)
    const value = valueAt(layer.data, inside)
    return value === undefined ? [] : [{ layer, value, span: layer.locate?.(follow(layer.data, inside).taken) }]
  })
}

export function describeOrigin({ layer, span }: Origin): string {
  return span?.source.file === undefined ? layer.name : describePlace(placeOf(span))
}

/** Undefined means that the key is deleted. */
function mergeAt(base: Data | undefined, layer: Layer, depth: number): Data | undefined {
  const step = layer.at[depth]
  if (step === undefined) return mergeValue(base, layer.data)
  // An environment variable can spell an index only as a key.
  if (typeof step === 'number' || (Array.isArray(base) && /^\d+$/.test(step))) return mergeItem(base, layer, depth)
  const map: DataMap = base instanceof Map ? new Map(base) : new Map<string, Data>()
  const key = matchKey(map, step) ?? step
  store(map, key, mergeAt(map.get(key), layer, depth + 1))
  return map
}

function mergeItem(base: Data | undefined, layer: Layer, depth: number): Data {
  const list = Array.isArray(base) ? base.slice() : []
  const index = Number(layer.at[depth])
  if (index > list.length) {
    const name = describeKeyPath(layer.at.slice(0, depth))
    throw new RenderError('bindings', `${layer.name} would leave a gap in ${name}, which has ${list.length} items`, {
      hint: `use an index from 0 to ${list.length}`,
    })
  }
  list[index] = mergeAt(list[index], layer, depth + 1) ?? null
  return list
}

function mergeValue(base: Data | undefined, overlay: Data): Data | undefined {
  if (base === undefined || base === null) return overlay
  if (overlay === null) return undefined
  if (base instanceof Map && overlay instanceof Map) return mergeMaps(base, overlay)
  return overlay instanceof UntypedText && isString(base) ? new OverridingText(overlay.text) : overlay
}

function mergeMaps(base: DataMap, overlay: DataMap): DataMap {
  if (base.size === 0) return overlay
  // An exact match is spoken for, so keys of one layer that differ only in case stay apart.
  const unmatched = new Map<string, string>()
  for (const key of [...base.keys()].reverse()) if (!overlay.has(key)) unmatched.set(key.toLowerCase(), key)
  const merged = new Map(base)
  for (const [spelling, value] of overlay) {
    const key = base.has(spelling) ? spelling : (unmatched.get(spelling.toLowerCase()) ?? spelling)
    if (key !== spelling) unmatched.delete(key.toLowerCase())
    store(merged, key, mergeValue(base.get(key), value))
  }
  return merged
}

function store(map: DataMap, key: string, value: Data | undefined): void {
  if (value === undefined) map.delete(key)
  else map.set(key, value)
}

function isString(data: Data): boolean {
  if (typeof data === 'string' || data instanceof OverridingText) return true
  return data instanceof UntypedText && typeof settle(data) === 'string'
}
