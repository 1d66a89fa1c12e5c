import { formatValue } from '../../text/composite-format.js'
import { compareValues, strictlyEqual } from '../../values/compare.js'
import { isNumeric } from '../../values/convert.js'
import { PsList } from '../../values/list.js'
import { PsMap } from '../../values/map.js'
import { Marked, plain } from '../../values/marked.js'
import { requireItemText, requireText, toText } from '../../values/text.js'
import { PsObject, type Plain, type Value } from '../../values/value.js'
import { typeNamesOf } from '../added-members.js'
import { MemberTable } from '../ps-type.js'
import { cast, typeOf } from '../type-registry.js'
import { method, type TypeDefinition } from '../type.js'
import { checkArity } from './arguments.js'
import { overloadFault } from './faults.js'
import { NULL_STRING, Opaque } from './opaque.js'
import { formatterOf, isCulture } from './text/culture.js'

let methods: MemberTable<Plain> | undefined
let statics: MemberTable<undefined> | undefined

/** What `ToString()` gives, which for a double has more digits than `"$value"`, and for a collection is its type. */
export function objectText(value: Value): string {
  if (value instanceof PsMap && value.kind === 'object') return requireText(value)
  if (value instanceof PsList || value instanceof PsMap) return typeOf(value).fullName
  const isFormatted = isNumeric(value) || (value instanceof PsObject && value.format !== undefined)
  if (isFormatted && !(value instanceof Marked)) return formatValue(value, '')
  return value instanceof PsObject ? value.toText() : requireItemText(value)
}

/** The methods that every value has, unless its type has its own. */
export function objectMethods(): MemberTable<Plain> {
  return (methods ??= new MemberTable<Plain>({
    ToString: method([0, 2], (self, [format = null, culture = format]) => {
      if (self instanceof PsMap && self.kind === 'object') return ''
      const isSpecifier = typeof plain(format) === 'string' || isNumeric(plain(format))
      if (isSpecifier) return formatterOf(culture)(self, toText(format))
      return isCulture(culture) ? formatterOf(culture)(self, '') : objectText(self)
    }),
    GetType: method(0, (self) => typeOf(self)),
    Equals: method(1, (self, [other = null]) => strictlyEqual(self, other)),
    CompareTo: method(1, (self, [other = null]) => {
      if (self instanceof PsList || self instanceof PsMap) throw overloadFault('a collection has no method CompareTo')
      return plain(other) === null ? 1 : Math.sign(compareValues(self, other, true)) || 0
    }),
  }))
}

/** The static methods that every type has. */
export function objectStatics(): MemberTable<undefined> {
  return (statics ??= new MemberTable<undefined>({
    Equals: method(2, (_, [left = null, right = null]) => strictlyEqual(left, right)),
    ReferenceEquals: method(2, (_, [left = null, right = null]) => {
      return plain(left) === plain(right) && !typeOf(left).derivesFrom('System.ValueType')
    }),
  }))
}

/** A map's entries as an object's properties. The key `PSTypeName` labels the object instead. */
function toCustomObject(value: Value): Value {
  if (!(value instanceof PsMap) || value.kind === 'object') return value
  const object = new PsMap(
    'object',
    value.keys.map((key) => toText(key)),
    value.values.slice(),
  )
  const label = object.keys.find((key) => typeof key === 'string' && /^pstypename$/i.test(key))
  if (label === undefined) return object
  typeNamesOf(object)
    .edit()
    .unshift(toText(object.get(label) ?? null))
  object.delete(label)
  return object
}

function newObject(args: readonly Value[]): Value {
  const [wrapped = new PsMap('object')] = checkArity('PSObject', [0, 1], args)
  return wrapped
}

export const objectTypes: TypeDefinition[] = [
  { name: 'System.Object', convert: (value) => value, construct: () => new Opaque('System.Object') },
  {
    name: 'System.Management.Automation.PSObject',
    accelerators: ['psobject'],
    convert: (value) => value,
    construct: newObject,
    statics: { AsPSObject: method(1, (_, [value]) => value) },
  },
  {
    name: 'System.Management.Automation.PSCustomObject',
    accelerators: ['pscustomobject'],
    convert: toCustomObject,
    construct: newObject,
  },
  { name: 'System.Void', accelerators: ['void'], convert: () => null },
  { name: 'System.ValueType' },
  { name: 'System.IComparable' },
  { name: 'System.IFormattable' },
  {
    name: 'System.Nullable`1',
    convert: (value, runtime, { typeArguments: [type] }) =>
      plain(value) === null || !type ? value : cast(value, type, runtime),
  },
  {
    name: NULL_STRING.typeName,
    accelerators: ['NullString'],
    statics: { Value: { get: () => NULL_STRING } },
  },
]
