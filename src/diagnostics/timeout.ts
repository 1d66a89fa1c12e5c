import { createContext, Script, type Context } from 'node:vm'
import { RenderError } from './error.js'

const LONGEST_TIMEOUT_MS = 2 ** 32 - 1

let caller: { script: Script; context: Context } | undefined

/** Each is called once work has been stopped. The bundle adds one, since the work may have been loading a chunk. */
export const afterTimeouts: (() => void)[] = []

/**
 * Runs synchronous work and stops it after this many seconds, even inside a regular expression, which only the
 * watchdog of `node:vm` can do. Stopped work runs no `finally` blocks, so clean up outside it.
 */
export function withTimeout<T>(seconds: number, work: () => T): T {
  caller ??= { script: new Script('work()'), context: createContext({}) }
  const { script, context } = caller
  context.work = work
  try {
    const timeout = Math.min(Math.ceil(seconds * 1000), LONGEST_TIMEOUT_MS)
    return script.runInContext(context, { timeout, displayErrors: false }) as T
  } catch (error) {
    if ((error as { code?: unknown } | null)?.code !== 'ERR_SCRIPT_EXECUTION_TIMEOUT') throw error
    for (const cleanUp of afterTimeouts) cleanUp()
    throw new RenderError('timeout', `limit exceeded: the render took longer than its timeout of ${seconds} s`, {
      hint: 'look for an endless loop or a regular expression that backtracks, or raise the timeout option',
    })
  } finally {
    context.work = undefined
  }
}
