import { parse } from 'csv-parse/sync'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { csv } from '../../src/formats/csv/index.js'
import { Encoded } from '../../src/language/values/marked.js'
import { faultOf } from '../support/faults.js'
import { forAll, hardConfigText } from '../support/hard-values.js'
import { assemble, computed, pieces, raw, renderer } from '../support/pieces.js'
import { expectRefusal, lineOf, readUntyped } from '../support/values-files.js'

const table = renderer(csv)
const read = (text) => readUntyped(csv, text)

const delimiters = fc.constantFrom(',', ';', '\t', '|')
const noFormula = hardConfigText.filter((text) => !/^[=+\-@\t\r]/.test(text))

test('any text reads back in its field, whatever the delimiter', () => {
  forAll([delimiters, noFormula, noFormula], (delimiter, a, b) => {
    const d = raw(delimiter)
    const text = table`${a}${d}"${a}"${d}x${b}\r\n"y""${b}"${d}${a} ${b}${d}z${b}${a}\r\n${[a, 1, null]}\r\n`
    expect(parse(text, { delimiter })).toEqual([
      [a, a, `x${b}`],
      [`y"${b}`, `${a} ${b}`, `z${b}${a}`],
      [a, '1', ''],
    ])
  })
})

test('no value starts a formula', () => {
  forAll([hardConfigText, hardConfigText], (a, b) => {
    for (const field of parse(table`${a},"${a}",${a}${b},${new Encoded(csv.escape(a), 'csv', 'escaped')}`)[0]) {
      if (/^[=+\-@\t\r]/.test(field)) expect(field).toMatch(/^[-+][\d.,]*%?$/)
    }
  })
  expect(table`${'=1'},${'@a'},${'-1.5'},${-1},${'-'},=A${1}`).toBe("'=1,'@a,-1.5,-1,-,=A1")
})

test('only the delimiters of the template need quotes', () => {
  expect(table`a;b\n${'1,5'};${'x;y'}`).toBe('a;b\n1,5;"x;y"')
  expect(table`sep=|\n${'a,b'}\n${'a|b'}\n${''}`).toBe('sep=|\na,b\n"a|b"\n""')
  expect(table`a, "${'b'}", "${'c,d'}"`).toBe('a, "b","c,d"')
})

test('maps give rows under the header, or with their own', () => {
  const rows = [{ b: 1, a: 'x y' }, { a: 'z;' }]
  expect(table`A;B\r\n${rows}\r\n`).toBe('A;B\r\nx y;1\r\n"z;";\r\n')
  expect(table`Name\n${[{ name: 'a' }, { name: 'b' }]}`).toBe('Name\na\nb')
  expect(table`Staff\n${[{ name: 'a' }]}`).toBe('Staff\nname\na')
  expect(table`${rows}`).toBe('b,a\n1,x y\n,z;')
  expect(table`${new Encoded('"a"\n"b\nc"', 'csv', 'document')}\r\n`).toBe('"a"\r\n"b\nc"\r\n')
})

test('a row joined by hand warns', () => {
  expect(assemble(csv, pieces`${computed('a,b')}`)).toMatchObject({ text: '"a,b"', warnings: [{ code: 'quoted' }] })
})

test.each([
  ['a list in a field', () => table`a,b\n1,${[1]}`, 'position'],
  ['a key with no column', () => table`a,b\n${{ c: 1 }}`, 'position'],
  ['a value after the quotes', () => table`a,b\n1,"x"${'y'}`, 'position'],
  ['an open quote', () => table`a,${'x\ny'}\n1,"x\n`, 'invalid-output'],
])('%s is an error on its line', (_, work, code) => {
  expect(faultOf(work)).toMatchObject({ code, line: 2 })
})

describe('values files', () => {
  test.each([
    'name,port,note\napi,80,"a,b"\nweb,007,\n',
    'name;port;note\r\napi;80;a,b\r\nweb;007;',
    'name\tport\tnote\rapi\t80\ta,b\rweb\t007\t\r',
    'name | port | note\napi  | 80   | a,b\nweb  | 007  |\n',
    'sep=:\r\nname:port:note\napi:80:a,b\nweb:007:',
    '\n\nname,port,note,,\n,,,,\napi,80, "a,b" ,,\n\n"web",="007",,,\n,,,,\n',
    'Services\nname,port,note\napi,80,"a,b"\nweb,007,',
    'All services;;\nExported;today;\n;;\nname;port;note\napi;80;a,b\nweb;007;',
    '# made by hand, with care\nname,port,note\napi,80,"a,b"\nweb,007,',
  ])('%j reads as the clean file does', (text) => {
    expect(read(text)).toEqual([
      { name: 'api', port: '80', note: 'a,b' },
      { name: 'web', port: '007', note: '' },
    ])
  })

  test('any quoted text is read as csv-parse reads it', () => {
    forAll([delimiters, hardConfigText, hardConfigText], (delimiter, a, b) => {
      const line = (...cells) =>
        cells.map((cell) => `"${cell.replaceAll('"', '""').replaceAll('\r', '')}"`).join(delimiter)
      const text = [line('a', 'b', 'c'), line('1', a, b), line(b, a, '2')].join('\n')
      expect(read(text)).toEqual(parse(text, { delimiter, columns: true }))
    })
  })

  test('small files', () => {
    expect(read('\n')).toEqual([])
    expect(read('a,b\n')).toEqual([])
    expect(read('name\n"a,b"\nc')).toEqual([{ name: 'a,b' }, { name: 'c' }])
    expect(read('a,b\r\n"x\r\ny",1')).toEqual([{ a: 'x\ny', b: '1' }])
    expect(lineOf(csv, 'My title\n\na,b\n"x\ny",1\n2,3', [1, 'b'])).toBe(6)
  })

  test.each([
    ['a,b\n1,"hunter2\n2,3', 2, /never closed/],
    ['a,b\n1,"hunter2"x\n2,3', 2, /follows the closing quote/],
    ['a,b\n1,2,hunter2\n3,4', 2, /no name in the header/],
    [',a,b\n0,1,hunter2', 2, /no name in the header/],
    ['a,b\n1,2\nhunter2', 3, /this row has 1/],
    ['a,b\n1,2\na,b', 3, /repeats the header/],
    ['a,b,c\nx,y,1\nTotal,,1', 3, /totals/],
    ['a,b\n,(kg)\nx,1', 2, /units/],
    ['a,b,c\n,-,\nx,1,y', 2, /units/],
    ['a,a\n1,hunter2', 1, /same name/],
    ['a,b;c\n1,2;hunter2', 1, /two delimiters/],
    ['tags\na;b\nc;hunter2', 1, /title or the header/],
  ])('%j is refused', (text, line, reason) => expectRefusal(csv, text, line, reason))
})
