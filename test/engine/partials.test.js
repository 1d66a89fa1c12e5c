import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { parse } from 'yaml'
import { renderFile } from '../../src/index.js'
import { faultOf } from '../support/faults.js'
import { folderWith } from '../support/folder.js'

const HARD = 'a: "b" #c\n<d>'

/** Renders the first of these files. */
function renderFirst(files, options) {
  const root = folderWith(files)
  return renderFile(join(root, Object.keys(files)[0]), { root, bindings: { v: HARD }, ...options })
}

describe('in its own format a partial is spliced in', () => {
  const labels = 'app: web\nnote: <%= $v %>\n'
  const read = { app: 'web', note: HARD }

  test.each([
    ['on a line of its own', 'm:\n  first: 1\n  TAG\nz: 1\n', { m: { first: 1, ...read }, z: 1 }],
    ['after a key', 'a:\n  m: TAG\nz: 1\n', { a: { m: read }, z: 1 }],
    ['as a list item', 'l:\n  - TAG\n  - 2\n', { l: [read, 2] }],
    ['after the key of a list item', '- m: TAG\n  z: 1\n', [{ m: read, z: 1 }]],
  ])('%s', (_, template, expected) => {
    for (const name of ['_p.yaml.eps', '_p.eps']) {
      expect(
        parse(
          renderFirst({ 'a.yaml.eps': template.replace('TAG', `<%= Invoke-EpsTemplate ${name} %>`), [name]: labels }),
        ),
      ).toEqual(expected)
    }
  })

  test("with the caller's line ends, and no spare blank line", () => {
    const files = { 'a.yaml.eps': 'm:\r\n  <%= Invoke-EpsTemplate _p.eps %>\r\nz: 1\r\n', '_p.eps': 'a: 1\n\nb: 2\n' }
    expect(renderFirst(files)).toBe('m:\r\n  a: 1\r\n\r\n  b: 2\r\nz: 1\r\n')
  })

  test('once for each piped map, and inside another partial', () => {
    const files = {
      'a.yaml.eps': 'l:\n  <%= @{n = 1}, @{n = 2} | Invoke-EpsTemplate parts/_item.eps %>\n',
      'parts/_item.eps': '- n: <%= $n %>\n  m:\n    <%= Invoke-EpsTemplate _p.eps %>\n',
      'parts/_p.eps': labels,
    }
    expect(parse(renderFirst(files))).toEqual({
      l: [
        { n: 1, m: read },
        { n: 2, m: read },
      ],
    })
  })

  test('though it is no document by itself', () => {
    const files = {
      'a.json.eps': '{\n  <%= Invoke-EpsTemplate _p.json.eps %>,\n  "z": 1\n}',
      '_p.json.eps': '"a": <%= $v %>,\n"b": 2\n',
    }
    expect(renderFirst(files)).toBe(`{\n  "a": ${JSON.stringify(HARD)},\n  "b": 2,\n  "z": 1\n}`)
  })
})

describe('a partial is one string', () => {
  test.each([
    ['in another format', 'c: <%= Invoke-EpsTemplate _p.json.eps %>\n', JSON.parse],
    ['in a block of another format', 'c: |\n  <%= Invoke-EpsTemplate _p.json.eps %>\n', JSON.parse],
    ['in a block of its own format', 'c: |\n  <%= Invoke-EpsTemplate _p.yaml.eps %>\n', parse],
    ['in quotes of its own format', 'c: "<%= Invoke-EpsTemplate _p.yaml.eps %>"\n', parse],
    ['to a command', 'c: <%= Invoke-EpsTemplate _p.yaml.eps | ConvertTo-Base64 %>\n', (text) => parse(atob(text))],
  ])('%s', (_, template, read) => {
    const output = renderFirst({
      'a.yaml.eps': template,
      '_p.json.eps': '{\n  "v": <%= $v %>\n}\n',
      '_p.yaml.eps': 'v: <%= $v %>\n',
    })
    expect(read(parse(output).c)).toEqual({ v: HARD })
  })

  test('when its extension names no format', () => {
    const files = { 'a.json.eps': '[<%= Invoke-EpsTemplate nginx.conf.eps %>]', 'nginx.conf.eps': 'x <%= $v %>;' }
    expect(JSON.parse(renderFirst(files))).toEqual([`x ${HARD};`])
  })

  test('with format: text, unescaped and unindented as in EPS', () => {
    const files = { 'a.eps': '  <%= Invoke-EpsTemplate -Path p.json.eps %>', 'p.json.eps': '1\n<%= $v %>' }
    expect(renderFirst(files, { format: 'text' })).toBe(`  1\n${HARD}`)
  })
})

test.each([
  [
    'a partial',
    '<%= Invoke-EpsTemplate _layout.eps -Binding @{ body = Invoke-EpsTemplate _page.eps } %>',
    '<%= $body %>',
  ],
  ['a script block', '<% $body = { %><p><%= $v %></p><% } %><%= Invoke-EpsTemplate _layout.eps %>', '<% & $body %>'],
])('a layout wraps a page that is %s', (_, page, slot) => {
  const files = { 'a.html.eps': page, '_layout.eps': `<main>${slot}</main>`, '_page.eps': '<p><%= $v %></p>' }
  expect(renderFirst(files, { bindings: { v: '<b>' } })).toBe('<main><p>&lt;b&gt;</p></main>')
})

test('a partial is looked for beside its caller first, then from the root', () => {
  const files = {
    't/a.eps': '<%= Invoke-EpsTemplate p.eps %> <%= Invoke-EpsTemplate s/q.eps %>',
    't/p.eps': 'beside',
    'p.eps': 'root',
    's/q.eps': 'root',
  }
  expect(renderFirst(files)).toBe('beside root')
})

test('a safe partial reads no files, nor does one that it calls', () => {
  const files = { 'a.eps': '<%= Invoke-EpsTemplate -Template $outer -Binding $Binding -Safe %>' }
  const bindings = { outer: '<%= Invoke-EpsTemplate -Template $inner %>', inner: '<%= Get-Content a.eps %>' }
  expect(faultOf(() => renderFirst(files, { bindings })).code).toBe('unsupported')
})

test('an error inside shows its own place and the chain of calls', () => {
  const files = { 'a.eps': '\n<%= Invoke-EpsTemplate p.eps %>', 'p.eps': '<%= Broken %>' }
  const error = faultOf(() => renderFirst(files, { helpers: '\n\nfunction Broken { "$nope" }' }))
  expect(error).toMatchObject({ code: 'missing', file: 'helpers', line: 3 })
  expect(error.chain).toMatchObject([
    { name: 'Broken', line: 1 },
    { name: 'Invoke-EpsTemplate', line: 2 },
  ])
})

test('bad output names the line of the partial that made it', () => {
  const error = faultOf(() =>
    renderFirst({ 'a.yaml.eps': 'm:\n  <%= Invoke-EpsTemplate _p.eps %>\n', '_p.eps': 'a: 1\nb: 2\na: 3\n' }),
  )
  expect(error).toMatchObject({ code: 'invalid-output', file: expect.stringContaining('_p.eps'), line: 3 })
})

test.each([
  [
    'html',
    '<a title="@">',
    '<b class="x"><%= $v %></b>',
    '<a title="&lt;b class=&quot;x&quot;&gt;a &amp;amp; b&lt;/b&gt;">',
  ],
  ['xml', '<a b="@"/>', '<c><%= $v %></c>', '<a b="&lt;c&gt;a &amp;amp; b&lt;/c&gt;"/>'],
  ['sh', 'ssh host "@"', 'echo <%= $v %>', `ssh host "echo 'a & b'"`],
  ['toml', 'a = "@"', 'b = <%= $v %>', 'a = "b = \\"a & b\\""'],
])('between quotes a partial of the same format, %s, is one string', (extension, page, partial, expected) => {
  const name = `_p.${extension}.eps`
  const files = { [`a.${extension}.eps`]: page.replace('@', `<%= Invoke-EpsTemplate ${name} %>`), [name]: partial }
  expect(renderFirst(files, { bindings: { v: 'a & b' } })).toBe(expected)
})
