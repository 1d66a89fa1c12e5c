import { expect, test } from 'vitest'
import { render } from '../../src/index.js'
import { faultOf } from '../support/faults.js'
import { folderWith } from '../support/folder.js'

const SHA256_ABC = 'ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad'
const FILES = { 'abc.txt': 'abc', 'lines.txt': 'one\r\ntwo\nthree\n', 'logo.bin': Buffer.from([0xff, 0, 1]) }

const evaluate = (code) => render(`<%= ${code} %>`, { root: folderWith(FILES), env: { SET: '1' } })

test.each([
  ["Escape-Url 'a b/é(1)'", 'a%20b%2F%C3%A9%281%29'],
  ["'a.b*' | Escape-Regex", String.raw`a\.b\*`],
  ['Escape-PowerShell "it\'s"', "'it''s'"],
  ['Escape-Csv \'a,"b"\'', '"a,""b"""'],
  ["Escape-Html '<a>', '&'", '&lt;a&gt; &amp;'],
  ["@{ a = 'no'; b = @(1) } | ConvertTo-Yaml", 'a: "no"\nb:\n  - 1'],
  ['1, 2 | ConvertTo-Yaml', '- 1\n- 2'],
  ['ConvertTo-Toml @{ a = 1 }', 'a = 1'],
  ['("a: 1", "---", "a: 1.10" | ConvertFrom-Yaml).a', '1 1.10'],
  ['(ConvertFrom-Toml "[t]`nk = 2").t.k', '2'],
  ['try { ConvertFrom-Yaml "a: [" } catch { "caught" }', 'caught'],
  ["'é' | ConvertTo-Base64 | ConvertFrom-Base64", 'é'],
  ['Get-Content logo.bin -AsByteStream | ConvertTo-Base64', '/wAB'],
  ["Get-Hash 'abc'", SHA256_ABC],
  ['(Get-Hash @{ a = 1 }) -eq (Get-Hash @{ a = 2 })', 'False'],
  ['(Get-FileHash abc.txt).Hash', SHA256_ABC.toUpperCase()],
  ['"a`n`nb" | Format-Indent 4', '    a\n\n    b'],
  ['Format-Indent "a`nb" -SkipFirst', 'a\n  b'],
  [
    'Merge-Map @{ a = @{ x = 1; y = 2 }; z = 1 } $none @{ A = @{ y = 3 }; z = $null } | ConvertTo-Json -Compress',
    '{"a":{"x":1,"y":3}}',
  ],
  ['$m = @{ a = 1 }; $null = $m | Merge-Map @{ a = 2 }; $m.a', '1'],
  ["(Get-Content lines.txt) -join '|'", 'one|two|three'],
  ['Get-Content lines.txt -Raw', FILES['lines.txt']],
  ['(Get-Content lines.txt -First 1), (Get-Content lines.txt -Tail 1)', 'one three'],
  ["(Get-Content nowhere -ErrorAction SilentlyContinue) ?? 'none'", 'none'],
  [
    '(Test-Path abc.txt), (Test-Path nowhere), (Test-Path . -PathType Leaf), (Test-Path env:SET), (Test-Path variable:nope)',
    'True False False True False',
  ],
  ["'before'; try { Skip-Template } catch { 'caught' }", ''],
])('%s', (code, expected) => {
  expect(evaluate(code)).toBe(expected)
})

test.each([
  ['Escape-Json $nope', 'missing'],
  ['$nope | ConvertTo-Yaml', 'missing'],
  ['ConvertTo-Base64 $nope', 'missing'],
  ["ConvertFrom-Base64 'not base64!'", 'runtime'],
  ['Merge-Map 1', 'runtime'],
  ['Get-Content nowhere', 'runtime'],
  ['Get-Content logo.bin', 'encoding'],
  ['Invoke-EpsTemplate nowhere.eps', 'file'],
])('%s fails at its place', (code, expected) => {
  expect(faultOf(() => evaluate(code))).toMatchObject({ code: expected, line: 1 })
})
