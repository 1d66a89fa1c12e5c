import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { Budget } from '../../src/diagnostics/budget.js'
import { render } from '../../src/index.js'
import { allCommands, findCommand } from '../../src/language/builtins/commands/index.js'
import { introsort } from '../../src/language/builtins/commands/introsort.js'
import { JsonWriter } from '../../src/language/builtins/commands/json-writer.js'
import { fromData } from '../../src/language/values/data-conversion.js'
import { SpelledNumber, UntypedText } from '../../src/language/values/data.js'
import { faultOf } from '../support/faults.js'

const SEEDED = { seed: 7, numRuns: 100 }

const run = (code, bindings = {}, options = {}) => render(`<%= ${code} %>`, { bindings, ...options })

const failure = (code, bindings, options) => faultOf(() => run(code, bindings, options))

function warningsOf(code) {
  const warnings = []
  run(code, {}, { onWarning: (warning) => warnings.push(warning) })
  return warnings
}

describe('the table of commands', () => {
  test('no name or alias belongs to two commands', () => {
    for (const command of allCommands()) {
      for (const name of [command.name, ...(command.aliases ?? [])]) {
        expect(findCommand(name.toLowerCase())).toBe(command)
      }
    }
  })

  test('any argument to any parameter gives a result or an error of ours', () => {
    const values = ['$null', '-1', "'x'", "''", '@()', '(1, $null)', '@{ a = 1 }', '{ $_ }', '$nope', '1e300']
    const inputs = ['', "'a', 1, $null, @{ a = 1 }, [pscustomobject]@{ a = 1, 2 } |"]
    for (const { name, parameters } of allCommands()) {
      for (const [at, parameter] of parameters.entries()) {
        for (const value of parameter.switch ? ['$true'] : values.filter((_, index) => (index + at) % 3 === 0)) {
          const code = `${inputs[(at + value.length) % 2]} ${name} -${parameter.name}:${value}`
          try {
            run(code)
          } catch (error) {
            expect(error.name, `${code}: ${error.stack}`).toBe('RenderError')
          }
        }
      }
    }
  })
})

describe('marks', () => {
  const env = { PORT: '8080' }

  test.each([
    '$env:PORT | Sort-Object',
    '$env:PORT | Select-Object -Unique',
    '$env:PORT | Where-Object { $_ } | ForEach-Object { $_ }',
    '@{ p = $env:PORT } | Select-Object p | Select-Object -ExpandProperty p',
    '($env:PORT | Group-Object).Group[0]',
    'Get-OrElse $nope $env:PORT',
    'Write-Output $env:PORT',
  ])('survive %s', (code) => {
    expect(run(code, {}, { env, format: 'json' })).toBe('8080')
  })

  test.each([
    '$nope | ConvertTo-Json',
    'ConvertTo-Json @{ a = 1, $nope }',
    '$nope | ConvertTo-Csv',
    '@{ a = $nope } | ConvertTo-Csv',
    '1, $nope | Join-String',
    '$nope | Out-String',
    'Join-Path a $nope',
    '$nope | ConvertFrom-Json',
  ])('a missing value fails %s', (code) => {
    expect(failure(code)).toMatchObject({ code: 'missing', message: '$nope is not defined' })
  })

  test.each(['$rows | ForEach-Object nmae', '$rows | Join-String nmae'])('a mistyped property fails %s', (code) => {
    expect(failure(code, { rows: [{ name: 'web' }] })).toMatchObject({ code: 'missing', hint: 'did you mean name?' })
  })

  test.each([[[]], [[80]], [[80, 443]]])('Get-OrElse inserts %j as a list', (ports) => {
    expect(JSON.parse(run('Get-OrElse $ports @()', { ports }, { format: 'json' }))).toEqual(ports)
  })

  test('ConvertTo-Json keeps the spelling of a number where JSON allows it', () => {
    const style = { compress: true, escapes: 'Default', depth: Infinity }
    const json = (data) => new JsonWriter(style, { budget: new Budget() }).write(fromData(data))
    const spelled = [new SpelledNumber('1.10', 1.1), new SpelledNumber('0x1F', 31n), new UntypedText('TRUE')]
    expect(json(spelled)).toBe('[1.10,31,true]')
    expect(() => json(new SpelledNumber('0755', 755n))).toThrow('leading zero')
  })

  test('Get-OrElse -Throw names what is missing', () => {
    expect(failure('Get-OrElse $db.port -Throw', { db: {} }).message).toContain('$db.port')
  })

  test("Each's separator is template text and its items are values", () => {
    const template = `[<% $xs | Each { %><%= $_ %><% } -Join ', ' %>]`
    expect(render(template, { format: 'json', bindings: { xs: ['a, "b', 1] } })).toBe('["a, \\"b", 1]')
  })
})

describe('bound maps', () => {
  const bindings = { rows: [{ name: 'web', count: 2 }, { name: 'api' }, { name: 'web', count: 2 }] }

  test.each([
    ['$rows[0] | Select-Object * | ConvertTo-Json -Compress', '{"name":"web","count":2}'],
    ['$rows | ConvertTo-Csv -UseQuotes Never', 'name,count web,2 api, web,2'],
    ['($rows | Select-Object -Unique).name', 'web api'],
    ['($rows | Sort-Object -Unique name).name', 'api web'],
    ['($rows | Get-Member -MemberType NoteProperty).Name', 'count name'],
    ['($rows[1] | Add-Member port 80 -PassThru).Keys', 'name port'],
    ['$rows[0] | Format-Table name | Out-String', '\nname\n----\nweb\n\n'],
  ])('act as objects in %s', (code, text) => {
    expect(run(code, bindings)).toBe(text)
  })
})

describe('errors and warnings', () => {
  test('Write-Warning gives a warning at its place', () => {
    expect(warningsOf("Write-Warning 'old key'")).toMatchObject([{ code: 'template', message: 'old key', line: 1 }])
    expect(warningsOf("Write-Warning 'old key' -WarningAction SilentlyContinue")).toEqual([])
  })

  test('Write-Error stops the render unless the author asks to go on', () => {
    expect(failure("Write-Error 'no port'")).toMatchObject({ code: 'runtime', message: 'no port' })
    expect(warningsOf("Write-Error 'no port' -ErrorAction Continue")).toMatchObject([{ message: 'no port' }])
    expect(run("$ErrorActionPreference = 'SilentlyContinue'; Write-Error 'no port'; 1")).toBe('1')
  })

  test('a value cut off by -Depth is not lost silently', () => {
    expect(warningsOf('ConvertTo-Json @{ a = @{ b = 1 } } -Depth 0')).toHaveLength(1)
  })

  test('a calculated property that fails is null, with a warning', () => {
    expect(warningsOf("1 | Select-Object @{ n = 'x'; e = { 1 / 0 } }")).toMatchObject([{ code: 'template' }])
  })

  test('bad JSON is reported with its line and column', () => {
    expect(failure('$j | ConvertFrom-Json', { j: '{\n  "a" 1\n}' }).message).toContain('line 2, column 7')
  })

  test.each([
    '1 | Tee-Object out.txt',
    '1 | ForEach-Object -Parallel { $_ }',
    'Select-String a file.txt',
    'Invoke-Command { 1 } -ComputerName other',
    'New-Object System.Net.WebClient',
    'Split-Path a/b -Resolve',
    "Invoke-Expression '[IO.File]::Exists(1)'",
  ])('%s lies outside the subset', (code) => {
    expect(failure(code)).toMatchObject({ code: 'unsupported', hint: expect.any(String) })
  })
})

describe('limits', () => {
  test.each([
    '$a = @{}; $a.self = $a; ConvertTo-Json $a',
    "'[' * 1000 | ConvertFrom-Json",
    "1..1000 | Join-String -Separator ('x' * 1mb)",
    '@{ a = 1 } | Format-Table @{ e = { 1 }; Width = 2000000000 } | Out-String',
    "$code = 'iex $code'; iex $code",
  ])('%s is refused', (code) => {
    expect(failure(code).code).toBe('limit')
  })

  test('sorting takes n log n comparisons on patterned input', () => {
    const size = 4096
    const patterns = [(at) => at, (at) => -at, () => 0, (at) => Math.min(at, size - at), (at) => at % 2]
    for (const pattern of patterns) {
      let comparisons = 0
      introsort(
        Array.from({ length: size }, (_, at) => pattern(at)),
        (a, b) => (comparisons++, a - b),
      )
      expect(comparisons).toBeLessThan(4 * size * Math.log2(size))
    }
  })
})

describe('properties', () => {
  test('sorting orders any list', () => {
    const ascending = (a, b) => a - b
    const sorts = (items) => void expect(introsort([...items], ascending)).toEqual(items.toSorted(ascending))
    fc.assert(fc.property(fc.array(fc.nat(50), { maxLength: 300, size: 'max' }), sorts), SEEDED)
  })

  test('JSON comes back as it went in', () => {
    const code = 'ConvertTo-Json (ConvertFrom-Json $j -AsHashtable -NoEnumerate -DateKind String)'
    const returns = (j) => void expect(JSON.parse(run(code, { j }))).toEqual(JSON.parse(j))
    fc.assert(fc.property(fc.json({ stringUnit: 'binary' }), returns), SEEDED)
  })

  test('CSV comes back as it went in', () => {
    const field = fc.string({ unit: fc.constantFrom(...'a,"\n\r #') })
    const code = '($rows | ConvertTo-Csv) -join "`n" | ConvertFrom-Csv | ConvertTo-Json -AsArray'
    const returns = (rows) => void expect(JSON.parse(run(code, { rows }))).toEqual(rows)
    fc.assert(fc.property(fc.array(fc.record({ a: field, b: field }), { minLength: 1 }), returns), SEEDED)
  })
})
