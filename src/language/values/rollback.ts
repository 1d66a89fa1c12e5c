/**
 * Copy on write for bindings. A collection that is older than the current render saves its contents at the first
 * write, and gets them back when the render ends. Reads cost nothing, and references keep their identity.
 */
let latestEra = 0
let era = 0
let undo: (() => void)[] | undefined

export function withRollback<T>(render: () => T): T {
  const outer = { era, undo }
  const steps: (() => void)[] = []
  era = ++latestEra
  undo = steps
  try {
    return render()
  } finally {
    for (const step of steps.reverse()) step()
    era = outer.era
    undo = outer.undo
  }
}

export function currentEra(): number {
  return era
}

/** Whether a collection last owned in this era must be saved before it is written. */
export function isBorrowed(ownedIn: number): boolean {
  return undo !== undefined && ownedIn !== era
}

export function onRollback(step: () => void): void {
  undo?.push(step)
}
