import { statSync } from 'node:fs'
import { setFlagsFromString } from 'node:v8'

/** Below this nothing gets hot, and loading node:v8 would only cost time. */
const LARGE_INPUT_BYTES = 32 * 1024
const DEFAULT_WORK_BEFORE_OPTIMISING = 67_584
const WORK_BEFORE_OPTIMISING = 1_000_000

// Later versions of V8 have other flags, and complain about this one.
const CAN_DELAY = process.versions.node.startsWith('20.')

let isDelayed = false

/**
 * V8 starts to optimise so early that a run of a few hundred documents ends before it gains from that, and pays for the
 * compiler's thread on a machine with few cores. A longer run gets there all the same.
 */
export function delayOptimiserFor(input: string): void {
  if (!CAN_DELAY || isDelayed || sizeOf(input) < LARGE_INPUT_BYTES) return
  isDelayed = true
  optimiseAfter(WORK_BEFORE_OPTIMISING)
}

/** V8 refuses cached bytecode that was made under other flags. */
export function withDefaultFlags<T>(work: () => T): T {
  if (!isDelayed) return work()
  optimiseAfter(DEFAULT_WORK_BEFORE_OPTIMISING)
  const result = work()
  optimiseAfter(WORK_BEFORE_OPTIMISING)
  return result
}

function optimiseAfter(work: number): void {
  setFlagsFromString(`--interrupt-budget=${work}`)
}

function sizeOf(path: string): number {
  try {
    return statSync(path).size
  } catch {
    return 0
  }
}
