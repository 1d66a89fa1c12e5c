// Member access, in PowerShell's order: a map's keys, what Add-Member gave, the table of the value's type (types/), and
// last the items of a collection. No name of a template's ever indexes a JavaScript object.
import { chargeReading } from '../../diagnostics/budget.js'
import { RenderError } from '../../diagnostics/error.js'
import { LIMITS, limitError } from '../../diagnostics/limits.js'
import { didYouMean } from '../../diagnostics/suggest.js'
import type { Runtime } from '../runtime.js'
import { itemsOf } from '../values/convert.js'
import { UntypedText } from '../values/data.js'
import { oneOrArray } from '../values/list.js'
import { PsMap } from '../values/map.js'
import { Missing, plain, Spelled } from '../values/marked.js'
import { ScriptError } from '../values/script-error.js'
import { toText } from '../values/text.js'
import type { Plain, Value } from '../values/value.js'
import { addedMember, addedMembers, inAddedOrder, typeNamesOf } from './added-members.js'
import { collectionMethod } from './collection-methods.js'
import { getIndex, setIndex } from './indexing.js'
import { typeOf } from './type-registry.js'
import { checkArity } from './types/arguments.js'
import { setEntry } from './types/collections/kinds.js'
import { objectMethods } from './types/object.js'
import { PsBaseView, PsObjectView } from './types/object-views.js'

export { addMember, type MemberKind } from './added-members.js'
export { getIndex, setIndex }

type Target = NonNullable<Plain>

/** What a look-up gives when the target has no such method, since undefined is a void method's result. */
const NO_METHOD = Symbol('no method')

/** `$target.name`. Undefined when there is no such member. */
export function getMember(target: Value, name: string, runtime: Runtime): Value | undefined {
  const self = plain(target)
  if (self === null) return isSize(name) ? 0 : undefined
  const own = getOwn(self, name, runtime)
  if (own !== undefined) return own
  const items = itemsOf(self)
  if (items) return getFromEach(items, name, runtime)
  if (!isSize(name)) return undefined
  // Untyped text such as a commit's hash may happen to look like a number.
  const isText = target instanceof Spelled && target.data instanceof UntypedText
  return isText && name.toLowerCase() === 'length' ? target.spelling.length : 1
}

/** `$target.name = value`. */
export function setMember(target: Value, name: string, value: Value, runtime: Runtime): void {
  if (target instanceof Missing) throw target.toError()
  const self = plain(target)
  if (self === null) throw new ScriptError(`cannot set the property '${name}' of null`)
  const added = addedMember(self, name)
  if (added) return added.set(self, value, runtime)
  if (self instanceof PsMap && self.kind !== 'object') return setEntry(self, keyFor(self, name), value, runtime)
  if (self instanceof PsMap && self.has(name)) return self.set(name, value)
  const property = typeOf(self).members.property(name)
  if (property?.set) return property.set(self, value, runtime)
  if (property) throw new ScriptError(`the property '${name}' is read-only`)
  throw new ScriptError(`${describe(self)} has no property '${name}' to set`, {
    exceptionType: 'System.Management.Automation.SetValueInvocationException',
    hint: didYouMean(name, propertyNames(self)) ?? (self instanceof PsMap ? 'add it with Add-Member' : undefined),
  })
}

/** `$target.name(args)`. Undefined when the method is void. */
export function callMethod(target: Value, name: string, args: readonly Value[], runtime: Runtime): Value | undefined {
  const result = callOn(target, name, args, runtime, 0)
  if (result !== NO_METHOD) return result
  throw unknownMethodError(target, name)
}

/** The properties that `Select-Object *` lists. A dictionary's keys count as its properties. */
export function propertyNames(target: Value): string[] {
  const self = plain(target)
  if (self === null) return []
  const own = self instanceof PsMap ? self.keys.map((key) => toText(key)) : typeOf(self).members.propertyNames
  const added = addedMembers(self).filter((member) => member.kind !== 'ScriptMethod')
  return inAddedOrder(self, [...own, ...added.map((member) => member.name)], (name) => name)
}

/** Whether the target itself has this property or method, without reading it. */
export function hasMember(target: Value, name: string): boolean {
  const self = plain(target)
  if (self === null) return false
  if (addedMember(self, name) || (self instanceof PsMap && self.kind === 'object' && self.has(name))) return true
  const { members } = typeOf(self)
  return (members.property(name) ?? members.method(name) ?? objectMethods().method(name)) !== undefined
}

function getOwn(self: Target, name: string, runtime: Runtime): Value | undefined {
  if (self instanceof PsMap) {
    const value = self.get(name)
    if (value !== undefined) return value
    const key = keyFor(self, name)
    if (key !== name) return self.get(key)
  }
  const added = addedMember(self, name)
  if (added) return added.get(self, runtime)
  const base = self instanceof PsBaseView ? self.target : self
  const property = typeOf(base).members.property(name)
  return property ? property.get(base, runtime) : getIntrinsic(self, name)
}

function getIntrinsic(self: Target, name: string): Value | undefined {
  switch (name.toLowerCase()) {
    case 'psobject':
      return new PsObjectView(self)
    case 'psbase':
      return new PsBaseView(self)
    case 'pstypenames':
      return typeNamesOf(self)
    default:
      return undefined
  }
}

/** `$Matches.1` means the key 1, where there is one. */
function keyFor(map: PsMap, name: string): string | number {
  return name < 'A' && /^-?\d{1,9}$/.test(name) && !map.has(name) && map.has(Number(name)) ? Number(name) : name
}

function isSize(name: string): boolean {
  return /^(?:count|length)$/i.test(name)
}

/** Member enumeration. The member is absent only if there are items and none has it. */
function getFromEach(items: Iterable<Value>, name: string, runtime: Runtime): Value | undefined {
  const results: Value[] = []
  let asked = false
  let found = false
  const visit = (level: Iterable<Value>, depth: number): void => {
    if (depth > LIMITS.nesting) throw limitError('nesting')
    for (const item of level) {
      const self = plain(item)
      if (self === null) continue
      let value = getOwn(self, name, runtime)
      const nested = value === undefined ? itemsOf(self) : undefined
      if (value === undefined && !nested && isSize(name)) value = 1
      if (nested) visit(nested, depth + 1)
      else asked = true
      if (value !== undefined) gather(results, value, runtime)
      else if (self instanceof PsMap && self.kind === 'object') gather(results, null, runtime)
      found ||= value !== undefined
    }
  }
  visit(items, 0)
  if (found || !asked) return oneOrArray(results)
  // Custom objects give a null each, as in PowerShell, unless that would hide a name that is missing.
  return results.length > 0 && runtime.missing(name, name, () => []) === null ? oneOrArray(results) : undefined
}

function callOn(target: Value, name: string, args: readonly Value[], runtime: Runtime, depth: number) {
  if (target instanceof Spelled && args.length === 0 && name.toLowerCase() === 'tostring') return target.spelling
  const self = plain(target)
  const own = self === null ? NO_METHOD : callOwn(self, name, args, runtime)
  if (own !== NO_METHOD) return own
  const overItems = collectionMethod(name)
  if (overItems) return overItems(target, args, runtime)
  // A version such as 1.10 is read as a number, but its author sees text.
  if (target instanceof Spelled) return callOwn(target.spelling, name, args, runtime)
  const items = itemsOf(self)
  return items ? callOnEach(items, name, args, runtime, depth) : NO_METHOD
}

function callOwn(target: Target, name: string, args: readonly Value[], runtime: Runtime) {
  const added = addedMember(target, name)
  if (added?.kind === 'ScriptMethod') return added.call(target, args, runtime)
  const self = target instanceof PsBaseView ? target.target : target
  if (typeof self === 'string') chargeReading(self)
  const { members } = typeOf(self)
  const method = members.method(name) ?? objectMethods().method(name)
  if (method) return method.call(self, checkArity(name, method.arity, args), runtime)
  return callAccessor(self, name.toLowerCase(), args, runtime)
}

/** `get_Count()`, `set_Item(key, value)` and their like, which reach past a key that hides a member. */
function callAccessor(self: Plain, name: string, args: readonly Value[], runtime: Runtime) {
  const { definition, members } = typeOf(self)
  const [first = null, second = null] = args
  if (definition.index && args.length === 1 && (name === 'item' || name === 'get_item')) {
    return definition.index(self, first, runtime) ?? null
  }
  if (definition.setIndex && args.length === 2 && name === 'set_item') {
    return void definition.setIndex(self, first, second, runtime)
  }
  const property = members.property(name.slice('get_'.length))
  if (property && args.length === 0 && name.startsWith('get_')) return property.get(self, runtime)
  if (property?.set && args.length === 1 && name.startsWith('set_')) return void property.set(self, first, runtime)
  return NO_METHOD
}

function callOnEach(
  items: Iterable<Value>,
  name: string,
  args: readonly Value[],
  runtime: Runtime,
  depth: number,
): Value | undefined | typeof NO_METHOD {
  if (depth > LIMITS.nesting) throw limitError('nesting')
  const results: Value[] = []
  let called = false
  for (const item of items) {
    const result = callOn(item, name, args, runtime, depth + 1)
    if (result === NO_METHOD) throw unknownMethodError(item, name)
    if (result !== undefined) gather(results, result, runtime)
    called = true
  }
  if (!called) return NO_METHOD
  return results.length === 0 ? undefined : oneOrArray(results)
}

function gather(results: Value[], value: Value, runtime: Runtime): void {
  for (const item of itemsOf(value) ?? [value]) {
    runtime.budget.list(results.length + 1, 1)
    results.push(item)
  }
}

function unknownMethodError(target: Value, name: string): Error {
  if (target instanceof Missing) return target.toError()
  const self = plain(target)
  if (self === null) return new ScriptError(`cannot call the method '${name}' on null`)
  if (name.toLowerCase() === 'gethashcode') {
    return new RenderError('unsupported', 'GetHashCode is not supported', {
      hint: 'its result changes from run to run; use Get-Hash',
    })
  }
  const { members, fullName } = typeOf(self)
  if (fullName === 'System.RuntimeType') return new RenderError('unsupported', `reflection (${name}) is not supported`)
  const hint = members.property(name)
    ? `${name} is a property: leave out the parentheses`
    : didYouMean(name, [...members.methodNames, ...objectMethods().methodNames, 'Where', 'ForEach'])
  return new ScriptError(`${describe(self)} has no method '${name}'`, { hint })
}

function describe(self: Target): string {
  return `a value of type [${typeOf(self).toText()}]`
}
