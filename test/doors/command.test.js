import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { expect, onTestFinished, test, vi } from 'vitest'
import { BARE_ENV, DIST, PROJECT, runCommand } from '../support/bundle.js'
import { filesIn, folderWith, writeFiles } from '../support/folder.js'

function start(args, cwd) {
  const child = spawn(process.execPath, [join(DIST, 'cli.js'), ...args], { cwd, env: BARE_ENV })
  const closed = once(child, 'close')
  onTestFinished(() => child.kill() && closed)
  const said = { text: '' }
  child.stderr.on('data', (chunk) => (said.text += chunk))
  return { child, closed, said }
}

test('results go to standard output, and nothing else does', async () => {
  const input = 'a: <%= $a %>\nb: <%= $b %><% Write-Warning careful %>\n'
  const ran = await runCommand(['-', '--format', 'yaml', '--set', 'a=x: y', '--set=b=-1'], { input })
  expect(ran).toMatchObject({
    code: 0,
    stdout: 'a: "x: y"\nb: -1\n',
    stderr: expect.stringContaining('warning[template]: careful'),
  })
})

test('an error shows its place, line and hint, and no stack', async () => {
  const cwd = folderWith({ 'a.eps': 'x\n\t<%= $nmae %>\n' })
  expect(await runCommand(['a.eps', '--set', 'name=1', '--environments', 'dev,prod'], { cwd })).toMatchObject({
    code: 1,
    stdout: '',
    stderr: [
      'a.eps:2:6: error[missing]: $nmae is not defined',
      '  2 | \t<%= $nmae %>',
      '    | \t    ^^^^^',
      '  for environment dev; environment prod',
      '  hint: did you mean name?',
      '',
    ].join('\n'),
  })
})

test.each([
  [['--ouptut', 'x'], 'did you mean --output?'],
  [['a.eps', '--output'], '--output needs a value'],
  [['a.eps', '--output', '--check'], '--output needs a value'],
  [[], 'there is nothing to render'],
])('%j exits with 2', async (args, message) => {
  expect(await runCommand(args, { cwd: folderWith() })).toMatchObject({
    code: 2,
    stderr: expect.stringContaining(message),
  })
})

test('check exits with 3 and a diff until the files are current', async () => {
  const cwd = folderWith({
    'eps-render.yml': '{templates: "*.eps", output: out/, check: true}',
    'a.eps': 'new\n',
    'out/a': 'old\n',
  })
  expect(await runCommand([], { cwd })).toMatchObject({ code: 3, stderr: expect.stringContaining('-old\n+new\n') })
  const { stdout } = await runCommand(['--no-check', '--json'], { cwd })
  expect(JSON.parse(stdout)).toEqual({ files: ['out/a'], 'changed-files': ['out/a'], changed: true })
  expect(await runCommand([], { cwd })).toMatchObject({ code: 0, stderr: 'No change: 1 file up to date.\n' })
})

test('colour can be forced, and NO_COLOR wins', async () => {
  const args = ['--template-text', 'new\n', '--output', 'a', '--dry-run']
  const colours = async (env) =>
    (await runCommand(args, { cwd: folderWith(), env })).stderr.includes('\x1b[32m+new\x1b[0m')
  expect(await Promise.all([{}, { FORCE_COLOR: '1' }, { FORCE_COLOR: '1', NO_COLOR: '1' }].map(colours))).toEqual([
    false,
    true,
    false,
  ])
})

test('only the rendered output shows a secret', async () => {
  const args = ['--template-text', '<%= $secrets.PW %>', '--secrets', 'PW']
  const env = { PW: 'hunter2' }
  expect((await runCommand(args, { env })).stdout).toBe('hunter2')
  expect((await runCommand([...args, '--json'], { env })).stdout).not.toContain('hunter2')
})

test('help and version', async () => {
  expect((await runCommand(['--help'])).stdout).toMatch(/^Usage: [^]*Examples:[^]*--only-environments <names>/)
  expect((await runCommand(['--version'])).stdout).toBe(
    `${JSON.parse(readFileSync(join(PROJECT, 'package.json'))).version}\n`,
  )
})

test('a closed pipe is no fault', async () => {
  const { child, closed, said } = start(['--template-text', "<%= 'x' * 5mb %>"])
  child.stdout.once('data', () => child.stdout.destroy())
  expect([await closed, said.text]).toEqual([[0, null], ''])
})

test('watch renders again after a change, and outlives an error', async () => {
  const cwd = folderWith({ 't/a.eps': '<%= Invoke-EpsTemplate _p.eps %>', 't/_p.eps': '<%= $v %>', 'v.yaml': 'v: 1' })
  const { said } = start(['t', '--bindings', 'v.yaml', '--output', 'out/', '--watch'], cwd)
  const eventually = (check) => vi.waitFor(check, { timeout: 60_000 })
  await eventually(() => expect(filesIn(join(cwd, 'out'))).toEqual({ a: '1' }))
  writeFiles(cwd, { 't/_p.eps': '<%= $other %>' })
  await eventually(() => expect(said.text).toContain('$other is not defined'))
  writeFiles(cwd, { 'v.yaml': 'other: 22', 't/b.eps': 'new' })
  await eventually(() => expect(filesIn(join(cwd, 'out'))).toEqual({ a: '22', b: 'new' }))
})

test('watch is not set off by what it wrote itself', async () => {
  const cwd = folderWith({ 'a.eps': '<%= (Get-Date).Ticks %>' })
  const { said } = start(['*.eps', '--in-place', '--watch'], cwd)
  await vi.waitFor(() => expect(said.text).toContain('Watching'), { timeout: 60_000 })
  await sleep(1000)
  expect(said.text.match(/Rendered/g)).toHaveLength(1)
})
