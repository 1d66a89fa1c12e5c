import { expect, test } from 'vitest'
import { expectOutput, expectRefusal, MIB, runLimited, runTemplate } from './command.js'

function withValues(name, text, template = 'x', options = {}) {
  return runLimited(['t.eps', '--bindings', `v=${name}`], { 't.eps': template, [name]: text }, options)
}

const numbered = (count, line) => Array.from({ length: count }, (_, at) => line(at)).join('')

test('a template of 16 MiB renders, and one byte more is refused', async () => {
  const template = (size) => `<%# ${'x'.repeat(size - 9)} %>ok`
  expectOutput(await runTemplate(template(16 * MIB)), 'ok')
  expectRefusal(await runTemplate(template(16 * MIB + 1)), 'template')
})

test('an oversized template is refused on standard input and as a partial', async () => {
  const large = 'x'.repeat(17 * MIB)
  expectRefusal(await runLimited(['-'], {}, { input: large }), 'template')
  expectRefusal(await runLimited(['t.eps'], { 't.eps': '<%= Invoke-EpsTemplate p %>', p: large }), 'template')
})

test('a template whose tags do not fit in memory is refused', async () => {
  expectRefusal(await runTemplate('<%=1%>'.repeat(2 * MIB), [], { heap: 128 }), 'memory')
})

test('a values file of 64 MiB is read, and one byte more is refused', async () => {
  const text = (size) => `"${'x'.repeat(size - 2)}"`
  expectOutput(await withValues('v.json', text(64 * MIB), '<%= $v.Length %>'), String(64 * MIB - 2))
  expectRefusal(await withValues('v.json', text(64 * MIB + 1)), 'values')
})

test('more than 10 million nodes are refused', async () => {
  expectRefusal(await withValues('v.json', `[${'1,'.repeat(10_000_000)}1]`), 'nodes')
})

test.each([
  ['v.json', () => `[${'{},'.repeat(2 * MIB)}1]`],
  ['v.yaml', () => '- 1\n'.repeat(4 * MIB)],
  ['v.toml', () => '[[a]]\n'.repeat(2 * MIB)],
  ['v.csv', () => `a,b\n${'1,2\n'.repeat(2 * MIB)}`],
  ['v.ini', () => numbered(MIB, (at) => `[s${at}]\n`)],
  ['keys.json', () => `{${numbered(1.5 * MIB, (at) => `"a${at}":1.0,`)}}`],
  ['keys.ini', () => numbered(1.5 * MIB, (at) => `a${at}=1\n`)],
  ['v.env', () => numbered(1.5 * MIB, (at) => `A${at}=1\n`)],
  ['v.properties', () => numbered(1.5 * MIB, (at) => `a${at}=1\n`)],
])('%s is refused when its entries do not fit in memory', async (name, text) => {
  expectRefusal(await withValues(name, text(), 'x', { heap: 128 }), 'memory')
})

test.each([
  ['lines.yaml', 'a: |\n', ' b\n', ''],
  ['escapes.yaml', 'a: "', '\\n', '"'],
  ['quotes.yaml', "a: '", "b''", "'"],
  ['open.yaml', 'a: [', '\n', ']'],
  ['escapes.toml', 'a = "', '\\n', '"'],
  ['digits.toml', 'a = 1', '_1', ''],
])('%s is refused by name when the pieces of one value do not fit in memory', async (name, start, piece, end) => {
  const ran = await withValues(name, start + piece.repeat((60 * MIB) / piece.length) + end)
  expectRefusal(ran, 'memory')
  expect(ran.stderr).toContain(`${name}: error`)
})

test.each([
  ['v.toml', "a = '''b", '\r\n', "'''", '$v.a'],
  ['v.env', 'a="b', '\\n', '"', '$v.a'],
  ['v.properties', 'a=b', '\\n', '', '$v.a'],
  ['v.ini', 'a="b', '\\"', '"', '$v.a'],
  ['v.csv', 'a\n"b', '""', '"', '$v[0].a'],
])('%s is read with millions of escapes in one value', async (name, start, escape, end, value) => {
  const ran = await withValues(name, start + escape.repeat(4 * MIB) + end, `<%= ${value}.Length %>`, { heap: 128 })
  expectOutput(ran, String(4 * MIB + 1))
})

test.each([
  ['v.json', '['.repeat(100_000)],
  ['v.yaml', '- '.repeat(100_000)],
  ['v.toml', `a = ${'['.repeat(100_000)}`],
  ['keys.toml', `${'a.'.repeat(100_000)}a = 1`],
  ['v.psd1', '@{ a = '.repeat(100_000)],
  ['v.ps1', '$a = @{}; $a.a = $a'],
  ['aliases.yaml', `a0: &a0 []\n${numbered(300, (at) => `a${at + 1}: &a${at + 1} [*a${at}]\n`)}`],
])('%s cannot nest without end', async (name, text) => {
  expectRefusal(await withValues(name, text), 'nesting')
})

test.each([
  ['--values', `a: ${'['.repeat(5000)}`],
  ['--set-json', `a=${'['.repeat(5000)}`],
  ['--set', `${'a.'.repeat(5000)}a=1`],
])('%s cannot nest without end', async (...args) => {
  expectRefusal(await runTemplate('x', args), 'nesting')
})

test('values of nearly 200 levels reach the output', async () => {
  const text = `${'['.repeat(199)}${']'.repeat(199)}`
  expectOutput(await withValues('v.json', text, '<%= (ConvertTo-Yaml $v).Length %>'), String(text.length))
})

test.each([
  ['lists', (at) => `[${`*a${at},`.repeat(9)}]`],
  ['maps', (at) => `{x: {<<: *a${at}}, y: {<<: *a${at}}}`],
])('aliases of %s that multiply are refused', async (_, level) => {
  const text = `a0: &a0 {b: 1}\n${numbered(40, (at) => `a${at + 1}: &a${at + 1} ${level(at)}\n`)}`
  expectRefusal(await withValues('v.yaml', text), 'nodes')
})

test('an alias inside its own anchor is refused', async () => {
  expectRefusal(await withValues('v.yaml', 'a: &a [*a]'), 'cycle')
})
