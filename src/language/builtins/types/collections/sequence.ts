import type { Runtime } from '../../../runtime.js'
import { strictlyEqual } from '../../../values/compare.js'
import { itemsOf, toItems } from '../../../values/convert.js'
import { PsList } from '../../../values/list.js'
import { PsMap } from '../../../values/map.js'
import { Missing, plain } from '../../../values/marked.js'
import { ScriptError } from '../../../values/script-error.js'
import type { Value } from '../../../values/value.js'
import type { PsType } from '../../ps-type.js'
import { cast, typeNamed } from '../../type-registry.js'
import { method, voidMethod, type Members, type Method, type TypeDefinition } from '../../type.js'
import { intArgument, listArgument, offsetArgument, positionIn, rangeArguments } from '../arguments.js'
import { PsEnumerator } from '../enumerator.js'
import { overloadFault } from '../faults.js'
import { charactersOf } from '../text/characters.js'
import { entriesOf } from './entry.js'
import { asElement } from './kinds.js'
import { binarySearch, orderArgument, predicateArgument } from './ordering.js'

export const COLLECTION_BASES = ['System.Collections.ICollection', 'System.Collections.IEnumerable']
export const GENERIC_BASES = ['IEnumerable`1', 'ICollection`1', 'IReadOnlyCollection`1'].map(generic)
export const LIST_BASES = ['System.Collections.IList', ...COLLECTION_BASES]
export const GENERIC_LIST_BASES = [...LIST_BASES, ...GENERIC_BASES, generic('IList`1'), generic('IReadOnlyList`1')]

export function generic(name: string): string {
  return `System.Collections.Generic.${name}`
}

export function elementTypeOf(type: PsType): string {
  return type.typeArguments[0]?.fullName ?? 'System.Object'
}

/** The items of an argument that must be a collection, converted to an element type. */
export function itemsArgument(argument: Value | undefined, elementType: string, runtime: Runtime): Value[] {
  if (argument instanceof Missing) throw argument.toError()
  if (argument instanceof PsMap && argument.kind !== 'object') return entriesOf(argument, runtime)
  if (plain(argument ?? null) === null) throw overloadFault('this argument must be a collection, and it is null')
  return convertItems(argument ?? null, elementType, runtime)
}

/** A value's items for a cast to a collection. A scalar is its own only item, but text has characters. */
export function convertItems(value: Value, elementType: string, runtime: Runtime): Value[] {
  const text = plain(value)
  if (typeof text === 'string' && elementType === 'System.Char') return charactersOf(text, runtime.budget)
  const items = toItems(value)
  runtime.budget.list(items.length)
  return items.map((item) => {
    runtime.budget.step()
    return asElement(item, elementType, runtime)
  })
}

/** The collection among a constructor's arguments, which may also give a capacity or a comparer. */
export function initialItems([first = null]: readonly Value[], type: PsType, runtime: Runtime): Value[] {
  const elementType = elementTypeOf(type)
  const isCollection =
    first instanceof PsMap || itemsOf(first) || (typeof first === 'string' && elementType === 'System.Char')
  return isCollection ? itemsArgument(first, elementType, runtime) : []
}

export function defaultOf(elementType: string, runtime: Runtime): Value {
  const type = typeNamed(elementType)
  if (elementType === 'System.Guid') return cast('0'.repeat(32), type, runtime)
  return type.derivesFrom('System.ValueType') ? cast(elementType === 'System.Boolean' ? false : 0, type, runtime) : null
}

export function sliceOf(list: PsList, start: number, end: number, runtime: Runtime, kind = list.kind): PsList {
  runtime.budget.list(end - start)
  return new PsList(list.items.slice(start, end), kind, list.elementType)
}

export function overwrite(list: PsList, start: number, items: readonly Value[]): void {
  const stored = list.edit()
  items.forEach((item, at) => (stored[start + at] = item))
}

export function copyInto(
  items: readonly Value[],
  target: Value | undefined,
  at: Value | undefined,
  runtime: Runtime,
): void {
  const list = listArgument(target)
  const [start] = rangeArguments(list.length, at, items.length)
  overwrite(
    list,
    start,
    items.map((item) => asElement(item, list.elementType, runtime)),
  )
}

/** An array compares what it is given as it is; a generic list converts it first. */
export function matcherFor(list: PsList, wanted: Value | undefined, runtime: Runtime): (item: Value) => boolean {
  const value = wanted === undefined ? null : plain(wanted)
  const converted = list.kind === 'array' ? value : asElement(value, list.elementType, runtime)
  return (item) => strictlyEqual(item, converted)
}

function findForward(list: PsList, test: (item: Value) => boolean, [start, count]: readonly Value[]): number {
  const [from, to] = rangeArguments(list.length, start, count)
  for (let at = from; at < to; at++) if (test(list.items[at] ?? null)) return at
  return -1
}

function findBackward(list: PsList, test: (item: Value) => boolean, [start, count]: readonly Value[]): number {
  const { items } = list
  const from = start === undefined || items.length === 0 ? items.length - 1 : offsetArgument(start, items.length - 1)
  const to = count === undefined ? 0 : from + 1 - offsetArgument(count, from + 1)
  for (let at = from; at >= to; at--) if (test(items[at] ?? null)) return at
  return -1
}

function finder(find: typeof findForward): Method<PsList> {
  return method([1, 3], (self, args, runtime) => find(self, predicateArgument(args.at(-1), runtime), args.slice(0, -1)))
}

function picker(find: typeof findForward): Method<PsList> {
  return method(1, (self, [test], runtime) => {
    const at = find(self, predicateArgument(test, runtime), [])
    return at === -1 ? defaultOf(self.elementType, runtime) : self.items[at]
  })
}

/** Methods of a List that `[array]` has as static methods. */
export const searchMethods = {
  IndexOf: method<PsList>([1, 3], (self, [item, ...range], runtime) =>
    findForward(self, matcherFor(self, item, runtime), range),
  ),
  LastIndexOf: method<PsList>([1, 3], (self, [item, ...range], runtime) =>
    findBackward(self, matcherFor(self, item, runtime), range),
  ),
  FindIndex: finder(findForward),
  FindLastIndex: finder(findBackward),
  Find: picker(findForward),
  FindLast: picker(findBackward),
  FindAll: method<PsList>(1, (self, [test], runtime) => {
    runtime.budget.list(self.length)
    return new PsList(self.items.filter(predicateArgument(test, runtime)), self.kind, self.elementType)
  }),
  Exists: method<PsList>(1, (self, [test], runtime) => self.items.some(predicateArgument(test, runtime))),
  TrueForAll: method<PsList>(1, (self, [test], runtime) => self.items.every(predicateArgument(test, runtime))),
  BinarySearch: method<PsList>([1, 2], (self, [item = null, comparer], runtime) => {
    return binarySearch(self.items, asElement(item, self.elementType, runtime), orderArgument(comparer, runtime))
  }),
  Reverse: voidMethod<PsList>([0, 2], (self, [start, count]) => {
    const [from, to] = rangeArguments(self.length, start, count)
    overwrite(self, from, self.items.slice(from, to).reverse())
  }),
  Sort: voidMethod<PsList>([0, 3], (self, args, runtime) => {
    const [from, to] = args.length < 2 ? [0, self.length] : rangeArguments(self.length, args[0], args[1])
    overwrite(self, from, self.items.slice(from, to).sort(orderArgument(args.at(-1), runtime)))
  }),
}

/** What arrays and growing lists have in common. */
export const sequenceMembers: Members<PsList> = {
  Count: { get: (self) => self.length },
  IsFixedSize: { get: (self) => self.kind === 'array' },
  IsReadOnly: { get: () => false },
  Contains: method(1, (self, [item], runtime) => self.items.some(matcherFor(self, item, runtime))),
  IndexOf: searchMethods.IndexOf,
  CopyTo: voidMethod([1, 2], (self, [target, at], runtime) => copyInto(self.items, target, at, runtime)),
  GetEnumerator: method(0, (self, _, runtime) => new PsEnumerator(sliceOf(self, 0, self.length, runtime).items)),
}

export const sequenceIndexer = {
  index: (self, index) => self.items[positionIn(self.length, index)],
  setIndex(self, index, value, runtime) {
    const at = positionIn(self.length, intArgument(index))
    if (at === -1) {
      throw new ScriptError(`the index ${intArgument(index)} is outside a list of ${self.length}`, {
        exceptionType: self.kind === 'array' ? 'System.IndexOutOfRangeException' : 'System.ArgumentOutOfRangeException',
      })
    }
    overwrite(self, at, [asElement(value, self.elementType, runtime)])
  },
} satisfies Required<Pick<TypeDefinition<PsList>, 'index' | 'setIndex'>>
