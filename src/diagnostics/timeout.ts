import { runInThisContext, Script } from 'node:vm'
import { RenderError } from './error.js'

const LONGEST_TIMEOUT_MS = 2 ** 32 - 1

/** A script can reach work only through a global. A context of its own would hide that, but takes a millisecond. */
const WORK = 'eps-render.work'

let caller: { script: Script; globals: Record<symbol, unknown> } | undefined

/** Each is called once work has been stopped. The bundle adds one, since the work may have been loading a chunk. */
export const afterTimeouts: (() => void)[] = []

/**
 * Runs synchronous work and stops it after this many seconds, even inside a regular expression, which only the
 * watchdog of `node:vm` can do. Stopped work runs no `finally` blocks, so clean up outside it.
 */
export function withTimeout<T>(seconds: number, work: () => T): T {
  caller ??= {
    script: new Script(`this[Symbol.for('${WORK}')]()`),
    // Not globalThis, which is another object where a test runner has loaded us into a context.
    globals: runInThisContext('this') as Record<symbol, unknown>,
  }
  const { script, globals } = caller
  globals[Symbol.for(WORK)] = work
  try {
    const timeout = Math.min(Math.ceil(seconds * 1000), LONGEST_TIMEOUT_MS)
    return script.runInThisContext({ timeout, displayErrors: false }) as T
  } catch (error) {
    if ((error as { code?: unknown } | null)?.code !== 'ERR_SCRIPT_EXECUTION_TIMEOUT') throw error
    for (const cleanUp of afterTimeouts) cleanUp()
    throw new RenderError('timeout', `limit exceeded: the render took longer than its timeout of ${seconds} s`, {
      hint: 'look for an endless loop or a regular expression that backtracks, or raise the timeout option',
    })
  } finally {
    delete globals[Symbol.for(WORK)]
  }
}
