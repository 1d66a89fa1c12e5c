import { parse as parseToml } from 'smol-toml'
import { expect, test } from 'vitest'
import { parse as parseYaml } from 'yaml'
import { projectWith } from '../support/project.js'

// Faults that users of other renderers have reported, each from a values file through to a written file.

async function rendered(name, template, values, options) {
  const project = projectWith({ [`${name}.eps`]: template, 'values.yaml': values })
  await project.run({ templates: `${name}.eps`, bindings: 'values.yaml', output: 'out/', ...options })
  return project.files('out')[name]
}

test.each([
  ['a.yaml', 'image: app:<%= $tag %>', 'tag: 1.10', 'image: app:1.10'],
  ['a.yaml', 'n: <%= $n %>', 'n: 1000000', 'n: 1000000'],
  ['a.toml', 'port = <%= $port %>', 'port: 9', 'port = 9'],
  ['a.yaml', 'v: <%= $v %>', 'v: 1.0+b7', 'v: 1.0+b7'],
  ['a.json', '[<%= $p %>]', 'p: C:\\tmp', '["C:\\\\tmp"]'],
  ['a.txt', '<%= $p %>', 'p: C:\\tmp', 'C:\\tmp'],
  ['web.config', '<add value="<%= $p %>"/>', 'p: a"b&c', '<add value="a&quot;b&amp;c"/>'],
  ['.env', 'P=<%= $p %>', 'p: ab$cd', "P='ab$cd'"],
  ['nginx.conf', 'set $a $host; listen <%= $port %>;', 'port: 80', 'set $a $host; listen 80;'],
  ['a.json', '[<%= $id %>, <%= $v %>]', '{id: 12345678901234567890123, v: 1.10}', '[12345678901234567890123, 1.10]'],
])('%s: %s with %s', async (name, template, values, expected) => {
  expect(await rendered(name, template, values)).toBe(expected)
})

test.each(['1234e56', '0123456', 'NO'])('the string %s stays one', async (text) => {
  const yaml = await rendered('a.yaml', 'v: <%= $s %>', `s: "${text}"`)
  expect(['1.1', '1.2'].map((version) => parseYaml(yaml, { version }).v)).toEqual([text, text])
  expect(parseToml(await rendered('a.toml', 'v = <%= $s %>', `s: "${text}"`)).v).toBe(text)
})

test('set gives a boolean', async () => {
  expect(await rendered('a.json', '{"on": <%= $flag %>}', '', { set: 'flag=false' })).toBe('{"on": false}')
})

test('a mistyped key gives its place and the nearest name', async () => {
  const error = await projectWith({ 'a.eps': 'x\n<%= $db.usr %>' }).refusal({
    templates: 'a.eps',
    values: 'db: {user: 1}',
  })
  expect(error).toMatchObject({ file: 'a.eps', line: 2, column: expect.any(Number), hint: 'did you mean user?' })
})
