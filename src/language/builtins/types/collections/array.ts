import type { Runtime } from '../../../runtime.js'
import { PsList } from '../../../values/list.js'
import { plain } from '../../../values/marked.js'
import { ScriptError } from '../../../values/script-error.js'
import type { Value } from '../../../values/value.js'
import { ARRAY_OF, type PsType } from '../../ps-type.js'
import { isInstance } from '../../type-registry.js'
import { method, voidMethod, type Members, type Method, type TypeDefinition } from '../../type.js'
import { checkArity, listArgument, offsetArgument, rangeArguments, sizeArgument } from '../arguments.js'
import { referenceArgument } from '../reference.js'
import { typeArgument } from '../runtime-type.js'
import { asElement } from './kinds.js'
import { orderArgument } from './ordering.js'
import {
  convertItems,
  copyInto,
  defaultOf,
  elementTypeOf,
  generic,
  GENERIC_LIST_BASES,
  LIST_BASES,
  overwrite,
  searchMethods,
  sequenceIndexer,
  sequenceMembers,
  sliceOf,
} from './sequence.js'

function blankArray(elementType: string, size: Value | undefined, runtime: Runtime): PsList {
  const length = sizeArgument(size)
  runtime.budget.list(length)
  return new PsList(new Array<Value>(length).fill(defaultOf(elementType, runtime)), 'array', elementType)
}

function fill(array: PsList, value: Value, [start, count]: readonly Value[]): void {
  array.edit().fill(value, ...rangeArguments(array.length, start, count))
}

function toArray(value: Value, runtime: Runtime, type: PsType): Value {
  if (plain(value) === null || isInstance(value, type)) return value
  return new PsList(convertItems(value, elementTypeOf(type), runtime), 'array', elementTypeOf(type))
}

/** Sorts one array, and moves the items of a second along with it. */
function sortByKeys(keys: PsList, items: PsList, comparer: Value | undefined, runtime: Runtime): void {
  const order = orderArgument(comparer, runtime)
  rangeArguments(items.length, 0, keys.length)
  runtime.budget.list(keys.length)
  const pairs = keys.items
    .map((key, at) => ({ key, item: items.items[at] ?? null }))
    .sort((a, b) => order(a.key, b.key))
  overwrite(
    keys,
    0,
    pairs.map(({ key }) => key),
  )
  overwrite(
    items,
    0,
    pairs.map(({ item }) => item),
  )
}

function asStatic(instance: Method<PsList>): Method<undefined> {
  const [fewest, most] = instance.arity
  return method([fewest + 1, most + 1], (_, [array, ...args], runtime) =>
    instance.call(listArgument(array), args, runtime),
  )
}

const fixedSize = method<PsList>([1, 2], () => {
  throw new ScriptError('an array has a fixed size', {
    exceptionType: 'System.NotSupportedException',
    hint: 'use += or Where-Object, or start from [System.Collections.Generic.List[object]]::new()',
  })
})

const getValue = method<PsList>(1, (self, [at]) => self.items[offsetArgument(at, self.length - 1)])

const ofDimension = (measure: (length: number) => number) =>
  method<PsList>(1, (self, [dimension]) => (offsetArgument(dimension, 0), measure(self.length)))

const members: Members<PsList> = {
  Length: { get: (self) => self.length },
  LongLength: { get: (self) => BigInt(self.length) },
  Rank: { get: () => 1 },
  ...sequenceMembers,
  Clone: method(0, (self, _, runtime) => sliceOf(self, 0, self.length, runtime)),
  Clear: voidMethod(0, (self, _, runtime) => fill(self, defaultOf(self.elementType, runtime), [])),
  Get: getValue,
  GetValue: getValue,
  Set: voidMethod(2, (self, [at = null, value = null], runtime) => sequenceIndexer.setIndex(self, at, value, runtime)),
  SetValue: voidMethod(2, (self, [value = null, at = null], runtime) =>
    sequenceIndexer.setIndex(self, at, value, runtime),
  ),
  GetLength: ofDimension((length) => length),
  GetLowerBound: ofDimension(() => 0),
  GetUpperBound: ofDimension((length) => length - 1),
  Add: fixedSize,
  Insert: fixedSize,
  Remove: fixedSize,
  RemoveAt: fixedSize,
}

const statics: Members<undefined> = {
  ...Object.fromEntries(Object.entries(searchMethods).map(([name, instance]) => [name, asStatic(instance)])),
  Sort: voidMethod([1, 4], (_, [array, ...args], runtime) => {
    if (args[0] instanceof PsList) sortByKeys(listArgument(array), args[0], args[1], runtime)
    else searchMethods.Sort.call(listArgument(array), args, runtime)
  }),
  Reverse: voidMethod([1, 3], (_, [array, ...args], runtime) => {
    const list = listArgument(array)
    // PowerShell hands over a copy of any list that is not an array.
    if (list.kind === 'array') searchMethods.Reverse.call(list, args, runtime)
  }),
  Clear: asStatic(
    voidMethod([0, 2], (self, range, runtime) => fill(self, defaultOf(self.elementType, runtime), range)),
  ),
  Fill: asStatic(
    voidMethod([1, 3], (self, [value = null, ...range], runtime) =>
      fill(self, asElement(value, self.elementType, runtime), range),
    ),
  ),
  Copy: voidMethod([3, 5], (_, args, runtime) => {
    const [source, from, target, to, count] = args.length === 5 ? args : [args[0], 0, args[1], 0, args[2]]
    const { items } = listArgument(source)
    copyInto(items.slice(...rangeArguments(items.length, from, count)), target, to, runtime)
  }),
  CreateInstance: method(2, (_, [type, size], runtime) => blankArray(typeArgument(type).fullName, size, runtime)),
  Resize: voidMethod(2, (_, [variable, size], runtime) => {
    const reference = referenceArgument(variable)
    const { items, elementType } = listArgument(reference.get())
    const resized = blankArray(elementType, size, runtime)
    overwrite(resized, 0, items.slice(0, resized.length))
    reference.set(resized)
  }),
}

const typedArrayType: TypeDefinition<PsList> = {
  name: ARRAY_OF,
  bases: ['System.Array', ...GENERIC_LIST_BASES],
  convert: toArray,
  construct: (args, runtime, type) => blankArray(elementTypeOf(type), checkArity('an array', [1, 1], args)[0], runtime),
  ...sequenceIndexer,
  statics,
  members,
}

export const arrayTypes: TypeDefinition[] = [
  typedArrayType,
  { name: 'System.Array', accelerators: ['array'], bases: LIST_BASES, convert: toArray, statics, members },
  ...LIST_BASES.map((name) => ({ name })),
  ...GENERIC_LIST_BASES.filter((name) => name.startsWith(generic(''))).map((name) => ({ name, convert: toArray })),
]
