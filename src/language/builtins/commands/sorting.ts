import { compareForSort, compareText } from '../../values/compare.js'
import { typeNameOf } from '../../values/convert.js'
import { PsList } from '../../values/list.js'
import { isCustomObject, PsMap } from '../../values/map.js'
import { plain } from '../../values/marked.js'
import { toText } from '../../values/text.js'
import type { Value } from '../../values/value.js'
import { collecting, defineCommand, named, switches, withoutNulls } from './define.js'
import { introsort } from './introsort.js'
import type { Invocation } from './invocation.js'
import { equalRuns, ORDERING_PARAMETERS, orderingOf, type Keyed, type Ordering } from './ordering.js'
import { makeObject, selectorsOf } from './properties.js'

export const sortObject = defineCommand({
  name: 'Sort-Object',
  aliases: ['sort'],
  summary: 'Sorts items by their value, or by properties.',
  input: 'InputObject',
  exclusive: [['Top', 'Bottom', 'Stable']],
  parameters: [
    { name: 'Property', position: 0 },
    ...switches('Descending', 'Unique', 'Stable'),
    ...named('Top', 'Bottom', 'InputObject'),
    ...ORDERING_PARAMETERS,
  ],
  start(call) {
    const selectors = selectorsOf(call, ['Ascending', 'Descending'])
    const top = call.integer('Top', 1)
    const bottom = call.integer('Bottom', 1)
    const stable = call.flag('Stable') || (top ?? bottom) !== undefined
    return collecting(call, (items) => {
      const { entries, compare } = orderingOf(call, selectors, withoutNulls(items))
      let sorted = stable ? entries.sort(compare) : introsort(entries, compare)
      if (call.flag('Unique')) sorted = equalRuns({ entries: sorted, compare }).map(([first]) => first)
      for (const { item } of sorted.slice(-(bottom ?? 0), top)) call.emit(item)
    })
  },
})

export const groupObject = defineCommand({
  name: 'Group-Object',
  aliases: ['group'],
  summary: 'Gathers items with equal values or properties into groups that have Name, Count, Group and Values.',
  input: 'InputObject',
  exclusive: [['NoElement', 'AsHashTable']],
  parameters: [
    { name: 'Property', position: 0 },
    { name: 'AsHashTable', aliases: ['AHT'], switch: true },
    ...switches('NoElement', 'AsString'),
    ...named('InputObject'),
    ...ORDERING_PARAMETERS,
  ],
  start(call) {
    const selectors = selectorsOf(call)
    const asTable = call.flag('AsHashTable')
    if (call.flag('AsString') && !asTable) throw call.fault('-AsString needs -AsHashTable')
    if (asTable && selectors.length > 1 && !call.flag('AsString')) {
      throw call.fault('-AsHashTable with several properties needs -AsString')
    }
    return collecting(call, (items) => {
      const runs = groupsOf(orderingOf(call, selectors, withoutNulls(items), compareGroupKeys))
      if (!asTable) for (const run of runs) call.emit(groupOf(run, call.flag('NoElement')))
      else if (runs.length > 0) call.emit(tableOf(call, runs))
    })
  },
})

/** Lists all fall in one group, as in PowerShell. It refuses custom objects, which their text tells apart here. */
function compareGroupKeys(a: Value, b: Value, caseSensitive: boolean): number {
  if (a instanceof PsList && b instanceof PsList) return 0
  const areObjects = isCustomObject(plain(a)) && isCustomObject(plain(b))
  return areObjects ? compareText(toText(a), toText(b), caseSensitive) : compareForSort(a, b, caseSensitive)
}

/** Groups are sorted, unless their keys are of mixed types: then they stay in the order in which they first appear. */
function groupsOf({ entries: given, compare }: Ordering): [Keyed, ...Keyed[]][] {
  // An absent property sorts last, but joins the group of nulls if there is one.
  const hasNull = given.some(({ keys }) => keys.includes(null))
  const entries = hasNull ? given.map(({ item, keys }) => ({ item, keys: keys.map((key) => key ?? null) })) : given
  const runs = equalRuns({ entries, compare })
  const types: string[] = []
  const isMixed = entries.some(({ keys }) =>
    keys.some(
      (key = null, at) => plain(key) !== null && (types[at] ??= typeNameOf(plain(key))) !== typeNameOf(plain(key)),
    ),
  )
  if (!isMixed) return runs
  const byFirst = new Map(runs.map((run) => [run[0], run]))
  return entries.map((entry) => byFirst.get(entry)).filter((run) => run !== undefined)
}

function groupOf(run: [Keyed, ...Keyed[]], countOnly: boolean): PsMap {
  return makeObject({
    Values: new PsList(
      run[0].keys.map((key) => key ?? null),
      'ArrayList',
    ),
    Count: run.length,
    Group: membersOf(countOnly ? [] : run),
    Name: groupName(run[0]),
  })
}

function tableOf(call: Invocation, runs: readonly [Keyed, ...Keyed[]][]): PsMap {
  const table = new PsMap('hashtable', [], [], call.flag('CaseSensitive'))
  for (const run of runs) {
    const key = call.flag('AsString') ? groupName(run[0]) : plain(run[0].keys[0] ?? null)
    if (key === null) throw call.fault('an item has no value to be its key', 'add -AsString')
    table.set(key, membersOf(run))
  }
  return table
}

function membersOf(run: readonly Keyed[]): PsList {
  return new PsList(
    run.map(({ item }) => item),
    'List',
  )
}

function groupName({ item, keys }: Keyed): string {
  return withoutNulls(keys.map((key) => key ?? null))
    .map((key) => (key instanceof PsList && key !== item ? `{${toText(key, ', ')}}` : toText(key)))
    .join(', ')
}

export const getUnique = defineCommand({
  name: 'Get-Unique',
  aliases: ['gu'],
  summary: 'Drops each item that equals the one before it.',
  input: 'InputObject',
  exclusive: [['AsString', 'OnType']],
  parameters: [...switches('AsString', 'OnType', 'CaseInsensitive'), ...named('InputObject')],
  start(call) {
    const keyOf = (item: Value): Value => {
      if (call.flag('OnType')) return typeNameOf(plain(item))
      return call.flag('AsString') ? toText(item) : item
    }
    let last: Value | undefined
    return {
      process(item) {
        if (plain(item) === null) {
          last = undefined
          return call.emit(item)
        }
        const key = keyOf(item)
        const repeats = last !== undefined && compareForSort(key, last, !call.flag('CaseInsensitive')) === 0
        last = key
        if (!repeats) call.emit(item)
      },
    }
  },
})
