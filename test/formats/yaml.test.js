import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { Budget } from '../../src/diagnostics/budget.js'
import { RenderError } from '../../src/diagnostics/error.js'
import { yaml } from '../../src/formats/yaml/index.js'
import { parseYaml } from '../../src/formats/yaml/parse.js'
import { PlanCache } from '../../src/formats/yaml/plan-cache.js'
import { SpelledDate, SpelledNumber, UntypedText } from '../../src/language/values/data.js'
import { Encoded } from '../../src/language/values/marked.js'
import { faultOf } from '../support/faults.js'
import { hardData, runs } from '../support/hard-values.js'
import { assemble, computed, pieces, raw, renderer, toData } from '../support/pieces.js'

const yml = renderer(yaml)
const fill = (template, ...values) => assemble(yaml, pieces(template.split('§'), ...values))

describe('layout', () => {
  test.each([
    ['a: §\n', ['x\ny\n'], 'a: |\n  x\n  y\n'],
    ['- a: § # c\n', [' x\n\ny'], '- a: |2- # c\n     x\n\n    y\n'],
    ['a: §\n', ['x\n\n'], 'a: "x\\n\\n"\n'],
    ['a: §', ['x\n'], 'a: "x\\n"'],
    ['a: |\n  §\nb: 1\n', ['x\ny\n'], 'a: |\n  x\n  y\nb: 1\n'],
    ['a: >- # c\n    §\n\nb: 1\n', ['x\ny'], 'a: |- # c\n    x\n    y\n\nb: 1\n'],
    ['a: >\n  x §\n  y\n', ['v'], 'a: >\n  x v\n  y\n'],
    ['a: x §\n  y\n', ['v'], 'a: x v\n  y\n'],
    ['a: "x §\n  y"\n', ['v"'], 'a: "x v\\"\n  y"\n'],
    ['a: !t &x § # §\n', [[1], 'c'], 'a: !t &x # c\n  - 1\n'],
    ['- § # c\n', [{ a: [{ b: 1, c: [[2]] }], d: {} }], '- a: # c\n    - b: 1\n      c:\n        - - 2\n  d: {}\n'],
    ['a:\r\n  §\r\n', [{ b: 'x\ny', c: 1 }], 'a:\r\n  b: |-\r\n    x\r\n    y\r\n  c: 1\r\n'],
    ['a: [§]\n', [{ b: ['x,y', 'x\n'] }], 'a: [{b: ["x,y", "x\\n"]}]\n'],
    ['a: 1\n§\n§ # c\n§\nb: 2\n', [null, {}, []], 'a: 1\n# c\nb: 2\n'],
    ['a:\n  - 1\n  §\n', [{}], 'a:\n  - 1\n'],
    ['a:\n  §\n  §\n', [{}, {}], 'a:\n  {}\n'],
    ['a:\n  §\n  §\n', [{}, { b: 1 }], 'a:\n  b: 1\n'],
    ['a:\n§\nb: 1\n', [[]], 'a:\n  []\nb: 1\n'],
    ['a: |\n  x\n  §\n  y\n', [null], 'a: |\n  x\n  \n  y\n'],
    ['a: [\n  §\n  , 1\n]\nb:\n  §\n', [[2], { c: 1 }], 'a: [\n  [2]\n  , 1\n]\nb:\n  c: 1\n'],
    ['a: §§\nb:§\n', [undefined, 1, undefined], 'a: 1\nb:\n'],
    ['# a: §\n', [{ b: 'x\ny' }], '# a: {"b":"x\\ny"}\n'],
    ['Z: "Z\\x5a§Y"\n§: Z§\n', ['\n', 'Y', 'Z'], 'Z: "Z\\x5a\\nY"\n"Y": ZZ\n'],
    ['%YAML 1.2\n# §\n---\na: §\n...\n---\n§\n', ['c', 1, [1]], '%YAML 1.2\n# c\n---\na: 1\n...\n---\n- 1\n'],
    ['a: x§--- y\n', [''], 'a: x--- y\n'],
  ])('%j with %j', (template, values, expected) => {
    expect(fill(template, ...values).text).toBe(expected)
  })

  test.each(['1.2.3', '10.0.0.1', '8080:80', '500m', '--port=80', 'http://a/b?c#d', '0badf00d', "it's", 'a, b', 'é'])(
    '%s needs no quotes',
    (value) => expect(yml`a: ${value}`).toBe(`a: ${value}`),
  )

  test.each(['1,000', ':sym', '=', '0b-1', '+_1', '1:02:03.5', '2001-12-14 21:59:43 -5', '.', 'nULL', 'e100000'])(
    '%s is quoted for some reader',
    (value) => expect(yml`a: ${value}`).toBe(`a: "${value}"`),
  )

  test.each([
    [new SpelledNumber('1.10', 1.1), '1.10'],
    [new SpelledNumber('0755', 755n), '0755'],
    [new SpelledNumber('12345678901234567890123', 12345678901234567890123n), '12345678901234567890123'],
    [new SpelledNumber('1e3', 1000), '1000'],
    [new SpelledNumber('0o17', 15n), '15'],
    [1e21, '1.0e+21'],
    [-Infinity, '-.inf'],
    [NaN, '.nan'],
    [new UntypedText('TRUE'), 'true'],
    [new UntypedText('007'), '"007"'],
    [new SpelledDate('2024-01-31'), '"2024-01-31"'],
    [new Encoded('{"b":1}', 'json', 'document'), '"{\\"b\\":1}"'],
    [new Encoded('a: !Ref b', 'yaml', 'document'), '"a: !Ref b"'],
  ])('%o is written %s', (value, expected) => expect(yml`a: ${value}`).toBe(`a: ${expected}`))

  test('ConvertTo-Yaml ends without a line break, and so in no block that needs one', () => {
    expect(yaml.write(toData({ a: 'x\n', b: ['y\n'] }), new Budget())).toBe('a: |\n  x\nb:\n  - "y\\n"')
  })
})

describe('what common readers accept passes unchanged', () => {
  test.each([
    '',
    '# only a comment',
    '---\n---\n...\n',
    'a: &a {}\nb:\n  <<: *a\n  <<: *a\n',
    'a: !Ref b\n!x c: 1\nc: 2\n',
    'a: [\n1,\n{b: "x\ny"}\n]\n',
    'a: {\n}\nb: |\n  }\n  x\nc: |\n  {\n  }\n',
    'a: {{ b }}\n',
    '- a: [\n  ]\n'.repeat(3000),
  ])('case %#', (text) => expect(fill(text).text).toBe(text))
})

describe('errors name the template line and no value', () => {
  const secret = 'hunter2'
  test.each([
    ['a: 1\nb: &§ 1\n', [secret], 'position', 2, /anchor/],
    ['a: &xZ 1\nb: *x§\n', [secret], 'position', 2, /alias/],
    ['a: !§ 1\n', [secret], 'position', 1, /tag/],
    ['a: |§\n  x\n', [secret], 'position', 1, /header/],
    ['%TAG ! §\n---\n', [secret], 'position', 1, /directive/],
    ['a: "\\§"\n', [secret], 'position', 1, /escape/],
    ['a: "\\u00§"\n', [secret], 'position', 1, /escape/],
    ['a: "x" §\n', [secret], 'position', 1, /after the end/],
    ['a:\n  b: 1\n  §\nc: 1\n', [secret], 'position', 3, /alone on a line/],
    ['a: 1\n§', [secret], 'position', 2, /alone on a line/],
    ['a: x§\n', [[secret]], 'position', 1, /inside a string/],
    ['a: |\n  §\n', [{ secret }], 'position', 2, /inside a string/],
    ['§: 1\n', [[secret]], 'position', 1, /as a key/],
    ['a: 1\n§\n', [[secret]], 'position', 2, /no list/],
    ['- 1\n§\n', [{ secret }], 'position', 2, /no map/],
    ['a: x\n  §\n', [[secret]], 'position', 2, /no list/],
    ['a: x\n  §\n', [{ secret }], 'position', 2, /no map/],
    ['a: §\n', [`${secret}\ud800`], 'unencodable', 1, /surrogate/],
    ['a: |\n  §\n', [`${secret}\ud800`], 'unencodable', 2, /surrogate/],
    ['§: 1\n', [secret.repeat(200)], 'unencodable', 1, /1,024/],
    ['a: §\n', [{ [secret.repeat(200)]: 1 }], 'unencodable', 1, /1,024/],
    ['a: §\n"a": 1\n', ['x\ny\nz'], 'invalid-output', 2, /already/],
    ['§: 1\n"§": 2\n', [secret, secret], 'invalid-output', 2, /also gets/],
    ['§\n§\n', [{ [secret]: 1 }, { [secret]: 2 }], 'invalid-output', 2, /also gets/],
    ['a: 1\n---\nb: §\nc: *d\n', [{ secret }], 'invalid-output', 4, /no anchor/],
    ['§\na:\n    b: 1\n  c: 2\n', [null], 'invalid-output', 4, /indentation/],
    ['a: 1\nb: "x\nc: 1\nd: 2\n', [], 'invalid-output', 2, /still open/],
    ['a: [\n]\nb: x\n]\n', [], 'invalid-output', 4, /./],
    ['a: 1\n§\n', [raw(`b: !${secret}^ 1\nc: 1`)], 'invalid-output', 2, /tag/],
    ['a: §\n', [raw(`!${secret}!x 1`)], 'invalid-output', 1, /tag/],
    [`a: ${'['.repeat(5000)}`, [], 'limit', 1, /nest/],
  ])('case %#', (template, values, code, line, message) => {
    const error = faultOf(() => fill(template, ...values))
    expect(error).toMatchObject({ code, line, message: expect.stringMatching(message) })
    expect(`${error.message} ${error.hint}`).not.toContain(secret)
  })

  test('any template gives valid YAML or a placed error', () => {
    const parts = [
      '§',
      '§',
      '§',
      '\n',
      '\n',
      '\n  ',
      ' ',
      'a',
      'a: ',
      ': ',
      '- ',
      '? ',
      '[',
      ']',
      '{',
      '}',
      ',',
      '"',
      "'",
    ]
    const part = fc.constantFrom(...parts, ' #', '|', '>-', '&a ', '*a', '!t ', '---', '...', '\\', '\t', '\r\n')
    const values = fc.array(hardData, { minLength: 10, maxLength: 10 })
    const property = fc.property(fc.array(part, { maxLength: 10 }), values, (template, data) => {
      let text
      try {
        text = fill(template.join(''), ...data).text
      } catch (error) {
        if (!(error instanceof RenderError) || error.line === undefined) throw error
        return
      }
      expect(() => parseYaml(text)).not.toThrow()
    })
    fc.assert(property, runs(500))
  })
})

describe('warnings', () => {
  test.each([
    ['a: §', [computed('3')], /number/],
    ['a: §', [computed('True')], /boolean/],
    ['a: [§]', [computed('x, y')], /commas/],
    ['a: §§', [1, 0], /number/],
    ['§a: 1', ['  '], /spaces/],
  ])('%s with %j', (template, values, message) => {
    expect(fill(template, ...values).warnings).toMatchObject([
      { code: 'quoted', message: expect.stringMatching(message) },
    ])
  })

  test('none for a string that was bound, or that the template quotes', () => {
    expect(fill('a: §\nb: "§"\nc: §', '3', computed('3'), computed('x, y')).warnings).toEqual([])
  })
})

describe('plans', () => {
  const withValue = (list, value) => list.map((piece) => ('site' in piece ? { ...piece, value: toData(value) } : piece))

  test('a shared plan still checks inserted keys', () => {
    const list = pieces`a: 1\n${{ b: 1 }}\n`
    expect(assemble(yaml, list).text).toBe('a: 1\nb: 1\n')
    expect(faultOf(() => assemble(yaml, withValue(list, { a: 1 }))).code).toBe('invalid-output')
  })

  test('are shared by values of one kind, within one template', () => {
    const list = pieces`a: ${1}\n`
    const cache = PlanCache.of(list[0].span.source)
    expect(cache.planFor(withValue(list, 'x'))).toBe(cache.planFor(list))
    expect(cache.planFor(withValue(list, [1]))).not.toBe(cache.planFor(list))
    expect(PlanCache.of({ ...list[0].span.source }).planFor(list)).not.toBe(cache.planFor(list))
  })

  test('are dropped when the cache is full', () => {
    const cache = new PlanCache()
    const list = pieces`a: ${1}\n`
    const plan = cache.planFor(list)
    for (let count = 0; count < 9; count++) cache.planFor(pieces([`# ${String(count).repeat(1_000_000)}`]))
    expect(cache.planFor(list)).not.toBe(plan)
  })
})
