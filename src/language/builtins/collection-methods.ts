import type { Runtime } from '../runtime.js'
import { toBoolean, toInt32, toItems } from '../values/convert.js'
import { PsCollection, PsList } from '../values/list.js'
import { PsMap } from '../values/map.js'
import { plain } from '../values/marked.js'
import { ScriptBlock } from '../values/script-block.js'
import { toText } from '../values/text.js'
import type { Value } from '../values/value.js'
import { addedMember } from './added-members.js'
import { callMethod, getMember, hasMember, setMember } from './members.js'
import { PsType } from './ps-type.js'
import { cast, typeOf } from './type-registry.js'
import { blockArgument, checkArity } from './types/arguments.js'
import { whereModeType } from './types/options.js'
import { rangeFault } from './types/faults.js'
import { collect, evaluate } from './types/script-block.js'

type CollectionMethod = (target: Value, args: readonly Value[], runtime: Runtime) => Value

/** `.Where()` and `.ForEach()`, which every value has, null included. */
export function collectionMethod(name: string): CollectionMethod | undefined {
  const lowerCase = name.toLowerCase()
  if (lowerCase === 'where' || lowerCase === 'pswhere') return where
  return lowerCase === 'foreach' || lowerCase === 'psforeach' ? forEach : undefined
}

function where(target: Value, args: readonly Value[], runtime: Runtime): Value {
  const [condition = null, modeName = 0, count = 0] = checkArity('Where', [1, 3], args)
  const mode = whereModeType.convert(modeName).toText()
  if (toInt32(count) < 0) throw rangeFault('the number of items to return cannot be negative')
  const most = toInt32(count) || (mode === 'First' || mode === 'Last' ? 1 : Infinity)
  const hasNoCondition = plain(condition) === null && mode !== 'Default'
  const passes = (item: Value): boolean =>
    hasNoCondition || toBoolean(evaluate(blockArgument(condition), { item, inCallerScope: true }, runtime) ?? null)
  const items = toItems(target).slice()
  runtime.budget.list(items.length)

  if (hasNoCondition && mode === 'Until') return new PsCollection(items.slice(0, most))
  if (hasNoCondition && mode === 'SkipUntil') return new PsCollection(items.slice(most))
  if (mode === 'Last') return new PsCollection(items.filter(passes).slice(-most))
  if (mode === 'Until') {
    const end = items.findIndex((item, at) => at >= most || passes(item))
    return new PsCollection(end === -1 ? items : items.slice(0, end))
  }
  if (mode === 'SkipUntil') {
    const start = items.findIndex(passes)
    return new PsCollection(start === -1 ? [] : items.slice(start, start + most))
  }
  const [chosen, rest]: [Value[], Value[]] = [[], []]
  for (const item of items) (chosen.length < most && passes(item) ? chosen : rest).push(item)
  return mode === 'Split' ? new PsList([new PsCollection(chosen), new PsCollection(rest)]) : new PsCollection(chosen)
}

function forEach(target: Value, [first, ...args]: readonly Value[], runtime: Runtime): Value {
  const action = plain(first ?? null)
  if (action === null) blockArgument(action)
  const items = toItems(target).slice()
  runtime.budget.list(items.length)
  if (action instanceof PsType) return convertEach(items, action, runtime)
  const results: Value[] = []
  for (const item of items) {
    if (action instanceof ScriptBlock) collect(action, { item, args, inCallerScope: true }, runtime, results)
    else {
      const result = useMember(item, toText(action), args, runtime)
      if (result !== undefined) results.push(result)
    }
  }
  return new PsCollection(results)
}

function convertEach(items: Value[], type: PsType, runtime: Runtime): Value {
  if (type.derivesFrom('System.Collections.ICollection')) return cast(new PsList(items), type, runtime)
  return new PsCollection(
    items.map((item) => cast(item, type, runtime)),
    type.fullName,
  )
}

/** Calls the named method, or else reads the named property, or sets it if there are arguments. */
function useMember(item: Value, name: string, args: Value[], runtime: Runtime): Value | undefined {
  const self = plain(item)
  if (!(self instanceof PsMap && (self.kind !== 'object' || self.has(name))) && isMethod(item, name)) {
    return callMethod(item, name, args, runtime)
  }
  if (args.length === 0) return self === null ? item : (getMember(item, name, runtime) ?? null)
  setMember(item, name, args.length === 1 ? (args[0] ?? null) : new PsList(args), runtime)
  return undefined
}

function isMethod(item: Value, name: string): boolean {
  const added = addedMember(plain(item), name)
  return added ? added.kind === 'ScriptMethod' : hasMember(item, name) && !typeOf(item).members.property(name)
}
