import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join, resolve } from 'node:path'
import { fileURLToPath, pathToFileURL } from 'node:url'

const beside = (name) => fileURLToPath(new URL(name, import.meta.url))
const observed = ({ code }) => `Show-Value @(& { ${code}\n})`

/** Each runner gives a `{ text }` or an `{ error }` for each program. */
export async function runInPowerShell(programs) {
  const folder = mkdtempSync(join(tmpdir(), 'eps-render-differential-'))
  const [scripts, results] = [join(folder, 'scripts.json'), join(folder, 'results.jsonl')]
  try {
    writeFileSync(scripts, JSON.stringify(programs.map(observed)))
    const command = process.env.PWSH ?? 'pwsh'
    const args = ['-NoProfile', '-NonInteractive', '-File', beside('run.ps1'), scripts, results]
    const child = spawn(command, args, { stdio: 'inherit', env: { ...process.env, TZ: 'UTC' } })
    const [status] = await once(child, 'exit').catch(() => {
      throw new Error(`cannot start ${command}: put PowerShell 7 on PATH, or name it in PWSH`)
    })
    if (status !== 0) throw new Error(`${command} failed`)
    return readFileSync(results, 'utf8')
      .trimEnd()
      .split('\n')
      .map((line) => JSON.parse(line))
  } finally {
    rmSync(folder, { recursive: true })
  }
}

export async function runInBundle(programs) {
  const library = resolve(process.env.EPS_RENDER_DIST ?? beside('../../dist'), 'index.js')
  const { render, RenderError } = await import(pathToFileURL(library))
  const options = { helpers: readFileSync(beside('show.ps1'), 'utf8'), format: 'text', missing: 'empty' }
  return programs.map((program) => {
    try {
      return { text: render(`<%= ${observed(program)} %>`, options) }
    } catch (error) {
      // Any other exception is a fault of ours, even where PowerShell fails too.
      return error instanceof RenderError ? { error: error.message } : { text: `crash: ${error.stack}` }
    }
  })
}
