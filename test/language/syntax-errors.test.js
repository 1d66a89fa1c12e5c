import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { compile, render, RenderError } from '../../src/index.js'
import { faultOf } from '../support/faults.js'

const faultIn = (template, options) => faultOf(() => render(template, options))

describe('a syntax error has its place, its cause and a way out', () => {
  test.each([
    ['a\n<% if ($a) { %>b', '2:12', "this '{' is never closed", '<% } %>'],
    ['<%= if ($a) { %>b<% } %>', '1:13', "this '{' is never closed", 'code tag'],
    ['a\r\n  <% } %>', '2:6', "unexpected '}'", 'no block is open'],
    ['<%= (1 + 2 %>', '1:5', "this '(' is never closed", "')'"],
    ['<%= "a %> b" %>', '1:5', 'this string is never closed', 'even inside a string'],
    ['<% $s = @"\na\n "@ %>', '1:9', 'here-string is never closed', 'start of a line'],
    ['<% $s = @"a"@ %>', '1:9', 'must start on the next line', 'break the line'],
    ['<% <# a %>', '1:4', 'comment is never closed', '#>'],
    ['x: <%= $a\ny: 1', '1:4', 'this tag is never closed', '<%%'],
    ['<%= $a == 1 %>', '1:8', "unexpected '=='", '-eq'],
    ['<% if ($a != 1) { } %>', '1:11', "unexpected '!='", '-ne'],
    ['<% if ($a < 1) { } %>', '1:11', "unexpected '<'", '-lt'],
    ['<% if ($a >= 1) { } %>', '1:11', "unexpected '>='", '-ge'],
    ['<% if ($a and $b) { } %>', '1:11', "unexpected 'and'", '-and'],
    ['<%= $a -contain 1 %>', '1:8', "unexpected '-contain'", '-contains'],
    ['<%= $app-name %>', '1:9', "unexpected '-name'", '${app-name}'],
    ['<%= $a.max-age %>', '1:11', "unexpected '-age'", ".'max-age'"],
    ['<%= $a -eq true %>', '1:12', 'expected a value', '$true'],
    ['<%= $a ?? prod %>', '1:11', 'expected a value', "'prod'"],
    ['<%= [1, 2] %>', '1:6', 'the name of a type', '@(1, 2)'],
    ['<%= "$host: x" %>', '1:6', 'the colon after $host', '${host}:'],
    ['<%= "${{ a }}" %>', '1:6', "cannot hold '{'", '`$'],
    ['<%= "`u12" %>', '1:6', 'not a Unicode escape', '`u{'],
    ['<%= @{ a: 1 } %>', '1:9', "expected '='", '@{ a = 1'],
    ['<%= @{ a = 1; A = 2 } %>', '1:15', 'twice', 'letter case'],
    ['<% if ($a) { %>a<% } %>\n<% else { } %>', '2:4', "this 'else' does not follow", 'one tag'],
    ['<% if ($a) { } else if ($b) { } %>', '1:21', "expected '{'", 'elseif'],
    ['<% if $a { } %>', '1:7', "expected '('", 'if (...)'],
    ['<% foreach ($a of $b) { } %>', '1:16', "expected 'in'", '$item in $list'],
    ['<% for ($a in $b) { } %>', '1:12', "expected ';'", 'foreach'],
    ['<% switch (1) { %>\n<% 1 { } } %>', '1:19', 'between the clauses', '-%>'],
    ['<% try { } %>', '1:4', 'neither', 'add one'],
    ['<%= (if ($a) { 1 }) %>', '1:6', "'if' starts a statement", '$( )'],
    ['<%= 1 | $a %>', '1:9', 'only a command', 'ForEach-Object'],
    ['<% 1 = 2 %>', '1:4', 'can be assigned to', '-eq'],
  ])('%j', (template, place, message, hint) => {
    const fault = faultIn(template)
    expect([fault.code, `${fault.line}:${fault.column}`]).toEqual(['syntax', place])
    expect(fault.message).toContain(message)
    expect(fault.hint).toContain(hint)
  })
})

describe('what lies outside the subset is refused in a branch not taken', () => {
  test.each([
    ['git status', 'running a program (git)', 'earlier step'],
    ['& ./build.sh', 'running a program', 'earlier step'],
    ['. ./lib.ps1', 'script file', 'helpers'],
    ['. "$PSScriptRoot/lib.ps1"', 'script file', 'helpers'],
    ['Import-Module Az', 'Import-Module', 'helpers'],
    ['using module Az', 'module', 'helpers'],
    ['class A { }', 'class', 'pscustomobject'],
    ['enum A { B }', 'enum', 'ValidateSet'],
    ['1 > out.txt', 'redirection to a file', 'output option'],
    ['Write-Output 1 2>> $log', 'redirection to a file', 'output option'],
    ['Write-Output 1 &', 'background job', 'in order'],
    ['1 | ForEach-Object -Parallel { }', 'background job', 'in order'],
    ['$using:a', 'using:', 'without it'],
    ['switch -File a { }', 'switch -File', 'Get-Content'],
    ['Get-Random', 'Get-Random', 'repeatable'],
    ['Invoke-WebRequest x', 'Invoke-WebRequest', 'earlier step'],
    ['"$(Get-ChildItem)"', 'Get-ChildItem', 'Get-Content'],
    ['function f([System.IO.FileInfo]$a) { }', '[System.IO.FileInfo]', 'Get-Content'],
    ['New-Object System.Net.WebClient', '[System.Net.WebClient]', 'earlier step'],
    ['[guid]::NewGuid()', 'NewGuid', 'repeatable'],
    ['[math]::Rond(1)', 'Rond', 'Round'],
    ['function f([ValidateSett(1)]$a) { }', 'ValidateSett', 'ValidateSet'],
  ])('%s', (code, message, hint) => {
    let ran = false
    const fault = faultIn(`<% Mark %>\n<% if ($false) { ${code} } %>`, { functions: { Mark: () => (ran = true) } })
    expect([fault.code, fault.line, ran]).toEqual(['unsupported', 2, false])
    expect(fault.message).toContain(message)
    expect(fault.hint).toContain(hint)
  })

  test('in a helper that is never called', () => {
    expect(faultIn('a', { helpers: 'function f { Get-Random }' }).code).toBe('unsupported')
    expect(faultIn('a', { helpers: '#Requires -Modules Az' }).code).toBe('unsupported')
    expect(render('a', { helpers: '#Requires -Version 7' })).toBe('a')
  })

  test('computed names and code are refused when reached, at the code that made them', () => {
    for (const code of ["& ('Get-' + 'Random')", "Invoke-Expression 'Get-Random'", "1 -as 'IO.FileInfo'"]) {
      expect(faultIn(`\n<% try { ${code} } catch { } %>`)).toMatchObject({ code: 'unsupported', line: 2 })
    }
  })

  test('a function of the same name makes a refused command known', () => {
    expect(render('<% function Get-Random { 4 } %><%= Get-Random %>')).toBe('4')
  })

  test('an unknown command gets the nearest name', () => {
    expect(faultIn('<% if (0) { Sort-Objet } %>')).toMatchObject({
      code: 'unknown-command',
      column: 13,
      hint: 'did you mean Sort-Object?',
    })
    expect(faultIn('<%= db.host %>', { bindings: { db: {} } }).hint).toContain('$db.host')
  })
})

describe('nesting', () => {
  const FORMS = [
    ['(', ')'],
    ['"$(', ')"'],
    ['& { ', ' }'],
    ['if (1) { ', ' }'],
    ['- ', ''],
    ['[int]', ''],
    ['0 ? 0 : ', ''],
    ['', '[0]'],
    ['', ' | % { $_ }'],
  ]
  const nested = (open, close, depth) => `<%= ${open.repeat(depth)}(1)${close.repeat(depth)} %>`

  test.each(FORMS)('%s1%s is bounded', (open, close) => {
    expect(render(nested(open, close, 190))).toBe('1')
    expect(faultIn(nested(open, close, 20_000)).code).toBe('limit')
  })

  test('members between brackets add up', () => {
    expect(faultIn(nested('(', `)${'.a'.repeat(45)}`, 150)).code).toBe('limit')
  })

  test('long chains do not nest', () => {
    expect(render(`<%= 0${' + 1'.repeat(20_000)} %>`)).toBe('20000')
    expect(render(`<%= if (0) { }${' elseif (0) { }'.repeat(20_000)} else { 'last' } %>`)).toBe('last')
  })
})

test('any text either compiles or gives a RenderError with a place', () => {
  const words = [
    ...'<% %> <%= -%> <%# %%> ( ) { } [ ] @( @{ $( ${ " \' ` @" "@ $a $ . .. :: ? : = += ++ , ; | & && > # <# #>'.split(
      ' ',
    ),
    ...'1 -1 a - -eq -not [int] [ref] [ordered] if else foreach in switch try catch function param begin :l break'.split(
      ' ',
    ),
    ...[' ', ' ', '\n'],
  ]
  const text = fc.array(fc.constantFrom(...words), { maxLength: 12 }).map((parts) => parts.join(''))
  const syntax = fc.constantFrom('eps', 'eps', 'expand', 'tokens', 'envsubst')
  fc.assert(
    fc.property(text, syntax, (code, syntax) => {
      try {
        compile(syntax === 'eps' ? `<% ${code} %>` : code, { syntax })
      } catch (error) {
        expect(error).toBeInstanceOf(RenderError)
        expect(error.line).toBeGreaterThan(0)
      }
    }),
    { seed: 1, numRuns: 3000 },
  )
})
