import type { Runtime } from '../../../runtime.js'
import { strictlyEqual } from '../../../values/compare.js'
import { castError } from '../../../values/convert.js'
import { PsList } from '../../../values/list.js'
import { PsMap } from '../../../values/map.js'
import { plain } from '../../../values/marked.js'
import { describeValue } from '../../../values/text.js'
import type { Value } from '../../../values/value.js'
import type { PsType } from '../../ps-type.js'
import { isInstance } from '../../type-registry.js'
import { method, voidMethod, type Members, type TypeDefinition } from '../../type.js'
import { attempt, offsetArgument } from '../arguments.js'
import { PsEnumerator } from '../enumerator.js'
import { argumentFault } from '../faults.js'
import { referenceArgument } from '../reference.js'
import { comparerAmong } from '../text/comparison.js'
import { entriesOf } from './entry.js'
import { asElement, asKey, isPosition, setEntry, TypedMap } from './kinds.js'
import { orderOf } from './ordering.js'
import { COLLECTION_BASES, defaultOf, generic } from './sequence.js'

const BASES = ['System.Collections.IDictionary', ...COLLECTION_BASES]
const GENERIC_INTERFACES = [generic('IDictionary`2'), generic('IReadOnlyDictionary`2')]

type Create = (args: readonly Value[], type: PsType) => PsMap

function has(map: PsMap, key: Value, runtime: Runtime): boolean {
  return map.has(asKey(map, key, runtime))
}

function refuseDuplicate(map: PsMap, key: Value, runtime: Runtime): void {
  if (!has(map, key, runtime)) return
  throw argumentFault(
    `the key ${describeValue(key)} has already been added`,
    'to replace a value, assign it: $map[$key] = $value',
  )
}

function valueTypeOf(map: PsMap): string {
  return (map instanceof TypedMap && map.type.typeArguments[1]?.fullName) || 'System.Object'
}

function listOf(items: readonly Value[], runtime: Runtime): PsList {
  runtime.budget.list(items.length)
  return new PsList(items.slice())
}

function copyEntries(from: PsMap, to: PsMap, runtime: Runtime): PsMap {
  for (const [key, value] of from.entries()) setEntry(to, key, value, runtime)
  return to
}

function clone(map: PsMap, runtime: Runtime): PsMap {
  runtime.budget.list(map.size)
  return map instanceof TypedMap
    ? copyEntries(map, new TypedMap(map.type, map.caseSensitive, map.order), runtime)
    : map.copy()
}

function tryGet(map: PsMap, key: Value, result: Value | undefined, runtime: Runtime): boolean {
  const value = map.get(asKey(map, key, runtime))
  referenceArgument(result).set(value === undefined ? defaultOf(valueTypeOf(map), runtime) : value)
  return value !== undefined
}

const containsKey = method<PsMap>(1, (self, [key = null], runtime) => has(self, key, runtime))
const removeAt = voidMethod<PsMap>(1, (self, [at]) => self.removeRange(offsetArgument(at, self.size - 1), 1))
const keyAt = method<PsMap>(1, (self, [at]) => self.keys[offsetArgument(at, self.size - 1)])
const valueAt = method<PsMap>(1, (self, [at]) => self.values[offsetArgument(at, self.size - 1)])

const members: Members<PsMap> = {
  IsReadOnly: { get: () => false },
  IsFixedSize: { get: () => false },
  Keys: { get: (self, runtime) => listOf(self.keys, runtime) },
  Values: { get: (self, runtime) => listOf(self.values, runtime) },
  Count: { get: (self) => self.size },
  Add: voidMethod(2, (self, [key = null, value = null], runtime) => {
    refuseDuplicate(self, key, runtime)
    setEntry(self, key, value, runtime)
  }),
  Remove: voidMethod(1, (self, [key = null], runtime) => self.delete(asKey(self, key, runtime))),
  Clear: voidMethod(0, (self) => self.removeRange(0, self.size)),
  Clone: method(0, (self, _, runtime) => clone(self, runtime)),
  Contains: containsKey,
  ContainsKey: containsKey,
  ContainsValue: method(1, (self, [value = null], runtime) => {
    const wanted = asElement(plain(value), valueTypeOf(self), runtime)
    return self.values.some((each) => strictlyEqual(each, wanted))
  }),
  GetEnumerator: method(0, (self, _, runtime) => new PsEnumerator(entriesOf(self, runtime))),
}

const orderedMembers: Members<PsMap> = {
  ...members,
  Insert: voidMethod(3, (self, [at, key = null, value = null], runtime) => {
    refuseDuplicate(self, key, runtime)
    runtime.budget.list(self.size + 1, 2)
    self.insert(offsetArgument(at, self.size), key, value)
  }),
  RemoveAt: removeAt,
}

const genericMembers: Members<PsMap> = {
  ...members,
  Remove: method([1, 2], (self, [key = null, result], runtime) => {
    if (result !== undefined) tryGet(self, key, result, runtime)
    return self.delete(asKey(self, key, runtime))
  }),
  TryAdd: method(2, (self, [key = null, value = null], runtime) => {
    const isNew = !has(self, key, runtime)
    if (isNew) setEntry(self, key, value, runtime)
    return isNew
  }),
  TryGetValue: method(2, (self, [key = null, result], runtime) => tryGet(self, key, result, runtime)),
}

const sortedListMembers: Members<PsMap> = {
  RemoveAt: removeAt,
  GetKey: keyAt,
  GetKeyAtIndex: keyAt,
  GetByIndex: valueAt,
  GetValueAtIndex: valueAt,
  GetKeyList: method(0, (self, _, runtime) => listOf(self.keys, runtime)),
  GetValueList: method(0, (self, _, runtime) => listOf(self.values, runtime)),
  IndexOfKey: method(1, (self, [key = null], runtime) => self.indexOf(asKey(self, key, runtime))),
  IndexOfValue: method(1, (self, [value = null]) => self.values.findIndex((each) => strictlyEqual(each, value))),
}

function dictionary(
  name: string,
  create: Create,
  own: Members<PsMap>,
  accelerators: string[] = [],
): TypeDefinition<PsMap> {
  const construct = (args: readonly Value[], runtime: Runtime, type: PsType): PsMap => {
    const [source] = args
    return source instanceof PsMap ? copyEntries(source, create(args, type), runtime) : create(args, type)
  }
  return {
    name,
    accelerators,
    bases: name.endsWith('`2') ? [...BASES, ...GENERIC_INTERFACES] : BASES,
    construct,
    convert(value, runtime, type) {
      if (plain(value) === null || isInstance(value, type)) return value
      if (value instanceof PsMap && value.kind !== 'object') return construct([value], runtime, type)
      throw castError(value, `[${type.toText()}]`)
    },
    index(self, index, runtime) {
      if (isPosition(self, index)) return self.values.at(index)
      return self instanceof TypedMap ? attempt(() => self.get(asKey(self, index, runtime))) : self.get(index)
    },
    setIndex(self, index, value, runtime) {
      const key = isPosition(self, index)
        ? self.keys[offsetArgument(index < 0 ? index + self.size : index, self.size - 1)]
        : index
      setEntry(self, key ?? null, value, runtime)
    },
    members: own,
  }
}

/** Unlike `@{}`, a dictionary from a constructor minds letter case unless its comparer does not. */
function mindsCase(args: readonly Value[]): boolean {
  return !comparerAmong(args)?.ignoresCase
}

const unsorted: Create = (args, type) => new TypedMap(type, mindsCase(args))
const sorted: Create = (args, type) => new TypedMap(type, mindsCase(args), orderOf(comparerAmong(args)))

export const dictionaryTypes: TypeDefinition[] = [
  dictionary('System.Collections.Hashtable', (args) => new PsMap('hashtable', [], [], mindsCase(args)), members, [
    'hashtable',
  ]),
  dictionary(
    'System.Collections.Specialized.OrderedDictionary',
    (args) => new PsMap('ordered', [], [], mindsCase(args)),
    orderedMembers,
    ['ordered'],
  ),
  dictionary('System.Collections.SortedList', sorted, { ...members, ...sortedListMembers }),
  dictionary(generic('Dictionary`2'), unsorted, genericMembers),
  dictionary(generic('SortedDictionary`2'), sorted, genericMembers),
  dictionary(generic('SortedList`2'), sorted, { ...genericMembers, ...sortedListMembers }),
  ...['System.Collections.IDictionary', ...GENERIC_INTERFACES].map((name) => ({ name })),
]
