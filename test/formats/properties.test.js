import { describe, expect, test } from 'vitest'
import { properties } from '../../src/formats/properties/index.js'
import { faultOf } from '../support/faults.js'
import { forAll, hardConfigText } from '../support/hard-values.js'
import { renderer } from '../support/pieces.js'
import { expectRefusal, lineOf, readUntyped } from '../support/values-files.js'

const props = renderer(properties)
const read = (text) => readUntyped(properties, text)

// What java.util.Properties read from each text.
const RECORDED_FROM_JAVA = [
  ['a=1\r\n# note\\\r\n! note\r\n  b : 2 \r\nc 3\rd\n', { a: '1', b: '2 ', c: '3', d: '' }],
  ['a.b=1\na.b.c=2\na.b=3', { 'a.b': '3', 'a.b.c': '2' }],
  ['a = one, \\\r\n    two, \\\n  # three\nb=\\\\\nc=x\\', { a: 'one, two, # three', b: '\\', c: 'x' }],
  ['a=x\\\n\nb=1', { a: 'x', b: '1' }],
  ['lo\\\n  ng \\\n = \\\n v', { long: 'v' }],
  ['a\\ b\\=\\:=\\ \\t\\n\\u00e9\\q', { 'a b=:': ' \t\néq' }],
  ['a==b\nc = "d" # e\nf : = g', { a: '=b', c: '"d" # e', f: '= g' }],
  ['p=C\\:\\\\temp\nq=C:\\\\temp', { p: 'C:\\temp', q: 'C:\\temp' }],
]

describe('values files', () => {
  test.each(RECORDED_FROM_JAVA)('%j reads as in Java', (text, data) => expect(read(text)).toEqual(data))

  test('an empty file is null, and entries can be found', () => {
    expect(read('# nothing')).toBe(null)
    expect(lineOf(properties, 'a=1\\\n2\nb.c=3', ['b.c'])).toBe(3)
  })

  test('backslashes that Java would choke on or lose are refused', () => {
    expectRefusal(properties, 'a=1\nb=hunter2\\user', 2, /four hexadecimal/)
    expectRefusal(properties, 'a=1\nb=C:\\temp\\hunter2', 2, /read as escapes/)
  })
})

const keys = hardConfigText.filter((text) => text !== '')

test.each(
  Object.entries({
    'keys and values': (k, a) => [props`${k}=${a}\r\n`, { [k]: a }],
    'an entry with no sign': (k, a, b) => [props`${a}#${k} ${a}:${b}`, { [`${a}#${k}`]: `${a}:${b}` }],
    'joined text': (k, a, b) => [props`k = ${a} \\\\${b}${k}`, { k: `${a} \\${b}${k}` }],
    'continued lines': (k, a, b) => [props`k \\\n  ${a}\\\n  ${b} x\\\n ${k}`, { k: `${a}${b} x${k}` }],
    'a map': (k, a) => [props`  ${new Map([[k, a]])}\n`, { [k]: a }],
    comments: (k, a, b) => [props`# ${a}\n! ${b}\nk=${k}`, { k }],
  }),
)('any text in %s is written in ASCII and reads back', (name, position) => {
  forAll([keys, hardConfigText, hardConfigText], (k, a, b) => {
    const [text, data] = position(k, a, b)
    if (name !== 'comments') expect(text).toMatch(/^[ -~\r\n]*$/)
    expect(read(text)).toEqual(data)
  })
})

test('only what must be is escaped', () => {
  expect(props`${'#a=b'}=${' é\\'}\nurl=${'http://a:1/#x=y z'}`).toBe('\\#a\\=b=\\ \\u00E9\\\\\nurl=http://a:1/#x=y z')
})

test('a nested map takes dotted keys', () => {
  expect(props`${{ db: { port: 1, hosts: ['a', 'b'] }, on: true }}\r\n`).toBe(
    'db.port=1\r\ndb.hosts[0]=a\r\ndb.hosts[1]=b\r\non=true\r\n',
  )
})

test.each([
  ['a value after a backslash', () => props`a=1\nb=\\${'n'}`, 'position'],
  ['a value inside an escape', () => props`a=1\nb=\\u00${'41'}`, 'position'],
  ['text alone on a line', () => props`a=1\n${'b=2'}`, 'position'],
  ['a list as a value', () => props`a=1\nb=${[1]}`, 'position'],
  ['an empty key', () => props`a=1\n${''} b`, 'unencodable'],
  ['a repeated key', () => props`\\u0061=1\n${'a'}=2`, 'invalid-output'],
  ['a bad escape in the template', () => props`a=1\nb=C:\\users`, 'invalid-output'],
])('%s is an error on its line', (_, work, code) => {
  expect(faultOf(work)).toMatchObject({ code, line: 2 })
})
