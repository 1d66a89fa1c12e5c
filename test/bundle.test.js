import { createRequire } from 'node:module'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { FORMAT_NAMES } from '../src/formats/index.js'
import { render } from '../src/index.js'
import { allCommands } from '../src/language/builtins/commands/index.js'
import { allDefinitions } from '../src/language/builtins/types/catalog.js'
import { DIST, runCommand } from './support/bundle.js'
import { folderWith } from './support/folder.js'
import { loadedBy } from './support/loading.js'

const require = createRequire(import.meta.url)
const LIB = join(require.resolve(join(DIST, 'index.js')), '../lib')

/** The library with none of its chunks loaded. */
function freshBundle() {
  for (const path of Object.keys(require.cache)) if (path.startsWith(LIB)) delete require.cache[path]
  return require(join(LIB, 'index.js'))
}

function outcomeOf(renderer, template, options) {
  try {
    return renderer(template, { now: 0, ...options })
  } catch ({ name, code, message, hint }) {
    return { name, code, message, hint }
  }
}

test.each(FORMAT_NAMES)('the format %s loads when it is first used', (format) => {
  const [template, options] = ['<%= $text %>', { format, bindings: { text: 'a "b" <c>' } }]
  expect(outcomeOf(freshBundle().render, template, options)).toEqual(outcomeOf(render, template, options))
})

test.each([
  '1..3 | Sort-Object -Descending | ConvertTo-Json',
  "@{ a = 1 } | ConvertTo-Toml; 'a: 1' | ConvertFrom-Yaml | ConvertTo-Yaml",
  "'a b' | Get-Hash; 'a b' | Escape-Shell",
  "'a1' -replace '\\d', 'b'; 'a' -like 'a*'",
  "'{0:n2}' -f 1.5d",
  '(Get-Date).AddDays(1).Year',
  "([uri]'https://example.com/a').Host",
  "[math]::Round(2.5); 'a'.GetType().Name",
  '@{ a = 1 }.psobject.Properties.Count',
  'function f([ValidateRange(1, 2)][int]$n) { $n }; try { f 3 } catch { $_.Exception.Message }',
  "$ExecutionContext.InvokeCommand.ExpandString('$(1 + 1)')",
  'Skip-Template',
  '$nothing',
  'Sort-Objekt',
  '[Strink]1',
])('%s gives what the source gives, as the first thing that the bundle runs', (code) => {
  expect(outcomeOf(freshBundle().render, `<%= ${code} %>`)).toEqual(outcomeOf(render, `<%= ${code} %>`))
})

test('a timeout that strikes while a chunk loads does no harm to the next render', () => {
  const template = "<%= ([uri]'https://example.com').Host %> <%= (Get-Date).Year | ConvertTo-Json %>"
  for (const timeout of [0.001, 0.002, 0.004, 0.008, 0.016, 0.032]) {
    const bundle = freshBundle()
    outcomeOf(bundle.render, template, { timeout })
    expect(outcomeOf(bundle.render, template)).toBe('example.com 1970')
  }
})

test('no two types or commands share a name, since a look-up stops at the first', () => {
  const types = allDefinitions().map(({ name, accelerators = [] }) => [
    name,
    name.replace(/^System\./, ''),
    ...accelerators,
  ])
  const commands = allCommands().map(({ name, aliases = [] }) => [name, ...aliases])
  for (const things of [types, commands]) {
    const names = things.flatMap((spellings) => [...new Set(spellings.map((name) => name.toLowerCase()))])
    expect(names.filter((name, at) => names.indexOf(name) !== at)).toEqual([])
  }
})

test('a small run reads little of the bundle, and none of the slow modules of Node', async () => {
  const cwd = folderWith({ 'a.yaml.eps': 'a: <%= $a.ToUpper() %>\n', 'values.json': '{ "a": "b" }' })
  const args = ['a.yaml.eps', '--bindings', 'values.json', '--output', 'a.yaml']
  const { ran, scripts, chunks } = await loadedBy((env) =>
    runCommand(args, { cwd, env: { ...env, GITHUB_TOKEN: 'ghs_0123456789' } }),
  )
  expect(ran.code).toBe(0)
  expect(chunks.length).toBeGreaterThan(1)
  expect(chunks.join('').length).toBeLessThan(360_000)
  expect(scripts).toContain('node:vm')
  expect(scripts.filter((url) => /^node:(?:crypto|v8|child_process)$/.test(url))).toEqual([])
})
