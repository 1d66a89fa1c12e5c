import { describe, expect, test } from 'vitest'
import { projectWith } from '../support/project.js'

const all = (options, files, env) => projectWith(files).value('$Binding', options, env)

describe('merging', () => {
  test('maps merge, null deletes, and false overrides', async () => {
    const files = { 'a.yaml': '{p: {a: 1, b: 2}, x: true}', 'b.yaml': '{p: {a: null}, x: false}' }
    expect(await all({ bindings: ['a.yaml', 'b.yaml'] }, files)).toEqual({ p: { b: 2 }, x: false })
  })

  test('lists are replaced, 0 and "" override, and a null with nothing under it stays', async () => {
    const values = ['{l: [1, 2], n: 5, s: x}', '{l: [3], n: 0, s: "", z: null}']
    expect(await all({ values })).toEqual({ l: [3], n: 0, s: '', z: null })
  })

  test('files, values, the environment and set win in that order', async () => {
    const options = { set: 'd=set', envPrefix: 'APP_', values: '{b: values, c: values, d: values}', bindings: 'v.json' }
    const files = { 'v.json': '{"a": "file", "b": "file", "c": "file", "d": "file"}' }
    expect(await all(options, files, { APP_C: 'env', APP_D: 'env' })).toEqual({
      a: 'file',
      b: 'values',
      c: 'env',
      d: 'set',
    })
  })

  test('keys match in any case and keep the earlier spelling, an exact match first', async () => {
    const values = ['{dbHost: a, proxy: 1, PROXY: 2}', '{DBHOST: b, PROXY: 3, x: 1, X: 2}']
    expect(await all({ values })).toEqual({ dbHost: 'b', proxy: 1, PROXY: 3, x: 1, X: 2 })
  })

  test('names of JavaScript are ordinary keys', async () => {
    const bound = await all({ set: ['__proto__.polluted=1', 'constructor.name=x'] })
    expect(Object.entries(bound)).toEqual([
      ['__proto__', { polluted: 1 }],
      ['constructor', { name: 'x' }],
    ])
    expect({}.polluted).toBeUndefined()
  })

  test('a change that one target makes is not seen by the next', async () => {
    const templateText = '<% $m.list += $environment; $m.Remove("gone") %><%= $m.list %> <%= $m.Count %>\n'
    const { result } = await projectWith().run({ templateText, values: 'm: {list: [0], gone: 1}', environments: 'a,b' })
    expect(result).toBe('0 a 1\n0 b 1\n')
  })
})

describe('the set family', () => {
  test.each([
    ['3', 3],
    ['0.5', 0.5],
    ['-2', -2],
    ['TRUE', true],
    ['false', false],
    ['007', '007'],
    ['1.10', '1.10'],
    ['1e3', '1e3'],
    ['null', 'null'],
    ['a,b=c\\n', 'a,b=c\\n'],
    [' padded ', ' padded '],
    ['12345678901234567890', '12345678901234567890'],
  ])('%j is bound as %j', async (text, expected) => {
    expect(await all({ set: [`v=${text}`] })).toEqual({ v: expected })
  })

  test('text keeps its spelling where it becomes text', async () => {
    expect(await projectWith().value('"is $v"', { set: 'v=TRUE' })).toBe('is TRUE')
  })

  test('text stays a string over a string', async () => {
    expect(await all({ values: '{tag: v1, n: 1}', set: ['tag=1234567', 'n=2'] })).toEqual({ tag: '1234567', n: 2 })
  })

  test('paths reach into lists and keys with dots', async () => {
    const options = { values: 'a: [{b: 1, c: 2}]', set: ['a[0].b=9', 'a[1]=x', String.raw`l.k8s\.io/name=web`] }
    expect(await all(options)).toEqual({ a: [{ b: 9, c: 2 }, 'x'], l: { 'k8s.io/name': 'web' } })
  })

  test('strings, JSON, files and optional entries', async () => {
    const options = { set: 'skipped?=', setString: 's=1', setJson: ['j={"a": [1]}', 'e=""'], setFile: 'f=cert.pem' }
    expect(await all(options, { 'cert.pem': 'A\nB\n' })).toEqual({ s: '1', j: { a: [1] }, e: '', f: 'A\nB\n' })
  })

  test.each([
    [{ set: 'tag=' }, 'usage', /set tag is empty/],
    [{ set: 'tag' }, 'usage', /has no =/],
    [{ set: 'a..b=1' }, 'usage', /malformed key/],
    [{ set: 'a[2]=1' }, 'bindings', /gap/],
    [{ setJson: 'a={' }, 'invalid-data', /JSON/],
    [{ setFile: 'a=nowhere' }, 'file', /cannot find nowhere/],
    [{ values: '[1]' }, 'bindings', /must be a map/],
  ])('%j is refused', async (options, code, message) => {
    const error = await projectWith().refusal({ templateText: 'x', ...options })
    expect([error.code, error.message]).toEqual([code, expect.stringMatching(message)])
  })
})

describe('the environment', () => {
  test('a prefix binds variables, nested at two underscores', async () => {
    const env = { APP_DB__HOST: 'pg', APP_DB__PORT: '5432', APP_HOSTS__1: 'b2', APPLE: 'x' }
    expect(await all({ envPrefix: 'APP', values: '{Db: {Host: h}, hosts: [a, b]}' }, {}, env)).toEqual({
      Db: { Host: 'pg', port: 5432 },
      hosts: ['a', 'b2'],
    })
  })

  test("the runner's tokens and inputs are hidden", async () => {
    const env = { GITHUB_TOKEN: 't', ACTIONS_RUNTIME_TOKEN: 't', INPUT_TOKEN: 't', CI: 'yes' }
    const reads = Object.keys(env).map((name) => `($env:${name} ?? 'hidden')`)
    expect(await projectWith().value(reads.join(), {}, env)).toEqual(['hidden', 'hidden', 'hidden', 'yes'])
  })
})

describe('explain', () => {
  test('names each layer with its file and line', async () => {
    const project = projectWith({
      'base.yaml': 'a: 1\nimage:\n  tag: 1.10\n',
      'prod.json': '{\n"image": {"TAG": "v2"}}',
    })
    const options = {
      explain: 'image.tag',
      bindings: ['base.yaml', '{environment}.json'],
      environments: 'prod',
      set: 'image.tag=3',
    }
    expect((await project.run(options)).result).toBe(
      '# environment prod\nimage.tag = "3"\n  base.yaml:3:3: 1.10\n  prod.json:2:11: "v2"\n  set image.tag: 3\n',
    )
  })

  test('offers the nearest key', async () => {
    expect((await projectWith().refusal({ explain: 'image.tga', values: 'image: {tag: 1}' })).hint).toBe(
      'did you mean image.tag?',
    )
  })
})

test('a prefix may be followed by two underscores, as .NET spells it', async () => {
  expect(await all({ envPrefix: 'APP' }, {}, { APP__DB__HOST: 'h' })).toEqual({ db: { host: 'h' } })
})

test('explain shows a key that only some environments have, and refuses one that none has', async () => {
  const project = projectWith({ 'prod.yaml': 'tls: true' })
  const options = { environments: 'dev,prod', bindings: '{environment}.yaml?' }
  expect((await project.run({ ...options, explain: 'tls' })).result).toBe(
    '# environment dev\ntls is not set\n\n# environment prod\ntls = true\n  prod.yaml:1:1: true\n',
  )
  expect((await project.refusal({ ...options, explain: 'port' })).message).toBe('no layer sets port')
})

test.each(['false', 'No', 'OFF'])('testing an environment variable spelled %s warns', async (FLAG) => {
  const project = projectWith()
  await project.run({ templateText: '<% if ($env:FLAG) { } %><% if ($env:OTHER) { } %>' }, { FLAG, OTHER: 'yes' })
  expect(project.warnings).toMatchObject([{ code: 'truthy-text', column: 8 }])
})

test.each([
  ['a file given as values', { values: 'v.yaml' }, /goes in bindings/],
  ['a dotted name', { templateText: '<%= $db.host %>', values: 'db.host: h' }, /\$\{db\.host\}/],
  ['an unset variable', { templateText: '<%= $env:HOST %>' }, /set it in the environment/],
  ['undeclared secrets', { templateText: '<%= $secrets.PW %>' }, /the secrets option/],
  ['an item without for-each', { templateText: '<%= $item.name %>' }, /for-each/],
  ['items with no name', { values: 'l: [{host: a}]', forEach: 'l', output: '{item.name}' }, /has the keys host/],
])('the hint for %s names the remedy', async (_, options, hint) => {
  expect((await projectWith().refusal({ templateText: 'x', ...options })).hint).toMatch(hint)
})
