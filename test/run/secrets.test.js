import { statSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { formsOf } from '../../src/bindings/secret-forms.js'
import { FORMATS } from '../../src/formats/index.js'
import { ON_WINDOWS } from '../support/folder.js'
import { projectWith } from '../support/project.js'

const PW = 'hunter"2 &co'
const env = { PW, APP_COPY: PW }
const options = { templates: 't', output: 'out/', secrets: 'PW' }

describe('a target holds a secret that it reads', () => {
  test.each([
    ['by name', '$secrets.PW'],
    ['from the environment', '$env:PW'],
    ['from another variable', '$env:APP_COPY'],
    ['through a prefix', '$copy'],
    ['through a binding that contains it', '$url'],
    ['through the whole table', '$Binding | ConvertTo-Json'],
    ['through a computed name', '(Get-Variable ("sec" + "rets")).Value.Values'],
    ['in a partial', 'Invoke-EpsTemplate _p.eps'],
    ['through a script', '$fromScript', ['v.ps1']],
  ])('%s', async (_, expression, bindings) => {
    // The output shows no form of the secret, so only the read can give it away.
    const project = projectWith({ 't/a.txt.eps': `<%= "$(${expression})".Length %>`, 't/_p.eps': '<%= $secrets.PW %>' })
    project.write({ 'v.ps1': '$fromScript = $env:PW.ToUpper()' })
    const { changes } = await project.run(
      { ...options, bindings, envPrefix: 'APP_', set: `url=pg://u:${PW}@h`, dryRun: true },
      env,
    )
    expect(changes).toEqual([{ path: 'out/a.txt', kind: 'added', holdsSecret: true, diff: undefined }])
  })
})

test.skipIf(ON_WINDOWS)('only the files that hold one are private, unless a mode is given', async () => {
  const project = projectWith({ 't/a.eps': '<%= $secrets.PW %>', 't/b.eps': '<%= $secrets.Count %>', 't/copied': PW })
  const modes = () => ['a', 'b', 'copied'].map((name) => statSync(project.path(`out/${name}`)).mode & 0o777)
  await project.run(options, env)
  expect(modes()).toEqual([0o600, statSync(project.path('t/b.eps')).mode & 0o777, 0o600])
  await project.run({ ...options, fileMode: '0640' }, env)
  expect(modes()).toEqual([0o640, 0o640, 0o640])
})

test('the result is withheld', async () => {
  expect((await projectWith().run({ templateText: '<%= $secrets.PW %>', secrets: 'PW' }, env)).result).toBeUndefined()
})

test('errors and warnings quote nothing made from it, but keep what the template itself says', async () => {
  const project = projectWith({
    't/a.eps': '<% Write-Warning $secrets.PW.ToUpper(); [int]$secrets.PW.Substring(0, 6) %>',
    't/b.eps': '<% if ($secrets.PW.Length -lt 99) { throw "too short" } %>',
  })
  const error = await project.refusal(options, env)
  expect(error).toMatchObject({ file: 't/a.eps', line: 1, message: expect.stringContaining('withheld') })
  expect(error.others[0].message).toBe('too short')
  expect(JSON.stringify([error, error.message, project.warnings])).not.toMatch(/hunter/i)
})

test('an old file that holds it is masked in a diff, in any form', async () => {
  const forms = [PW, JSON.stringify(PW), btoa(`user:${PW}`), encodeURIComponent(PW), 'hunter&quot;2 &amp;co']
  const project = projectWith({ 't/a.eps': 'clean\n', 'out/a': forms.join('\n') })
  const [{ diff }] = (await project.run({ ...options, dryRun: true }, env)).changes
  expect(diff.match(/\*\*\*/g)).toHaveLength(forms.length)
  expect(diff).not.toContain('hunter')
})

test('explain does not show it', async () => {
  const { result } = await projectWith().run({ explain: 'a,secrets.PW', set: `a=x${PW}`, secrets: 'PW' }, env)
  expect(result).toBe('a = "x***"\n  set a: "x***"\nsecrets.PW = ***\n  the secrets option: ***\n')
})

test('globs and optional names', async () => {
  const project = projectWith()
  const keys = await project.value(
    '@($secrets.Keys)',
    { secrets: 'DB_*, UNSET?, EMPTY?' },
    { DB_B: 'bbbbb', DB_A: 'aaaaa', EMPTY: '' },
  )
  expect(keys).toEqual(['DB_A', 'DB_B'])
})

test.each([
  ['EMPTY', 'the secret EMPTY is empty'],
  ['UNSET', 'the secret UNSET is not set'],
  ['NONE_*', 'the secret NONE_* is not set'],
])('%s is refused', async (secrets, message) => {
  expect(await projectWith().refusal({ templateText: 'x', secrets }, { EMPTY: '' })).toMatchObject({
    code: 'secret',
    message,
  })
})

test('it is not committed without allow-secrets, and nothing is written', async () => {
  const error = await projectWith({ 't/a.eps': '<%= $secrets.PW %>' }).refusal(
    { ...options, commit: true, allowSecrets: 'artifact' },
    env,
  )
  expect(error).toMatchObject({ code: 'secret', hint: expect.stringContaining('allow-secrets: commit') })
})

test('a fault in values shows no secret that the config file declares', async () => {
  const project = projectWith({ 'eps-render.yml': 'template-text: x\nsecrets: PW' })
  const error = await project.refusal({ values: `password: "${PW}"` }, env)
  expect(error).toMatchObject({ code: 'invalid-data', file: 'values' })
  expect(error.span.source.text).toBe('password: "************"')
})

test('a secret that is bound as a number keeps its type, and computing with it is reading it', async () => {
  const project = projectWith({ 't/a.json.eps': '[<%= $pin + 1 %>]', 't/b.json.eps': '[<%= $pin %>]' })
  const { changes } = await project.run({ ...options, envPrefix: 'APP', secrets: 'APP_PIN' }, { APP_PIN: '123456' })
  expect(changes).toMatchObject([{ holdsSecret: true }, { holdsSecret: true }])
  expect(project.files('out')).toEqual({ 'a.json': '[123457]', 'b.json': '[123456]' })
})

test('a values script sees $secrets, and its messages are withheld once it has read one', async () => {
  const project = projectWith({ 'v.ps1': '$loud = $secrets.PW.ToUpper()\nWrite-Warning $loud\n[int]$loud' })
  const error = await project.refusal({ templateText: 'x', bindings: 'v.ps1', secrets: 'PW' }, env)
  expect(error).toMatchObject({ file: 'v.ps1', line: 3, message: expect.stringContaining('withheld') })
  expect(project.warnings).toMatchObject([{ message: expect.stringContaining('withheld') }])
})

test.each([
  ['Invoke-Expression ("$" + $secrets.PW.Substring(0, 6).ToUpper())', /withheld/],
  ['Invoke-EpsTemplate $secrets.PW.ToUpper()', /withheld/],
  ['$secrets.PW + $host_name', /^\$host_name is not defined$/],
  ['$secrets.PW; Invoke-EpsTemplate _absent.eps', /^cannot find _absent\.eps$/],
])('the error of %s quotes a name only if the template has it', async (code, message) => {
  const error = await projectWith().refusal({ templateText: `<%= ${code} %>`, secrets: 'PW' }, env)
  expect(error.message).toMatch(message)
})

test.skipIf(ON_WINDOWS)('a file that held an earlier secret has no diff when it stops holding one', async () => {
  const project = projectWith({ 't/a.eps': '<%= $secrets.PW %>' })
  await project.run(options, env)
  project.write({ 't/a.eps': 'public' })
  const { changes } = await project.run({ ...options, secrets: undefined, dryRun: true })
  expect(changes).toEqual([{ path: 'out/a', kind: 'modified', holdsSecret: true, diff: undefined }])
})

test.each([
  'ghs_16C7e42F292c6912E7710c838347Ae178B4a',
  '1234567890',
  'deadbeef1234',
  'www',
  'null',
  PW,
  'a_b_',
  'GH-12',
])('every escaped spelling of the secret %s holds one of its forms', (secret) => {
  const forms = formsOf(secret)
  for (const escape of Object.values(FORMATS).flatMap(({ load }) => load()?.escape ?? [])) {
    expect(forms.filter((form) => escape(secret).includes(form))).not.toEqual([])
  }
})
