import { compareForSort } from '../../values/compare.js'
import { toBoolean } from '../../values/convert.js'
import type { Value } from '../../values/value.js'
import type { Parameter } from '../command.js'
import type { Invocation } from './invocation.js'
import { expandSelectors, type Selector } from './properties.js'

/** An item with what it is sorted, grouped or compared by. A key is undefined where the item lacks the property. */
export interface Keyed {
  readonly item: Value
  readonly keys: readonly (Value | undefined)[]
}

export type Comparer = (a: Keyed, b: Keyed) => number

export interface Ordering {
  readonly entries: Keyed[]
  readonly compare: Comparer
}

/** The culture is accepted and is always the invariant one. */
export const ORDERING_PARAMETERS: readonly Parameter[] = [{ name: 'CaseSensitive', switch: true }, { name: 'Culture' }]

/** Works out each item's keys once. With no selector an item is its own key. */
export function orderingOf(
  call: Invocation,
  given: readonly Selector[],
  items: readonly Value[],
  compareKeys = compareForSort,
): Ordering {
  const selectors = expandSelectors(given, items[0] ?? null)
  const entries = items.map((item) => {
    call.runtime.budget.step()
    return { item, keys: given.length === 0 ? [item] : selectors.map((selector) => selector.read(item)) }
  })
  const fallback = call.flag('Descending')
  const descending = given.length === 0 ? [fallback] : selectors.map((selector) => isDescending(selector) ?? fallback)
  return { entries, compare: comparer(call.flag('CaseSensitive'), descending, compareKeys) }
}

/** An item that lacks a property comes last, in either direction. */
export function comparer(
  caseSensitive: boolean,
  descending: readonly boolean[] = [],
  compareKeys = compareForSort,
): Comparer {
  return ({ keys: left }, { keys: right }) => {
    for (let at = 0; at < left.length || at < right.length; at++) {
      const a = left[at]
      const b = right[at]
      if (a === b) continue
      if (a === undefined || b === undefined) return a === undefined ? 1 : -1
      const order = compareKeys(a, b, caseSensitive)
      if (order !== 0) return descending[at] ? -order : order
    }
    return 0
  }
}

/** Entries that compare equal, in sorted order. Each run keeps the order of the input. */
export function equalRuns({ entries, compare }: Ordering): [Keyed, ...Keyed[]][] {
  const runs: [Keyed, ...Keyed[]][] = []
  for (const entry of entries.toSorted(compare)) {
    const run = runs.at(-1)
    if (run && compare(run[0], entry) === 0) run.push(entry)
    else runs.push([entry])
  }
  return runs
}

function isDescending({ settings }: Selector): boolean | undefined {
  const descending = settings?.get('Descending')
  if (descending !== undefined) return toBoolean(descending)
  const ascending = settings?.get('Ascending')
  return ascending === undefined ? undefined : !toBoolean(ascending)
}
