import { expect, test } from 'vitest'
import { compile, render } from '../../src/index.js'

test('computed properties are written with the rest of an object', () => {
  const code =
    '$o = [pscustomobject]@{ a = 1 }; $o | Add-Member ScriptProperty b { $this.a + 1 }; $o | Add-Member AliasProperty c a'
  expect(JSON.parse(render(`<% ${code} %><%= $o %>`, { format: 'json' }))).toEqual({ a: 1, b: 2, c: 1 })
})

test('a ToString added to a binding does not reach the next render', () => {
  const template = compile("<%= $m %> <% $m | Add-Member -Force ScriptMethod ToString { 'own' } %><%= $m %>", {
    bindings: { m: { a: 1 } },
  })
  expect([template.render(), template.render()]).toEqual(Array(2).fill('System.Collections.Hashtable own'))
})

test('a ToString that expands its own object meets a limit', () => {
  const template = `<% $o = [pscustomobject]@{ a = 1 }; $o | Add-Member -Force ScriptMethod ToString { "$this" } %><%= $o %>`
  expect(() => render(template)).toThrow(/limit exceeded/)
})

test('continue in Each takes back the separator and the values of its item', () => {
  const template = "[<% 'a', 'b', 'c' | Each { %><%= $_ %><% if ($_ -ne 'b') { continue } } -Join ',' %>]"
  expect(JSON.parse(render(template, { format: 'json' }))).toEqual(['b'])
})

test.each([
  ['<%= [array]::Empty[string]() %>', 'a generic method call is not supported'],
  ["<%= Invoke-EpsTemplate -Template 'a' -Helpers @{ f = 1 } %>", "the helper 'f' is not a script block"],
  ["<%= Invoke-EpsTemplate -Template 'a' -Helpers 1 %>", '-Helpers takes a map, not 1'],
])('%s is an error', (template, message) => {
  expect(() => render(template)).toThrow(message)
})
