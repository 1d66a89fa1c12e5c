import { LIMITS } from '../../diagnostics/limits.js'
import { LimitFault } from './syntax-fault.js'

/** A cursor for a language whose quotes and brackets nest. Each descent goes through `deeper`, which bounds it. */
export abstract class NestingScanner {
  protected at = 0

  constructor(
    protected readonly text: string,
    protected depth = 0,
  ) {}

  protected deeper(read: () => void): void {
    if (++this.depth > LIMITS.nesting) throw new LimitFault('nesting', this.at)
    read()
    this.depth--
  }
}
