import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { powershell } from '../../src/formats/powershell/index.js'
import { Encoded } from '../../src/language/values/marked.js'
import { refusal } from '../support/faults.js'
import { filler } from '../support/pieces.js'

const ps = filler(powershell)

// PowerShell 7.6 ran each output, with `function p($v) { , $v }` and `$e = ''`, and $o then held the value.
const RECORDED = JSON.parse(readFileSync(new URL('recorded/powershell.json', import.meta.url), 'utf8'))

test.each([
  ...RECORDED,
  ['$env:§ = §', 'A', "$env:A = 'A'"],
  ['param([int]$a = §); Set-B -C §', -1, 'param([int]$a = -1); Set-B -C (-1)'],
  ['[Parameter(Mandatory, HelpMessage=§)]$a', 'b', "[Parameter(Mandatory, HelpMessage='b')]$a"],
  ['Copy-Item C:\\§\\a §.txt', 'web', 'Copy-Item C:\\web\\a web.txt'],
  ['Copy-Item C:\\§\\a $b\\§', 'c $d', 'Copy-Item \'C:\\c $d\\a\' "$b\\c `$d"'],
  ['$a = §MB; 1..§', 5, '$a = 5MB; 1..5'],
  ['@{ Name = web-§ }', 'prod', "@{ Name = 'web-prod' }"],
  ['@{\n  §\n}', { a: [[1]], 'b c': {} }, "@{\n  a = @(, @(1)); 'b c' = @{}\n}"],
  ['function Get-§ { }', 'Web', 'function Get-Web { }'],
  ['$a = §', new Encoded(powershell.escape('it’s'), 'powershell', 'escaped'), "$a = 'it’’s'"],
])('%j with %j', (template, value, expected) => {
  expect(ps(template, value)).toBe(expected)
})

test.each([
  ['a\n& §', 'b', 'position:2'],
  ['iex "a §"', 'b', 'position:1'],
  ['$a.§()', 'Delete', 'position:1'],
  ['"$§"', 'a', 'position:1'],
  ['"`§"', 'n', 'position:1'],
  ["'a'§", 'b', 'position:1'],
  ['a --% §', '& b', 'position:1'],
  ["@'\n§@\n'@", "'", 'unencodable:2'],
  ['"$(a \'§\')"', ')', 'unencodable:1'],
  ['$a = §', { b: 1, B: 2 }, 'unencodable:1'],
  ['@{ a = 1\n§ = 2 }', 'A', 'invalid-output:2'],
  ['a\nif (§) {\n', true, 'invalid-output:2'],
  ['a §\n"b', 1, 'invalid-output:2'],
])('%j refuses %j', (template, value, expected) => {
  expect(refusal(() => ps(template, value))).toBe(expected)
})
