import { join } from 'node:path'
import { expect, test } from 'vitest'
import { compile, render, renderFile } from '../../src/index.js'
import { faultOf } from '../support/faults.js'
import { folderWith } from '../support/folder.js'

test("a render changes neither the caller's objects nor the next render's", () => {
  const bindings = { m: { list: [1] } }
  const template = compile('<% $m.list[0]++; $m.extra = $n %><%= $m.list %> <%= $m.Count %> <%= $n %>', { bindings })
  expect([template.render({ n: 'a' }), template.render({ n: 'b' })]).toEqual(['2 2 a', '2 2 b'])
  expect(bindings).toEqual({ m: { list: [1] } })
})

test('bindings of all common JavaScript kinds arrive as data', () => {
  class Point {
    x = 1
    method() {}
  }
  const v = {
    map: new Map([[1, 'a']]),
    set: new Set([1]),
    big: 2n ** 62n,
    point: new Point(),
    url: new URL('https://example.com'),
    gone: undefined,
    code() {},
  }
  expect(render('<%= $v | ConvertTo-Json -Compress %> <%= $day.Year %>', { bindings: { v, day: new Date(0) } })).toBe(
    '{"map":{"1":"a"},"set":[1],"big":4611686018427387904,"point":{"x":1},"url":"https://example.com/"} 1970',
  )
})

test('a binding that contains itself is refused', () => {
  const loop = {}
  loop.self = loop
  expect(faultOf(() => render('', { bindings: { loop } })).code).toBe('limit')
})

test('functions take copies of plain data, piped input first', () => {
  const seen = []
  const functions = {
    Note: (...args) => void seen.push(args),
    'Get-Pair': () => ({ list: [1, 2] }),
    fail: () => JSON.parse('{'),
  }
  const template =
    "<% Note @{ a = 1 } @(1, 2) $env:N; 'x', 'y' | Note 2 %><%= (get-pair).list %> <%= try { fail } catch { 'caught' } %>"
  expect(render(template, { functions, env: { N: '3' } })).toBe('1 2 caught')
  expect(seen).toEqual([
    [{ a: 1 }, [1, 2], '3'],
    ['x', 2],
    ['y', 2],
  ])
})

test('there is no environment and no file unless they are given', () => {
  expect(render('<%= $env:PATH ?? "none" %>')).toBe('none')
  expect(faultOf(() => render('<%= Get-Content package.json %>')).code).toBe('path')
})

test("renderFile goes by the file's name and may read its folder", () => {
  const folder = folderWith({ 'a.json.eps': '\ufeff[<%= Get-Content v.txt %>]', 'v.txt': 'a"b' })
  expect(renderFile(join(folder, 'a.json.eps'))).toBe('["a\\"b"]')
})

test('an error has its code, place and hint', () => {
  const error = faultOf(() => render('a\n <%= $db.usr %>', { bindings: { db: { user: 1 } } }))
  expect(error).toMatchObject({ name: 'RenderError', code: 'missing', line: 2, hint: 'did you mean user?' })
})

test('a timeout leaves the next render whole', () => {
  const template = compile('<% $m.n++; while ($forever) { } %><%= $m.n %>', { bindings: { m: { n: 0 } }, timeout: 0.5 })
  expect(faultOf(() => template.render({ forever: true })).code).toBe('timeout')
  expect(template.render()).toBe('1')
})

test.each([
  { binding: {} },
  { format: 'yml' },
  { syntax: 'jinja' },
  { bindings: [1] },
  { timeout: -1 },
  { now: 'today' },
])('%j is wrong usage', (options) => expect(faultOf(() => render('', options)).code).toBe('usage'))

test("a function's list goes down a pipeline item by item, and is whole as a tag's value", () => {
  const functions = { hosts: (count) => ['a', 'b'].slice(0, count) }
  const template = '[<%= hosts 2 | ForEach-Object { "($_)" } %>, <%= hosts 1 %>, <%= hosts 0 %>]'
  expect(JSON.parse(render(template, { functions, format: 'json' }))).toEqual([['(a)', '(b)'], ['a'], []])
})

test.each([{ markers: ['[[', ']]'] }, { helpers: 5 }, { functions: { f: 1 } }, { safe: 'false' }, { root: {} }])(
  'an option of the wrong type, %j, is a usage error',
  (options) => {
    const message = expect.stringContaining(`${Object.keys(options)[0]} must be`)
    expect(faultOf(() => render('x', options))).toMatchObject({ code: 'usage', message })
  },
)

test('null counts as not given', () => {
  expect([render('x', null), render('x', { markers: null, root: null, now: null })]).toEqual(['x', 'x'])
})
