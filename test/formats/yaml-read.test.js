import { describe, expect, test } from 'vitest'
import { readYamlDocuments, yaml } from '../../src/formats/yaml/index.js'
import { SpelledNumber } from '../../src/language/values/data.js'
import { faultOf } from '../support/faults.js'
import { fromData } from '../support/pieces.js'

const read = (text) => yaml.read({ file: 'values.yaml', text })
const dataOf = (text) => fromData(read(text).data)
const nestedBlocks = (depth) => Array.from({ length: depth }, (_, level) => `${' '.repeat(level)}a:`).join('\n')

describe('a YAML values file', () => {
  test.each([
    ['', null],
    ['# nothing\n---\n', null],
    ['---\r\na: 1\r\n...\r\n---\r\n', { a: 1 }],
    [
      '[no, on, 22:22, 2024-01-31, 1_000, ~, True, "1", 2.5]',
      ['no', 'on', '22:22', '2024-01-31', '1_000', null, true, '1', 2.5],
    ],
    ['[!!str 1, !!int "2", ! 3, !!map {}, !!str , !!null ""]', ['1', 2, '3', {}, '', null]],
    ['a: [\n  1\n]\n', { a: [1] }],
    ['a: {\n}\nb: |\n  {\n  }\nc: "x\ny"', { a: {}, b: '{\n}\n', c: 'x y' }],
    ['a: &k x\n*k : 1\n"<<": 2', { a: 'x', x: 1, '<<': 2 }],
  ])('%j', (text, expected) => expect(dataOf(text)).toEqual(expected))

  test.each([
    ['1.10', 1.1],
    ['0755', 755n],
    ['0x1F', 31n],
    ['+1', 1n],
    ['1e3', 1000],
    ['12345678901234567891', 12345678901234567891n],
    ['-.INF', -Infinity],
  ])('keeps the spelling %s', (text, value) => expect(read(text).data).toStrictEqual(new SpelledNumber(text, value)))

  test('keeps the order and spelling of keys', () => {
    expect([...read('b: 1\n10: 1\n1.10: 1\n__proto__: 1').data.keys()]).toEqual(['b', '10', '1.10', '__proto__'])
  })

  test('merges maps under its own keys, the earlier of a list first', () => {
    const text = 'a: &a {p: 1, q: 1, r: 1}\nb: &b {p: 2, s: 2}\nc:\n  q: 3\n  <<: [*a, *b]\n  r: 3\n'
    expect(dataOf(text).c).toEqual({ p: 1, q: 3, r: 3, s: 2 })
  })

  test('gives each alias its own copy', () => {
    const { data } = read('a: &a {b: [1]}\nc: *a\nd: {<<: *a}')
    data.get('a').get('b').push(2)
    expect(fromData(data)).toEqual({ a: { b: [1, 2] }, c: { b: [1] }, d: { b: [1] } })
  })

  test('locates entries, merged ones at their anchor', () => {
    const text = 'a: &a\n  p: 1\nb:\n  - x\n  - <<: *a\n    "q": 2\n'
    const { locate } = read(text)
    const paths = [['b'], ['b', 0], ['b', 1, 'p'], ['b', 1, 'q'], ['b', 5], ['a', 'p', 'x']]
    expect(paths.map(locate)).toEqual([
      ...['b:', 'x', 'p:', '"q"'].map((part) => text.indexOf(part)),
      undefined,
      undefined,
    ])
  })

  test('may nest 200 levels deep', () => {
    expect(JSON.stringify(dataOf(nestedBlocks(200)))).toBe(`${'{"a":'.repeat(200)}null${'}'.repeat(200)}`)
  })

  const bomb = Array.from({ length: 12 }, (_, n) => `a${n}: &a${n} [${(n ? `*a${n - 1},` : 'x,').repeat(9)}]`).join(
    '\n',
  )
  const tower = Array.from({ length: 300 }, (_, n) => `a${n}: &a${n} [${n ? `*a${n - 1}` : ''}]`).join('\n')

  test.each([
    ['a: 1\n---\nb: 2', 'invalid-data', 3, /second document/],
    ['a: 1\nb: 2\na: 3', 'invalid-data', 3, /already/],
    ['a: 1\nb: !hunter2 x', 'invalid-data', 2, /^invalid YAML: unknown tag$/],
    ['a: !!int x', 'invalid-data', 1, /!!int/],
    ['a: !!seq {}', 'invalid-data', 1, /!!seq/],
    ['a: *b', 'invalid-data', 1, /no anchor/],
    ['a: &a\n  b: *a', 'invalid-data', 2, /inside the value/],
    ['a: {{ b }}', 'invalid-data', 1, /key cannot be/],
    ['<<: 1', 'invalid-data', 1, /<< takes/],
    ['a:\n\tb: 1', 'invalid-data', 2, /tab/],
    ['a: 1\nb: [x\nc: 2\n', 'invalid-data', 2, /still open/],
    [nestedBlocks(201), 'limit', 201, /200 levels/],
    ['['.repeat(100_000), 'limit', 1, /200 levels/],
    [tower, 'limit', 200, /200 levels/],
    [bomb, 'limit', 8, /10 million/],
  ])('refuses case %#', (text, code, line, message) => {
    const expected = { code, line, file: 'values.yaml', message: expect.stringMatching(message) }
    expect(faultOf(() => read(text))).toMatchObject(expected)
  })
})

test('all documents of a stream can be read', () => {
  expect(fromData(readYamlDocuments({ text: 'a: 1\n---\n---\n- 2\n--- null\n' }))).toEqual([{ a: 1 }, [2], null])
})
