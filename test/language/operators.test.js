import { describe, expect, test, vi } from 'vitest'
import { render } from '../../src/index.js'
import { binaryOperator, BINARY_OPERATORS } from '../../src/language/operators/index.js'
import { Budget } from '../../src/diagnostics/budget.js'
import { fromData } from '../../src/language/values/data-conversion.js'
import { SpelledNumber } from '../../src/language/values/data.js'
import { PsList } from '../../src/language/values/list.js'
import { toText } from '../../src/language/values/text.js'

const evaluate = (code, options) => render(`<%= ${code} %>`, options)
const fault = (code, message) => expect.objectContaining({ code, message: expect.stringContaining(message) })

describe('a missing value', () => {
  test.each([
    ['$nope + 1', '1'],
    ['2 * $nope', '0'],
    ['$nope -eq $null', 'True'],
    ["$nope -match '^$'", 'True'],
    ["$text += 'a'; $text", 'a'],
    ['(@() + $nope).Count', '1'],
  ])('is null in %s', (code, text) => expect(evaluate(code)).toBe(text))

  test.each([
    "'a' + $nope",
    "$nope + 'a'",
    "$nope -join ','",
    "(1, $nope) -join ','",
    '1, 2 -join $nope',
    '-join $nope',
    "'{0}' -f $nope",
    "'{1:N2}' -f 1, $nope",
    "'a' -replace 'a', { $nope }",
  ])('is an error in %s', (code) => expect(() => evaluate(code)).toThrow(fault('missing', '$nope')))
})

describe('a number with a spelling of its own', () => {
  const version = fromData(new SpelledNumber('1.10', 1.1))
  const apply = (left, name, right) => toText(binaryOperator(name)(left, right, { budget: new Budget() }))

  test('keeps it as text', () => {
    expect(apply('app:', '+', version)).toBe('app:1.10')
    expect(apply('{0}', '-f', version)).toBe('1.10')
    expect(apply(new PsList([version, 2]), '-join', '/')).toBe('1.10/2')
    expect(apply(version, '-split', '\\.')).toBe('1 10')
    expect(apply('1.10', '-eq', version)).toBe('True')
  })

  test('drops it when computed with', () => {
    expect(apply(version, '+', 0)).toBe('1.1')
    expect(apply('{0:F3}', '-f', version)).toBe('1.100')
  })
})

describe('-f with a map', () => {
  const bindings = { m: { db: { hosts: ['a', 'b'], port: 80 }, 'x.y': 1, none: null } }

  test('follows paths, and prefers a key that holds a dot', () => {
    const code = "'{DB.hosts[-1]}:{db.port,5:D3} {x.y} {db.hosts} {db.hosts.Count}{none}' -f $m"
    expect(evaluate(code, { bindings })).toBe('b:  080 1 a b 2')
  })

  test('follows the policy for missing names', () => {
    expect(() => evaluate("'{db.prot}' -f $m", { bindings })).toThrow(
      expect.objectContaining({ code: 'missing', hint: 'did you mean port?' }),
    )
    expect(evaluate("'[{db.prot.x[0]}]' -f $m", { bindings, missing: 'empty' })).toBe('[]')
  })
})

describe('limits', () => {
  test.each([
    "'ab' * 2000000000",
    '(1, 2) * 2000000000',
    '1..2000000000',
    "'{0,2000000000}' -f 1",
    "'{0:F999999999}' -f 1",
    "(1).ToString('D999999999')",
    "1..1000 -join ('x' * 1mb)",
    "('x' * 1mb) -replace 'x', '$_'",
    "('x' * 1mb) -replace '.+', ('$&' * 1000)",
    "('x' * 1mb) -replace 'x', ('y' * 1mb)",
    '$OFS = \'x\' * 1mb; "$(1..1000)"',
    "$s = 'x' * 1mb; while ($true) { $s += $s }",
    '$n = 3n; while ($true) { $n *= $n }',
    '1n -shl 2000000000',
    '[bigint]::Pow(3, 2000000000)',
    "[bigint]('9' * 10mb)",
    "'a' -match ('(' * 1000)",
    "'a' -match ('(a)' * 40000)",
    "'a' -like ('?' * 50mb)",
    "'é' -match ('\\w' * 10000)",
  ])('refuse %s, and catch cannot stop them', (code) => {
    expect(() => render(`<% try { ${code} } catch {} %>`)).toThrow(fault('limit', 'limit exceeded'))
  })

  test('an array grows in a loop without being copied each time', () => {
    const budget = new Budget()
    const charged = vi.spyOn(budget, 'list')
    let list = new PsList()
    for (let item = 0; item < 1000; item++) list = binaryOperator('+')(list, item, { budget })
    expect(list.items).toHaveLength(1000)
    expect(charged.mock.calls.reduce((sum, [, added]) => sum + added, 0)).toBe(1000)
  })

  test('a wildcard with many stars does not backtrack', () => {
    expect(evaluate("('a' * 5000) -like ('*a' * 50 + 'b')")).toBe('False')
  })
})

describe('regular expressions that cannot be translated', () => {
  test.each([
    ["'a' -match '(?<open>a)(?<-open>b)'", 'a balancing group'],
    ["'a' -cmatch '(a)(?i)\\1'", 'a backreference that ignores case'],
    ["[regex]::Match('ab', '(.)+').Groups[1].Captures", 'every capture of a repeated group'],
  ])('%s is refused by name', (code, construct) =>
    expect(() => evaluate(code)).toThrow(fault('unsupported', construct)),
  )
})

test.each([
  ["5 + 'five'", "cannot convert 'five' to a number"],
  ['[byte]300', 'cannot convert 300 to Byte: it is out of range'],
  ["'a' -match '(a'", 'a ( is never closed (offset 2)'],
  ["'{0} {1}' -f 1", 'it asks for {1}, but only one argument was given'],
  ["'{0:D2}' -f 1.5", "'D2' is not a format for a number of type Double"],
  ["1 -lt 'x'", "cannot compare 1 with 'x'"],
  ['@{ a = 1 } + @{ A = 2 }', "both hashtables have the key 'A'"],
])('%s says what is wrong', (code, message) => expect(() => evaluate(code)).toThrow(fault('runtime', message)))

test('no operator fails with anything but a fault that a template can catch', () => {
  const operands = "$null, $true, 2, -1.5, 3L, 2d, 1n, 'a', '(', [char]'x', @(), (1, (2, 3)), @{ a = 1 }, { 1 }, [int]"
  const tries = BINARY_OPERATORS.map((name) => `try { $null = $left ${name} $right } catch {}; $count++`).join('\n')
  const loops = `$all = ${operands}; foreach ($left in $all) { foreach ($right in $all) { ${tries} } }`
  expect(evaluate(`${loops}; $count`, { missing: 'empty' })).toBe(String(15 * 15 * BINARY_OPERATORS.length))
})
