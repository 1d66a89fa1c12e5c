import { Budget } from '../../diagnostics/budget.js'
import type { Source } from '../../diagnostics/source.js'

/** What the compiler knows about the block that it is in. */
export interface Context {
  /** A name with no binding falls back on the secrets and the environment. */
  readonly fallsBack: boolean
  /** The source may ask to go on after a fault. Only then does each statement need a guard, which costs stack. */
  readonly mayIgnoreFaults: boolean
  /** The variables that the block names, so that automatic ones are made only where code reads them. */
  readonly mentions: Set<string>
  readonly budget: Budget
}

export function contextFor({ text }: Source, fallsBack: boolean): Context {
  return { fallsBack, mayIgnoreFaults: /ErrorActionPreference/i.test(text), mentions: new Set(), budget: new Budget() }
}
