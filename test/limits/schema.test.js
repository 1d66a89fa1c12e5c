import { expect, test } from 'vitest'
import { expectOutput, expectRefusal, runLimited } from './command.js'

const BACKTRACKS = '^(a+)+$'
const NEAR_MISS = `${'a'.repeat(60)}b`
const STRINGS = { properties: { list: { items: { type: 'string' } } } }

function check(schema, values, args = [], options = {}) {
  const files = { 't.eps': 'x', 's.json': JSON.stringify(schema), 'v.json': JSON.stringify(values) }
  return runLimited(['t.eps', '--schema', 's.json', '--bindings', 'v.json', ...args], files, options)
}

/** Each of 50 schemas uses the next one twice. */
function doubling(useTwice) {
  const levels = Array.from({ length: 50 }, (_, at) => [at, useTwice({ $ref: `#/$defs/${at + 1}` })])
  return { $ref: '#/$defs/0', $defs: { ...Object.fromEntries(levels), 50: {} } }
}

test.each([
  ['a pattern that backtracks on a value', { properties: { a: { pattern: BACKTRACKS } } }, { a: NEAR_MISS }],
  ['a pattern that backtracks on a key', { patternProperties: { [BACKTRACKS]: {} } }, { [NEAR_MISS]: 1 }],
  [
    'uniqueItems on a long list',
    { properties: { a: { uniqueItems: true } } },
    { a: Array.from({ length: 200_000 }, (_, id) => ({ id })) },
  ],
  ['rules that double', doubling((next) => ({ allOf: [next, next] })), {}],
  ['defaults that double', doubling((next) => ({ properties: { a: next, b: next } })), {}],
])('the timeout stops %s', async (_, schema, values) => {
  const ran = await check(schema, values, ['--timeout', '0.5'])
  expectRefusal(ran, 'time')
  expect(ran.stderr).toContain('s.json: error[timeout]')
})

test('the timeout is not waited for again in each environment', async () => {
  const environments = Array.from({ length: 1000 }, (_, at) => `e${at}`).join()
  const schema = { properties: { a: { pattern: BACKTRACKS } } }
  expectRefusal(await check(schema, { a: NEAR_MISS }, ['--timeout', '0.5', '--environments', environments]), 'time')
})

test('a schema that is made of itself is refused', async () => {
  expectRefusal(await check({ allOf: [{ $ref: '#' }] }, {}), 'stack')
})

test('only the first 1,000 violations are described', async () => {
  const { code, stderr } = await check(STRINGS, { list: Array(90_000).fill(1) })
  expect(stderr).toContain('list[0] (from v.json:1:10) must be a string')
  expect(stderr).toContain('1001 errors')
  expect(code).toBe(1)
})

test('millions of violations do not fill the heap', async () => {
  const { code, stderr } = await check(STRINGS, { list: Array(1_000_000).fill(1) }, [], { heap: 128 })
  expect(stderr).toContain('list[0] (from v.json:1:10) must be a string')
  expect(code).toBe(1)
})

test('among very many values, a violation is not hidden by the environment that the schema may see', async () => {
  const schema = { ...STRINGS, additionalProperties: false, if: { properties: { environment: {} } }, then: {} }
  const list = Array(200_000).fill('a')
  expectOutput(await check(schema, { list }, ['--environments', 'dev']), 'x')
  const { stderr } = await check(schema, { list: [...list, 1] }, ['--environments', 'dev'])
  expect(stderr).toMatch(/list\[200000\] .* must be a string/)
})
