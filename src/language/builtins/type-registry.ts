import { RenderError } from '../../diagnostics/error.js'
import { nearest } from '../../diagnostics/suggest.js'
import type { Runtime } from '../runtime.js'
import { castError, typeNameOf } from '../values/convert.js'
import { PsCollection, PsList, type ListKind } from '../values/list.js'
import { PsMap } from '../values/map.js'
import { plain } from '../values/marked.js'
import type { Value } from '../values/value.js'
import { alternativeTo } from './alternatives.js'
import { ARRAY_OF, PsType } from './ps-type.js'
import { parseTypeName, type TypeName } from './type-name.js'
import type { Method } from './type.js'
import { checkArity } from './types/arguments.js'
import { allDefinitions, findDefinition } from './types/catalog.js'
import { TypedMap } from './types/collections/kinds.js'
import { overloadFault } from './types/faults.js'
import { objectStatics } from './types/object.js'

export { PsType }

const CUSTOM_OBJECT = 'System.Management.Automation.PSCustomObject'
const ORDERED = 'System.Collections.Specialized.OrderedDictionary'
// Templates can compute type names without end, and this cache outlives a render.
const MOST_REMEMBERED = 2000

let stringType: PsType | undefined
const remembered = new Map<string, PsType>()
const latestListTypes = new Map<ListKind, { elementType: string; type: PsType }>()

/** The type with this name, in any spelling. Undefined when it lies outside the subset. */
export function findType(name: string): PsType | undefined {
  let type = remembered.get(name)
  if (type) return type
  const parsed = parseTypeName(name)
  type = parsed && resolve(parsed)
  if (remembered.size >= MOST_REMEMBERED) remembered.clear()
  if (type) remembered.set(name, type)
  return type
}

/** The type that a value of ours names. One that has no definition has only the members of every object. */
export function typeNamed(fullName: string): PsType {
  return findType(fullName) ?? new PsType({ name: fullName })
}

export function allTypes(): PsType[] {
  return allDefinitions()
    .filter(({ name }) => name !== ARRAY_OF)
    .map((definition) => new PsType(definition))
}

export function typeOf(value: Value): PsType {
  if (typeof value === 'string') return (stringType ??= typeNamed('System.String'))
  const self = plain(value)
  if (self instanceof PsList) return typeOfList(self)
  if (self instanceof TypedMap) return self.type
  return typeNamed(self === null ? 'System.Object' : typeNameOf(self))
}

/** Spelling out a list's type is slow, and a loop mostly asks about the same kind of list again. */
function typeOfList(list: PsList): PsType {
  const { elementType } = list
  if (list instanceof PsCollection) return typeNamed(typeNameOf(list))
  let latest = latestListTypes.get(list.kind)
  if (latest?.elementType !== elementType) {
    latestListTypes.set(list.kind, (latest = { elementType, type: typeNamed(typeNameOf(list)) }))
  }
  return latest.type
}

export function isInstance(value: Value, type: PsType): boolean {
  const self = plain(value)
  if (self === null) return false
  const { name } = type.definition
  if (self instanceof PsMap && self.kind === 'bound' && (name === ORDERED || name === CUSTOM_OBJECT)) return true
  if (name === 'System.Management.Automation.PSObject') return isInstance(self, typeNamed(CUSTOM_OBJECT))
  return isAssignable(typeOf(self), type)
}

export function isAssignable(from: PsType, to: PsType): boolean {
  if (from.fullName === to.fullName || to.fullName === 'System.Object') return true

  if (!from.derivesFrom(to.definition.name)) return false
  return to.typeArguments.every((argument, at) => isCovariant(from.typeArguments[at], argument))
}

/** `[type]$value`. */
export function cast(value: Value, type: PsType, runtime: Runtime): Value {
  if (type.definition.convert) return type.definition.convert(value, runtime, type)
  if (plain(value) === null || isInstance(value, type)) return value
  throw castError(value, `[${type.toText()}]`)
}

/** The conversion for a typed parameter or variable. Only a cast turns a hashtable into a custom object. */
export function constrain(value: Value, type: PsType, runtime: Runtime): Value {
  return type.fullName === CUSTOM_OBJECT ? value : cast(value, type, runtime)
}

export function construct(type: PsType, args: readonly Value[], runtime: Runtime): Value {
  if (!type.definition.construct) throw overloadFault(`[${type.toText()}] has no constructor that a template can call`)
  return type.definition.construct(args, runtime, type)
}

export function hasStatic(type: PsType, name: string): boolean {
  if (name.toLowerCase() === 'new') return type.definition.construct !== undefined
  return (type.statics.property(name) ?? staticMethod(type, name)) !== undefined
}

export function getStatic(type: PsType, name: string, runtime: Runtime): Value {
  const property = type.statics.property(name)
  if (property) return property.get(undefined, runtime)
  if (!hasStatic(type, name)) throw unknownStaticError(type, name)
  throw overloadFault(`[${type.toText()}]::${name} is a method`, `call it, as in [${type.toText()}]::${name}()`)
}

export function callStatic(type: PsType, name: string, args: readonly Value[], runtime: Runtime): Value | undefined {
  if (name.toLowerCase() === 'new') return construct(type, args, runtime)
  const method = staticMethod(type, name)
  if (method) return method.call(undefined, checkArity(name, method.arity, args), runtime)
  if (!hasStatic(type, name)) throw unknownStaticError(type, name)
  throw overloadFault(`[${type.toText()}]::${name} is a property`, 'leave out the parentheses')
}

export function unknownStaticError(type: PsType, name: string): RenderError {
  const near = nearest(name, [...type.statics.propertyNames, ...type.statics.methodNames])
  const hint =
    alternativeTo(`${type.fullName}::${name}`) ??
    (near ? `did you mean ${near}?` : 'the reference lists the members that templates can use')
  return new RenderError('unsupported', `[${type.toText()}]::${name} is not supported`, { hint })
}

export function unknownTypeError(name: string): RenderError {
  const spellings = allDefinitions().flatMap((type) => [...(type.accelerators ?? []), type.name.replace(/`\d$/, '')])
  const bare = name.split('[', 1)[0] ?? name
  const qualified = spellings.find((spelling) => spelling.toLowerCase().endsWith(`.${bare.toLowerCase()}`))
  const near = qualified ?? nearest(bare, spellings) ?? nearest(`System.${bare}`, spellings)
  const hint =
    alternativeTo(bare) ?? (near ? `did you mean [${near}]?` : 'the reference lists the types that templates can use')
  return new RenderError('unsupported', `the type [${name}] is not supported`, { hint })
}

function staticMethod(type: PsType, name: string): Method<undefined> | undefined {
  const inherited = type.derivesFrom('System.Enum') ? typeNamed('System.Enum').statics.method(name) : undefined
  return type.statics.method(name) ?? inherited ?? objectStatics().method(name)
}

function resolve({ name, typeArguments }: TypeName): PsType | undefined {
  const isGeneric = typeArguments.length > 0 && name !== ARRAY_OF
  const key = (isGeneric ? `${name.replace(/`\d$/, '')}\`${typeArguments.length}` : name).toLowerCase()
  const definition = findDefinition(key)
  const resolved = typeArguments.map(resolve).filter((argument) => argument !== undefined)
  const isComplete = resolved.length === typeArguments.length && isGeneric === key.includes('`')
  return definition && isComplete ? new PsType(definition, resolved) : undefined
}

/** A collection of strings is also one of objects; a collection of numbers is not. */
function isCovariant(from: PsType | undefined, to: PsType): boolean {
  if (from === undefined) return false
  return from.fullName === to.fullName || (!from.derivesFrom('System.ValueType') && isAssignable(from, to))
}
