import { runInNewContext } from 'node:vm'
import fc from 'fast-check'
import { parse } from 'parse5'
import { describe, expect, test } from 'vitest'
import { html } from '../../src/formats/html/index.js'
import { Encoded } from '../../src/language/values/marked.js'
import { refusal } from '../support/faults.js'
import { hardData, hardStringWith, runs } from '../support/hard-values.js'
import { filler } from '../support/pieces.js'

const fill = filler(html)
const escaped = (text) => new Encoded(html.escape(text), 'html', 'escaped')

test.each([
  ['<p>§</p>', `it's "é"`, `<p>it's "é"</p>`],
  ['<p a=§ b=x§>', 'c d', '<p a="c d" b=xc&#32;d>'],
  ['<p a=§ b>', '', '<p a="" b>'],
  ['<input § data-§="1">', 'checked', '<input checked data-checked="1">'],
  ['<h§>a</h§>', 2, '<h2>a</h2>'],
  ['<pre>§</pre>', '\na', '<pre>\n\na</pre>'],
  ['<a href="§">', 'https://e.example/a?b=1&c=2', '<a href="https://e.example/a?b=1&amp;c=2">'],
  ['<a href="§">', escaped('/a?b&c'), '<a href="/a?b&amp;c">'],
  ['<a href="/d/§#§">', 'a b/c?', '<a href="/d/a%20b/c%3F#a%20b%2Fc%3F">'],
  ['<a href="/§">', '/e.example', '<a href="/%2Fe.example">'],
  ['<a href="https://e.example§/">', '@x', '<a href="https://e.example%40x/">'],
  ['<a href="https://§.e.example/">', 'x.example/', '<a href="https://x.example%2F.e.example/">'],
  ['<a href="https://§/a">', 'e.example/b', '<a href="https://e.example/b/a">'],
  ['<a href="mailto:§">', 'a@e.example', '<a href="mailto:a@e.example">'],
  ['<a href="?a=1&§=2">', 'copy', '<a href="?a=1&copy=2">'],
  ['<a href="?q=§">', new Encoded('a%20b', 'url', 'escaped'), '<a href="?q=a%20b">'],
  ['<img src="§">', 'data:image/png;base64,AA+/', '<img src="data:image/png;base64,AA+/">'],
  ['<img srcset="§ 2x">', 'a.png 1x, b.png', '<img srcset="a.png%201x,%20b.png 2x">'],
  ['<a onclick="go(§)">', 'a', '<a onclick="go(&quot;a&quot;)">'],
  ['<iframe srcdoc="§">', '<b>', '<iframe srcdoc="&amp;lt;b&amp;gt;">'],
  ['<script>a = §</script>', { b: ['</script>'] }, '<script>a = {"b":["\\u003c/script\\u003e"]}</script>'],
  ['<script>a = §</script>', new Encoded('{\n  "b": 1\n}', 'json', 'document'), '<script>a = {"b": 1}</script>'],
  ['<script>a = 1-§</script>', -1, '<script>a = 1- -1</script>'],
  ['<script type="text/x-template"><b>§</b></script>', '<', '<script type="text/x-template"><b>&lt;</b></script>'],
  ['<svg><style/></svg>§', '<', '<svg><style/></svg>&lt;'],
  ['<style>a { b: § }</style>', 'rgb(0 0 0 / 50%), "A B"', '<style>a { b: rgb(0 0 0 / 50%), "A B" }</style>'],
  ['<style>a { b: "§"; c: url(§) }</style>', '")', '<style>a { b: "\\22 )"; c: url(\\22 \\29 ) }</style>'],
  ['<p style="§">', 'color: red; top: 0', '<p style="color: red; top: 0">'],
  ['<p title="§">§', escaped("'<"), '<p title="&#39;&lt;">&#39;&lt;'],
])('%j with %j', (template, value, expected) => {
  expect(fill(template, value)).toBe(expected)
})

test.each([
  ['<§>', 'b'],
  ['<p §>', 'onclick=go()'],
  ['<p §="go()">', 'onclick'],
  ['<p on§="go()">', 'click'],
  ['<!§ a -->', '--'],
  ['<a href=" §">', '\tJava\nScript:go()'],
  ['<a href="§§">', 'java', 'script:go()'],
  ['<a href="§:§">', 'javascript', 'go()'],
  ['<a href="j&#97;va§:go()">', 'script'],
  ['<a href="javascript:go(\'§\')">', 'a'],
  ['<a href="§">', 'data:text/html,<b>'],
  ['<a href="§">', 'data:image/svg+xml,<svg/>'],
  ['<a href="/§/e.example">', ''],
  ['<script>a.§()</script>', 'b'],
  ['<script>"\\§"</script>', 'b'],
  ['<style>a { b: § }</style>', 'red; c: d'],
  ['<style>a { b: § }</style>', 'url(//e.example)'],
  ['<p style="b: u§">', 'rl(x)'],
])('%j refuses %j', (template, ...values) => {
  expect(refusal(() => fill(template, ...values))).toBe('position:1')
})

describe('parse5 reads back', () => {
  const value = hardStringWith([
    ...'<>&"\'`=/\\-!;$*{}() \n\ra',
    '</script>',
    '/script>',
    '/title>',
    '</style>',
    '<!--',
    '-->',
    '--!>',
    'amp;',
    '#65;',
    '${',
    '*/',
    '\u2028',
  ]).map((text) => text.replaceAll('\0', ''))

  function nodesOf(node, nodes = []) {
    nodes.push(node)
    for (const child of node.childNodes ?? []) nodesOf(child, nodes)
    return nodes
  }
  const read = (text) => nodesOf(parse(`<body>${text}<hr>`))
  const shapeOf = (nodes) =>
    nodes
      .filter((node) => node.nodeName !== '#text')
      .map((node) => [node.nodeName, node.attrs?.map(({ name }) => name)])
  const contentOf = (nodes) =>
    nodes.flatMap((node) => node.value ?? node.attrs?.map((attribute) => attribute.value) ?? []).join('')

  test('text and attributes', () => {
    const templates = fc.constantFrom(
      '<p>§ §</p>',
      '<p>&§§',
      '<title>§ <§ </title>',
      '<textarea>§§</textarea>',
      '<pre>§§</pre>',
      '<p a="§" b=\'§\'>',
      '<p a=§ b=x§ c>',
      '<p a="&§" b="§">',
      '<!--§-§-->',
      '<!-- --§ §-->',
    )
    const property = fc.property(templates, value, value, (template, first, second) => {
      const [nodes, plain] = [read(fill(template, first, second)), read(fill(template, 'Q1', 'Q2'))]
      expect(shapeOf(nodes)).toEqual(shapeOf(plain))
      expect(contentOf(nodes)).toBe(contentOf(plain).replace(/Q1|Q2/g, (mark) => (mark === 'Q1' ? first : second)))
    })
    fc.assert(property, runs(1500))
  })

  test('a query value', () => {
    const property = fc.property(value, (text) => {
      const url = new URL(contentOf(read(fill('<a href="/p?q=§&amp;r=1"></a>', text))), 'https://e.example')
      expect([...url.searchParams]).toEqual([
        ['q', text],
        ['r', '1'],
      ])
    })
    fc.assert(property, runs(500))
  })

  test('scripts, which give the value when they run', () => {
    const CODE = [
      '§',
      '"§"',
      "'§'",
      '`§`',
      '`${§}`',
      '`$§`.slice(1)',
      "'<§ '.slice(1, -1)",
      '/* *§/ */ §',
      '// §\n§',
      "(/'/, 4 / 2, '§')",
      '/^§$/.test(§) && §',
    ]
    const wrappers = fc.constantFrom('<script>out = (CODE)</script>', '<p onclick="out = (CODE)">')
    const property = fc.property(wrappers, fc.constantFrom(...CODE), value, (wrapper, code, text) => {
      const template = wrapper.replace('CODE', () => (wrapper.startsWith('<p') ? code.replaceAll('"', '&quot;') : code))
      const nodes = read(fill(template, text))
      expect(shapeOf(nodes)).toEqual(shapeOf(read(fill(template, 'a'))))
      expect(runInNewContext(contentOf(nodes))).toBe(text)
    })
    fc.assert(property, runs(500))
  })

  test('data in a script', () => {
    const property = fc.property(hardData, (data) => {
      expect(JSON.parse(contentOf(read(fill('<script>§</script>', data))))).toEqual(data)
    })
    fc.assert(property, runs(500))
  })

  test('a string in a style sheet', () => {
    const property = fc.property(value, (text) => {
      const [, inner] = /^a\{b:"([^"\n]*)"\}$/.exec(contentOf(read(fill('<style>a{b:"§"}</style>', text))))
      expect(inner.replace(/\\(\w+) /g, (_, hex) => String.fromCodePoint(parseInt(hex, 16)))).toBe(text)
    })
    fc.assert(property, runs(500))
  })
})
