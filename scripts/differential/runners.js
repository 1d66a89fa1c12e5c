import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { readFileSync } from 'node:fs'
import { resolve } from 'node:path'
import { createInterface } from 'node:readline'
import { setImmediate } from 'node:timers/promises'
import { fileURLToPath, pathToFileURL } from 'node:url'

const PATIENCE_MS = 30_000

const beside = (name) => fileURLToPath(new URL(name, import.meta.url))
const observed = ({ code }) => `Show-Value @(& { ${code}\n})`

/** Each runner gives a `{ text }` or an `{ error }` for each program. */
export async function runInPowerShell(programs) {
  const results = []
  while (results.length < programs.length) {
    for await (const line of answersTo(programs.slice(results.length))) results.push(JSON.parse(line))
    // The process ends early only where PowerShell itself hangs or crashes, which counts as a disagreement.
    if (results.length < programs.length) results.push({ text: 'no answer' })
  }
  return results
}

async function* answersTo(programs) {
  const command = process.env.PWSH ?? 'pwsh'
  const child = spawn(command, ['-NoProfile', '-NonInteractive', '-File', beside('run.ps1')], {
    stdio: ['pipe', 'pipe', 'inherit'],
    env: { ...process.env, TZ: 'UTC' },
  })
  await once(child, 'spawn').catch(() => {
    throw new Error(`cannot start ${command}: put PowerShell 7 on PATH, or name it in PWSH`)
  })
  child.stdin.end(programs.map((program) => `${Buffer.from(observed(program)).toString('base64')}\n`).join(''))
  const watchdog = setTimeout(() => child.kill('SIGKILL'), PATIENCE_MS)
  for await (const line of createInterface({ input: child.stdout })) {
    watchdog.refresh()
    yield line
  }
  clearTimeout(watchdog)
}

export async function runInBundle(programs) {
  const library = resolve(process.env.EPS_RENDER_DIST ?? beside('../../dist'), 'index.js')
  const { render, RenderError } = await import(pathToFileURL(library))
  const options = { helpers: readFileSync(beside('show.ps1'), 'utf8'), format: 'text', missing: 'empty' }
  const run = (program) => {
    try {
      return { text: render(`<%= ${observed(program)} %>`, options) }
    } catch (error) {
      // Any other exception is a fault of ours, even where PowerShell fails too.
      return error instanceof RenderError ? { error: error.message } : { text: `crash: ${error.stack}` }
    }
  }
  const results = []
  // Pausing after each lets PowerShell's answers in.
  for (const program of programs) results.push(await setImmediate(run(program)))
  return results
}
