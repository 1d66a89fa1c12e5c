import { findText } from '../bindings/placeholders.js'
import { parseKeyPath, suggestKeyPath, valueAt } from '../bindings/key-path.js'
import { RenderError } from '../diagnostics/error.js'
import { didYouMean } from '../diagnostics/suggest.js'
import { usageError } from '../engine/settings.js'
import { isCollection, textOf, type Data, type DataMap } from '../language/values/data.js'

export interface Item {
  /** What filters, messages and the prune list know it by. */
  readonly name: string
  readonly data: Data
}

/** An `only-` filter. It remembers the names that it was asked about, so that it can report one that is unknown. */
export class Filter {
  private readonly offered = new Set<string>()
  private readonly names: ReadonlySet<string> | undefined

  constructor(names: readonly string[] | undefined) {
    this.names = names === undefined || names.includes('*') ? undefined : new Set(names)
  }

  get selectsAll(): boolean {
    return this.names === undefined
  }

  selects(name: string): boolean {
    return this.names?.has(name) ?? true
  }

  select<Entry>(entries: readonly Entry[], nameOf: (entry: Entry) => string): Entry[] {
    if (this.names !== undefined) for (const entry of entries) this.offered.add(nameOf(entry))
    return entries.filter((entry) => this.selects(nameOf(entry)))
  }

  /** Refuses a name that none of the filters was offered. */
  static refuseUnknown(filters: readonly Filter[], option: string, source: string): void {
    const offered = new Set(filters.flatMap((filter) => [...filter.offered]))
    const unknown = filters.flatMap((filter) => [...(filter.names ?? [])]).find((name) => !offered.has(name))
    if (unknown === undefined) return
    const choices =
      offered.size === 0 ? `set the ${source} option` : `choose from ${[...offered].slice(0, 20).join(', ')}`
    throw usageError(
      `${option} names ${unknown}, which ${source} does not have`,
      didYouMean(unknown, offered) ?? choices,
    )
  }
}

/** The items of `for-each`. */
export function itemsAt(key: string, bindings: DataMap): Item[] {
  const path = parseKeyPath(key.replace(/^\$/, ''))
  if (path === undefined) throw usageError(`for-each has a malformed key: ${key}`, 'write it as a.b[0].c')
  const collection = valueAt(bindings, path)
  if (collection === null) return []
  if (Array.isArray(collection)) return collection.map((data, index) => ({ name: nameOf(data) ?? String(index), data }))
  if (collection instanceof Map) return Array.from(collection, ([name, data]) => entryItem(name, data))
  const problem = collection === undefined ? 'is not defined' : 'is neither a list nor a map'
  throw new RenderError('bindings', `for-each names ${key}, which ${problem}`, { hint: suggestKeyPath(bindings, path) })
}

function entryItem(key: string, value: Data): Item {
  const own = value instanceof Map ? nameOf(value) : undefined
  if (own !== undefined) return { name: own, data: value }
  const rest: Iterable<[string, Data]> = value instanceof Map ? value : value === null ? [] : [['value', value]]
  return { name: key, data: new Map([['name', key], ...rest]).set('name', key) }
}

function nameOf(item: Data): string | undefined {
  if (item instanceof Map) return findText(item, 'name')
  return isCollection(item) ? undefined : textOf(item)
}
