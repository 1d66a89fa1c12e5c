import { execSync } from 'node:child_process'
import { cpSync, readdirSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { PROJECT, runNode } from './support/bundle.js'
import { folderWith } from './support/folder.js'

const PROGRAM = `
import * as library from 'eps-render'
import { render, RenderError, run, type RunResult } from 'eps-render'

const text: string = render('[<%= $v %>]', { format: 'json', bindings: { v: 'a"b' } })
const { files }: RunResult = await run({ workingDirectory: 'kubernetes', onlyEnvironments: ['prod'], check: true })
let code: RenderError['code'] | undefined
try {
  // @ts-expect-error The types know the formats.
  render('', { format: 'yml' })
} catch (error) {
  if (error instanceof RenderError) code = error.code
}
console.log(JSON.stringify([text, files[0], code, Object.keys(library)]))
`

test('the packed package installs alone, and its command, library and types work', async () => {
  const cwd = folderWith({ 'package.json': '{ "type": "module" }', 'program.ts': PROGRAM })
  const shell = (command) => execSync(command, { cwd, stdio: 'pipe' }).toString().trim()
  shell(`npm install --offline --no-audit --no-fund ./${shell(`npm pack --silent "${PROJECT}"`)}`)
  expect(readdirSync(join(cwd, 'node_modules')).filter((name) => !name.startsWith('.'))).toEqual(['eps-render'])

  const filter = (path) => !path.endsWith('rendered')
  cpSync(join(PROJECT, 'examples/kubernetes'), join(cwd, 'kubernetes'), { recursive: true, filter })
  shell('npx --no-install eps-render --working-directory kubernetes')
  expect(readdirSync(join(cwd, 'kubernetes/rendered'))).toEqual(['dev', 'prod', 'staging'])

  const compiler = [join(PROJECT, 'node_modules/typescript/bin/tsc'), '--strict', '--module', 'nodenext']
  expect(await runNode([...compiler, 'program.ts'], { cwd })).toMatchObject({ code: 0, stdout: '' })
  expect(JSON.parse((await runNode(['program.js'], { cwd })).stdout)).toEqual([
    '["a\\"b"]',
    'rendered/prod/00-namespace.yaml',
    'usage',
    ['RenderError', 'compile', 'render', 'renderFile', 'run', 'views'],
  ])
})
