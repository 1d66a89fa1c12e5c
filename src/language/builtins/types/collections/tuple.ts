import { LIMITS, limitError } from '../../../../diagnostics/limits.js'
import type { Runtime } from '../../../runtime.js'
import { strictlyEqual } from '../../../values/compare.js'
import { PsObject, type Value } from '../../../values/value.js'
import { typeOf } from '../../type-registry.js'
import { method, type TypeDefinition } from '../../type.js'
import { checkArity, positionIn } from '../arguments.js'
import { objectText } from '../object.js'
import { asElement } from './kinds.js'
import { naturalOrder } from './ordering.js'

const MOST_ITEMS = 7

class PsTuple extends PsObject {
  readonly depth: number
  private readonly text: string

  constructor(
    readonly typeName: string,
    readonly items: readonly Value[],
    runtime: Runtime,
  ) {
    super()
    this.depth = 1 + Math.max(...items.map((item) => (item instanceof PsTuple ? item.depth : 0)))
    if (this.depth > LIMITS.nesting) throw limitError('nesting')
    const texts = items.map(objectText)
    runtime.budget.string(texts.reduce((length, text) => length + text.length + 2, 0))
    this.text = `(${texts.join(', ')})`
  }

  toText(): string {
    return this.text
  }

  override equals(other: PsObject): boolean {
    return other instanceof PsTuple && this.items.every((item, at) => strictlyEqual(item, other.items[at] ?? null))
  }

  override compareTo(other: PsObject): number {
    const others = other instanceof PsTuple ? other.items : []
    return this.items.reduce<number>((order, item, at) => order || naturalOrder(item, others[at] ?? null), 0)
  }
}

function tupleType(family: string, size: number): TypeDefinition<PsTuple> {
  const items = Array.from(
    { length: size },
    (_, at) => [`Item${at + 1}`, { get: (self: PsTuple) => self.items[at] ?? null }] as const,
  )
  return {
    name: `${family}\`${size}`,
    bases: ['System.IComparable'],
    construct(args, runtime, { fullName, typeArguments }) {
      const converted = checkArity('the tuple', [size, size], args).map((item, at) =>
        asElement(item, typeArguments[at], runtime),
      )
      return new PsTuple(fullName, converted, runtime)
    },
    index: (self, index) => self.items[positionIn(size, index)],
    members: { ...Object.fromEntries(items), Length: { get: () => size } },
  }
}

function create(family: string, items: readonly Value[], runtime: Runtime): PsTuple {
  const names = items.map((item) => (item instanceof PsTuple ? 'System.Object' : typeOf(item).fullName))
  return new PsTuple(`${family}\`${items.length}[${names.join(',')}]`, items, runtime)
}

export const tupleTypes: TypeDefinition[] = ['System.Tuple', 'System.ValueTuple'].flatMap((family) => [
  { name: family, statics: { Create: method([1, MOST_ITEMS], (_, items, runtime) => create(family, items, runtime)) } },
  ...Array.from({ length: MOST_ITEMS }, (_, at) => tupleType(family, at + 1)),
])
