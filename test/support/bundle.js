import { spawn } from 'node:child_process'
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join, resolve } from 'node:path'
import { parse } from 'yaml'

export const PROJECT = resolve(import.meta.dirname, '../..')
/** EPS_RENDER_DIST tries a bundle that was built elsewhere. */
export const DIST = process.env.EPS_RENDER_DIST ?? join(PROJECT, 'dist')

// Nothing else is inherited, so that a test on a real runner sees none of its GITHUB_* variables.
const { PATH, SystemRoot, TEMP, TMP, TMPDIR } = process.env
export const BARE_ENV = { PATH, SystemRoot, TEMP, TMP, TMPDIR }

/** Runs Node and gives its exit code and what it printed. */
export function runNode(args, { cwd, env, input = '' } = {}) {
  const child = spawn(process.execPath, args, { cwd, env: { ...BARE_ENV, ...env } })
  const [out, err] = [[], []]
  child.stdout.on('data', (chunk) => out.push(chunk))
  child.stderr.on('data', (chunk) => err.push(chunk))
  child.stdin.on('error', () => {}).end(input)
  return new Promise((done, fail) => {
    child.on('error', fail).on('close', (code) => {
      const bytes = Buffer.concat(out)
      done({ code, bytes, stdout: bytes.toString(), stderr: Buffer.concat(err).toString() })
    })
  })
}

export function runCommand(args, { nodeArgs = [], ...options } = {}) {
  return runNode([...nodeArgs, join(DIST, 'cli.js'), ...args], options)
}

let declared

/** Starts the Action as the runner does: every input of action.yml is set, to its default if it is not given. */
export async function runAction(inputs, { cwd, env, event, nodeArgs = [] } = {}) {
  const temporary = mkdtempSync(join(tmpdir(), 'eps-render-runner-'))
  const [output, summary, payload] = ['output', 'summary', 'event.json'].map((name) => join(temporary, name))
  for (const path of [output, summary]) writeFileSync(path, '')
  writeFileSync(payload, JSON.stringify(event ?? {}))
  declared ??= parse(readFileSync(join(PROJECT, 'action.yml'), 'utf8')).inputs
  const undeclared = Object.keys(inputs).filter((name) => !(name in declared))
  if (undeclared.length > 0) throw new Error(`action.yml has no input ${undeclared.join(', ')}`)
  const variables = Object.entries(declared).map(([name, { default: fallback = '' }]) => [
    `INPUT_${name.toUpperCase()}`,
    String(inputs[name] ?? (fallback.startsWith('${{') ? '' : fallback)),
  ])
  const runner = { GITHUB_OUTPUT: output, GITHUB_STEP_SUMMARY: summary, GITHUB_EVENT_PATH: payload }
  try {
    const ran = await runNode([...nodeArgs, join(DIST, 'action.js')], {
      cwd,
      env: { GITHUB_ACTIONS: 'true', GITHUB_WORKSPACE: cwd, ...runner, ...Object.fromEntries(variables), ...env },
    })
    return { ...ran, outputs: readOutputs(readFileSync(output, 'utf8')), summary: readFileSync(summary, 'utf8') }
  } finally {
    rmSync(temporary, { recursive: true })
  }
}

function readOutputs(text) {
  const entries = text.matchAll(/^([\w-]+)<<(\S+)\r?\n([^]*?)\r?\n\2\r?$/gm)
  return Object.fromEntries([...entries].map(([, name, , value]) => [name, value]))
}
