import { readdirSync } from 'node:fs'
import { expect, test } from 'vitest'
import { folderWith } from '../support/folder.js'
import { expectOutput, expectRefusal, MIB, runLimited, runTemplate } from './command.js'

const PLACES = [
  ['text', '§'],
  ['json', '{"a": §}'],
  ['yaml', 'a: §'],
  ['toml', 'a = §'],
  ['xml', '<a>§</a>'],
  ['html', '<script>a = §</script>'],
  ['markdown', '§'],
  ['dotenv', 'A=§'],
  ['docker-env', 'A=§'],
  ['ini', 'a=§'],
  ['properties', 'a=§'],
  ['shell', 'a=§'],
  ['powershell', '$a = §'],
  ['hcl', 'a = §'],
  ['csv', '§'],
]

const fill = (place, tags) => place.replace('§', () => tags)

test.each(PLACES)('endless %s output is refused', async (format, place) => {
  const template = fill(place, "<% $s = 'x' * 1MB; while ($true) { %><%= $s %><% } %>")
  expectRefusal(await runTemplate(template, ['--format', format]), 'string')
})

test.each(PLACES.filter(([format]) => ['xml', 'html', 'shell', 'powershell', 'hcl'].includes(format)))(
  'a value that takes too much memory to escape is refused in %s',
  async (format, place) => {
    const template = fill(place, `<%= '<''\${' * 4MB %>`)
    expectRefusal(await runTemplate(template, ['--format', format], { heap: 128 }), 'memory')
  },
)

test.each([
  ['shell', 'a="§"', "'\\a' * 1536KB"],
  ['html', '<a href="/§">', "'a ' * 8MB"],
  ['markdown', '[a](§)', "'a ' * 8MB"],
  ['markdown', '§', "'a' %><%== '<a/>' * 2MB"],
  ['markdown', '§', '"a" %><%== "`n#" * 2MB'],
  ['csv', '§', `'a' %><%== ',a' * 1MB`],
])('%s output is refused when %s with %s takes too much memory', async (format, place, code) => {
  expectRefusal(await runTemplate(fill(place, `<%= ${code} %>`), ['--format', format], { heap: 128 }), 'memory')
})

test('a value of millions of lines becomes one line of a comment', async () => {
  const ran = await runTemplate('# <%= "a`n" * 8MB %>', ['--format', 'toml'], { heap: 128 })
  expectOutput(ran, `# ${'a '.repeat(8 * MIB)}`)
})

test.each([
  ['json', '['],
  ['yaml', '['],
  ['toml', '[', 'a = '],
  ['hcl', '[', 'a = '],
  ['shell', '$('],
  ['powershell', '('],
])('%s output cannot nest without end', async (format, opener, start = '') => {
  expectRefusal(await runTemplate(`${start}<%== '${opener}' * 50000 %><%= 1 %>`, ['--format', format]), 'nesting')
})

test('YAML output that is too large to check is refused', async () => {
  expectRefusal(await runTemplate(`[<%== '1,' * 20MB %>]`, ['--format', 'yaml']), 'memory')
})

const items = (count) => ({ 'v.json': JSON.stringify({ items: Array.from({ length: count }, (_, at) => at) }) })
const FOR_EACH = ['t.eps', '--bindings', 'v.json', '--for-each', 'items']

test('more than 100,000 targets are refused', async () => {
  expectRefusal(await runLimited(FOR_EACH, { 't.eps': 'x', ...items(100_001) }), 'targets')
})

test('files that only add up are refused, and none is written', async () => {
  const out = folderWith()
  const files = { 't.eps': "<%= 'x' * 50MB %>", ...items(1000) }
  expectRefusal(await runLimited([...FOR_EACH, '--output', `${out}/{item}`], files), 'outputs')
  expect(readdirSync(out)).toEqual([])
})

test('printed results count as one output', async () => {
  const files = { 't.eps': "<%= 'x' * 130MB %>", ...items(1000) }
  expectRefusal(await runLimited(FOR_EACH, files), 'string')
})

test.each(['"`n" * 15MB', "'x' * 100MB"])('the diff of %s is left out', async (code) => {
  const { code: exit, stdout, stderr } = await runTemplate(`<%= ${code} %>`, ['--output', 'out', '--check'])
  expect(stdout + stderr).toMatch(/too large to show/)
  expect(exit).toBe(3)
})
