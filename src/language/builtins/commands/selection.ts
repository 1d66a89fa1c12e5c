import { toInt32, toItems } from '../../values/convert.js'
import { PsMap } from '../../values/map.js'
import { plain } from '../../values/marked.js'
import { ScriptError } from '../../values/script-error.js'
import type { Value } from '../../values/value.js'
import type { Stage } from '../command.js'
import { collecting, defineCommand, named, switches } from './define.js'
import type { Invocation } from './invocation.js'
import { comparer, equalRuns } from './ordering.js'
import { expandSelectors, matchesAny, selectorOf, selectorsOf, type Selector } from './properties.js'

type Sink = (item: Value) => void

export const selectObject = defineCommand({
  name: 'Select-Object',
  aliases: ['select'],
  summary: 'Picks items by their position, or picks and calculates their properties.',
  input: 'InputObject',
  exclusive: [
    ['Index', 'SkipIndex', 'SkipLast', 'First'],
    ['Index', 'SkipIndex', 'SkipLast', 'Last'],
    ['Index', 'SkipIndex', 'Skip'],
  ],
  parameters: [
    { name: 'Property', position: 0 },
    ...named('ExcludeProperty', 'ExpandProperty', 'First', 'Last', 'Skip', 'SkipLast', 'Index', 'SkipIndex'),
    ...switches('Unique', 'CaseInsensitive', 'Wait'),
    ...named('InputObject'),
  ],
  start(call) {
    const unique = call.flag('Unique') ? collecting(call, (items) => emitUnique(call, items)) : undefined
    const project = projection(call, unique ? (item) => unique.process?.(item) : call.emit)
    const window = call.has('Index') || call.has('SkipIndex') ? byIndex(call, project) : byCount(call, project)
    return {
      process(item) {
        if (plain(item) !== null) window.process?.(item)
      },
      end() {
        window.end?.()
        unique?.end?.()
      },
    }
  },
})

function stopInput(call: Invocation): void {
  if (call.bound.piped && !call.flag('Wait')) call.bound.stopInput()
}

function byIndex(call: Invocation, pass: Sink): Stage {
  const keep = call.has('Index')
  const indexes = new Set(call.items(keep ? 'Index' : 'SkipIndex').map(toInt32))
  if ([...indexes].some((index) => index < 0)) throw call.fault('an index cannot be negative', 'use -Last')
  let position = 0
  return {
    process(item) {
      if (indexes.delete(position++) === keep) pass(item)
      if (keep && indexes.size === 0) stopInput(call)
    },
  }
}

function byCount(call: Invocation, pass: Sink): Stage {
  const [first, last, skipLast] = ['First', 'Last', 'SkipLast'].map((name) => call.integer(name))
  const skip = call.integer('Skip') ?? 0
  // With -Last alone, -Skip counts from the end.
  const [skipFirst, skipEnd] = last !== undefined && first === undefined ? [0, skip] : [skip, skipLast ?? 0]
  const holdsBack = (last ?? skipLast) !== undefined
  const streamed = skipFirst + (first ?? (holdsBack ? 0 : Infinity))
  const tail = collecting(call, (items) => {
    const kept = items.slice(0, Math.max(0, items.length - skipEnd))
    kept.slice(Math.max(0, kept.length - (last ?? Infinity))).forEach((item) => pass(item))
  })
  let position = 0
  return {
    process(item) {
      if (++position <= skipFirst) return
      if (position <= streamed) pass(item)
      else if (holdsBack) tail.process?.(item)
      if (position >= streamed && !holdsBack) stopInput(call)
    },
    end: () => tail.end?.(),
  }
}

function projection(call: Invocation, pass: Sink): Sink {
  const selectors = selectorsOf(call, ['Name', 'Label'])
  const expanded = call.has('ExpandProperty') ? selectorOf(call, call.text('ExpandProperty') ?? null) : undefined
  if (selectors.length === 0 && !expanded) {
    if (!call.has('ExcludeProperty')) return pass
    selectors.push(selectorOf(call, '*'))
  }
  const isExcluded = matchesAny(call.texts('ExcludeProperty'))
  const fill = (target: PsMap, item: Value): PsMap => {
    for (const selector of expandSelectors(selectors, item)) {
      if (isExcluded(selector.name)) continue
      if (target.keys[target.indexOf(selector.name)] === selector.name) {
        call.report(call.fault(`the property ${selector.name} is selected twice`))
      } else target.insert(target.size, selector.name, readOrWarn(call, selector, item))
    }
    return target
  }
  return (item) => {
    if (!expanded) return pass(fill(new PsMap('object'), item))
    for (const inner of expansionOf(call, expanded, item)) {
      pass(inner instanceof PsMap && selectors.length > 0 ? fill(inner.copy(), item) : inner)
    }
  }
}

/** PowerShell leaves a calculated property null when its code fails, and templates lean on that for optional values. */
function readOrWarn(call: Invocation, selector: Selector, item: Value): Value {
  try {
    return selector.read(item) ?? null
  } catch (error) {
    if (!(error instanceof ScriptError)) throw error
    call.warn(`Select-Object left ${selector.name} null: ${error.message}`, error.hint)
    return null
  }
}

function expansionOf(call: Invocation, selector: Selector, item: Value): readonly Value[] {
  const matches = selector.expand?.(item).length ?? 1
  const value = matches === 1 ? selector.read(item) : undefined
  if (value !== undefined) return toItems(value)
  call.report(call.fault(`an item has ${matches > 1 ? 'more than one' : 'no'} property ${selector.name} to expand`))
  return []
}

/** Of an object's properties, only those that this call selected count. A bound map is judged by all that it holds. */
function emitUnique(call: Invocation, items: readonly Value[]): void {
  const isProjected = call.has('Property') || call.has('ExcludeProperty')
  const entries = items.map((item) => {
    call.runtime.budget.step()
    return { item, keys: item instanceof PsMap && (isProjected || item.kind === 'bound') ? item.values : [item] }
  })
  const compare = comparer(!call.flag('CaseInsensitive'))
  const firsts = new Set(equalRuns({ entries, compare }).map(([first]) => first))
  for (const entry of entries) if (firsts.has(entry) && entry.item !== null) call.emit(entry.item)
}
