import { parse } from 'ini'
import { describe, expect, test } from 'vitest'
import { ini } from '../../src/formats/ini/index.js'
import { faultOf } from '../support/faults.js'
import { forAll, hardConfigText } from '../support/hard-values.js'
import { assemble, pieces, renderer } from '../support/pieces.js'
import { expectRefusal, lineOf, readUntyped } from '../support/values-files.js'

const cfg = renderer(ini)
const read = (text) => readUntyped(ini, text)

const oneLine = hardConfigText.map((text) => text.replace(/[\0-\x1f\x7f\x85\u2028\u2029]/g, ' '))
// The ini package gives these words a type, with or without quotes.
const asText = (section) => Object.fromEntries(Object.entries(section).map(([key, value]) => [key, String(value)]))

test.each(
  Object.entries({
    'a whole value': (a) => [cfg`[s]\r\nv = ${a}\r\nz = 1`, a],
    'joined text': (a, b) => [cfg`[s]\nv=${a}x y${b}${a}\nz = 1`, `${a}x y${b}${a}`],
    'double quotes': (a, b) => [cfg`[s]\nv = "${a};${b}"\nz = 1`, `${a};${b}`],
    'single quotes': (a, b) => [cfg`[s]\nv = '${a}\\${b}'\nz = 1`, `${a}\\${b}`],
    'a map': (a) => [cfg`${{ s: { v: a, z: 1 } }}`, a],
  }),
)('any line of text in %s reads back', (_, position) => {
  forAll([oneLine, oneLine], (a, b) => {
    const [text, v] = position(a, b)
    expect(Object.keys(parse(text))).toEqual(['s'])
    expect(asText(parse(text).s)).toEqual({ v, z: '1' })
    expect(read(text)).toEqual({ s: { v, z: '1' } })
  })
})

test('any text as a name reads back or is refused, and in a comment does nothing', () => {
  forAll([hardConfigText.map((text) => text.replaceAll('.', ''))], (name) => {
    expect(parse(cfg`; ${name}\nk = v ; ${name}`)).toEqual({ k: 'v' })
    const work = () => cfg`[${name}]\n${name} = v`
    const isRefused = /^$|^[\s']|\s$|[=:;#[\]"\\\0-\x08\n-\x1f\x7f\x85\u2028\u2029]/.test(name)
    if (isRefused) expect(faultOf(work).code).toBe('position')
    else expect(parse(work())).toEqual({ [name]: { [name]: 'v' } })
  })
})

// Python's configparser, with no interpolation, read each of these back as it is.
test.each(['a b', 'C:\\dir\\', 'x=1:2', '[a]', 'say "x"', "it's", '100%', '${A}', 'é', 'a\tb'])(
  '%j is harmless',
  (value) => expect(assemble(ini, pieces`k = ${value}`)).toEqual({ text: `k = ${value}`, warnings: [] }),
)

test.each([
  ['a;b', '"a;b"'],
  [' a', '" a"'],
  ['\\\\server\\share', "'\\\\server\\share'"],
  ['"it\'s"', '"\\"it\'s\\""'],
])('%j is quoted, with a warning', (value, spelling) => {
  expect(assemble(ini, pieces`k = ${value}`)).toMatchObject({
    text: `k = ${spelling}`,
    warnings: [{ code: 'portability' }],
  })
})

test("the template's own quotes and spaces call for no quoting", () => {
  expect(cfg`run = "my app" ${'-v'}\nargs = -a ${''}`).toBe('run = "my app" -v\nargs = -a ')
})

test('maps give entries and sections, and lists give continued lines', () => {
  expect(cfg`[a]\nx=1\n${{ s: { k: null }, y: 2 }}\n[b]`).toBe('[a]\nx=1\ny=2\n[s]\nk=\n[b]')
  expect(cfg`deps =\r\n  ${['a>=1', 'b']}\r\n  c==${2}\r\n`).toBe('deps =\r\n  a>=1\r\n  b\r\n  c==2\r\n')
})

test('the dialects of common readers pass', () => {
  expect(cfg`[remote "${'o'}"]\n\turl: ${'a'}\n\tbare\n[web]\n${'h1'}\nx[]=1\nx[]=2\nc=a=${1};b=${2}`).toBe(
    '[remote "o"]\n\turl: a\n\tbare\n[web]\nh1\nx[]=1\nx[]=2\nc=a=1;b=2',
  )
})

test.each([
  ['a line break', () => cfg`[a]\nk = "${'x\n[b]'}"`, 'unencodable'],
  ['a list as a value', () => cfg`[a]\nk = ${[1]}`, 'position'],
  ['an entry as text', () => cfg`[a]\n${'k = 1'}`, 'position'],
  ['sections above a key', () => cfg`[a]\n${{ b: { k: 1 } }}\nz = 1`, 'position'],
  ['a section on a continued line', () => cfg`k =\n  ${'[b]'}`, 'position'],
  ['a repeated key', () => cfg`k = 1\n${'k'} = 2`, 'invalid-output'],
  ['an open section', () => cfg`k = 1\n[a`, 'invalid-output'],
])('%s is an error on its line', (_, work, code) => {
  expect(faultOf(work)).toMatchObject({ code, line: 2 })
})

describe('values files', () => {
  test.each([
    'top=1\n[db]\nhost=a b\nport=2\n',
    '; one\r\n# two\r\ntop = 1\r\n\r\n[ db ] ; three\r\n\thost = "a b" ; four\r\n\tport: 2 # five',
    "top=1\r[db]\rhost='a b'\r[db]\r  port=2",
    'top=1\n[db]\nhost=a b\n    port = 2',
  ])('%j reads as the clean file does', (text) =>
    expect(read(text)).toEqual({ top: '1', db: { host: 'a b', port: '2' } }),
  )

  test.each([
    ['#fff', '#fff'],
    ['a=1;b=2', 'a=1;b=2'],
    ['; note', ''],
    ['"a ; b"', 'a ; b'],
    ['"a" and "b"', '"a" and "b"'],
    ['"\\\\server\\new\\"', '\\\\server\\new\\'],
    ['\n  a>=1\n  # note\n  b = 2', 'a>=1\nb = 2'],
    ['one\n  two', 'one\ntwo'],
  ])('the value %j', (spelling, value) => expect(read(`v = ${spelling}\n`)).toEqual({ v: value }))

  test('lists, flags and dotted names', () => {
    const text = '[a.b]\nx[] = 1\nx[] = 2\nskip-networking\nLog:Level = 3'
    expect(read(text)).toEqual({ 'a.b': { x: ['1', '2'], 'skip-networking': 'true', 'Log:Level': '3' } })
    expect(lineOf(ini, text, ['a.b', 'x', 1])).toBe(3)
    expect(read('')).toBe(null)
  })

  test.each([
    ['a = hunter2', /twice/],
    ['b = hunter2 #1', /comment or be part/],
    ['my hunter2', /no key = value/],
    ['[hunter2', /must end in/],
    ['[a]', /name of this section/],
    ['= hunter2', /no key/],
  ])('%j is refused', (text, reason) => expectRefusal(ini, `a = 1\n${text}`, 2, reason))
})
