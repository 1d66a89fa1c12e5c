import { spawnSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { isDeepStrictEqual } from 'node:util'
import { loadAll } from 'js-yaml'
import { BARE_ENV, DIST } from '../test/support/bundle.js'

export const COMMAND = join(DIST, 'cli.js')
/** The environment in which every run is like the first on its machine. */
export const NO_CODE_CACHE = { NODE_DISABLE_COMPILE_CACHE: '1' }

export function benchFile(path) {
  return readFileSync(join(import.meta.dirname, path), 'utf8')
}

/** The median milliseconds of each contender. They take turns, so that a busy moment slows them all alike. */
export function race(contenders, { rounds, before = () => {} }) {
  const entries = Object.entries(contenders).map(([name, work]) => ({ name, work, times: [] }))
  for (let round = 0; round < rounds; round++) {
    for (let turn = 0; turn < entries.length; turn++) {
      const { work, times } = entries[(round + turn) % entries.length]
      before()
      const started = performance.now()
      work()
      times.push(performance.now() - started)
    }
  }
  return Object.fromEntries(entries.map(({ name, times }) => [name, times.sort((a, b) => a - b)[rounds >> 1]]))
}

/** Runs a program with a bare environment, and gives its standard output. Each folder has its own code cache. */
export function start(program, args, { cwd, env } = {}) {
  const options = { cwd, env: { ...BARE_ENV, TMPDIR: cwd, ...env }, maxBuffer: Infinity }
  const { error, status, stdout, stderr } = spawnSync(program, args, options)
  if (error) throw error
  if (status !== 0) throw new Error(`${program} ${args.join(' ')} ended with ${status}:\n${stderr}`)
  return stdout
}

export function startCommand(args, cwd, env) {
  return start(process.execPath, [COMMAND, ...args], { cwd, env })
}

/** The command's largest resident size, in MiB. */
export function peakMemory(args, cwd) {
  const report = "process.on('exit', () => console.log('\\n' + process.resourceUsage().maxRSS))"
  const output = start(process.execPath, ['--import', `data:text/javascript,${report}`, COMMAND, ...args], { cwd })
  return Number(output.toString().trimEnd().split('\n').at(-1)) / 1024
}

export function documentsIn(yaml) {
  return loadAll(yaml.toString()).filter((document) => document !== null)
}

/** Runs each contender once, and throws unless it gives these YAML documents. */
export function checkDocuments(contenders, expected) {
  for (const [name, work] of Object.entries(contenders)) {
    if (!isDeepStrictEqual(documentsIn(work()), expected)) throw new Error(`${name} gives other documents`)
  }
}
