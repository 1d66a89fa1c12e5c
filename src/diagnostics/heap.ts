import { getHeapStatistics, setFlagsFromString } from 'node:v8'
import { runInNewContext } from 'node:vm'
import { LIMITS, limitError } from './limits.js'

/** The rest is room for what is allocated between two looks, and for the collector's own work. */
const FULLEST_HEAP = 0.7
/** How much of the heap may fill between two forced collections, so that work near its ceiling does not crawl. */
const SLACK = 0.05

const IS_NODE_24_OR_LATER = 'isError' in Error
/** V8 counts its young generation in the heap's size, but nothing lasting fits there. It grew in Node 24. */
const YOUNG_BYTES = (IS_NODE_24_OR_LATER ? 192 : 48) * 1024 * 1024

let collector: (() => void) | undefined

/** Holds one piece of work to its share of the real heap. */
export class HeapShare {
  /** What others were using. Until a collection it includes their garbage. */
  private base = Infinity
  private collectsAbove = 0

  /** Refuses the work if it cannot have this many more bytes. Garbage does not count against it. */
  require(bytes: number): void {
    const { used_heap_size: used, heap_size_limit: size } = getHeapStatistics()
    if (used + bytes <= Math.max(this.ceiling(used, size), this.collectsAbove)) return
    collectGarbage()
    const live = getHeapStatistics().used_heap_size
    if (live + bytes > this.ceiling(live, size)) throw limitError('memoryBytes')
    this.collectsAbove = live + lastingPart(size) * SLACK
  }

  private ceiling(used: number, size: number): number {
    const base = (this.base = Math.min(this.base, used))
    return Math.min(base + LIMITS.memoryBytes, (base + size) / 2, lastingPart(size) * FULLEST_HEAP)
  }
}

/** Refuses to go on when the heap is nearly full, whoever filled it. */
export function requireHeapRoom(): void {
  const isFull = (share: number): boolean => {
    const { used_heap_size: used, heap_size_limit: size } = getHeapStatistics()
    return used > lastingPart(size) * share
  }
  if (!isFull(FULLEST_HEAP + SLACK)) return
  collectGarbage()
  if (isFull(FULLEST_HEAP)) throw limitError('memoryBytes')
}

/** On a small machine the young generation is smaller too. */
function lastingPart(size: number): number {
  return Math.max(size - YOUNG_BYTES, size / 3)
}

/** V8 gives `gc` only to contexts that are made while its flag is set. */
function collectGarbage(): void {
  const current = (): (() => void) | undefined => runInNewContext('globalThis.gc') as (() => void) | undefined
  collector ??= current()
  if (collector === undefined) {
    setFlagsFromString('--expose-gc')
    collector = current()
    setFlagsFromString('--no-expose-gc')
  }
  collector?.()
}
