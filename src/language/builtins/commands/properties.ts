import type { Runtime } from '../../runtime.js'
import { wildcardMatcher } from '../../text/wildcard.js'
import { PsList } from '../../values/list.js'
import { PsMap } from '../../values/map.js'
import { Missing, plain, Spelled } from '../../values/marked.js'
import { ScriptBlock } from '../../values/script-block.js'
import { describeValue, toText } from '../../values/text.js'
import type { Value } from '../../values/value.js'
import { getMember, hasMember, propertyNames } from '../members.js'
import { evaluate } from '../types/script-block.js'
import type { Invocation } from './invocation.js'

const WILDCARD = /[*?[]/

/** What a `-Property` argument asks of each item: a name, a wildcard, a script block, or a table that holds one. */
export interface Selector {
  readonly name: string
  /** Undefined when the item has no such property. */
  read(item: Value): Value | undefined
  /** One selector for each property that a name or wildcard stands for, named as the item spells it. */
  expand?(item: Value): Selector[]
  /** The other entries of a table, under their full names. */
  readonly settings?: ReadonlyMap<string, Value>
}

/** An item's own property. Unlike `$list.name`, it does not look into the items of a list. */
export function propertyOf(item: Value, name: string, runtime: Runtime): Value | undefined {
  if (plain(item) === null || (item instanceof PsList && !hasMember(item, name))) return undefined
  // Commands do not see the Count and Length that code finds on any single value.
  const isAbsentSize = /^(?:count|length)$/i.test(name) && !(item instanceof Spelled) && !hasOwnSize(plain(item), name)
  return isAbsentSize ? undefined : getMember(item, name, runtime)
}

function hasOwnSize(item: Value, name: string): boolean {
  return hasMember(item, name) || (item instanceof PsMap && item.has(name))
}

/** What stands for a property that an item lacks, where it may be on its way to becoming text. */
export function absentProperty(item: Value, name: string, runtime: Runtime): Value {
  return item instanceof Missing ? item : runtime.missing(`$_.${name}`, name, () => propertyNames(item))
}

export function hasWildcard(pattern: string): boolean {
  return WILDCARD.test(pattern)
}

export function matchesAny(patterns: readonly string[]): (name: string) => boolean {
  const matchers = patterns.map((pattern) => wildcardMatcher(pattern, false))
  return (name) => matchers.some((matches) => matches(name))
}

export function makeObject(fields: Readonly<Record<string, Value>>): PsMap {
  return new PsMap('object', Object.keys(fields), Object.values(fields))
}

/** Reads `-Property`. A table may have `Expression` and these settings as its keys. */
export function selectorsOf(call: Invocation, settings: readonly string[] = [], parameter = 'Property'): Selector[] {
  return call.mapItems(parameter, (item) =>
    item instanceof PsMap ? tableSelector(call, item, ['Expression', ...settings]) : selectorOf(call, item),
  )
}

export function expandSelectors(selectors: readonly Selector[], item: Value): Selector[] {
  return selectors.flatMap((selector) => selector.expand?.(item).map((each) => ({ ...selector, ...each })) ?? selector)
}

export function nameSelector(name: string, runtime: Runtime): Selector {
  return { name, read: (item) => propertyOf(item, name, runtime) }
}

export function selectorOf(call: Invocation, given: Value): Selector {
  const { runtime } = call
  const expression = plain(given)
  if (expression instanceof ScriptBlock) {
    return { name: expression.toText(), read: (item) => evaluate(expression, { item }, runtime) ?? null }
  }
  if (typeof expression !== 'string' || expression === '') {
    throw call.fault(`a property is a name or a script block, not ${describeValue(given)}`)
  }
  if (!hasWildcard(expression)) {
    return {
      ...nameSelector(expression, runtime),
      expand: (item) => [nameSelector(spelling(item, expression), runtime)],
    }
  }
  const matches = matchesAny([expression])
  const expand = (item: Value) =>
    propertyNames(item)
      .filter(matches)
      .map((name) => nameSelector(name, runtime))
  return { name: expression, expand, read: (item) => expand(item)[0]?.read(item) }
}

function spelling(item: Value, name: string): string {
  if (item instanceof PsMap) return toText(item.keys[item.indexOf(name)] ?? name)
  return propertyNames(item).find((property) => property.toLowerCase() === name.toLowerCase()) ?? name
}

function tableSelector(call: Invocation, table: PsMap, known: readonly string[]): Selector {
  const settings = new Map<string, Value>()
  for (const [key, value] of table.entries()) {
    const typed = toText(key).toLowerCase()
    const [setting, other] = known.filter((name) => name.toLowerCase().startsWith(typed))
    if (setting === undefined || other !== undefined) {
      throw call.fault(`a calculated property has no key ${describeValue(key)}`, `use ${known.join(', ')}`)
    }
    settings.set(setting, value)
  }
  const expression = settings.get('Expression')
  if (expression === undefined) throw call.fault('a calculated property needs an Expression')
  const selector = selectorOf(call, expression)
  const label = settings.get('Name') ?? settings.get('Label')
  return label === undefined
    ? { ...selector, settings }
    : { name: toText(label), read: (item) => selector.read(item), settings }
}
