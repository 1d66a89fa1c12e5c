import { didYouMean } from '../diagnostics/suggest.js'
import type { DataPath } from '../formats/format.js'
import type { Data } from '../language/values/data.js'

/** Far longer ones overflow the stack of the regular expression. */
const LONGEST_PATH = 65_536
const KEY = String.raw`(?:\\\.|\\(?!\.)|[^.[\\])+`
const WHOLE_PATH = new RegExp(String.raw`^${KEY}(?:\.${KEY}|\[\d{1,9}\])*$`)
const STEP = new RegExp(String.raw`\[(\d+)\]|${KEY}`, 'g')

/** Reads `a.b[0].c`, in which `\.` is a dot inside a key. Undefined when it is malformed. */
export function parseKeyPath(text: string): DataPath | undefined {
  if (text.length > LONGEST_PATH || !WHOLE_PATH.test(text)) return undefined
  return Array.from(text.matchAll(STEP), ([key, index]) => (index ? Number(index) : key.replaceAll('\\.', '.')))
}

export function describeKeyPath(path: DataPath): string {
  const steps = path.map((step) => (typeof step === 'number' ? `[${step}]` : `.${step.replaceAll('.', '\\.')}`))
  return steps.join('').replace(/^\./, '')
}

/** The map's own spelling of a key: an exact match first, then one in any letter case. */
export function matchKey(map: ReadonlyMap<string, unknown>, key: string): string | undefined {
  if (map.has(key)) return key
  const folded = key.toLowerCase()
  for (const candidate of map.keys()) if (candidate.toLowerCase() === folded) return candidate
  return undefined
}

/** How far a path leads into data: the steps taken, as the data spells them, and the value there. */
export function follow(data: Data, path: DataPath): { readonly taken: DataPath; readonly value: Data } {
  const taken: (string | number)[] = []
  let value = data
  for (const step of path) {
    const key = value instanceof Map ? matchKey(value, String(step)) : undefined
    const next = Array.isArray(value)
      ? value[Number(step)]
      : value instanceof Map && key !== undefined
        ? value.get(key)
        : undefined
    if (next === undefined) break
    taken.push(key ?? Number(step))
    value = next
  }
  return { taken, value }
}

export function valueAt(data: Data, path: DataPath): Data | undefined {
  const { taken, value } = follow(data, path)
  return taken.length === path.length ? value : undefined
}

/** For a path that leads nowhere, the nearest one that leads somewhere, as a hint. */
export function suggestKeyPath(data: Data, path: DataPath): string | undefined {
  const { taken, value } = follow(data, path)
  const prefix = taken.length === 0 ? '' : `${describeKeyPath(taken)}.`
  return value instanceof Map ? didYouMean(String(path[taken.length]), value.keys(), prefix) : undefined
}
