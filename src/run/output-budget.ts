import { Budget } from '../diagnostics/budget.js'
import { LIMITS, limitError } from '../diagnostics/limits.js'

/** What a run may keep in memory, since it holds every result until the last has passed. */
export class OutputBudget {
  private readonly budget = new Budget()
  private bytes = 0
  private printedLength = 0

  /** Charges a result and the bindings that it keeps. Printed texts will be joined into one output. */
  charge(bytes: number, printedLength: number, bindings: number): void {
    if ((this.bytes += bytes) > LIMITS.outputBytes) {
      throw limitError('outputBytes', { hint: 'spread the work over a matrix' })
    }
    this.budget.step()
    this.budget.list(bindings)
    this.budget.string((this.printedLength += printedLength))
  }
}
