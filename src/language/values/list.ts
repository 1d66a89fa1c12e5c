import type { Budget } from '../../diagnostics/budget.js'
import { currentEra, isBorrowed, onRollback } from './rollback.js'
import type { Value } from './value.js'

/** An array has a fixed size; the others are .NET's growing collections. */
export type ListKind = 'array' | 'ArrayList' | 'List'

export class PsList {
  private era = currentEra()
  /** Whether the storage can grow unnoticed, since nobody has been given it. */
  private mayGrow = false
  private shared = false
  /** How much of the storage is this list, once a longer one has taken it over. */
  private prefix: number | undefined = undefined

  constructor(
    private stored: Value[] = [],
    readonly kind: ListKind = 'array',
    /** The full name of the element type, for `[int[]]` and `List[string]`. */
    readonly elementType = 'System.Object',
  ) {}

  get length(): number {
    return this.prefix ?? this.stored.length
  }

  get items(): readonly Value[] {
    if (this.prefix !== undefined) this.unshare()
    this.mayGrow = false
    return this.stored
  }

  /** The items, for changing in place. */
  edit(): Value[] {
    if (this.shared) this.unshare()
    this.mayGrow = false
    if (isBorrowed(this.era)) {
      const { stored, era } = this
      onRollback(() => {
        this.stored = stored
        this.era = era
      })
      this.stored = stored.slice()
      this.era = currentEra()
    }
    return this.stored
  }

  /** A new array with more items. It takes over this one's storage if it can, so that `+=` in a loop is linear. */
  concat(added: readonly Value[], budget: Budget): PsList {
    const length = this.length + added.length
    budget.list(length, this.mayGrow ? added.length : length)
    const longer = new PsList(this.mayGrow ? this.stored : this.items.concat(added))
    if (this.mayGrow) {
      this.prefix = this.stored.length
      this.shared = longer.shared = true
      this.mayGrow = false
      for (const item of added) this.stored.push(item)
    }
    longer.mayGrow = true
    return longer
  }

  private unshare(): void {
    this.stored = this.stored.slice(0, this.prefix)
    this.prefix = undefined
    this.shared = false
  }
}

/** Results as one value: null for none, the only one itself, or else an array. */
export function oneOrArray(items: Value[]): Value {
  return items.length > 1 ? new PsList(items) : (items[0] ?? null)
}

/** The values with each list replaced by its items. One list may stand there many times, so the total is charged first. */
export function unrolled(values: readonly Value[], budget: Budget): Value[] {
  budget.list(values.reduce<number>((total, value) => total + (value instanceof PsList ? value.length : 1), 0))
  return values.flatMap((value) => (value instanceof PsList ? value.items : [value]))
}

/** What `.Where()`, `.ForEach()` and `Invoke()` give. Unlike a List, it has no `ForEach` method of its own. */
export class PsCollection extends PsList {
  constructor(items: Value[], elementType = 'System.Management.Automation.PSObject') {
    super(items, 'List', elementType)
  }
}
