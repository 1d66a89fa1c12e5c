import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { Budget } from '../../src/diagnostics/budget.js'
import { RenderError } from '../../src/diagnostics/error.js'
import { json } from '../../src/formats/json/index.js'
import { SpelledNumber, UntypedText } from '../../src/language/values/data.js'
import { Encoded } from '../../src/language/values/marked.js'
import { faultOf } from '../support/faults.js'
import { hardData, hardString, runs } from '../support/hard-values.js'
import { assemble, computed, fromData, pieces, raw, toData } from '../support/pieces.js'

const fill = (template, ...values) => assemble(json, pieces(template.split('§'), ...values))
const read = (text) => json.read({ file: 'values.json', text })
const someText = (parts) => fc.array(fc.constantFrom(...parts), { maxLength: 9 }).map((list) => list.join(''))
const TOKENS = [...'{}[],:" \n\\-0.eE1', '"a"', '"a":', 'true', 'null', '\\n', '\\u00e9', '\t']

describe('JSON.parse reads a value back from', () => {
  test.each([
    ['values', '{"a": §, "b": [§]}', [hardData, hardData], (v, w) => ({ a: v, b: [w] })],
    ['the ends of lines', '{\r\n\t"a": §,\r\n\t"b": §\r\n}', [hardData, hardData], (a, b) => ({ a, b })],
    ['the document', '§', [hardData], (v) => v],
    ['a string', '["§\\\\§\\""]', [hardString, hardString], (v, w) => [`${v}\\${w}"`]],
    ['joined text', '[§§, x§]', [hardString, hardString, hardString], (u, v, w) => [u + v, `x${w}`]],
    ['keys', '[{§: 1}, {"k§": 2}]', [hardString, hardString], (v, w) => [{ [v]: 1 }, { [`k${w}`]: 2 }]],
  ])('%s', (_, template, arbitraries, expected) => {
    const property = fc.property(fc.tuple(...arbitraries), (values) => {
      expect(JSON.parse(fill(template, ...values).text)).toEqual(expected(...values))
    })
    fc.assert(property, runs(200))
  })

  test('ConvertTo-Json and Escape-Json', () => {
    const property = fc.property(hardData, hardString, (data, text) => {
      const document = new Encoded(json.write(toData(data), new Budget()), 'json', 'document')
      const escaped = new Encoded(json.escape(text), 'json', 'escaped')
      const output = fill('[§, "§", "§", §]', document, document, escaped, escaped).text
      expect(JSON.parse(output)).toEqual([data, document.plain, text, escaped.plain])
    })
    fc.assert(property, runs(200))
  })
})

test('a value cannot end a comment, for JavaScript either', () => {
  const text = fc.oneof(hardString, someText(['*', '/']))
  const property = fc.property(fc.tuple(text, text, text, hardData), (values) => {
    const output = fill('[/*§§ *§/ */ 1 // §\n]', ...values).text
    expect(JSON.parse(output.replace(/\/\*[^]*?\*\/|\/\/.*/g, ''))).toEqual([1])
  })
  fc.assert(property, runs(300))
})

describe('JSON output', () => {
  test.each([
    [
      '{\n    "a": §,\n    "b": [§]\n}',
      [{ c: [1] }, { d: 2 }],
      '{\n    "a": {\n        "c": [\n            1\n        ]\n    },\n    "b": [{"d":2}]\n}',
    ],
    ['[§, §]', [new SpelledNumber('1.10', 1.1), new SpelledNumber('0x1F', 31n)], '[1.10, 31]'],
    ['{§: §}', [new UntypedText('TRUE'), new UntypedText('TRUE')], '{"TRUE": true}'],
    ['[§§]', [1, undefined], '[1]'],
    ['["§"]', ['\u2028\x7f'], '["\\u2028\\u007f"]'],
    ['["//§", "/*"]', ['"'], '["//\\"", "/*"]'],
    ['[§]', [new Encoded('a: 1', 'yaml', 'document')], '["a: 1"]'],
    ['// c\n[1,]', [], '// c\n[1,]'],
    [' \n', [], ' \n'],
  ])('%j', (template, values, expected) => expect(fill(template, ...values).text).toBe(expected))

  test('a .jsonc or tsconfig file may have trailing commas', () => {
    for (const file of ['a.jsonc.eps', 'app/tsconfig.base.json']) {
      const span = { source: { file, text: '[1,]' }, start: 0, end: 4 }
      expect(assemble(json, [{ text: '[1,]', span, literal: true }]).text).toBe('[1,]')
    }
  })

  const secret = 'hunter2'
  test.each([
    ['[\n"a"§]', [secret], 'position', 2],
    ['{"a" §}', [secret], 'position', 1],
    ['["\\§"]', [secret], 'position', 1],
    ['["\\\\\\u00§"]', [secret], 'position', 1],
    ['{\n§\n}', [{ secret }], 'position', 2],
    ['[§]', [NaN], 'unencodable', 1],
    ['[§]', [new SpelledNumber('0755', 755n)], 'unencodable', 1],
    ['[§]', [`${secret}\udc00`], 'unencodable', 1],
    ['{"a": §,\n"b": 1\n"c": 2}', [{ secret }], 'invalid-output', 3],
    ['[§\n,\n]', [secret], 'invalid-output', 2],
    ['{§: 1,\n§: 2}', [secret, secret], 'invalid-output', 2],
    ['[\n§]', [raw(`\n\n${secret}`)], 'invalid-output', 2],
    ['{"a": §}', [undefined], 'invalid-output', 1],
  ])('refuses %j, naming the line and no value', (template, values, code, line) => {
    const error = faultOf(() => fill(template, ...values))
    expect(error).toMatchObject({ code, line })
    expect(`${error.message} ${error.hint}`).not.toContain(secret)
  })

  test('warns where quotes were probably not meant', () => {
    const { warnings } = fill('[§.§, {§: §, "b": "§", "c": §}]', 1, 0, ' a', computed('2'), computed('2'), '2')
    expect(warnings.map(({ message }) => /joined|spaces|this string/.exec(message)[0])).toEqual([
      'joined',
      'spaces',
      'this string',
    ])
  })
})

describe('a JSON values file', () => {
  test('may be empty, and have comments and trailing commas', () => {
    expect(read('// nothing\n').data).toBe(null)
    expect(fromData(read('/* a */ {"a": [1, /**/ 2,], // b\r\n"b": "//",}').data)).toEqual({ a: [1, 2], b: '//' })
  })

  test('keeps the order of keys and the spelling of numbers', () => {
    expect([...read('{"b": 1.10, "2": 12345678901234567891, "1": 1e3, "__proto__": 0.5}').data]).toStrictEqual([
      ['b', new SpelledNumber('1.10', 1.1)],
      ['2', new SpelledNumber('12345678901234567891', 12345678901234567891n)],
      ['1', new SpelledNumber('1e3', 1000)],
      ['__proto__', 0.5],
    ])
  })

  test('locates entries', () => {
    const { locate } = read('{"a": [ 1, {"b": 2}]}')
    expect([['a'], ['a', 0], ['a', 1, 'b'], ['x']].map(locate)).toEqual([1, 8, 12, undefined])
  })

  test('may nest 200 levels deep', () => {
    const text = '['.repeat(200) + ']'.repeat(200)
    expect(fromData(read(text).data)).toEqual(JSON.parse(text))
    expect(faultOf(() => read(`[${text}]`))).toMatchObject({ code: 'limit', column: 201 })
  })

  test.each([
    ['{"a": 1,\n "a": 2}', 2, 2, /already/],
    ['{"a": "C:\\dir"}', 1, 10, /escape/],
    ['{"a": "x\n"}', 1, 7, /not closed/],
    ["{'a': 1}", 1, 2, /double quotes/],
    ['[007]', 1, 2, /a value/],
    ['[1\n\n', 1, 2, /text ends/],
    ['{} {}', 1, 4, /more text/],
    ['[] /* x', 1, 4, /not closed/],
  ])('refuses %j', (text, line, column, message) => {
    const expected = { code: 'invalid-data', line, column, message: expect.stringMatching(message) }
    expect(faultOf(() => read(text))).toMatchObject(expected)
  })

  test('is read as JSON.parse reads it, or refused as it is', () => {
    const outcome = (parse, type) => {
      try {
        return JSON.stringify(parse())
      } catch (error) {
        if (error instanceof type) return 'refused'
        throw error
      }
    }
    const isStrict = (text) => text.trim() !== '' && !/,\s*[\]}]/.test(text)
    const property = fc.property(fc.oneof(someText(TOKENS).filter(isStrict), fc.json()), (text) => {
      expect(outcome(() => fromData(read(text).data), RenderError)).toBe(outcome(() => JSON.parse(text), SyntaxError))
    })
    fc.assert(property, runs(1000))
  })
})
