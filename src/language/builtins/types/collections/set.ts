import type { Runtime } from '../../../runtime.js'
import { PsList } from '../../../values/list.js'
import { plain } from '../../../values/marked.js'
import { PsObject, type Value } from '../../../values/value.js'
import type { PsType } from '../../ps-type.js'
import { isInstance } from '../../type-registry.js'
import { method, voidMethod, type Members, type Method, type TypeDefinition } from '../../type.js'
import { PsEnumerator } from '../enumerator.js'
import { comparerAmong } from '../text/comparison.js'
import { asElement, TypedMap } from './kinds.js'
import { orderOf, predicateArgument, type Order } from './ordering.js'
import {
  convertItems,
  copyInto,
  defaultOf,
  elementTypeOf,
  generic,
  GENERIC_BASES,
  initialItems,
  itemsArgument,
} from './sequence.js'

/** A HashSet or a SortedSet. Each item is a key of a map, and also its value, which keeps the item's mark. */
class PsSet extends PsObject {
  readonly typeName: string
  readonly elementType: string

  constructor(readonly map: TypedMap) {
    super()
    this.typeName = map.type.fullName
    this.elementType = elementTypeOf(map.type)
  }

  add(item: Value, runtime: Runtime): boolean {
    if (this.map.has(item)) return false
    runtime.budget.list(this.map.size + 1, 4)
    this.map.insert(this.map.size, item, item)
    return true
  }

  addAll(items: readonly Value[], runtime: Runtime): this {
    for (const item of items) this.add(item, runtime)
    return this
  }

  /** Removes the items that pass a test, and counts them. */
  removeWhere(test: (item: Value) => boolean, runtime: Runtime): number {
    const { size, values } = this.map
    const kept = values.filter((item) => !test(item))
    this.map.removeRange(0, size)
    return size - this.addAll(kept, runtime).map.size
  }

  /** Another collection as a set that compares as this one does. */
  like(items: Value | undefined, runtime: Runtime): TypedMap {
    const { type, caseSensitive, order } = this.map
    return new PsSet(new TypedMap(type, caseSensitive, order)).addAll(
      itemsArgument(items, this.elementType, runtime),
      runtime,
    ).map
  }

  toText(): string {
    return this.typeName
  }

  override enumerate(): Value[] {
    return this.map.values.slice()
  }
}

function withItem(use: (self: PsSet, item: Value, runtime: Runtime) => Value): Method<PsSet> {
  return method(1, (self, [item = null], runtime) => use(self, asElement(item, self.elementType, runtime), runtime))
}

/** A test on the sizes of this set, of another, and of what they share. */
function relation(test: (own: number, other: number, shared: number) => boolean): Method<PsSet> {
  return method(1, (self, [items], runtime) => {
    const other = self.like(items, runtime)
    return test(self.map.size, other.size, other.keys.filter((key) => self.map.has(key)).length)
  })
}

function change(apply: (self: PsSet, other: TypedMap, runtime: Runtime) => unknown): Method<PsSet> {
  return voidMethod(1, (self, [items], runtime) => apply(self, self.like(items, runtime), runtime))
}

const members: Members<PsSet> = {
  Count: { get: (self) => self.map.size },
  Add: withItem((self, item, runtime) => self.add(item, runtime)),
  Remove: withItem((self, item) => self.map.delete(item)),
  Contains: withItem((self, item) => self.map.has(item)),
  Clear: voidMethod(0, (self) => self.map.removeRange(0, self.map.size)),
  RemoveWhere: method(1, (self, [test], runtime) => self.removeWhere(predicateArgument(test, runtime), runtime)),
  UnionWith: change((self, other, runtime) => self.addAll(other.values, runtime)),
  IntersectWith: change((self, other, runtime) => self.removeWhere((item) => !other.has(item), runtime)),
  ExceptWith: change((self, other, runtime) => self.removeWhere((item) => other.has(item), runtime)),
  SymmetricExceptWith: change((self, other, runtime) => {
    const added = other.values.filter((item) => !self.map.has(item))
    self.removeWhere((item) => other.has(item), runtime)
    self.addAll(added, runtime)
  }),
  IsSubsetOf: relation((own, _, shared) => shared === own),
  IsSupersetOf: relation((_, other, shared) => shared === other),
  IsProperSubsetOf: relation((own, other, shared) => shared === own && other > own),
  IsProperSupersetOf: relation((own, other, shared) => shared === other && own > other),
  SetEquals: relation((own, other, shared) => shared === own && shared === other),
  Overlaps: relation((_own, _other, shared) => shared > 0),
  CopyTo: voidMethod([1, 2], (self, [target, at], runtime) => copyInto(self.map.values, target, at, runtime)),
  GetEnumerator: method(0, (self) => new PsEnumerator(self.enumerate())),
}

const sortedMembers: Members<PsSet> = {
  ...members,
  Min: { get: (self, runtime) => self.map.values[0] ?? defaultOf(self.elementType, runtime) },
  Max: { get: (self, runtime) => self.map.values.at(-1) ?? defaultOf(self.elementType, runtime) },
  Reverse: method(0, (self) => new PsList(self.enumerate().reverse())),
}

function setType(
  name: string,
  own: Members<PsSet>,
  order: (args: readonly Value[]) => Order | undefined,
): TypeDefinition<PsSet> {
  const create = (args: readonly Value[], type: PsType) =>
    new PsSet(new TypedMap(type, !comparerAmong(args)?.ignoresCase, order(args)))
  return {
    name: generic(name),
    bases: [generic('ISet`1'), ...GENERIC_BASES, 'System.Collections.IEnumerable'],
    construct: (args, runtime, type) => create(args, type).addAll(initialItems(args, type, runtime), runtime),
    convert(value, runtime, type) {
      if (plain(value) === null || isInstance(value, type)) return value
      return create([], type).addAll(convertItems(value, elementTypeOf(type), runtime), runtime)
    },
    members: own,
  }
}

export const setTypes: TypeDefinition[] = [
  setType('HashSet`1', members, () => undefined),
  setType('SortedSet`1', sortedMembers, (args) => orderOf(comparerAmong(args))),
  { name: generic('ISet`1') },
]
