import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { parseAllDocuments } from 'yaml'
import { Budget } from '../../src/diagnostics/budget.js'
import { yaml } from '../../src/formats/yaml/index.js'
import { Encoded } from '../../src/language/values/marked.js'
import { hardData, hardList, hardMap, hardString, runs } from '../support/hard-values.js'
import { assemble, fromData, pieces, toData } from '../support/pieces.js'

const clipped = (text) => (text === '' || text.endsWith('\n') ? text : `${text}\n`)
const otherKey = hardString.filter((key) => key !== 'z')
const otherMap = hardMap.filter((map) => !Object.hasOwn(map, 'z'))
const asDocument = (data) => new Encoded(yaml.write(toData(data), new Budget()), 'yaml', 'document')

// Each § is a tag. Strings go in, and the function gives what a reader must find.
const STRING_POSITIONS = [
  ['part of a plain scalar', 'a: x§y\nz: 1\n', (v) => ({ a: `x${v}y`, z: 1 })],
  ['the start of a plain scalar', 'a: §-y # c\n', (v) => ({ a: `${v}-y` })],
  ['side by side', '- §§\n- 1', (v, w) => [v + w, 1]],
  ['joined into a number', '- §.§\n', (v, w) => [`${v}.${w}`]],
  ['a plain scalar of several lines', 'a: x §\n  §\n\n  y\nz: 1\n', (v, w) => ({ a: `x ${v} ${w}\ny`, z: 1 })],
  ['a plain document of several lines', 'x\n§\n§ y\n', (v, w) => `x ${v} ${w} y`],
  ['double quotes', 'a: "§\\t\\\\§" # c\n', (v, w) => ({ a: `${v}\t\\${w}` })],
  ['double quotes of several lines', 'a: "x §\n  §\\\n  y"\n', (v, w) => ({ a: `x ${v} ${w}y` })],
  ['single quotes', "a: '§''§'\n   # c\nz: 1\n", (v, w) => ({ a: `${v}'${w}`, z: 1 })],
  ['single quotes of several lines', "- '§\n\n  §\n  y'\n", (v, w) => [`${v}\n${w} y`]],
  ['a quoted document of several lines', "'x\n§\n§'\n", (v, w) => `x ${v} ${w}`],
  ['a literal block', 'a: |\n  §\nz: 1\n', (v) => ({ a: clipped(v), z: 1 })],
  ['a literal block before comments', 'a: | # §\n    §\n\n  # c\nz: 1\n', (_, v) => ({ a: clipped(v), z: 1 })],
  ['a stripped block', '- a: |-\n    x §\n    §\n\n  z: 1\n', (v, w) => [{ a: `x ${v}\n${w}`, z: 1 }]],
  ['a kept block', 'a:\n- |+\n  §§\n\n- 1\n', (v, w) => ({ a: [`${v}${w}\n\n`, 1] })],
  ['a block that states its indentation', 'a: |2\n   §\n  §\n', (v, w) => ({ a: clipped(` ${v}\n${w}`) })],
  ['a block at the end of the text', 'a: |-\n  §', (v) => ({ a: v })],
  ['a block that is the document', '--- |\n §\n y\n', (v) => `${v}\ny\n`],
  ['a folded block', 'a: >\n  §\n  x\n\n  §\nz: 1\n', (v, w) => ({ a: clipped(`${v} x\n${w}`), z: 1 })],
  ['a stripped folded block', '- >-\n  x\n  §\n  y§\n', (v, w) => [`x ${v} y${w}`]],
  ['a kept folded block', 'a: >+\n  x\n    §\n  §\n\nz: 1\n', (v, w) => ({ a: `x\n  ${v}\n${w}\n\n`, z: 1 })],
  ['part of a key', 'k§: 1\n"q§": 2\n\'s§\': 3\n', (u, v, w) => ({ [`k${u}`]: 1, [`q${v}`]: 2, [`s${w}`]: 3 })],
  ['part of flow scalars', '[x§, "§", {k§: 1}]\n', (u, v, w) => [`x${u}`, v, { [`k${w}`]: 1 }]],
  ['comments', '# §\na: [ # §\n  1] #§\n', () => ({ a: [1] })],
].map(([name, template, expected]) => [name, template, template.match(/§/g).map(() => hardString), expected])

const VALUE_POSITIONS = [
  ['a value', 'a:\n  b: §\n  z: 1\n', [hardData], (v) => ({ a: { b: v, z: 1 } })],
  ['a value before a comment', 'a: §  # §\nz: 1\n', [hardData, hardData], (v) => ({ a: v, z: 1 })],
  ['a value before deep lines', 'a: §\n\n      \n      # c\nz: 1\n', [hardData], (v) => ({ a: v, z: 1 })],
  ['a value at the end of the text', 'a: §', [hardData], (v) => ({ a: v })],
  ['a value with an anchor', 'a: &x § \nb: *x\n', [hardData], (v) => ({ a: v, b: v })],
  ['items', 'a:\n- §\n-   - § # c\n    - 1\n', [hardData, hardData], (v, w) => ({ a: [v, [w, 1]] })],
  ['an only child', 'a:\n   §\nz: 1\n', [hardData], (v) => ({ a: v, z: 1 })],
  ['the document', '§\n', [hardData.filter((v) => v !== null)], (v) => v],
  ['the line of a marker', '--- §\n', [hardData], (v) => v],
  [
    'flow values',
    'a: [§, {k: §}, p: §]\n',
    [hardData, hardData, hardData],
    (u, v, w) => ({ a: [u, { k: v }, { p: w }] }),
  ],
  ['a line between brackets', 'a: [\n  1,\n  §\n  ]\n', [hardData], (v) => ({ a: [1, v] })],
  ['a line before a comma', 'a: [\n  §\n  , 1]\n', [hardData], (v) => ({ a: [v, 1] })],
  [
    'such a line, beside a joined map',
    'a: [\n  §\n  , 1]\n§\n',
    [hardMap.map((m) => ({ ...m, z: 'x, y' })), fc.constant({ b: 1 })],
    (v) => ({ a: [v, 1], b: 1 }),
  ],
  ['a key', '§: §\nz: 1\n', [otherKey, hardData], (k, v) => ({ [k]: v, z: 1 })],
  ['a flow key', '- {z: 1, §: 2}\n', [otherKey], (k) => [{ z: 1, [k]: 2 }]],
  ['an explicit key', '? §\n: §\n', [hardString, hardData], (k, v) => ({ [k]: v })],
  ['a map after entries', 'a:\n  z: |\n    x\n  § # c\nb: 1\n', [otherMap], (m) => ({ a: { z: 'x\n', ...m }, b: 1 })],
  ['a map before entries', '- §\n  z: 1\n', [otherMap], (m) => [{ ...m, z: 1 }]],
  ['lists among items', 'a:\n  §\n  - 1\n  §\n', [hardList, hardList], (v, w) => ({ a: [...v, 1, ...w] })],
  ['lists under their key', 'a:\n§\n§\nz: 1\n', [hardList, hardList], (v, w) => ({ a: [...v, ...w], z: 1 })],
]

function expectReadBack(text, expected) {
  for (const version of ['1.1', '1.2']) {
    const documents = parseAllDocuments(text, { version })
    expect(
      documents.flatMap((document) => document.errors),
      text,
    ).toEqual([])
    expect(
      documents.map((document) => document.toJS()),
      text,
    ).toEqual([expected])
  }
  expect(fromData(yaml.read({ text }).data), text).toEqual(expected)
}

describe('a value is read back from', () => {
  test.each([...STRING_POSITIONS, ...VALUE_POSITIONS])('%s', (_, template, arbitraries, expected) => {
    const property = fc.property(fc.tuple(...arbitraries), fc.constantFrom('\n', '\r\n'), (values, lineEnd) => {
      const { text } = assemble(yaml, pieces(template.replaceAll('\n', lineEnd).split('§'), ...values))
      expectReadBack(text, expected(...values))
      if (template.includes('\n')) expect(text).not.toMatch(lineEnd === '\n' ? /\r/ : /(?<!\r)\n/)
    })
    fc.assert(property, runs(50))
  })

  test('ConvertTo-Yaml, on its own and inserted', () => {
    const property = fc.property(hardData, (data) => {
      const document = asDocument(data)
      expectReadBack(document.plain, data)
      const { text } = assemble(yaml, pieces`a: ${document}\nb: [${document}]\nc: "${document}"\n`)
      expectReadBack(text, { a: data, b: [data], c: document.plain })
    })
    fc.assert(property, runs(100))
  })

  test('Escape-Yaml, which is a string of its own outside double quotes', () => {
    const property = fc.property(hardString, (value) => {
      const escaped = new Encoded(yaml.escape(value), 'yaml', 'escaped')
      const { text } = assemble(yaml, pieces`- "${escaped}"\n- '${escaped}'\n- ${escaped}\n`)
      expectReadBack(text, [value, escaped.plain, escaped.plain])
    })
    fc.assert(property, runs(100))
  })
})
