import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { Budget } from '../../src/diagnostics/budget.js'
import { compile, render, RenderError } from '../../src/index.js'
import { addMember, callMethod, getMember } from '../../src/language/builtins/members.js'
import { allTypes } from '../../src/language/builtins/type-registry.js'
import { Cell } from '../../src/language/builtins/types/cell.js'
import { fromData } from '../../src/language/values/data-conversion.js'
import { SpelledNumber, UntypedText } from '../../src/language/values/data.js'
import { PsMap } from '../../src/language/values/map.js'
import { Spelled } from '../../src/language/values/marked.js'
import { withRollback } from '../../src/language/values/rollback.js'
import { faultOf } from '../support/faults.js'

const evaluate = (code, bindings = {}, options = {}) => render(`<%= ${code} %>`, { bindings, ...options })

const failure = (code, bindings, options) => faultOf(() => evaluate(code, bindings, options))

describe('bound maps', () => {
  const bindings = { map: { count: 'key', b: 2, 80: 'http' }, list: [{ name: 'a' }, { name: 'b', port: 1 }], none: [] }

  test.each([
    ['$map.Count', 'key'],
    ['$map.PSBase.Count', '3'],
    ['$map.get_Count()', '3'],
    ['$map[80]', 'http'],
    ['$map.PSObject.Properties["B"].Value', '2'],
    ['$map -is [hashtable]', 'True'],
    ['$map -is [pscustomobject]', 'True'],
    ['$list.name', 'a b'],
    ['$list.port', '1'],
    ['$none.name -join ","', ''],
    ['$map | Add-Member c 3; $map.c', '3'],
  ])('%s gives %j', (code, expected) => expect(evaluate(code, bindings)).toBe(expected))
})

describe('missing values', () => {
  test.each([
    '$nmae.Trim()',
    '$nmae[0]',
    '"a".Replace("a", $nmae)',
    '[string]::Join(",", @(1, $nmae))',
    '[Text.StringBuilder]::new().Append($nmae)',
    '[uri]::EscapeDataString($nmae)',
    '[Collections.Generic.List[string]]::new().Add($nmae)',
    '$list.nmae',
    '($list | ForEach-Object { [pscustomobject]$_ }).nmae',
  ])('%s names what is missing', (code) => {
    expect(failure(code, { name: 'a', list: [{ name: 1 }, { name: 2 }] })).toMatchObject({
      code: 'missing',
      hint: expect.stringContaining('name?'),
    })
  })

  test.each([
    ['$nope.Count', '0'],
    ['$nope.Where({ $true }).Count', '0'],
    ['[string]::IsNullOrEmpty($nope)', 'True'],
    ['"a".Contains($nope)', 'False'],
  ])('%s acts on null', (code, expected) => expect(evaluate(code)).toBe(expected))
})

describe('marks', () => {
  const runtime = { budget: new Budget() }
  const version = fromData(new SpelledNumber('1.10', 1.1))

  test('a spelled number keeps its spelling in ToString and in string methods', () => {
    expect(callMethod(version, 'ToString', [], runtime)).toBe('1.10')
    expect(callMethod(version, 'Split', ['.'], runtime).items).toEqual(['1', '10'])
    expect(callMethod(version, 'ToString', ['F3'], runtime)).toBe('1.100')
  })

  test('untyped text that looks like a number has the length of its text', () => {
    expect(getMember(fromData(new UntypedText('1234567')), 'Length', runtime)).toBe(7)
  })

  test('a value read out of a collection keeps its mark', () => {
    const list = fromData([new Map([['version', new SpelledNumber('1.10', 1.1)]])])
    expect(getMember(list, 'version', runtime)).toBeInstanceOf(Spelled)
  })

  test('escaped text is not escaped again after a [string] parameter', () => {
    const template = '<% function Same([string]$text) { $text } %>"<%= Same (Escape-Json $value) %>"'
    expect(JSON.parse(render(template, { format: 'json', bindings: { value: 'a"b' } }))).toBe('a"b')
  })
})

describe('isolation', () => {
  test('no render sees what another changed', () => {
    const template = compile(
      `<%= $map.Count, $list[0], $map.PSTypeNames.Count, ($map.extra ?? 'none') %><%
      $map.Add('b', 2); [array]::Reverse($list); $map.PSTypeNames.Insert(0, 'T')
      $map | Add-Member ScriptProperty extra { 1 } %>`,
      { bindings: { map: { a: 1 }, list: [1, 2] } },
    )
    expect([template.render(), template.render()]).toEqual(['1 1 2 none', '1 1 2 none'])
  })

  test('added members and the state of objects roll back', () => {
    const [map, cell] = [new PsMap('hashtable'), new Cell('before')]
    withRollback(() => {
      addMember(map, 'NoteProperty', 'note', 1)
      cell.set('after')
      expect([getMember(map, 'note'), cell.value]).toEqual([1, 'after'])
    })
    expect([getMember(map, 'note'), cell.value]).toEqual([undefined, 'before'])
  })
})

describe('errors', () => {
  test.each([
    ['"a".ToUper()', 'runtime', 'did you mean ToUpper?'],
    ['"a".Length()', 'runtime', 'leave out the parentheses'],
    ['@(1).Add(2)', 'runtime', '+='],
    ['[StringComparison]"zz"', 'runtime', 'OrdinalIgnoreCase'],
    ['[string]::IsNulOrEmpty("")', 'unsupported', 'IsNullOrEmpty'],
    ['[List[string]]::new()', 'unsupported', 'System.Collections.Generic.List'],
    ['[guid]::NewGuid()', 'unsupported', 'repeatable'],
    ['[IO.Path]::GetFullPath(".")', 'unsupported', 'machine'],
    ['[Environment]::MachineName', 'unsupported', '$env:'],
    ['"a".GetHashCode()', 'unsupported', 'Get-Hash'],
    ['[cultureinfo]"de-DE"', 'unsupported', 'invariant'],
    ['[Security.Cryptography.HMACSHA256]::new().ComputeHash(@(1))', 'unsupported', 'Key'],
  ])('%s is a %s error that says what to do', (code, errorCode, hint) => {
    expect(failure(code)).toMatchObject({ code: errorCode, hint: expect.stringContaining(hint) })
  })

  test('reflection is refused', () => expect(failure('"a".GetType().GetMethods()').code).toBe('unsupported'))

  test('a safe template cannot read the environment', () => {
    const code = '[Environment]::GetEnvironmentVariable("A") + [Environment]::ExpandEnvironmentVariables("%B%%A%")'
    expect(evaluate(code, {}, { env: { A: 'x' } })).toBe('x%B%x')
    expect(evaluate(code, {}, { env: { A: 'x' }, safe: true })).toBe('%B%%A%')
  })
})

describe('limits', () => {
  test.each([
    '"".PadLeft(2000000000)',
    '[string]::new("a", 2000000000)',
    '[int[]]::new(2000000000)',
    '("a" * 100000).Replace("a", "b" * 100000)',
    '[string]::Join("a" * 100000, 1..100000)',
    '("a" * 20000000).ToCharArray()',
    '[Text.StringBuilder]::new().Append("a", 2000000000)',
    '$b = [Text.StringBuilder]::new(); $b.Length = 2000000000',
    '$a = @(1); $a[0] = $a; $a.name',
    '$a = @(1); $a[0] = $a; $a.Trim()',
    '$t = 1; while ($true) { $t = [Tuple]::Create($t) }',
    '$o = [pscustomobject]@{}; $o | Add-Member ScriptProperty p { $this.p }; $o.p',
  ])('%s is refused, and catch cannot stop that', (code) => {
    expect(failure(`try { ${code} } catch { 'caught' }`).code).toBe('limit')
  })
})

describe('no way out', () => {
  const VALUES =
    `'a,b' ''  5 (-1) 2147483647 1.5 $null $true @() (1,'a') @{a=1} ([ordered]@{a=1}) ([pscustomobject]@{a=1}) {1}
    ([int]) ([DayOfWeek]) ([ref]$r) ([char]'a') ([byte[]](1,2)) ([DayOfWeek]1) ([version]'1.2') ([semver]'1.2.3') ([guid]::Empty)
    ([uri]'http://a/b') ([uri]'a') ([UriBuilder]'a') ([ipaddress]'::1') ([Text.StringBuilder]'ab') ([Text.Encoding]::UTF32)
    ([Collections.ArrayList](1,2)) ([Collections.Generic.List[int]](1,2)) ([Collections.Generic.SortedSet[string]]'a')
    ([Collections.Queue](1,2)) ([Collections.SortedList]@{a=1}) ([StringComparer]::Ordinal) ([Exception]'e') @{}.PSObject
    @{}.PSObject.Members @{a=1}.GetEnumerator() (Get-Culture).DateTimeFormat ([Security.Cryptography.MD5]::Create())
    ([Web.HttpUtility]::ParseQueryString('a=1'))`.split(/\s+/)

  function expectNoRawException(code) {
    try {
      evaluate(`$r = 0; ${code}`)
    } catch (error) {
      expect(error, `${code}: ${error.stack}`).toBeInstanceOf(RenderError)
    }
  }

  test('the names of Object.prototype are no members and no types', () => {
    for (const name of Object.getOwnPropertyNames(Object.prototype).filter((each) => each !== 'toString')) {
      for (const value of ["'a'", '@(1)', '@{}', '([int])', '([version]"1.2")', '@{}.PSObject']) {
        expect(evaluate(`$null -eq ${value}.'${name}'`)).toBe('True')
        failure(`${value}.'${name}'()`)
      }
      failure(`[string]::'${name}'`)
      failure(`[type]'${name}'`)
      failure(`[DayOfWeek]'${name}'`)
    }
  })

  test('no member throws a JavaScript exception, whatever it is given', () => {
    const types = allTypes().filter(({ fullName }) => !fullName.includes('`'))
    const argumentLists = fc.array(fc.constantFrom(...VALUES), { maxLength: 3 }).map((values) => values.join(', '))
    const statics = types.flatMap((type) =>
      ['new', ...type.statics.methodNames].map((name) => `[${type.fullName}]::${name}`),
    )
    const methods = VALUES.flatMap((value) => {
      const names = evaluate(`$r = 0; $v = ${value}; $null -eq $v ? '' : $v.PSObject.Methods.Name`)
      return names
        .split(' ')
        .filter(Boolean)
        .map((name) => `(${value}).${name}`)
    })
    const casts = types.map((type) => `[${type.fullName}]$`)
    fc.assert(
      fc.property(fc.constantFrom(...statics, ...methods, ...casts), argumentLists, (callee, args) => {
        expectNoRawException(`${callee}(${args})`)
      }),
      { seed: 1, numRuns: 1000 },
    )
  }, 60_000)
})
