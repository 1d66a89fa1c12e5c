import { expect, test } from 'vitest'
import { projectWith } from '../support/project.js'

const CONFIG = `
bindings: base.yaml
values: {b: top, version: 1.10}
output: out/{environment}/
environments: [dev]
jobs:
  - templates: one.eps
    set: {c: job}
  - name: second
    templates: two.eps
    environments: [prod]
    values: {b: job}
`
const TEMPLATE = '<%= $a %> <%= $b %> <%= $c %> <%= $version %>'
const files = (folder) => ({
  [`${folder}eps-render.yml`]: CONFIG,
  [`${folder}base.yaml`]: '{a: base, b: base, c: base}',
  [`${folder}one.eps`]: TEMPLATE,
  [`${folder}two.eps`]: TEMPLATE,
})

test('jobs inherit the top level, and add layers to it', async () => {
  const project = projectWith(files(''))
  await project.run({})
  expect(project.files('out')).toEqual({ 'dev/one': 'base top job 1.10', 'prod/two': 'base job base 1.10' })
})

test("its paths are relative to itself, and a flag's to the working directory", async () => {
  const project = projectWith({ ...files('deploy/'), 'more.yaml': 'a: flag' })
  await project.run({ config: 'deploy/eps-render.yml', bindings: 'more.yaml', set: 'c=flag', environments: 'qa' })
  expect(project.files('deploy/out')).toEqual({ 'qa/one': 'flag top flag 1.10', 'qa/two': 'flag job flag 1.10' })
})

test('a filter may name an environment of any job', async () => {
  expect((await projectWith(files('')).run({ onlyEnvironments: 'prod' })).files).toEqual(['out/prod/two'])
})

test('it is not read when a template is named', async () => {
  expect((await projectWith(files('')).run({ templateText: '<%= $a ?? "none" %>' })).result).toBe('none')
})

test('a switch of the file can be undone, and in-place takes the place of its output', async () => {
  const project = projectWith({ 'eps-render.yml': '{templates: a.eps, output: out/, dry-run: true}', 'a.eps': 'x' })
  await project.run({ dryRun: false, inPlace: true })
  expect(project.files().a).toBe('x')
})

test('a fault in one job stops all', async () => {
  const error = await projectWith({ ...files(''), 'two.eps': '<%= $nope %>' }).refusal({})
  expect(error.targets).toEqual(['job second, environment prod'])
})

test.each([
  ['templates: a\nenviroments: [a]', 2, 'did you mean environments?'],
  ['jobs:\n  - templates: a\n    dryRun: true', 3, 'did you mean dry-run?'],
  ['jobs:\n  - check: true', 2, 'move it to the top level'],
  ['token: abc', 1, 'give it as an input or a flag'],
  ['templates: a\noutput: {path}', 2, 'quote text that starts with { or ['],
  ['format: ymal', 1, 'did you mean yaml?'],
  ['prune: maybe', 1, 'choose from true, false'],
  ['jobs: []', 1, undefined],
])('%j is refused at its line', async (text, line, hint) => {
  expect(await projectWith({ 'eps-render.yml': text }).refusal({})).toMatchObject({
    code: 'usage',
    file: 'eps-render.yml',
    line,
    hint,
  })
})

test.each([
  { outptu: 'x' },
  { output: 'x', inPlace: true },
  { check: true },
  { commit: true },
  { output: 'x/' },
  { output: 'x', artifact: 'a' },
  { timeout: 0 },
  { now: '2026-02-30' },
  { fileMode: '999' },
  { encoding: 'shift_jis' },
  { missing: 'keep' },
  { markers: '[[' },
])('the options %j are wrong usage', async (options) => {
  expect((await projectWith().refusal({ templateText: 'x', ...options })).code).toBe('usage')
})

test('now and SOURCE_DATE_EPOCH fix the clock', async () => {
  const clock = (options, env) => projectWith().value('Get-Date -Format s', options, env)
  expect(await clock({ now: '2026-01-31T12:00:00+02:00' }, { SOURCE_DATE_EPOCH: '0' })).toBe('2026-01-31T10:00:00')
  expect(await clock({}, { SOURCE_DATE_EPOCH: '86400' })).toBe('1970-01-02T00:00:00')
})

test.each(['file-mode: 999', 'encoding: klingon', 'now: yesterday'])('%s is refused at its line', async (line) => {
  const error = await projectWith({ 'eps-render.yml': `template-text: x\n${line}` }).refusal({})
  expect(error).toMatchObject({ code: 'usage', file: 'eps-render.yml', line: 2 })
})

test('a job whose output does not vary with an inherited for-each is rendered once', async () => {
  const jobs = '[{template-text: all, output: index}, {template-text: one, output: "{item}"}]'
  const project = projectWith({ 'eps-render.yml': `for-each: l\nvalues: {l: [a, b]}\njobs: ${jobs}` })
  expect((await project.run({})).files).toEqual(['index', 'a', 'b'])
})
