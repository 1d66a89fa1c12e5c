import { readFileSync } from 'node:fs'
import { resolve } from 'node:path'
import { RenderError } from '../diagnostics/error.js'
import { LIMITS } from '../diagnostics/limits.js'
import { usageError } from '../engine/settings.js'
import { execute, type Outcome } from '../run/execute.js'
import { EXIT_CODES, exitCodeOf, exitCodeOfError } from '../run/report.js'
import { stepOutputsOf } from '../run/step-outputs.js'
import { parseArguments, type Arguments } from './arguments.js'
import { helpText } from './help.js'
import { delayOptimiserFor } from './optimiser.js'
import { standardOutput } from './standard-streams.js'
import { Terminal } from './terminal.js'
import { watch } from './watch.js'

/** The command line. `manifest` is the path of the package's package.json. Says whether it rendered. */
export async function runCommand(manifest: string): Promise<boolean> {
  standardOutput.onFault = onWriteFault
  const terminal = new Terminal()
  const outcome = await reportingErrors(terminal, async () => {
    const parsed = parseArguments(process.argv.slice(2))
    if (parsed.switches.has('help')) standardOutput.write(helpText())
    else if (parsed.switches.has('version')) standardOutput.write(`${versionIn(manifest)}\n`)
    else if (parsed.switches.has('watch')) await keepRendering(parsed)
    else return renderOnce(parsed, terminal, delayOptimiserFor)
    return undefined
  })
  return outcome !== undefined
}

async function renderOnce(
  { options, switches }: Arguments,
  terminal: Terminal,
  onAccess: (path: string) => void,
): Promise<Outcome> {
  const onProgress = (): void => terminal.progress()
  const outcome = await execute(options, { env: process.env, log: terminal, readStandardInput, onAccess, onProgress })
  terminal.report(outcome)
  if (switches.has('json')) {
    standardOutput.write(`${JSON.stringify(Object.fromEntries(stepOutputsOf(outcome.result)), null, 2)}\n`)
  } else if (outcome.printed !== undefined) standardOutput.write(outcome.printed)
  process.exitCode = exitCodeOf(outcome)
  return outcome
}

function keepRendering(parsed: Arguments): Promise<never> {
  if ([parsed.options.templates].flat().includes('-')) throw usageError('--watch cannot read standard input again')
  return watch(async (onAccess) => {
    const terminal = new Terminal()
    const outcome = await reportingErrors(terminal, () => renderOnce(parsed, terminal, onAccess))
    terminal.info('Watching for changes. Press Ctrl+C to stop.')
    return outcome?.mode === 'write' ? outcome.result.changedFiles.map((path) => resolve(outcome.root, path)) : []
  })
}

async function reportingErrors<T>(terminal: Terminal, work: () => Promise<T>): Promise<T | undefined> {
  try {
    return await work()
  } catch (error) {
    if (!(error instanceof RenderError)) throw error
    terminal.fail(error)
    process.exitCode = exitCodeOfError(error)
    return undefined
  }
}

/** Stops just past the limit, which the run then reports. */
async function readStandardInput(): Promise<Buffer> {
  const chunks: Buffer[] = []
  let length = 0
  for await (const chunk of process.stdin as AsyncIterable<Buffer>) {
    chunks.push(chunk)
    if ((length += chunk.length) > LIMITS.templateBytes) break
  }
  return Buffer.concat(chunks)
}

/** A reader that has seen enough, as `head` has, is no fault. */
function onWriteFault({ code }: NodeJS.ErrnoException): void {
  if (code !== 'EPIPE') new Terminal().fail(new RenderError('file', `cannot write to standard output: ${code}`))
  process.exit(code === 'EPIPE' ? undefined : EXIT_CODES.fault)
}

function versionIn(manifest: string): string {
  return (JSON.parse(readFileSync(manifest, 'utf8')) as { version: string }).version
}
