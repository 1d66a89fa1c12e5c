import { getHeapStatistics } from 'node:v8'
import { LIMITS, limitError } from './limits.js'

const BYTES_PER_STEP = 256
const BYTES_PER_ITEM = 16
const BYTES_PER_CHARACTER = 2
const BYTES_BETWEEN_CHECKS = 4 * 1024 * 1024

/**
 * The memory and depth that one render may use, partials included. Charge before allocating.
 *
 * Charges are estimates that decide when to look at the real heap. That way garbage does not count against a long
 * loop, and memory that nobody charged for is still seen. Time is bounded from outside, by `withTimeout`.
 */
export class Budget {
  private depth = 0
  private unchecked = 0
  private ceiling: number | undefined

  /** Charges one turn of a loop, one call or one pipeline item. */
  step(): void {
    this.charge(BYTES_PER_STEP)
  }

  /** Charges a string of this length, of which `added` characters are new. */
  string(length: number, added = length): void {
    if (!(length <= LIMITS.stringLength)) throw limitError('stringLength')
    this.charge(added * BYTES_PER_CHARACTER)
  }

  /** Charges a list of this length, of which `added` items are new. */
  list(length: number, added = length): void {
    if (!(length <= LIMITS.listItems)) throw limitError('listItems')
    this.charge(added * BYTES_PER_ITEM)
  }

  /** Charges a call or partial. Pair it with `leave` in a `finally`. */
  enter(): void {
    if (this.depth >= LIMITS.callDepth) throw limitError('callDepth')
    this.step()
    this.depth++
  }

  leave(): void {
    this.depth--
  }

  private charge(bytes: number): void {
    if (bytes > 0 && (this.unchecked += bytes) >= BYTES_BETWEEN_CHECKS) this.checkHeap(bytes)
  }

  private checkHeap(upcoming: number): void {
    this.unchecked = 0
    const { used_heap_size: used, heap_size_limit: limit } = getHeapStatistics()
    this.ceiling ??= used + Math.min(LIMITS.memoryBytes, (limit - used) / 2)
    if (used + upcoming > this.ceiling) throw limitError('memoryBytes')
  }
}
