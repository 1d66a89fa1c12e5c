import type { Runtime } from '../../../runtime.js'
import { PsList } from '../../../values/list.js'
import { plain } from '../../../values/marked.js'
import { PsObject, type Value } from '../../../values/value.js'
import type { PsType } from '../../ps-type.js'
import { isInstance } from '../../type-registry.js'
import { method, voidMethod, type Members, type Method, type TypeDefinition } from '../../type.js'
import { Cell } from '../cell.js'
import { PsEnumerator } from '../enumerator.js'
import { operationFault } from '../faults.js'
import { referenceArgument } from '../reference.js'
import { asElement } from './kinds.js'
import {
  COLLECTION_BASES,
  convertItems,
  defaultOf,
  elementTypeOf,
  generic,
  initialItems,
  matcherFor,
} from './sequence.js'

/** A Queue or a Stack. Both add at the end of a list; they differ in where they take from. */
class PsQueue extends PsObject {
  readonly typeName: string
  readonly list: PsList
  /** How many items at the start are gone. Skipping them keeps `Dequeue` from moving all the rest. */
  private readonly taken = new Cell(0)

  constructor(
    readonly type: PsType,
    items: Value[],
  ) {
    super()
    this.typeName = type.fullName
    this.list = new PsList(items, 'List', elementTypeOf(type))
  }

  get size(): number {
    return this.list.length - this.taken.value
  }

  private get isStack(): boolean {
    return this.type.name.startsWith('Stack')
  }

  peek(): Value {
    if (this.size === 0) throw operationFault(`the ${this.isStack ? 'stack' : 'queue'} is empty`)
    return this.list.items.at(this.isStack ? -1 : this.taken.value) ?? null
  }

  take(): Value {
    const item = this.peek()
    if (this.isStack) this.list.edit().pop()
    else this.taken.set(this.taken.value + 1)
    if (this.taken.value > this.size) this.dropFirst(this.taken.value)
    return item
  }

  dropFirst(count: number): void {
    this.list.edit().splice(0, count)
    this.taken.set(0)
  }

  toText(): string {
    return this.typeName
  }

  override enumerate(): Value[] {
    return this.isStack ? this.list.items.toReversed() : this.list.items.slice(this.taken.value)
  }
}

function tryMethod(get: (self: PsQueue) => Value): Method<PsQueue> {
  return method(1, (self, [result], runtime) => {
    const hasItem = self.size > 0
    referenceArgument(result).set(hasItem ? get(self) : defaultOf(self.list.elementType, runtime))
    return hasItem
  })
}

function snapshot(self: PsQueue, runtime: Runtime): PsList {
  runtime.budget.list(self.size)
  return new PsList(self.enumerate(), 'array', self.list.elementType)
}

function membersWith(add: string, take: string): Members<PsQueue> {
  return {
    Count: { get: (self) => self.size },
    [add]: voidMethod(1, ({ list }, [item = null], runtime) => {
      runtime.budget.list(list.length + 1, 1)
      list.edit().push(asElement(item, list.elementType, runtime))
    }),
    [take]: method(0, (self) => self.take()),
    [`Try${take}`]: tryMethod((self) => self.take()),
    Peek: method(0, (self) => self.peek()),
    TryPeek: tryMethod((self) => self.peek()),
    Contains: method(1, (self, [item], runtime) => self.enumerate().some(matcherFor(self.list, item, runtime))),
    Clear: voidMethod(0, (self) => self.dropFirst(Infinity)),
    ToArray: method(0, (self, _, runtime) => snapshot(self, runtime)),
    GetEnumerator: method(0, (self, _, runtime) => new PsEnumerator(snapshot(self, runtime).items)),
  }
}

function queueType(name: string, members: Members<PsQueue>): TypeDefinition<PsQueue> {
  return {
    name,
    bases: name.endsWith('`1') ? [...COLLECTION_BASES, generic('IEnumerable`1')] : COLLECTION_BASES,
    construct: (args, runtime, type) => new PsQueue(type, initialItems(args, type, runtime)),
    convert(value, runtime, type) {
      if (plain(value) === null || isInstance(value, type)) return value
      return new PsQueue(type, convertItems(value, elementTypeOf(type), runtime))
    },
    members,
  }
}

export const queueTypes: TypeDefinition[] = [
  ...['System.Collections.Queue', generic('Queue`1')].map((name) => queueType(name, membersWith('Enqueue', 'Dequeue'))),
  ...['System.Collections.Stack', generic('Stack`1')].map((name) => queueType(name, membersWith('Push', 'Pop'))),
]
