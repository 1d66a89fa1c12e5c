import { describe, expect, test } from 'vitest'
import { expectOutput, expectRefusal, runLimited, runTemplate } from './command.js'

const SMALL_HEAP = { heap: 128 }
const DOUBLED = '$a = @(1); $h = @{}; 1..60 | % { $a = @($a, $a); $h = @{ a = $h; b = $h } }'
const JOINED = "$s = 'x' * 2MB; $list = 1..2000 | % { $s + $_ }"
const REPEATED = '$list = 1..100000; $lists = 1..500 | % { , $list }'

const caught = (code) => `<% try { ${code} } catch { } %>`

describe('catch cannot catch', () => {
  test.each(['while ($true) { }', 'for (;;) { try { throw 1 } catch { } finally { } }', "('a' * 50) -match '(a+)+b'"])(
    'the timeout of %s',
    async (code) => {
      expectRefusal(await runTemplate(caught(code), ['--timeout', '0.2']), 'time')
    },
  )

  test.each([
    ['depth', 'function f { f }; f'],
    ['stack', '$f = { 1 | ForEach-Object $f }; & $f'],
    ['stack', "$code = 'Invoke-Expression $code'; Invoke-Expression $code"],
    ['depth', 'Invoke-EpsTemplate t.eps'],
    ['string', "'ab' * 200MB"],
    ['string', "$s = 'x'; while ($true) { $s += $s }"],
    ['string', '$s = 1; while ($true) { $s = "$s$s" }'],
    ['string', "'x'.PadLeft(2000000000)"],
    ['string', "('{0,999999}' * 300) -f 1"],
    ['string', "'{0:D999999999}' -f 1"],
    ['string', "('x' * 1MB) -replace 'x', '$_'"],
    ['string', "('x' * 1MB).Replace('x', 'y' * 1MB)"],
    ['string', "1..1000 -join ('x' * 1MB)"],
    ['string', '"a`n" * 1000 | Format-Indent 1MB'],
    ['list', '1..2000000000'],
    ['list', '@(1, 2) * 1000000000'],
    ['list', '[int[]]::new(2000000000)'],
    ['list', '$a = @(1); while ($true) { $a += $a }'],
    ['list', "('x' * 20MB).ToCharArray()"],
    ['list', `${REPEATED}; $lists | Get-Hash`],
    ['list', `${REPEATED}; $lists | ConvertTo-Base64`],
    ['list', `${REPEATED}; $lists | ConvertFrom-Yaml`],
    ['list', `${REPEATED}; Join-Path a b $lists`],
    ['path', "Get-Content ('a/' * 100MB)"],
    ['path', "Invoke-EpsTemplate ('a/' * 100MB)"],
    ['nesting', '$a = @{}; 1..300 | % { $a = @{ a = $a } }; ConvertTo-Yaml $a'],
    ['nesting', '$a = @{}; $a.a = $a; ConvertTo-Toml $a'],
    ['nesting', "'[' * 100000 | ConvertFrom-Json"],
    ['nesting', "'[' * 100000 | ConvertFrom-Yaml"],
    ['nesting', "'a = ' + '[' * 100000 | ConvertFrom-Toml"],
    ['nesting', "Invoke-Expression ('(' * 100000)"],
    ['memory', "$list = while ($true) { ('x' * 10MB).ToUpper() }"],
    ['memory', '$list = while ($true) { , [int[]]::new(1MB) }'],
    ['memory', '$list = 1..9000000; function f { }; f @list'],
    ['memory', `${JOINED}; $list -match 'y'`],
    ['memory', `('a: [' + '1,' * 20MB + ']') | ConvertFrom-Yaml`],
  ])('the %s limit of %s', async (limit, code) => {
    expectRefusal(await runTemplate(caught(code)), limit)
  })

  test.each([
    '$map = @{}; for ($i = 0; ; $i++) { $map[$i] = @{} }',
    "$s = ''; while ($true) { $s += 'x' }",
    `${JOINED}; $list | Sort-Object`,
    `${JOINED}; $list | % { $_[0] }`,
    `${JOINED}; $list.IndexOf($list[-1])`,
    `${JOINED}; $list | Select-String y`,
    `${DOUBLED}; ConvertTo-Json $h -Depth 100`,
    `${DOUBLED}; ConvertTo-Yaml $a`,
    "1 | Sort-Object -Property (@('a') * 1MB)",
    '1 | Get-Member -Name (1..1000000)',
    '1 | Select-String -Pattern (1..1000000)',
    "1 | Select-Object -ExcludeProperty (1..100 | % { 'a' * 100KB + $_ })",
    '[Collections.Generic.HashSet[string]](1..1200000)',
    "@([regex]::Matches('a' * 9MB, 'a'))",
    "'a,' * 9MB -split ','",
    '"`0" * 30MB | ConvertTo-Json',
    "'a = [' + '{},' * 9MB + ']' | ConvertFrom-Toml",
    '[pscustomobject]@{ a = "a`n" * 2MB } | Format-List | Out-String',
  ])('the memory limit of %s', async (code) => {
    expectRefusal(await runTemplate(caught(code), [], SMALL_HEAP), 'memory')
  })
})

test('a shared structure that doubles at each level cannot be inserted', async () => {
  expectRefusal(await runTemplate(`<% ${DOUBLED} %>a: <%= $h %>`, ['--format', 'yaml'], SMALL_HEAP), 'memory')
})

test.each(['(', '$(', '@{a=', '{', '"$(', '-not ', 'if (1) {', '$a['])(
  'code cannot nest %s without end',
  async (opener) => {
    expectRefusal(await runTemplate(`<%= ${opener.repeat(50_000)} %>`), 'nesting')
  },
)

test.each([
  ['throw', 1],
  ['Write-Warning', 0],
])('a huge message of %s is left out', async (command, exitCode) => {
  const { code, stderr } = await runTemplate(`<% ${command} ("\`0" * 200MB) %>`)
  expect(stderr).toMatch(/a message of \d+ characters, too long to show/)
  expect(code).toBe(exitCode)
})

describe('work below the limits succeeds', () => {
  test.each([
    ['function f($n) { if ($n) { 1 + (f ($n - 1)) } else { 0 } }; f 490', '490'],
    [`${'('.repeat(195)}1${')'.repeat(195)}`, '1'],
    [`${'1 + '.repeat(20_000)}1`, '20001'],
    ['$a = 1; 1..200 | % { $a = @{ a = $a } }; ((ConvertTo-Yaml $a) -split ":").Count', '201'],
    ["$s = ''; foreach ($i in 1..200000) { $s += 'ten chars.' }; $s.Length", '2000000'],
    ['$a = @(); foreach ($i in 1..200000) { $a += $i }; $a.Count', '200000'],
    ['$h = @{}; 1..20000 | % { $h[$_] = 1 }; 1..10000 | % { $h.Remove($_) }; $h.Count', '10000'],
    ['(1..10000000).Count', '10000000'],
    ["('x' * 250MB).IndexOf('y')", '-1'],
  ])('case %#', async (code, text) => {
    expectOutput(await runTemplate(`<%= ${code} %>`), text)
  })

  test('490 partials inside each other', async () => {
    const files = { 't.eps': '<% $n = 1 + $n %><%= if ($n -lt 490) { Invoke-EpsTemplate t.eps } else { $n } %>' }
    expectOutput(await runLimited(['t.eps', '--set', 'n=0'], files), '490')
  })

  test('a partial on each of 20,000 indented lines', async () => {
    const template = "a:\n<% 1..20000 | % { %>  - <%= Invoke-EpsTemplate -Template 'b: 1' %>\n<% } %>"
    expectOutput(await runTemplate(template, ['--format', 'yaml']), `a:\n${'  - b: 1\n'.repeat(20_000)}`)
  })

  test('garbage does not count, however often it fills the heap', async () => {
    const code = "1..8 | % { $kept = 1..35 | % { ('x' * 1MB).ToUpper() }; $kept = $null }; 'done'"
    expectOutput(await runTemplate(`<%= ${code} %>`, [], SMALL_HEAP), 'done')
  })
})
