import { PsList } from '../../values/list.js'
import { PsObject, type Value } from '../../values/value.js'
import { getMember } from '../members.js'
import { method, voidMethod, type Property, type TypeDefinition } from '../type.js'
import { Cell } from './cell.js'

const NAME = 'System.Collections.IEnumerator'

/** What `GetEnumerator()` gives. Its items can be taken once. */
export class PsEnumerator extends PsObject {
  readonly typeName = NAME
  private readonly position = new Cell(-1)

  constructor(private readonly items: readonly Value[]) {
    super()
  }

  get current(): Value {
    return this.items[this.position.value] ?? null
  }

  moveNext(): boolean {
    this.position.set(Math.min(this.position.value + 1, this.items.length))
    return this.position.value < this.items.length
  }

  reset(): void {
    this.position.set(-1)
  }

  toText(): string {
    return NAME
  }

  override *enumerate(): Iterable<Value> {
    while (this.moveNext()) yield this.current
  }
}

/** A dictionary's enumerator shows its current entry. Before the first, the property is read from every entry. */
function ofCurrent(name: string): Property<PsEnumerator> {
  return { get: (self, runtime) => getMember(self.current ?? new PsList([...self.enumerate()]), name, runtime) ?? null }
}

export const enumeratorType: TypeDefinition<PsEnumerator> = {
  name: NAME,
  members: {
    Current: { get: (self) => self.current },
    Key: ofCurrent('Key'),
    Value: ofCurrent('Value'),
    MoveNext: method(0, (self) => self.moveNext()),
    Reset: voidMethod(0, (self) => self.reset()),
  },
}
