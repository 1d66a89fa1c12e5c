import type { Runtime } from '../../../runtime.js'
import { castError, itemsOf } from '../../../values/convert.js'
import { PsCollection, PsList } from '../../../values/list.js'
import { plain } from '../../../values/marked.js'
import type { Value } from '../../../values/value.js'
import type { PsType } from '../../ps-type.js'
import { isInstance } from '../../type-registry.js'
import { method, voidMethod, type Members, type TypeDefinition } from '../../type.js'
import { blockArgument, offsetArgument, rangeArguments } from '../arguments.js'
import { typeArgument } from '../runtime-type.js'
import { evaluate } from '../script-block.js'
import { asElement } from './kinds.js'
import { predicateArgument } from './ordering.js'
import {
  convertItems,
  elementTypeOf,
  generic,
  GENERIC_LIST_BASES,
  initialItems,
  itemsArgument,
  LIST_BASES,
  matcherFor,
  overwrite,
  searchMethods,
  sequenceIndexer,
  sequenceMembers,
  sliceOf,
} from './sequence.js'

function append(list: PsList, item: Value, runtime: Runtime): number {
  const element = asElement(item, list.elementType, runtime)
  runtime.budget.list(list.length + 1, 1)
  return list.edit().push(element) - 1
}

function insertRange(list: PsList, at: Value | undefined, added: Value | undefined, runtime: Runtime): void {
  const items = itemsArgument(added, list.elementType, runtime)
  const start = offsetArgument(at, list.length)
  runtime.budget.list(list.length + items.length, items.length)
  const tail = list.edit().splice(start)
  overwrite(list, start, items.concat(tail))
}

function remove(list: PsList, item: Value | undefined, runtime: Runtime): boolean {
  const at = list.items.findIndex(matcherFor(list, item, runtime))
  if (at !== -1) list.edit().splice(at, 1)
  return at !== -1
}

const getRange = method<PsList>(2, (self, [start, count], runtime) => {
  return sliceOf(self, ...rangeArguments(self.length, start, count), runtime)
})

const collectionMembers: Members<PsList> = {
  ...sequenceMembers,
  Add: voidMethod(1, (self, [item = null], runtime) => append(self, item, runtime)),
  Insert: voidMethod(2, (self, [at, item = null], runtime) => {
    const element = asElement(item, self.elementType, runtime)
    runtime.budget.list(self.length + 1, 1)
    self.edit().splice(offsetArgument(at, self.length), 0, element)
  }),
  Remove: method(1, (self, [item], runtime) => remove(self, item, runtime)),
  RemoveAt: voidMethod(1, (self, [at]) => self.edit().splice(offsetArgument(at, self.length - 1), 1)),
  Clear: voidMethod(0, (self) => (self.edit().length = 0)),
}

const listMembers: Members<PsList> = {
  Capacity: { get: (self) => self.length, set: () => undefined },
  ...collectionMembers,
  AddRange: voidMethod(1, (self, [items], runtime) => insertRange(self, self.length, items, runtime)),
  InsertRange: voidMethod(2, (self, [at, items], runtime) => insertRange(self, at, items, runtime)),
  RemoveRange: voidMethod(2, (self, [start, count]) => {
    const [from, to] = rangeArguments(self.length, start, count)
    self.edit().splice(from, to - from)
  }),
  GetRange: getRange,
  LastIndexOf: searchMethods.LastIndexOf,
  BinarySearch: searchMethods.BinarySearch,
  Reverse: searchMethods.Reverse,
  Sort: searchMethods.Sort,
}

const arrayListType: TypeDefinition<PsList> = {
  name: 'System.Collections.ArrayList',
  bases: LIST_BASES,
  convert(value, runtime, type) {
    if (plain(value) === null || isInstance(value, type)) return value
    if (!itemsOf(value)) throw castError(value, 'an ArrayList')
    return new PsList(initialItems([value], type, runtime), 'ArrayList')
  },
  construct: (args, runtime, type) => new PsList(initialItems(args, type, runtime), 'ArrayList'),
  ...sequenceIndexer,
  members: {
    ...listMembers,
    Add: method(1, (self, [item = null], runtime) => append(self, item, runtime)),
    Remove: voidMethod(1, (self, [item], runtime) => remove(self, item, runtime)),
    SetRange: voidMethod(2, (self, [at, added], runtime) => {
      const items = itemsArgument(added, self.elementType, runtime)
      overwrite(self, rangeArguments(self.length, at, items.length)[0], items)
    }),
    Clone: method(0, (self, _, runtime) => sliceOf(self, 0, self.length, runtime)),
    ToArray: method([0, 1], (self, [type], runtime) => {
      const elementType = type === undefined ? self.elementType : typeArgument(type).fullName
      return new PsList(convertItems(self, elementType, runtime), 'array', elementType)
    }),
    TrimToSize: voidMethod(0, () => undefined),
  },
}

function genericList(
  name: string,
  create: (items: Value[], type: PsType) => PsList,
  members: Members<PsList>,
): TypeDefinition<PsList> {
  return {
    name,
    bases: GENERIC_LIST_BASES,
    convert(value, runtime, type) {
      return plain(value) === null || isInstance(value, type)
        ? value
        : create(convertItems(value, elementTypeOf(type), runtime), type)
    },
    construct: (args, runtime, type) => create(initialItems(args, type, runtime), type),
    ...sequenceIndexer,
    members,
  }
}

const listType = genericList(generic('List`1'), (items, type) => new PsList(items, 'List', elementTypeOf(type)), {
  ...listMembers,
  ...searchMethods,
  Slice: getRange,
  ToArray: method(0, (self, _, runtime) => sliceOf(self, 0, self.length, runtime, 'array')),
  AsReadOnly: method(0, (self, _, runtime) => sliceOf(self, 0, self.length, runtime, 'array')),
  RemoveAll: method(1, (self, [condition], runtime) => {
    const matches = predicateArgument(condition, runtime)
    const kept = self.items.filter((item) => !matches(item))
    const removed = self.edit().splice(kept.length).length
    overwrite(self, 0, kept)
    return removed
  }),
  // This hides PowerShell's ForEach, as it does there: the item is the block's argument, and output is dropped.
  ForEach: voidMethod(1, (self, [action], runtime) => {
    for (const item of self.items.slice()) evaluate(blockArgument(action), { args: [item] }, runtime)
  }),
  TrimExcess: voidMethod(0, () => undefined),
})

export const listTypes: TypeDefinition[] = [
  arrayListType,
  listType,
  genericList(
    'System.Collections.ObjectModel.Collection`1',
    (items, type) => new PsCollection(items, elementTypeOf(type)),
    collectionMembers,
  ),
]
