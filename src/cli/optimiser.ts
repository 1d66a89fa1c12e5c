import { statSync } from 'node:fs'
import { setFlagsFromString } from 'node:v8'

/** Below this nothing gets hot, and loading node:v8 would only cost time. */
const LARGE_INPUT_BYTES = 32 * 1024
/** About fifteen times V8's default. */
const WORK_BEFORE_OPTIMISING = 1_000_000

// Later versions of V8 have other flags, and complain about this one.
let canDelay = process.versions.node.startsWith('20.')

/**
 * V8 starts to optimise so early that a run of a few hundred documents ends before it gains from that, and pays for the
 * compiler's thread on a machine with few cores. A longer run gets there all the same.
 */
export function delayOptimiserFor(input: string): void {
  if (!canDelay || sizeOf(input) < LARGE_INPUT_BYTES) return
  canDelay = false
  setFlagsFromString(`--interrupt-budget=${WORK_BEFORE_OPTIMISING}`)
}

function sizeOf(path: string): number {
  try {
    return statSync(path).size
  } catch {
    return 0
  }
}
