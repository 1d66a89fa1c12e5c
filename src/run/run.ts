import type { Door } from './door.js'
import { execute } from './execute.js'
import type { RunHost, RunOptions, RunResult } from './public.js'

/** Renders, writes and delivers, as the Action and the command line do. A fault rejects with a `RenderError`. */
export async function run(options: RunOptions = {}, { env = {}, log }: RunHost = {}): Promise<RunResult> {
  const door: Door = { env, log: { info: (message) => log?.info?.(message), warn: (found) => log?.warn?.(found) } }
  return (await execute(options, door)).result
}
