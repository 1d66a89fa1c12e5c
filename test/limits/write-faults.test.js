import { spawnSync } from 'node:child_process'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { expect, test } from 'vitest'
import { BARE_ENV, DIST, runCommand } from '../support/bundle.js'
import { filesIn, folderWith, ON_WINDOWS } from '../support/folder.js'

const LARGE = 1024 * 1024
const TEMPLATES = { 'in/a.eps': '<%= $v %>', 'in/b/c.eps': `<%= $v * ${LARGE} %>`, 'in/d.eps': '<%= $v %>' }
const KILLER = pathToFileURL(join(import.meta.dirname, 'kill-in-mid-write.js')).href

const argsFor = (value) => ['in', '--output', 'out/', '--prune', '--set', `v=${value}`]
const outputs = (cwd) => filesIn(join(cwd, 'out'))

async function rendered(value) {
  const cwd = folderWith(TEMPLATES)
  expect((await runCommand(argsFor(value), { cwd })).code).toBe(0)
  return cwd
}

function runOnFullDisk(cwd) {
  const command = [process.execPath, join(DIST, 'cli.js'), ...argsFor('y')]
  return spawnSync('sh', ['-c', 'ulimit -f 64 && exec "$@"', 'sh', ...command], {
    cwd,
    env: BARE_ENV,
    encoding: 'utf8',
  })
}

async function runUntilKilled(cwd, call) {
  const { code } = await runCommand(argsFor('y'), { cwd, nodeArgs: ['--import', KILLER], env: { KILL_IN: call } })
  expect(code).not.toBe(0)
}

test.skipIf(ON_WINDOWS)('a full disk changes no file and leaves nothing behind', async () => {
  const cwd = await rendered('x')
  const before = filesIn(cwd)
  const { status, stderr } = runOnFullDisk(cwd)
  expect(stderr).toMatch(/cannot write out\/b\/c: it is larger than this process may write/)
  expect(status).toBe(1)
  expect(filesIn(cwd)).toEqual(before)
})

test.each(['x', 'y'])('a kill in mid-write changes no result, and a run with %s cleans up', async (value) => {
  const cwd = await rendered('x')
  const before = outputs(cwd)
  await runUntilKilled(cwd, 'writeFileSync')
  expect(outputs(cwd)).toMatchObject(before)
  expect(outputs(cwd)['b/.c.eps-render-tmp']).toHaveLength(LARGE / 2)
  expect((await runCommand(argsFor(value), { cwd })).code).toBe(0)
  expect(outputs(cwd)).toEqual(outputs(await rendered(value)))
})

test('a kill between two files leaves each one whole, and the next run finishes', async () => {
  const cwd = await rendered('x')
  await runUntilKilled(cwd, 'renameSync')
  expect(outputs(cwd)).toMatchObject({ a: 'y', 'b/c': 'x'.repeat(LARGE), d: 'x' })
  expect((await runCommand(argsFor('y'), { cwd })).code).toBe(0)
  expect(outputs(cwd)).toEqual(outputs(await rendered('y')))
})
