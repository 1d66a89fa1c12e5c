import { describe, expect, test } from 'vitest'
import { compile, render } from '../../src/index.js'
import { faultOf } from '../support/faults.js'

const bindings = { name: 'web', db: { user: 'app', pool: null }, ports: [80], nothing: null, flag: 'false' }
const run = (template, options) => render(template, { bindings, ...options })
const faultIn = (template, options) => faultOf(() => run(template, options))

function warningsOf(template, options) {
  const warnings = []
  run(template, { ...options, onWarning: (found) => warnings.push(found) })
  return warnings
}

describe('a missing value', () => {
  test.each([
    '<%= $db.usr %>',
    '<%== $db.usr %>',
    '<%= $db.usr.more.still %>',
    '<%= "a$($db.usr)" %>',
    "<%= 'a' + $db.usr %>",
    "<%= (1, $db.usr) -join ',' %>",
    "<%= '{0}' -f $db.usr %>",
    '<%= Escape-Json $db.usr %>',
    '<% $a = $db.usr %><%= $a %>',
    '<%= $nope ?? $db.usr %>',
    '<%= $db.usr | ForEach-Object { $_ } %>',
    '<% function f($a) { $a } %><%= f $db.usr %>',
    '<% function f([string]$a) { "$a" } %><%= f $db.usr %>',
    '<% function f([Parameter(Mandatory)]$a) { } %><%= f $db.usr %>',
  ])('is an error at its name in %s', (template) => {
    expect(faultIn(`\n${template}`)).toMatchObject({
      code: 'missing',
      message: '$db.usr is not defined',
      hint: 'did you mean user?',
      line: 2,
      column: template.indexOf('$db.usr') + 1,
    })
  })

  test.each([
    ["<%= if ($nope.a) { 'y' } else { 'n' } %>", 'n'],
    ['<% foreach ($a in $nope) { %>x<% } %>', ''],
    ["<%= $db.usr ?? 'd' %> <%= Get-OrElse $nope 1 %>", 'd 1'],
    ['<%= $null -eq $nope %> <%= $nope.Count %>', 'True 0'],
    ["<% $a += 'x'; $db.n += 1; $b++; $c ??= 2 %><%= $a, $db.n, $b, $c %>", 'x 1 1 2'],
    ['[<%= $nothing %><%= $db.pool %><%= ${nope}?.a %>]', '[]'],
    ["<% function f([string]$a) { $a -eq ''; $a.Length } %><%= f $nope %>", 'True 0'],
  ])('acts as null in %s', (template, text) => expect(run(template)).toBe(text))

  test('suggests a binding, a variable or an environment variable', () => {
    expect(faultIn('<%= $nmae %>').hint).toBe('did you mean name?')
    expect(faultIn('<% $total = 1 %><%= $totl %>').hint).toBe('did you mean total?')
    expect(faultIn('<%= $env:STAGE %>', { env: { STAGES: 'a' } }).hint).toBe('did you mean STAGES?')
  })

  test('cannot be caught', () => expect(faultIn('<% try { "$nope" } catch { } %>').code).toBe('missing'))
})

describe('a fault while running', () => {
  test('is placed at the failing operation', () => {
    expect(faultIn('<% $a = 1\n$b = 2 + $a / 0 %>')).toMatchObject({ code: 'runtime', line: 2, column: 10 })
  })

  test('keeps its place through finally and a bare throw', () => {
    const template = "<% try { try {\nthrow 'no' } catch {\nthrow } } finally {\n$a = 1 + 1 } %>"
    expect(faultIn(template)).toMatchObject({ message: 'no', line: 2, column: 1 })
  })

  test('lists the calls and partials that led to it', () => {
    const helpers = 'function Inner { 1 / 0 }\nfunction Outer { 1 | % { Inner } }'
    const fault = faultIn('\n\n<%= Invoke-EpsTemplate -Template $t %>', { helpers, bindings: { t: ' <%= Outer %>' } })
    expect(fault).toMatchObject({ line: 1, column: 18 })
    expect(fault.chain.map(({ name, line, column }) => `${name} ${line}:${column}`)).toEqual([
      'Inner 2:26',
      'Outer 1:6',
      'Invoke-EpsTemplate 3:5',
    ])
  })

  test('in a later stage does not list the function that feeds it', () => {
    expect(faultIn('<% function f { 0 }; f | % { 1 / $_ } %>').chain).toEqual([])
  })

  test('names a mistyped parameter', () => {
    expect(faultIn('<% 1 | Sort-Object -Decending %>').hint).toBe('did you mean -Descending?')
  })

  test('a break outside a loop is placed', () => expect(faultIn('a<% break %>')).toMatchObject({ column: 5 }))
})

describe('depth', () => {
  test.each([
    ['a function', '<% function f($n) { if ($n) { 1 + (f ($n - 1)) } else { 0 } } %><%= f 490 %>', '490'],
    ['template text', '<% function f($n) { if ($n) { %>x<%= f ($n - 1) %><% } } %><% f 490 %>', 'x'.repeat(490)],
  ])('%s recurses 490 deep', (_, template, text) => expect(run(template)).toBe(text))

  test.each(['function f { f }; f', '$f = { $f.Invoke() }; & $f', 'function f { 1 | % { f } }; f'])(
    'an endless recursion is a limit that catch cannot catch: %s',
    (code) => expect(faultIn(`<% try { ${code} } catch { } %>`).code).toBe('limit'),
  )
})

describe('bindings and automatic variables', () => {
  test.each(['args', 'input', 'switch', 'foreach', 'host', 'error', 'matches', 'this', 'binding', 'IsLinux'])(
    'a binding named %s stays visible in loops and blocks',
    (name) => {
      const template = `<%= $${name} %><% foreach ($a in 1) { switch (1) { 1 { 1 | Each { %><%= $${name} %><% } } } } %>`
      expect(render(template, { bindings: { [name]: 'x' } })).toBe('xx')
    },
  )

  test('bindings that differ only in case are told apart', () => {
    expect(render('<%= $proxy %><%= $PROXY %>', { bindings: { proxy: 'a', PROXY: 'b' } })).toBe('ab')
  })

  test('a compiled template keeps nothing from one render to the next', () => {
    const template = compile("<% $n += 1; $env:A += 'a'; $global:g += 1 %><%= $n, $env:A, $g %>")
    expect([template.render(), template.render()]).toEqual(['1 a 1', '1 a 1'])
  })

  test('a param block declares what a template needs', () => {
    const template = '<% param([Parameter(Mandatory)]$name, [int]$replicas = 2) -%>\n<%= $name %> <%= $replicas %>'
    expect(run(template)).toBe('web 2')
    expect(faultIn(template, { bindings: {} })).toMatchObject({ code: 'missing', column: 32 })
  })

  test('return and exit end a template and keep its text', () => {
    expect([run('a<% return %>b'), run('a<% function f { exit }; f %>b')]).toEqual(['a', 'a'])
    expect(faultIn('<% exit 2 %>').message).toContain('exit 2')
  })

  test('using namespace shortens the names of types', () => {
    const helpers =
      "using namespace System.Collections.Generic\nfunction f { [List[int]]::new().Count; (New-Object 'List[int]').Count }"
    expect(run('<%= f %>', { helpers })).toBe('0 0')
  })

  test('a safe template cannot read the environment', () => {
    expect(faultIn('<%= $env:A %>', { env: { A: 'a' }, safe: true }).code).toBe('unsupported')
  })
})

describe.each(Object.getOwnPropertyNames(Object.prototype))('the name %s', (name) => {
  test.each([
    '$N',
    '$env:N',
    '$script:N',
    '$N:a',
    '$db.N',
    "$db['N']",
    '$ports.N',
    '$name.N',
    '$Binding.N',
    '$db | % { $_.N }',
  ])('is not defined in %s', (code) => expect(faultIn(`<%= ${code.replace('N', name)} %>`).code).toBe('missing'))

  test.each([
    'N',
    "& 'N'",
    '[N]',
    '[math]::N',
    '1 -N 1',
    'Sort-Object -N',
    '[N()]$a = 1',
    'switch -N (1) { }',
    'break N',
  ])('is refused in %s', (code) => expect(faultIn(`<% ${code.replace('N', name)} %>`).line).toBe(1))

  test.each(['$db.N()', '$name.N()', '{ }.N()'])('is no method of JavaScript in %s', (code) => {
    const template = `<%= ${code.replace('N', name)} %>`
    if (name === 'toString') expect(run(template)).not.toMatch(/\[object|native code/)
    else expect(faultIn(template).message).toContain('has no method')
  })

  test.each([
    '$N = 1; $N',
    '$env:N = 1; $env:N',
    '@{ N = 1 }.N',
    '$db.N = 1; $db.N',
    'function N { 1 }; N',
    'function f($N) { $N }; f -N 1',
    'function f($N) { $N }; $p = @{ N = 1 }; f @p',
    'function f([Parameter(N = 2)]$a) { $a }; f 1',
    ':N foreach ($a in 1, 2) { $a; break N }',
  ])('is an ordinary name in %s', (code) => expect(run(`<%= ${code.replaceAll('N', name)} %>`)).toBe('1'))

  test('is an ordinary token', () => {
    expect(run(`{${name}}{db.${name}}`, { syntax: 'tokens', missing: 'empty' })).toBe('')
    expect(run(`$${name}`, { syntax: 'envsubst', missing: 'keep' })).toBe(`$${name}`)
  })
})

describe('tags', () => {
  test.each([
    ['<%# only a comment %>', ''],
    ['<%# rule --%>\na', 'a'],
    ['<% $i = 2; $i---%>\n<%= $i %>', '1'],
    ['<%= 1 =%>\n', '1\n'],
    ['a\n  <%-== 1 %>  <%-# b %>c', 'a\n1c'],
    ["<%= '<% %%>' %>", '<% %%>'],
    ['%%%> <%%%', '%%> <%%'],
  ])('%j', (template, text) => expect(run(template)).toBe(text))

  test('one that is never closed is text with a warning under missing: empty', () => {
    expect(run('<%= 1 %> <% a <%% b', { missing: 'empty', onWarning() {} })).toBe('1 <% a <% b')
    expect(warningsOf('a <% b', { missing: 'empty' })).toMatchObject([{ code: 'unclosed-tag', column: 3 }])
  })

  test('one expression keeps its value whole, and a pipeline unrolls it', () => {
    const template = '{"a": <%= $ports %>, "b": <%= $ports | % { $_ } %>, "c": <%= $c = & { }; $null %>}'
    expect(JSON.parse(run(template, { format: 'json' }))).toEqual({ a: [80], b: 80, c: null })
  })

  test.each(["''", '$nothing', '@()', '', 'if (0) { 1 }'])('throwForEmptyInsert refuses %j', (code) => {
    expect(faultIn(`a<%= ${code} %>`, { throwForEmptyInsert: true })).toMatchObject({ code: 'empty-insert', column: 2 })
  })

  test('throwForEmptyInsert passes zero and false', () => {
    expect(run('<%= 0 %><%= $false %>', { throwForEmptyInsert: true })).toBe('0False')
  })
})

describe('text that looks false', () => {
  test.each(['if ($flag) { }', '-not $flag', '$flag ? 1 : 2', '$flag -and 1', '$a = $flag; while ($a) { break }'])(
    'warns once in %s',
    (code) => expect(warningsOf(`<% foreach ($i in 1..3) { ${code} } %>`)).toMatchObject([{ code: 'truthy-text' }]),
  )

  test('does not warn when it is compared', () => expect(warningsOf("<% if ($flag -eq 'true') { } %>")).toEqual([]))
})
