import { HeapShare, requireHeapRoom } from './heap.js'
import { LIMITS, limitError } from './limits.js'

const BYTES_PER_STEP = 256
const BYTES_PER_ITEM = 16
const BYTES_PER_CHARACTER = 2
const BYTES_BETWEEN_CHECKS = 4 * 1024 * 1024
const CHARACTERS_BETWEEN_CHECKS = 8 * 1024 * 1024
const GROWTH_WHEN_COMPILED = 128
const LARGE_MAP = 1 << 16
/** What a Map's doubled table takes for each entry that it has. */
const BYTES_PER_REHASHED_ENTRY = 56

/**
 * The memory and depth that one render may use, partials included. Charge before allocating.
 *
 * Charges are estimates that decide when to look at the real heap. That way garbage does not count against a long
 * loop, and memory that nobody charged for is still seen. Time is bounded from outside, by `withTimeout`.
 */
export class Budget {
  private depth = 0
  private unchecked = 0
  private heap: HeapShare | undefined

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

  /** Charges this many bytes, for what is neither a string nor a list. */
  charge(bytes: number): void {
    if (bytes > 0 && (this.unchecked += bytes) >= BYTES_BETWEEN_CHECKS) this.checkHeap(bytes)
  }

  private checkHeap(upcoming: number): void {
    this.unchecked = 0
    this.heap ??= new HeapShare()
    this.heap.require(upcoming)
  }
}

/** A Map doubles its table in one allocation, at each power of two, which no charge for single entries foresees. */
export function chargeNextEntry({ size }: ReadonlyMap<unknown, unknown>): void {
  if (size >= LARGE_MAP && (size & (size - 1)) === 0) new Budget().charge(size * BYTES_PER_REHASHED_ENTRY)
}

let charactersRead = 0

/**
 * Charges for reading a string. V8 joins strings lazily and copies the characters when they are first read, so one
 * pass over a list of joined strings can take any amount of memory. Comparing and converting have no budget at hand.
 */
export function chargeReading(text: string): void {
  countCharacters(text.length)
}

/** Charges for compiling a pattern, of which one command may be given a whole list. */
export function chargeCompiling(pattern: string): void {
  countCharacters((pattern.length + 16) * GROWTH_WHEN_COMPILED)
}

function countCharacters(count: number): void {
  if ((charactersRead += count) < CHARACTERS_BETWEEN_CHECKS) return
  charactersRead = 0
  requireHeapRoom()
}
