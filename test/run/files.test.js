import { chmodSync, statSync, symlinkSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { parseAllDocuments } from 'yaml'
import { folderWith, ON_WINDOWS } from '../support/folder.js'
import { projectWith } from '../support/project.js'

const T = '<%= 1 + 1 %>'
const toOut = { templates: 't', output: 'out/' }

describe('finding templates', () => {
  test('in a folder, marked files are rendered, partials skipped and the rest copied', async () => {
    const marked = ['a.txt.eps', 'b.eps1', 'c.tpl.txt', 'd/e.TMPL', '.env.template']
    const project = projectWith(
      Object.fromEntries([...marked, '_p.eps', '_parts/q.eps', 'copy.txt'].map((name) => [`t/${name}`, T])),
    )
    await project.run({ ...toOut, format: 'text' })
    expect(project.files('out')).toEqual({ 'a.txt': '2', b: '2', 'c.txt': '2', 'd/e': '2', '.env': '2', 'copy.txt': T })
  })

  test('a file that is named or matched is rendered, marked or not', async () => {
    const project = projectWith({ 'x/one.txt': T, 'y/deep/two.txt': T, 'y/other.md': T })
    await project.run({ templates: ['x/one.txt', 'y/**/*.txt'], output: 'out/' })
    expect(project.files('out')).toEqual({ 'one.txt': '2', 'deep/two.txt': '2' })
  })

  test('paths may have backslashes, spaces, accents and brackets', async () => {
    const project = projectWith({ 'mes modèles/[é] a.txt.eps': T })
    const { files } = await project.run({ templates: 'mes modèles\\[é] a.txt.eps', output: 'sortie é\\x\\' })
    expect(files).toEqual(['sortie é/x/[é] a.txt'])
  })

  test('an output folder inside the template folder is not read', async () => {
    const project = projectWith({ 'a.eps': T })
    await project.run({ templates: '.', output: 'out/', prune: true })
    expect(await project.run({ templates: '.', output: 'out/', prune: true })).toMatchObject({
      files: ['out/a'],
      changed: false,
    })
  })

  test.each([
    [{}, 'usage'],
    [{ templates: 'plain' }, 'file'],
    [{ templates: '*.none' }, 'file'],
    [{ templates: 'nowhere' }, 'file'],
  ])('%j has nothing to render', async (options, code) => {
    expect((await projectWith({ 'plain/a.txt': '' }).refusal(options)).code).toBe(code)
  })
})

describe('what output keeps', () => {
  test.each(['\n', '\r\n', ''])('the ending %j', async (ending) => {
    const project = projectWith({ 't/a.yaml.eps': `a: ${T}${ending}` })
    await project.run(toOut)
    expect(project.files('out')).toEqual({ 'a.yaml': `a: 2${ending}` })
  })

  test.each([
    ['a BOM', (text) => Buffer.from(`\ufeff${text}`)],
    ['UTF-16LE', (text) => Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['UTF-16BE', (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16()],
    ['Windows-1252', (text) => Buffer.from(text.replace('€', '\x80'), 'latin1'), 'windows-1252'],
  ])('%s', async (_, save, encoding) => {
    const project = projectWith({ 't/a.json.eps': save('{"é": <%= $v %>}') })
    await project.run({ ...toOut, set: 'v=€', encoding })
    expect(project.files('out', 'hex')).toEqual({ 'a.json': save('{"é": "€"}').toString('hex') })
  })

  test('a value that the encoding lacks is refused', async () => {
    const error = await projectWith({ 't/a.eps': '<%= $v %>' }).refusal({ ...toOut, set: 'v=日', encoding: 'latin1' })
    expect(error.code).toBe('encoding')
  })

  test.skipIf(ON_WINDOWS)('the mode, also when only that changes', async () => {
    const project = projectWith({ 't/run.sh.eps': 'x', 't/a.yaml.eps': 'a: 1' })
    const modes = () => ['run.sh', 'a.yaml'].map((name) => statSync(project.path(`out/${name}`)).mode & 0o777)
    chmodSync(project.path('t/a.yaml.eps'), 0o644)
    await project.run(toOut)
    chmodSync(project.path('t/run.sh.eps'), 0o755)
    expect((await project.run(toOut)).changedFiles).toEqual(['out/run.sh'])
    expect(modes()).toEqual([0o755, 0o644])
    await project.run({ ...toOut, fileMode: 0o666 })
    expect(modes()).toEqual([0o666, 0o666])
  })
})

describe('choosing the format', () => {
  test.each([
    ['a.txt.eps', 'a.json', '"<%= $v %>"', '"\\"&"'],
    ['a.json.eps', 'a.out', '"<%= $v %>"', '"\\"&"'],
    ['web.config.eps', 'web.config', '<% $x = 1 -%>\n<a b="<%= $v %>"/>', '<a b="&quot;&amp;"/>'],
    ['my.config.eps', 'my.config', 'b=<%= $v %>', 'b="&'],
  ])('%s to %s', async (template, output, text, expected) => {
    const project = projectWith({ [template]: text })
    await project.run({ templates: template, output: `out/${output}`, set: 'v="&' })
    expect(project.files('out')).toEqual({ [output]: expected })
  })
})

describe('targets', () => {
  const values = 'services: {web: {port: 1}, db: {name: pg, port: 2}, bare: null}'
  const files = {
    't/{item.name}.eps': '<%= $environment %> <%= $item.port ?? 0 %>',
    't/all.eps': '<%= $environment %>',
  }
  const options = {
    templates: 't',
    output: 'out/{environment}/',
    environments: 'dev, prod',
    forEach: 'services',
    values,
  }

  test('each environment, and each item where the path varies', async () => {
    const project = projectWith(files)
    await project.run({ ...options, onlyEnvironments: 'prod' })
    expect(project.files('out')).toEqual({
      'prod/all': 'prod',
      'prod/web': 'prod 1',
      'prod/pg': 'prod 2',
      'prod/bare': 'prod 0',
    })
  })

  test.each([
    [{ onlyItems: 'web', onlyEnvironments: '*' }, ['dev/all', 'dev/web', 'prod/all', 'prod/web']],
    [{ onlyItems: '' }, ['dev/all', 'prod/all']],
    [{ onlyEnvironments: '', onlyItems: 'web' }, []],
  ])('the filters %j', async (filters, expected) => {
    expect((await projectWith(files).run({ ...options, ...filters })).files).toEqual(
      expected.map((path) => `out/${path}`),
    )
  })

  test.each([
    [{ onlyEnvironments: 'prd' }, { code: 'usage', hint: 'did you mean prod?' }],
    [{ onlyItems: 'wbe' }, { code: 'usage', hint: 'did you mean web?' }],
    [{ forEach: 'service' }, { code: 'bindings', hint: 'did you mean services?' }],
    [{ output: 'out/' }, { code: 'conflict' }],
    [{ output: 'out/{environment}/{item.nmae}/{path}' }, { code: 'bindings', hint: 'did you mean item.name?' }],
    [{ environments: '../up' }, { code: 'usage' }],
  ])('%j is refused', async (change, expected) => {
    expect(await projectWith(files).refusal({ ...options, ...change })).toMatchObject(expected)
  })

  test('with no output, YAML results are joined as documents', async () => {
    const project = projectWith({
      't/a.yaml.eps': 'a: <%= $environment %>',
      't/b.yaml': '---\nb: 1\n',
      't/README.md': 'x',
    })
    const { result, files: written } = await project.run({ templates: 't', environments: 'x,z' })
    expect(parseAllDocuments(result).map((document) => document.toJS())).toEqual([
      { a: 'x' },
      { b: 1 },
      { a: 'z' },
      { b: 1 },
    ])
    expect(written).toEqual([])
  })
})

describe('writing', () => {
  test('a second run changes nothing and touches no file', async () => {
    const project = projectWith({ 't/a.eps': T })
    expect(await project.run(toOut)).toMatchObject({ changed: true, changedFiles: ['out/a'] })
    const { ino, mtimeMs } = statSync(project.path('out/a'))
    expect(await project.run(toOut)).toMatchObject({ changed: false, changedFiles: [], files: ['out/a'] })
    expect(statSync(project.path('out/a'))).toMatchObject({ ino, mtimeMs })
  })

  test('every failing target is reported, repeats folded, and no file changes', async () => {
    const project = projectWith({
      't/a.eps': T,
      't/b.eps': '\n<%= $nmae %>',
      't/c.eps': '<% if ( %>',
      'out/x/a': 'old',
    })
    const error = await project.refusal({
      templates: 't',
      output: 'out/{environment}/',
      environments: 'x,y',
      set: 'name=1',
    })
    expect([error, ...error.others]).toMatchObject([
      { code: 'syntax', file: 't/c.eps', line: 1 },
      { code: 'missing', file: 't/b.eps', line: 2, column: 5, targets: ['environment x', 'environment y'] },
    ])
  })

  test.each(['dryRun', 'check'])('%s gives the diff and writes nothing', async (mode) => {
    const project = projectWith({ 't/a.eps': `x\n${T}\n`, 't/b.eps': 'new', 'out/a': 'x\n1\n' })
    const { changed, changes } = await project.run({ ...toOut, [mode]: true })
    expect(changed).toBe(true)
    expect(changes.map(({ diff }) => diff)).toEqual([
      '--- a/out/a\n+++ b/out/a\n@@ -1,2 +1,2 @@\n x\n-1\n+2\n',
      '--- /dev/null\n+++ b/out/b\n@@ -0,0 +1,1 @@\n+new\n\\ No newline at end of file\n',
    ])
    expect(project.files('out')).toEqual({ a: 'x\n1\n' })
  })

  test('in place, beside a marked template and over an unmarked one', async () => {
    const project = projectWith({ 'c/a.json.tpl': '[#{v}#]', 'c/b.json': '{"v": "#{v}#"}' })
    const options = { templates: 'c/*', inPlace: true, syntax: 'tokens', markers: '#{ }#', set: 'v=a"b' }
    await project.run(options)
    expect(project.files('c')).toEqual({ 'a.json.tpl': '[#{v}#]', 'a.json': '["a\\"b"]', 'b.json': '{"v": "a\\"b"}' })
    expect((await project.run(options)).changed).toBe(false)
  })

  test.each([
    ['over its template', { templates: 'a.txt', output: 'a.txt' }, 'conflict'],
    ['over a values file', { templates: 'a.txt', bindings: 'v.yaml', output: 'v.yaml' }, 'conflict'],
    ['that is also a folder', { templates: 't', output: 'out/' }, 'conflict'],
    ['over a folder', { templates: 'a.txt', output: 't' }, 'file'],
    [
      'below a file',
      { templates: ['a.txt'], output: 'new/{environment}/../../v.yaml/{environment}', environments: 'x' },
      'file',
    ],
  ])('a result %s is refused', async (_, options, code) => {
    const project = projectWith({ 'a.txt': 'a: 1', 'v.yaml': '', 't/x.eps': '', 't/x/y.eps': '' })
    expect((await project.refusal(options)).code).toBe(code)
  })
})

test('results may go into the folder of their templates, again and again', async () => {
  const project = projectWith({ 't/a.txt.eps': T, 't/plain.txt': 'p' })
  const options = { templates: 't', output: 't/' }
  expect(await project.run(options)).toMatchObject({ files: ['t/a.txt'], changed: true })
  expect(await project.run(options)).toMatchObject({ files: ['t/a.txt'], changed: false })
})

test('an entry that starts with ! leaves files out', async () => {
  const project = projectWith({ 't/a.eps': T, 't/a.test.eps': T, 't/old/b.eps': T })
  const { files } = await project.run({ templates: 't\n!**/*.test.eps\n!t/old', output: 'out/' })
  expect(files).toEqual(['out/a'])
})

test.skipIf(ON_WINDOWS)('a glob passes by a linked folder that lies elsewhere', async () => {
  const project = projectWith({ 'a.eps': T })
  symlinkSync(folderWith({ 'b.eps': T }), project.path('tools'))
  expect((await project.run({ templates: '**/*.eps', output: 'out/' })).files).toEqual(['out/a'])
})

test("the output - takes the place of the config file's and writes nothing", async () => {
  const project = projectWith({ 'eps-render.yml': 'templates: a.eps\nin-place: true', 'a.eps': T })
  expect(await project.run({ output: '-' })).toMatchObject({ result: '2', files: [] })
})

test('a list may be a JSON array, as steps pass them on', async () => {
  const project = projectWith({ 'a.eps': T })
  const options = { templates: '["a.eps"]', environments: '[\n  "dev",\n  "prod"\n]', output: '{environment}/' }
  expect((await project.run({ ...options, onlyEnvironments: '["prod"]' })).files).toEqual(['prod/a'])
  expect((await project.run({ ...options, onlyEnvironments: '[]' })).files).toEqual([])
})

test.skipIf(ON_WINDOWS)('the diff says so when only the mode differs', async () => {
  const project = projectWith({ 't/a.eps': T })
  await project.run({ ...toOut, fileMode: '0600' })
  const { changes } = await project.run({ ...toOut, fileMode: '0644', check: true })
  expect(changes).toMatchObject([{ diff: 'old mode 0600\nnew mode 0644\n', holdsSecret: false }])
})

test.each([
  ['line ends', 'a\r\n', 'only the line ends differ\n'],
  ['BOM', '\ufeffa\n', 'only the encoding or the BOM differs\n'],
])('a change of %s, which a diff would not show, is named', async (_, stored, diff) => {
  const project = projectWith({ 't/a.eps': 'a\n', 'out/a': stored })
  expect((await project.run({ ...toOut, check: true })).changes).toMatchObject([{ diff }])
})

test.each(['auto', 'text'])('JSON among YAML results is a document too, with the format %s', async (format) => {
  const project = projectWith({ 't/a.yaml.eps': 'a: 1', 't/b.json.eps': '{"b": 2}', 't/c.yaml.eps': 'c: 3' })
  const { result } = await project.run({ templates: 't', format })
  expect(parseAllDocuments(result).map((document) => document.toJS())).toEqual([{ a: 1 }, { b: 2 }, { c: 3 }])
})

test('a list may have comments and dashes, as the YAML around it does', async () => {
  const options = { templates: '# ours\na.eps\n', environments: '- dev\n# - test\n- prod\n', output: '{environment}/' }
  const project = projectWith({ 'a.eps': T })
  expect((await project.run(options)).files).toEqual(['dev/a', 'prod/a'])
  expect((await project.refusal({ ...options, environments: '[dev, prod]' })).code).toBe('usage')
})

test('a result may not replace a partial', async () => {
  const project = projectWith({ 'a.eps': '<%= Invoke-EpsTemplate _p.eps %>!', '_p.eps': 'p' })
  expect((await project.refusal({ templates: 'a.eps', output: '_p.eps' })).code).toBe('conflict')
})
