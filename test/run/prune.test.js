import { rmSync } from 'node:fs'
import { expect, test } from 'vitest'
import { projectWith } from '../support/project.js'

const LIST = '.eps-render-files'
const options = { templates: 't', output: 'out/', prune: true }
const names = (project) => Object.keys(project.files('out')).filter((path) => !path.endsWith(LIST))

test('a stale result goes, a hand-written file stays, and a dry run lists it first', async () => {
  const project = projectWith({ 't/a.eps': 'a', 't/sub/b.eps': 'b', 'out/mine': 'by hand' })
  await project.run(options)
  rmSync(project.path('t/sub'), { recursive: true })
  expect((await project.run({ ...options, dryRun: true })).changes).toMatchObject([
    { path: 'out/sub/b', kind: 'deleted' },
  ])
  expect(names(project)).toEqual(['a', 'mine', 'sub/b'])
  expect(await project.run(options)).toMatchObject({ files: ['out/a'], changedFiles: ['out/sub/b'] })
  expect(names(project)).toEqual(['a', 'mine'])
  expect((await project.run(options)).changed).toBe(false)
})

test('version 1 of the list is written, and read whatever its line ends', async () => {
  const version1 = 'eps-render-files 1\n{"path":"a","job":"{path}","environment":"dev","template":"../t/a.eps"}\n'
  const project = projectWith({ 't/a.eps': 'a' })
  await project.run({ ...options, environments: 'dev' })
  expect(project.files('out')[LIST]).toBe(version1)
  project.write({ [`out/${LIST}`]: version1.replaceAll('\n', '\r\n'), 't/a.eps': '<% Skip-Template %>' })
  await project.run({ ...options, environments: 'dev' })
  expect(Object.keys(project.files())).toEqual(['t/a.eps'])
})

test('only the environments and items that were asked for are pruned', async () => {
  const project = projectWith({ 't/x.eps': '<% if ($skip) { Skip-Template } %>' })
  const each = {
    ...options,
    output: 'out/{item}-{environment}',
    environments: 'dev,prod',
    forEach: 'xs',
    values: 'xs: [a, b, c]',
  }
  await project.run(each)
  await project.run({ ...each, onlyEnvironments: 'dev', onlyItems: 'a', set: 'skip=true' })
  expect(names(project)).toEqual(['a-prod', 'b-dev', 'b-prod', 'c-dev', 'c-prod'])
  await project.run({ ...each, environments: 'prod', values: 'xs: [a]' })
  expect(names(project)).toEqual(['a-prod', 'b-dev', 'c-dev'])
})

test("two steps that share a folder leave each other's files alone", async () => {
  const project = projectWith({ 't/a.eps': 'a', 'u/b.eps': 'b' })
  await project.run(options)
  await project.run({ ...options, templates: 'u' })
  expect((await project.run(options)).changed).toBe(false)
  expect(names(project)).toEqual(['a', 'b'])
})

test('a named job keeps its files when its templates and pattern change', async () => {
  const config = (templates, output) => ({
    'eps-render.yml': `{name: app, prune: true, templates: ${templates}, output: "${output}"}`,
  })
  const project = projectWith({ 't/a.eps': 'a', 'u/b.eps': 'b', ...config('t', 'out/') })
  await project.run({})
  project.write(config('u', 'out/{path}.txt'))
  await project.run({})
  expect(names(project)).toEqual(['b.txt'])
})

test.each([
  ['a newer version', 'eps-render-files 2\n', 1],
  ['another file', 'notes\n', 1],
  ['a merge conflict', 'eps-render-files 1\n<<<<<<< HEAD\n', 2],
  ...['../t/a.eps', '/etc/hostname', '.git/config', 'C:\\x'].map((path) => [
    path,
    `eps-render-files 1\n${JSON.stringify({ path, job: '{path}' })}\n`,
    2,
  ]),
])('a list with %s is refused', async (_, list, line) => {
  const error = await projectWith({ 't/a.eps': 'a', [`out/${LIST}`]: list }).refusal(options)
  expect(error).toMatchObject({ code: 'prune-list', file: `out/${LIST}`, line })
})
