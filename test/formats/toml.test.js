import fc from 'fast-check'
import { parse, stringify } from 'smol-toml'
import { describe, expect, test } from 'vitest'
import { Budget } from '../../src/diagnostics/budget.js'
import { toml } from '../../src/formats/toml/index.js'
import { SpelledDate, SpelledNumber, UntypedText } from '../../src/language/values/data.js'
import { Encoded } from '../../src/language/values/marked.js'
import { faultOf } from '../support/faults.js'
import { forAll, hardConfigText } from '../support/hard-values.js'
import { assemble, computed, fromData, pieces, renderer, toData } from '../support/pieces.js'
import { expectRefusal, lineOf } from '../support/values-files.js'

const tml = renderer(toml)
const write = (value) => toml.write(toData(value), new Budget())
const read = (text) => toml.read({ file: 'values', text }).data

const { table: tables } = fc.letrec((tie) => ({
  table: fc.dictionary(hardConfigText, tie('value'), { maxKeys: 3, noNullPrototype: true }),
  value: fc.oneof(
    { maxDepth: 3 },
    hardConfigText,
    fc.integer(),
    fc.boolean(),
    fc.array(tie('value'), { maxLength: 3 }),
    tie('table'),
  ),
}))

test.each(
  Object.entries({
    'whole values': (a, b) => [tml`v = ${a} # ${b}\nw = [${a}, { k = ${b} }]`, { v: a, w: [a, { k: b }] }],
    'joined text': (a, b) => [tml`v = ${a}:\\ ${b}\r\nw = [\r\n${a}${b},\r\n]`, { v: `${a}:\\ ${b}`, w: [a + b] }],
    'a basic string': (a, b) => [tml`v = "${a}\\\\${b}\\"${a}"`, { v: `${a}\\${b}"${a}` }],
    'a literal string': (a, b) => [tml`v = '${a}\\${b}'\nw = '${a}'`, { v: `${a}\\${b}`, w: a }],
    'a multi-line string': (a, b) => [tml`v = """${a}\n"${b}""${a}x\\\n  ${b}"""`, { v: `${a}\n"${b}""${a}x${b}` }],
    'a multi-line literal': (a, b) => [tml`v = '''\n${a}\\\n''${b}'x${a}'''`, { v: `${a}\\\n''${b}'x${a}` }],
    keys: (a, b) => [tml`[t.${a}]\nk${b}.'${a}' = { "${b}" = 1 }`, { t: { [a]: { [`k${b}`]: { [a]: { [b]: 1 } } } } }],
    'an array of tables': (a, b) => [tml`[[${a}]]\n${b} = 1\n[[ ${a} ]]`, { [a]: [{ [b]: 1 }, {}] }],
  }),
)('any text in %s reads back', (_, position) => {
  forAll([hardConfigText, hardConfigText], (a, b) => {
    const [text, data] = position(a, b)
    expect(parse(text)).toEqual(data)
  })
})

test('any data reads back as a value, as entries and as a document', () => {
  forAll([tables], (data) => {
    expect(parse(tml`v = ${data}\n[t]\n  ${data}\nlast = 1`)).toEqual({ v: data, t: { ...data, last: 1 } })
    expect(parse(tml`${data}\n[last]`)).toEqual({ ...data, last: {} })
    expect(parse(write(data))).toEqual(data)
    expect(fromData(read(stringify({ data })))).toEqual({ data })
    expect(fromData(read(tml`data = ${data}`))).toEqual({ data })
  })
})

test('quotes are kept while they can hold the value', () => {
  expect(tml`a = '${'C:\\x'}'\nb = """\n${'say "x"\nnow'}\n"""`).toBe('a = \'C:\\x\'\nb = """\nsay "x"\nnow\n"""')
  expect(tml`a = '''\nC:\\\n${"'''"}\n'''`).toBe('a = """\nC:\\\\\n\'\'\'\n"""')
  expect(tml`a = """\r\n${'x\ny'}\r\n"""`).toBe('a = """\r\nx\\ny\r\n"""')
})

test.each([
  [9, '9'],
  [1e-7, '1e-7'],
  [1e20, '100000000000000000000.0'],
  [-Infinity, '-inf'],
  [NaN, 'nan'],
  [new SpelledNumber('1.10', 1.1), '1.10'],
  [new SpelledNumber('0xFF', 255n), '0xFF'],
  [new SpelledNumber('.5', 0.5), '0.5'],
  [new SpelledNumber('9007199254740993', 9007199254740993n), '9007199254740993'],
  [new SpelledDate('1979-05-27T07:32:00Z'), '1979-05-27T07:32:00Z'],
  [new UntypedText('TRUE'), 'true'],
  [new UntypedText('007'), '"007"'],
  ['1', '"1"'],
])('%o is written %s', (value, spelling) => expect(tml`a = ${value}`).toBe(`a = ${spelling}`))

test('a map alone on a line gets headers only where they cannot take in later keys', () => {
  const map = { a: 1, db: { port: 2 }, hosts: [{ n: 1 }] }
  expect(tml`${map}\r\n`).toBe('a = 1\r\n\r\n[db]\r\nport = 2\r\n\r\n[[hosts]]\r\nn = 1\r\n')
  expect(tml`${map}\nz = 1`).toBe('a = 1\ndb = { port = 2 }\nhosts = [{ n = 1 }]\nz = 1')
})

test('what the helpers made is not encoded again where it fits', () => {
  const escaped = new Encoded(toml.escape('a"\\\n'), 'toml', 'escaped')
  const [table, list] = [{ t: { k: 1 } }, [1]].map((data) => new Encoded(write(data), 'toml', 'document'))
  expect(parse(tml`a = "${escaped}${'"'}"\nb = ${escaped}\nc = ${list}\nd = "${table}"\n${table}`)).toEqual({
    a: 'a"\\\n"',
    b: 'a"\\\n',
    c: [1],
    d: '[t]\nk = 1',
    t: { k: 1 },
  })
})

test.each([
  [pieces`a = ${computed('1')}`],
  [pieces`a = ${1}.${5}`],
  [pieces`a = [${computed('x,y')}]`],
  [pieces`${'  k'} = 1`],
])('quoting that was probably not meant warns (%#)', (list) =>
  expect(assemble(toml, list).warnings).toMatchObject([{ code: 'quoted' }]),
)

test.each([
  ['null', () => tml`a = 1\nb = ${{ c: [null] }}`, 'unencodable'],
  ['a leading zero', () => tml`a = 1\nb = ${new SpelledNumber('0755', 755n)}`, 'unencodable'],
  ['half a surrogate pair', () => tml`a = 1\nb = ${['\ud800']}`, 'unencodable'],
  ['text alone on a line', () => tml`a = 1\n${'b = 2'}`, 'position'],
  ['a list in a string', () => tml`a = 1\nb = "${[1]}"`, 'position'],
  ['a map as a key', () => tml`a = 1\n${{ b: 1 }} = 2`, 'position'],
  ['a value after a backslash', () => tml`a = 1\nb = "\\${'n'}"`, 'position'],
  ['a value inside an escape', () => tml`a = 1\nb = "\\u00${'41'}"`, 'position'],
  ['a value after a string', () => tml`a = 1\nb = ""${'x'}`, 'position'],
  ['a repeated key', () => tml`a = """${'x\ny\nz'}"""\n${'a'} = 2`, 'invalid-output'],
  ['an open string', () => tml`a = 1\nb = "x\nc = ${1}`, 'invalid-output'],
  ['a bad escape in the template', () => tml`a = 1\nb = "C:\\dir ${'x'}"`, 'invalid-output'],
  ['a tag with no output as a value', () => tml`a = 1\nb = ${undefined} # none\n`, 'invalid-output'],
])('%s is an error on its line', (_, work, code) => {
  expect(faultOf(work)).toMatchObject({ code, line: 2 })
})

describe('values files', () => {
  test.each([
    ['8080', 8080],
    ['-0.5', -0.5],
    ['1.10', new SpelledNumber('1.10', 1.1)],
    ['0xFF', new SpelledNumber('0xFF', 255n)],
    ['+1_000', new SpelledNumber('+1_000', 1000n)],
    ['9007199254740992', new SpelledNumber('9007199254740992', 9007199254740992n)],
    ['-inf', new SpelledNumber('-inf', -Infinity)],
    ['1979-05-27 07:32:00-08:00', new SpelledDate('1979-05-27 07:32:00-08:00')],
    ['07:32:00', new SpelledDate('07:32:00')],
    ['"""\r\na\r\nb \\\r\n  c\\U0001F600""""', 'a\nb c😀"'],
    ["'''#\\'''", '#\\'],
  ])('the value %j', (spelling, value) => {
    expect(read(`v = ${spelling} # note\r\nw = [${spelling}]`)).toStrictEqual(toData({ v: value, w: [value] }))
  })

  const text = 'z = 1\n10 = 2\n"__proto__".b = 3\n[[s]]\n[[s]]\nn = [\n  1, # one\n  { k = 2 },\n]\n[s.t]\nu = 4\n'

  test('tables are built in the order of the file', () => {
    expect([...read(text).keys()]).toEqual(['z', '10', '__proto__', 's'])
    expect(fromData(read(text).get('s'))).toEqual([{}, { n: [1, { k: 2 }], t: { u: 4 } }])
    expect(read('# nothing')).toBe(null)
  })

  test('entries can be found', () => {
    const paths = [['10'], ['s', 1], ['s', 1, 'n', 1, 'k'], ['s', 1, 't', 'u'], ['none']]
    expect(paths.map((path) => lineOf(toml, text, path))).toEqual([2, 5, 8, 11, undefined])
  })

  test('a fault names its line, and no value', () => {
    expectRefusal(toml, 'a = 1\r\na = "hunter2"', 2, /twice/)
    expectRefusal(toml, '# note\ra = 1', 1, /CR alone/)
    expectRefusal(toml, 'a =\xa01', 1, /no-break space/)
    expectRefusal(toml, 'a = 1\nb = hunter2', 2, /invalid value/)
  })

  test.each([`a = ${'['.repeat(300)}${']'.repeat(300)}`, `${'a.'.repeat(300)}a = 1`])(
    'nesting is bounded (%#)',
    (deep) => {
      expect(faultOf(() => read(deep)).code).toBe('limit')
    },
  )
})
