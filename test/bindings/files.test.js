import { describe, expect, test } from 'vitest'
import { projectWith } from '../support/project.js'

const SAMPLES = {
  'v.yaml': 'name: Zoë €\nport: 80\n',
  'v.json': '{\n  // note\n  "name": "Zoë €",\n  "port": 80,\n}\n',
  'v.toml': 'name = "Zoë €"\nport = 80\n',
  '.env': 'export name="Zoë €"\nport=80\n',
  'v.ini': 'name = Zoë €\nport = 80\n',
  'v.properties': 'name=Zoë €\nport: 80\n',
  'v.psd1': "@{\n  name = 'Zoë €'\n  port = 80\n}\n",
  'v.ps1': "$name = 'Zoë €'\n$port = 40 * 2\n",
}

const SAVED_AS = {
  'UTF-8': (text) => text,
  'a BOM': (text) => `\ufeff${text}`,
  CRLF: (text) => text.replaceAll('\n', '\r\n'),
  'UTF-16LE': (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  'UTF-16BE': (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
  'UTF-16LE with no BOM': (text) => Buffer.from(text, 'utf16le'),
  'Windows-1252': (text) => Buffer.from(text.replace('€', '\x80'), 'latin1'),
}

describe.each(Object.entries(SAMPLES))('%s', (name, text) => {
  test.each(Object.keys(SAVED_AS))('saved with %s', async (way) => {
    const project = projectWith({ [name]: SAVED_AS[way](text) })
    expect(await project.value('$Binding', { bindings: name })).toEqual({ name: 'Zoë €', port: 80 })
    expect(project.warnings.map(({ code }) => code)).toEqual(way === 'Windows-1252' ? ['encoding'] : [])
  })

  test('empty', async () => {
    expect(await projectWith({ [name]: '' }).value('$Binding', { bindings: name })).toEqual({})
  })
})

test('a file that mixes encodings is refused at the bad byte', async () => {
  const project = projectWith({ 'v.yaml': Buffer.concat([Buffer.from('a: é\nb: '), Buffer.from([0xe9])]) })
  expect(await project.refusal({ templateText: 'x', bindings: 'v.yaml' })).toMatchObject({
    code: 'encoding',
    line: 2,
    column: 4,
  })
})

test('a named encoding is used without a warning', async () => {
  const project = projectWith({ 'v.yaml': Buffer.from('a: \xe4\xe0', 'latin1') })
  expect(await project.value('$a', { bindings: 'v.yaml', encoding: 'windows-1251' })).toBe('да')
  expect(project.warnings).toEqual([])
})

test('a list or CSV is bound under a name, and the error says so', async () => {
  const project = projectWith({ 'hosts.csv': 'name;port\na;80\n' })
  expect(await project.value('$hosts', { bindings: 'hosts=hosts.csv' })).toEqual([{ name: 'a', port: 80 }])
  expect((await project.refusal({ templateText: 'x', bindings: 'hosts.csv' })).hint).toContain('items=hosts.csv')
})

test('globs, placeholders, backslashes and optional files', async () => {
  const project = projectWith({ 'v/2.yaml': 'a: 2', 'v/1.yaml': '{a: 1, region: eu}', 'r/eu.yaml': 'b: 1' })
  const bindings = ['v/*.yaml', 'r\\{region}.yaml', 'local.yaml?', 'none/*.yaml?']
  expect(await project.value('$Binding', { bindings })).toEqual({ a: 2, region: 'eu', b: 1 })
})

test('each item may have a values file of its own', async () => {
  const project = projectWith({ 'b.yaml': 'n: 2' })
  const options = { templateText: '<%= $item %><%= $n %>\n', forEach: 'xs', bindings: ['base.json', '{item}.yaml?'] }
  project.write({ 'base.json': '{"xs": ["a", "b"], "n": 1}' })
  expect((await project.run(options)).result).toBe('a1\nb2\n')
})

test('a script sees earlier layers, and keeps its functions and types', async () => {
  const script = '$url = "https://$hostName"; $since = [datetime]"2024-03-01"; $n = 1\nfunction Twice($x) { $x * 2 }'
  const project = projectWith({ 'a.yaml': 'hostName: h', 'b.ps1': script })
  const options = { bindings: ['a.yaml', 'b.ps1'], set: 'n=4' }
  expect(await project.value('$url, $since.Month, (Twice $n)', options)).toEqual(['https://h', 3, 8])
})

test.each([
  ['valeus.yaml', { code: 'file', hint: 'did you mean values.yaml?' }],
  ['none/*.yaml', { code: 'file', message: 'no file matches none/*.yaml' }],
  ['broken.yaml', { code: 'invalid-data', file: 'broken.yaml', line: 2 }],
  ['notes.txt', { code: 'bindings', file: 'notes.txt' }],
  ['{environment}.yaml', { code: 'bindings', hint: 'set the environments option' }],
])('%s is refused', async (bindings, expected) => {
  const project = projectWith({ 'values.yaml': '', 'broken.yaml': 'a: 1\n  b: 2\n', 'notes.txt': 'a: 1' })
  expect(await project.refusal({ templateText: 'x', bindings })).toMatchObject(expected)
})

test.each(['v.yaml', 'v.json', 'v.toml', 'v.csv'])('%s inside a Markdown fence is refused for that', async (name) => {
  const error = await projectWith({ [name]: '```\na\n```\n' }).refusal({ templateText: 'x', bindings: `v=${name}` })
  expect(error).toMatchObject({ file: name, line: 1, message: expect.stringContaining('code fence') })
})

test.each([
  ['a: 1\nb:\xa02\nc: 3\n', 3],
  ['db:\n\xa0\xa0host: h\n', 1],
])('the no-break space in the YAML %j is named', async (text, column) => {
  const error = await projectWith({ 'v.yaml': text }).refusal({
    templateText: 'x',
    bindings: 'v.yaml',
  })
  expect(error).toMatchObject({ line: 2, column, message: expect.stringContaining('no-break space') })
})

test('an empty CSV file has no rows', async () => {
  expect(await projectWith({ 'v.csv': '' }).value('$rows', { bindings: 'rows=v.csv' })).toEqual([])
})
