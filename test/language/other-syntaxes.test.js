import { describe, expect, test } from 'vitest'
import { render } from '../../src/index.js'
import { faultOf } from '../support/faults.js'

const given = { bindings: { a: 'x', empty: '', db: { ports: [1, 2] }, 'log.level': 'info' }, env: { E: 'e', a: 'env' } }
const run = (syntax, template, options) => render(template, { ...given, syntax, ...options })

describe('envsubst', () => {
  test.each([
    ['$a ${a}b $E', 'x xb e'],
    ['${nope:-d} ${empty:-d} ${a:-d} [${nope:-}]', 'd d x []'],
    ['${nope:-${no:-$a}!} ${nope:-{"k": {}}}', 'x! {"k": {}}'],
    ['$1 $(X) `n $ $$ ${1} ${a-b} ${{ a }} }', '$1 $(X) `n $ $$ ${1} ${a-b} ${{ a }} }'],
    ['${nope:-open $a', '${nope:-open x'],
  ])('%s', (template, text) => expect(run('envsubst', template)).toBe(text))

  test("PowerShell's own variables mean nothing", () => {
    expect(run('envsubst', '$true $null $IsLinux', { missing: 'keep' })).toBe('$true $null $IsLinux')
  })

  test('defaults nest to a limit', () => expect(faultOf(() => run('envsubst', '${a:-'.repeat(300))).code).toBe('limit'))
})

describe('tokens', () => {
  test.each([
    ['{A} {E} {db.ports[1]} {db.ports.0:D2} {log.level} [{a,-3}]', 'x e 2 01 info [x  ]'],
    ['{{{a}}} {{a}}', '{x} {a}'],
    ['{"k":{"v":"{a}"}} { a } x{3} {', '{"k":{"v":"x"}} { a } x{3} {'],
  ])('%s', (template, text) => expect(run('tokens', template)).toBe(text))

  test.each([
    ['{{ }}', '{{ a }} {{a}} {a} {{ 1 + 2 }}', 'x x {a} {{ 1 + 2 }}'],
    ['__ __', '__a__ ___ __E__', 'x ___ e'],
    ['${ }', '${db.ports.1} $a', '2 $a'],
    ['@ @', 'me@ a b @a@', 'me@ a b x'],
  ])('between %s', (markers, template, text) => {
    expect(run('tokens', template, { markers })).toBe(text)
  })
})

describe('expand', () => {
  test('falls back on the environment, also inside code', () => expect(run('expand', '$a $E $($E * 2)')).toBe('x e ee'))

  test('brackets next to markers', () => {
    expect(run('expand', '[[$db.ports[0]]] [[[ $a ]]]', { markers: '[[ ]]' })).toBe('1 [x]')
  })

  test('safe refuses code between markers', () => {
    expect(run('expand', '[[ $a ]]', { markers: '[[ ]]', safe: true })).toBe('x')
    expect(faultOf(() => run('expand', '[[ 1 + 1 ]]', { markers: '[[ ]]', safe: true })).code).toBe('unsupported')
  })
})

describe.each([
  ['expand', '${NAME}'],
  ['tokens', '{NAME}'],
  ['envsubst', '${NAME}'],
])('in %s', (syntax, token) => {
  test('a value is escaped for its position', () => {
    const text = render(`{ "v": "${token}" }`, { syntax, format: 'json', bindings: { NAME: 'a"b' } })
    expect(JSON.parse(text)).toEqual({ v: 'a"b' })
  })

  test('an undefined name is an error at its token', () => {
    const fault = faultOf(() => render(`\n ${token}`, { syntax, bindings: { NAMES: 1 } }))
    expect(fault).toMatchObject({ code: 'missing', line: 2, column: 2, hint: 'did you mean NAMES?' })
  })

  test('the hint for an unknown name fits the syntax', () => {
    expect(faultOf(() => render(token, { syntax })).hint).toContain('environment variable')
  })

  test('missing: empty leaves nothing', () => expect(render(`[${token}]`, { syntax, missing: 'empty' })).toBe('[]'))
})

test('missing: keep leaves a token as it was typed', () => {
  expect(run('tokens', '{a} {nope,4:N2} {db.nope}', { missing: 'keep' })).toBe('x {nope,4:N2} {db.nope}')
  expect(run('envsubst', '$a $host ${b} ${c:-d}', { missing: 'keep' })).toBe('x $host ${b} d')
})

describe('a template with nothing to fill', () => {
  function hintsFor(template, syntax = 'eps') {
    const hints = []
    render(template, { syntax, onWarning: ({ code, hint }) => hints.push(`${code}: ${hint}`) })
    return hints
  }

  test.each([
    ['a: ${NAME}', 'eps', 'envsubst'],
    ['a: $DB_HOST', 'eps', 'envsubst'],
    ['a: $($db.host)', 'eps', 'expand'],
    ['a: {name}', 'eps', 'tokens'],
    ['a: #{name}#', 'eps', 'tokens and markers to "#{ }#"'],
    ['a: <%= $name %>', 'tokens', 'eps'],
  ])('%s in %s names %s', (template, own, other) => {
    expect(hintsFor(template, own)).toEqual([`other-syntax: to fill it, set syntax to ${other}`])
  })

  test.each([
    'run: echo ${{ github.sha }} ${{matrix.os}}',
    'proxy_set_header Host $host;',
    '{"a": {}, "b": {"c": 1}}',
    'path: /users/{id}',
    '#!/bin/sh\necho "$HOME ${USER}"',
    '<%= 1 %> ${NAME}',
  ])('%j does not warn', (template) => expect(hintsFor(template)).toEqual([]))
})
