import { HtmlRenderer, Parser } from 'commonmark'
import { expect, test } from 'vitest'
import { runAction } from '../support/bundle.js'
import { folderWith } from '../support/folder.js'

/** The names of the workflow commands that the runner would find in a log. */
const commandsIn = (log) => [...log.matchAll(/^\s*::([\w-]+)|##\[([\w-]+)/gm)].map(([, a, b]) => a ?? b)

test('outputs and a summary with the diff', async () => {
  const cwd = folderWith({ 't/a.eps': '<%= $v %>\n', 't/b.eps': 'same', 'out/a': 'old\n', 'out/b': 'same' })
  const { code, outputs, summary } = await runAction({ templates: 't', output: 'out/', set: 'v=new\n' }, { cwd })
  expect([code, outputs]).toEqual([0, { files: '["out/a","out/b"]', 'changed-files': '["out/a"]', changed: 'true' }])
  expect(summary).toMatch(/out\/b<\/code><\/td><td>unchanged[^]*```diff\n[^]*-old\n\+new\n```/)
})

test('$github, $inputs and values, with the text in the output result', async () => {
  const inputs = {
    'template-text': '<%= $github.sha, $github.event.number, $inputs, $extra %>\n',
    format: 'json',
    values: '{"extra": 1}',
  }
  const event = { number: 7, inputs: { replicas: '3', debug: 'false', tag: '1.10' } }
  const { outputs } = await runAction(inputs, { cwd: folderWith(), env: { GITHUB_SHA: '1234567' }, event })
  expect(JSON.parse(outputs.result)).toEqual(['1234567', 7, { replicas: 3, debug: false, tag: '1.10' }, 1])
})

test('no default of action.yml overrides the config file, and an empty filter selects nothing', async () => {
  const cwd = folderWith({
    'eps-render.yml': 'template-text: x\noutput: "{environment}"\nenvironments: a, b\nonly-environments: b\n',
  })
  expect((await runAction({}, { cwd })).outputs.files).toBe('["b"]')
  expect(await runAction({ 'only-environments': '' }, { cwd })).toMatchObject({ code: 0, outputs: { files: '[]' } })
})

test('an error is an annotation on its file in the checkout', async () => {
  const cwd = folderWith({ 'app/t/a.eps': '\n<%= $nope %>' })
  const { code, stdout, summary } = await runAction({ 'working-directory': 'app', templates: 't' }, { cwd })
  expect(code).toBe(1)
  expect(stdout).toMatch(
    /^::error title=eps-render%3A missing,file=app\/t\/a\.eps,line=2,col=5::t\/a\.eps:2:5: \$nope is not defined%0A/,
  )
  expect(summary).toContain('$nope is not defined')
})

test('check fails with 3, and still sets its outputs', async () => {
  const ran = await runAction({ 'template-text': 'x', output: 'a', check: 'true' }, { cwd: folderWith() })
  expect(ran).toMatchObject({ code: 3, outputs: { changed: 'true' }, stdout: expect.stringContaining('::error') })
})

test("users' text issues no command and adds no markup", async () => {
  const hostile = '\n::add-mask::x\n ::stop-commands::x\r##[error]x\n```\n````\n</details><img src=x>\n# heading\n'
  const cwd = folderWith({ 'a.eps': '<%= $v %><% Write-Warning $v %>' })
  const inputs = {
    templates: 'a.eps',
    output: '{name}',
    'dry-run': 'true',
    values: JSON.stringify({ v: hostile, name: '##[warning]<img src=x> **b**' }),
  }
  const { stdout, summary } = await runAction(inputs, { cwd })
  expect(commandsIn(stdout)).toEqual(['warning', 'group', 'endgroup'])
  expect(new HtmlRenderer().render(new Parser().parse(summary))).not.toMatch(/<img|<h1|<strong/)
})

test('a large diff is cut to fit the summary', async () => {
  const inputs = {
    'template-text': '<%= "line`n" * 50000 %>',
    output: '{item}',
    'for-each': 'xs',
    values: `xs: [${[...Array(30).keys()]}]`,
  }
  const { summary } = await runAction(inputs, { cwd: folderWith() })
  expect(Buffer.byteLength(summary)).toBeLessThan(1024 * 1024)
  expect(summary).toMatch(/<code>29<\/code>[^]*cut to fit/)
})

test.each([
  ['in a dry run', '', 0],
  ['with a syntax fault on its line', ',,', 1],
])('no form of a secret is shown %s', async (_, fault, exitCode) => {
  const cwd = folderWith({
    'a.json.eps': `{"p": "<%= $secrets.PW %>", "b": "<%= $secrets.PW | ConvertTo-Base64 %>"${fault}}`,
  })
  const inputs = { templates: 'a.json.eps', output: 'out/', secrets: 'PW', 'dry-run': 'true' }
  const { code, stdout, stderr, summary, outputs } = await runAction(inputs, { cwd, env: { PW: 'a"b' } })
  const forms = ['a"b', 'a\\"b', btoa('a"b')]
  const masks = [...stdout.matchAll(/^::add-mask::(.*)/gm)].map(([, form]) => form)
  const shown = [stdout.replace(/^::add-mask::.*/gm, ''), stderr, summary, ...Object.values(outputs)].join('\n')
  expect([code, masks]).toEqual([exitCode, expect.arrayContaining(forms)])
  expect(forms.filter((form) => shown.includes(form))).toEqual([])
})

test('a result that holds a secret is withheld, with a warning', async () => {
  const { outputs, stdout } = await runAction(
    { 'template-text': '<%= $secrets.PW %>', secrets: 'PW' },
    { cwd: folderWith(), env: { PW: 'hunter2' } },
  )
  expect(outputs).not.toHaveProperty('result')
  expect(stdout).toContain('the output result is withheld')
})

test('an error in inline text annotates no file', async () => {
  const { stdout } = await runAction({ 'template-text': '<%= $absent %>' }, { cwd: folderWith() })
  expect(stdout).toMatch(/^::error title=eps-render%3A missing::template-text:1:5: /)
})
