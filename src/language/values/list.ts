import { currentEra, isBorrowed, onRollback } from './rollback.js'
import type { Value } from './value.js'

/** An array has a fixed size; the others are .NET's growing collections. */
export type ListKind = 'array' | 'ArrayList' | 'List'

export class PsList {
  private era = currentEra()

  constructor(
    private stored: Value[] = [],
    readonly kind: ListKind = 'array',
    /** The full name of the element type, for `[int[]]` and `List[string]`. */
    readonly elementType = 'System.Object',
  ) {}

  get items(): readonly Value[] {
    return this.stored
  }

  /** The items, for changing in place. */
  edit(): Value[] {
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
}
