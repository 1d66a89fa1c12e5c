import { execFileSync } from 'node:child_process'
import { parseEnv } from 'node:util'
import { parse } from 'dotenv'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { dotenv } from '../../src/formats/dotenv/index.js'
import { SpelledNumber } from '../../src/language/values/data.js'
import { faultOf } from '../support/faults.js'
import { forAll, hardConfigText } from '../support/hard-values.js'
import { assemble, pieces, renderer } from '../support/pieces.js'
import { expectRefusal, lineOf, readUntyped } from '../support/values-files.js'

const env = renderer(dotenv)
const read = (text) => readUntyped(dotenv, text)

// Each gives the pieces, and what V must then hold.
const POSITIONS = {
  'a whole value': (a) => [pieces`V=${a}\nZ=end\n`, a],
  'before a comment, with CRLF': (a) => [pieces`export V=${a} # note\r\nZ=end\r\n`, a],
  'among text': (a, b) => [pieces`V=${a}x/${b}${a}\nZ=end\n`, `${a}x/${b}${a}`],
  'a line of words': (a, b) => [pieces`V=${a} -x#${b}\nZ=end\n`, `${a} -x#${b}`],
  'single quotes': (a, b) => [pieces`V='${a} \\${b}'\nZ=end\n`, `${a} \\${b}`],
  'double quotes': (a, b) => [pieces`V="${a} it's${b}"\nZ=end\n`, `${a} it's${b}`],
  'several lines': (a, b) => [pieces`V="${a}\n${b}"\nZ=end\n`, `${a}\n${b}`],
  'a map': (a) => [pieces`${{ V: a }}\nZ=end\n`, a],
  comments: (a, b) => [pieces`# ${a}\nV=1 # ${b}\nZ=end\n`, '1'],
}

describe.each(Object.entries(POSITIONS))('any value in %s', (_, position) => {
  test('reads back in dotenv and Node, or draws a warning and adds no variable', () => {
    forAll([hardConfigText, hardConfigText], (a, b) => {
      const [list, value] = position(a, b)
      const { text, warnings } = assemble(dotenv, list)
      const V = warnings.length === 0 ? value : expect.any(String)
      expect(parse(text)).toEqual({ V, Z: 'end' })
      expect({ ...parseEnv(text) }).toEqual({ V, Z: 'end' })
      expect(read(text)).toEqual({ V: value, Z: 'end' })
    })
  })

  test.skipIf(process.platform === 'win32')('reads back in bash, and is never run', () => {
    const cases = fc.sample(fc.tuple(hardConfigText, hardConfigText), { seed: 20, numRuns: 300 }).map(([a, b]) => {
      const [list, value] = position(a, b)
      return { value, ...assemble(dotenv, list) }
    })
    const input = cases.map(({ text }) => `${text}\nprintf '%s\\0' "$V$ADMIN"\n`).join('')
    const results = execFileSync('bash', ['-e'], { input, encoding: 'utf8' }).split('\0')
    cases.forEach(({ value, text, warnings }, index) => {
      // Of Compose's escapes, bash leaves three as they are.
      if (warnings.length === 0 || !/^(?:export )?V="/.test(text)) expect(results[index]).toBe(value)
      else expect(results[index]).toBe(value.replaceAll('\n', '\\n').replaceAll('\r', '\\r').replaceAll('`', '\\0140'))
    })
  })
})

describe('spellings', () => {
  // Each line was given to `docker compose config` with H=h set above it, which read the value on the right.
  const RECORDED_FROM_COMPOSE = [
    [pieces`V=${'https://a.example/x?y=1'}`, 'V=https://a.example/x?y=1', 'https://a.example/x?y=1'],
    [pieces`V=${'ab$cd'}`, "V='ab$cd'", 'ab$cd'],
    [pieces`V=${'~/a b#c'}`, "V='~/a b#c'", '~/a b#c'],
    [pieces`V=${"it's 5$"}`, 'V="it\'s 5$"', "it's 5$"],
    [pieces`V=${"Bob's C:\\Data"}`, 'V="Bob\'s C:\\Data"', "Bob's C:\\Data"],
    [pieces`V=${''} # note`, "V='' # note", ''],
    [pieces`V=C:\\data\\${'a b'}`, "V='C:\\data\\a b'", 'C:\\data\\a b'],
    [pieces`V="a\\n${'"'}"`, "V='a\n\"'", 'a\n"'],
    [pieces`V=\${H}/${'a b'}`, 'V="${H}/a b"', 'h/a b'],
    [pieces`V=$H${'x'}`, 'V=${H}x', 'hx'],
    [pieces`V=$H${'.x'}`, 'V=$H.x', 'h.x'],
    [pieces`V='\${H}${"'"}'`, 'V="\\${H}\'"', "${H}'", 'portability'],
    [pieces`V=\${UNSET:-${'a b'}}`, 'V=${UNSET:-a b}', 'a b'],
    [pieces`V=\${${'H'}}`, 'V=${H}', 'h'],
    [pieces`V="\\$${'H'}"`, 'V="\\$H"', '$H'],
    [pieces`V="\${H}${'$H'}"`, 'V="${H}\\$H"', 'h$H', 'portability'],
    [pieces`V=${'\'"\r\n'}`, 'V="\'\\"\\r\\n"', '\'"\r\n', 'portability'],
    [pieces`V=${"'`id`"}`, 'V="\'\\0140id\\0140"', "'`id`", 'portability'],
    [pieces`V=${'C:\\dir\\'}`, 'V="C:\\\\dir\\\\"', 'C:\\dir\\', 'portability'],
  ]

  test.each(RECORDED_FROM_COMPOSE.map(([list, text, , warning]) => [text, list, warning]))('%j', (text, list, code) => {
    const result = assemble(dotenv, list)
    expect(result.text).toBe(text)
    expect(result.warnings.map((warning) => warning.code)).toEqual(code ? [code] : [])
  })

  test('scalars keep their spelling, and null is empty', () => {
    const zip = new SpelledNumber('0755', 755n)
    expect(env`A=${true}\nB=${zip}\nC=${null}\nD=${undefined}`).toBe('A=true\nB=0755\nC=\nD=')
  })

  test('a map alone on a line gives entries that start as the line does', () => {
    expect(env`export ${{ A: 1, B: 'x y' }}\r\n${null}\r\n`).toBe("export A=1\r\nexport B='x y'\r\n\r\n")
    expect(env`export ${{}}\nA=1`).toBe('\nA=1')
  })

  test('a name that a shell lacks warns', () => {
    expect(assemble(dotenv, pieces`APP_${'DB'}=1`)).toEqual({ text: 'APP_DB=1', warnings: [] })
    expect(assemble(dotenv, pieces`${'a.b'}=1`).warnings).toMatchObject([{ code: 'portability' }])
  })

  test('what some reader accepts passes', () => {
    const text = 'set -a\nFROM_HOST\nA: b\nB = {"a": 1}\nC="a"b\nD=\'C:\\dir\\\'\nE=`x`\n'
    expect(renderer(dotenv)([text])).toBe(text)
  })
})

test.each([
  ['a name with structure', () => env`A=1\n${'B=2\nC'}=1`, 'position'],
  ['an empty name', () => env`A=1\n${''}=1`, 'position'],
  ['text alone on a line', () => env`A=1\n${'B=2'}`, 'position'],
  ['a list as a value', () => env`A=1\nB=${[1]}`, 'position'],
  ['a nested map', () => env`A=1\n${{ B: { C: 1 } }}`, 'position'],
  ['a value after $', () => env`A=1\nB=$${'A'}`, 'position'],
  ['a value after a backslash', () => env`A=1\nB="\\${'n'}"`, 'position'],
  ['a value that ends an expansion', () => env`A=1\nB=\${A:-${'}x'}}`, 'position'],
  ['a value in a command', () => env`A=1\nB=$(cat ${'a;b'})`, 'position'],
  ['a value in backticks', () => env`A=1\nB=\`${'a'}\``, 'position'],
  ['a value after the quotes', () => env`A=1\nB="a"${'b'}`, 'position'],
  ['a value in a shell statement', () => env`A=1\nsource ${'b'}`, 'position'],
  ['NUL', () => env`A=1\nB=${'\0'}`, 'unencodable'],
  ['a repeated name', () => env`A=1\n${'A'}=2`, 'invalid-output'],
  ['an open quote', () => env`A=${'x\ny\nz'}\nB="b\n`, 'invalid-output'],
  ['a line of prose', () => env`A=1\nsome words\n`, 'invalid-output'],
])('%s is an error on its line', (_, work, code) => {
  expect(faultOf(work)).toMatchObject({ code, line: 2 })
})

describe('values files', () => {
  test.each([
    'A=1\nB=x y\n',
    '# note\r\n\r\nexport A=1 # one\r\n  B = "x y"  # two',
    "A: 1\rB='x y'\rexport B\r",
    'A=0\nB=`x y`\nA=1\t\n',
  ])('%j reads as the clean file does', (text) => expect(read(text)).toEqual({ A: '1', B: 'x y' }))

  test.each([
    ['a#b', 'a#b'],
    ['#fff', '#fff'],
    [' # note', ''],
    ['"a\r\n# b\r\nC=1"', 'a\n# b\nC=1'],
    ['"a\\nb\\"\\$H\\d"', 'a\nb"$H\\d'],
    ["'a\\nb ${H}'", 'a\\nb ${H}'],
    ["'C:\\dir\\'\nZ='z'", 'C:\\dir\\'],
    ['C:\\temp\\new', 'C:\\temp\\new'],
    ['{"a": "b=c"}', '{"a": "b=c"}'],
    ['$H/${H}/${H:-x}', 'h/h/h'],
    ['pa$$H$2a$10$${OTHER}$OTHER', 'pa$$H$2a$10$${OTHER}$OTHER'],
  ])('the value %j', (spelling, value) => expect(read(`H=h\nV=${spelling}\n`).V).toBe(value))

  test('an empty file is null, and entries can be found', () => {
    expect(read('# nothing\n')).toBe(null)
    expect(lineOf(dotenv, 'A="1\n2"\nB=3', ['B'])).toBe(3)
  })

  test.each([
    ['B="hunter2\nC=1', /never closed/],
    ['B="hunter2"x', /follows the closing quote/],
    ['hunter2', /no value/],
    ['my hunter2', /neither/],
    ['B="C:\\new\\hunter2"', /escape or part of a path/],
  ])('%j is refused', (text, reason) => expectRefusal(dotenv, `A=1\n${text}`, 2, reason))

  test('names that double each other stop at the size limit', () => {
    expect(faultOf(() => read(`A=xx\n${'A=$A$A\n'.repeat(60)}`)).code).toBe('limit')
  })
})
