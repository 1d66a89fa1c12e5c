import { currentEra, isBorrowed, onRollback } from '../../values/rollback.js'

/** The changing part of an object. Like lists and maps, it gets its content back after a render that borrowed it. */
export class Cell<T> {
  private era = currentEra()

  constructor(private stored: T) {}

  get value(): T {
    return this.stored
  }

  set(value: T): void {
    if (isBorrowed(this.era)) {
      const { stored, era } = this
      onRollback(() => {
        this.stored = stored
        this.era = era
      })
      this.era = currentEra()
    }
    this.stored = value
  }
}
