import { Parser } from 'commonmark'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { markdown } from '../../src/formats/markdown/index.js'
import { Encoded } from '../../src/language/values/marked.js'
import { refusal } from '../support/faults.js'
import { hardStringWith, madeOf, runs } from '../support/hard-values.js'
import { filler } from '../support/pieces.js'

const md = filler(markdown)

describe('positions', () => {
  test.each([
    ['- §\n', 'Fix <details> in @Inject __init__', '- Fix \\<details> in @<!-- -->Inject \\_\\_init\\_\\_\n'],
    ['§', 'a_b, 2 * 3 < 7 > 1, C:\\tmp, R&D, a|b, me@example.com #12!', null],
    ['§', '#123 and `@a <b>` and ``x`y``', null],
    ['§', 'see https://example.com/a_b/~c?x=1&y=2#z.', null],
    ['§', 'see https://example.com/@a/_b_.', 'see <https://example.com/@a/_b_>.'],
    ['§/x', 'https://example.com/_b', 'https://example.com/%5Fb/x'],
    ['§', 'http://a.example<b>', 'http://a.example&lt;b>'],
    ['§', '# a\n> b\n- c\n1. d\n===', '\\# a\n\\> b\n\\- c\n1\\. d\n\\==='],
    ['§', '&amp; ~~a~~ [b](c)', '\\&amp; \\~\\~a\\~\\~ \\[b\\](c)'],
    ['§', '    code', '&#32;   code'],
    ['> - §\r\n', 'a\nb\n\nc\n', '> - a\r\n>   b\r\n>\r\n>   c\r\n'],
    ['- **§** x', 'a\n\nb', '- **a&#10;\n  b** x'],
    ['# §', 'a\nb #', '# a&#10;b \\#'],
    ['# §', '1. a', '# 1. a'],
    ['| a |\n| - |\n| § |', 'x|y `a|b`\n-', '| a |\n| - |\n| x\\|y `a\\|b`&#10;- |'],
    ['a | b\n-|-\n`§` | c', '|', 'a | b\n-|-\n`\\|` | c'],
    ['§. step', 3, '3. step'],
    ['§- item', '', '- item'],
    ['by @§', 'octocat', 'by @octocat'],
    ['§x', '@', '@<!-- -->x'],
    ['C:\\§', '*', 'C:\\\\\\*'],
    ['**§**', '', '**<!-- -->**'],
    ['**§**', ' a ', '**&#32;a&#32;**'],
    ['§_§_§', '(a)', '(a)\\_(a)\\_(a)'],
    ['**§**b', 'a.', '**a.**&#98;'],
    ['§', '(https://example.com/a_(b)),', '(<https://example.com/a_(b)>),'],
    ['`§`', '*a* <b>', '`*a* <b>`'],
    ['`§`', '`a`', '`` `a` ``'],
    ['- x\n  ```sh\n  §\n  ```\n', 'a\n```\nb', '- x\n  ````sh\n  a\n  ```\n  b\n  ````\n'],
    ['    §', '<a>\nb', '    <a>\n    b'],
    ['[^1]: a\n\n    §', '<b>', '[^1]: a\n\n    \\<b>'],
    ['[§](/a)', 'x]', '[x\\]](/a)'],
    ['![§](/a)', '@b', '![@b](/a)'],
    ['[a](§)', 'https://e.example/a b_(c)?d=1&e=2', '[a](https://e.example/a%20b_(c)?d=1&e=2)'],
    ['[a](/s?q=§ "§")', '"&', '[a](/s?q=%22%26 "&quot;&amp;")'],
    ['[a]: §', 'a b', '[a]: a%20b'],
    ['https://e.example/§/x', 'a b/_c', 'https://e.example/a%20b/%5Fc/x'],
    ['<§>', 'https://e.example/_a_', '<https://e.example/_a_>'],
    ['A <§>', 'a@example.com', 'A <a@example.com>'],
    ['<§>', 'script', '\\<script>'],
    ['<details>\n<summary>§</summary>', '<b>\n\n@a', '<details>\n<summary>&lt;b&gt;&#10;&#10;@<!-- -->a</summary>'],
    ['a <img alt="§"> b', '"*', 'a <img alt="&quot;*"> b'],
    ['<!-- § -->', '-->', '<!-- - -&gt; -->'],
    ['---\ntitle: §\n---\n§', 'a: *b', '---\ntitle: "a: *b"\n---\na: \\*b'],
    ['+++\ntitle = §\n+++\n', 'a', '+++\ntitle = "a"\n+++\n'],
    ['---\n§ x\n\n---\n', '*', '---\n\\* x\n\n---\n'],
  ])('%j with %j', (template, value, expected) => {
    expect(md(template, value)).toBe(expected ?? value)
  })

  test('tags side by side are escaped as one', () => {
    expect(md('§§§', '&', 'amp', ';')).toBe('\\&amp;')
    expect(md('§§', '@', 'name')).toBe('@<!-- -->name')
  })

  test('Escape-Markdown is not applied twice', () => {
    const escaped = new Encoded(markdown.escape('*a* | @b\n# c'), 'markdown', 'escaped')
    expect(md('- §', escaped)).toBe('- \\*a\\* \\| @<!-- -->b\n  \\# c')
  })

  test.each([
    ['x\n[a](§)', 'javascript:go()', 'position:2'],
    ['<§>', 'javascript:go()', 'position:1'],
    ['```§\n```', 'a\nb', 'unencodable:1'],
    ['§', ['a'], 'position:1'],
  ])('%j refuses %j', (template, value, expected) => {
    expect(refusal(() => md(template, value))).toBe(expected)
  })
})

const value = hardStringWith([
  ...'*_~`[]()<>!&#;|\\-+=:@."\' \t\na1',
  ...[
    '**',
    '```',
    '~~~',
    '\n\n',
    '    ',
    '  \n',
    '\r\n',
    '- ',
    '1. ',
    '# ',
    '> ',
    '---',
    '<b>',
    '</div>',
    '<!--',
    '-->',
  ],
  ...['&amp;', '[a](b)', '[a]: b', '@name', 'http://e.example/', 'é'],
])

function nodesOf(text) {
  const nodes = []
  const walker = new Parser().parse(text).walker()
  for (let event; (event = walker.next());) nodes.push(event)
  return nodes
}

/** The tree, less what a value may add: text, lines, code spans, links that show their address, and empty comments. */
function structureOf(text) {
  const isAllowed = ({ type, literal, firstChild, destination }) =>
    /^(?:text|softbreak|code|paragraph)$/.test(type) ||
    literal === '<!-- -->' ||
    (type === 'link' && /^https?:\/\//.test(destination) && /^https?:\/\//.test(firstChild?.literal))
  return nodesOf(text).flatMap(({ node, entering }) => (isAllowed(node) ? [] : [(entering ? '' : '/') + node.type]))
}

function shownIn(text) {
  const shown = ({ type, literal, title }) =>
    type === 'code'
      ? literal
      : /^(?:softbreak|paragraph)$/.test(type)
        ? '\n'
        : type === 'html_inline'
          ? ''
          : title || literal || ''
  return nodesOf(text)
    .flatMap(({ node, entering }) => (entering ? [shown(node)] : []))
    .join('')
}

describe('commonmark reads back', () => {
  const TEMPLATES = [
    ...[
      'a § b',
      'a§b',
      '§ b',
      'a §',
      'a\n§ b\nc',
      '- a §\n- b',
      '> 1. § b\n> 2. c',
      '# § a',
      '# a §',
      'a §\n===',
      'a **b §** c',
      'a**§**b',
    ],
    ...[
      '*§ a* b',
      '[a §](/u)',
      '![§](/u)',
      '[a](/u "§")',
      'a `§` b',
      'a ``b§`` `c`',
      '```\n§\n```\nb',
      '- ~~~\n  a§\n  ~~~\n- b',
    ],
    ...[
      '    a§\n\nb',
      'a\\§ b',
      'a &§; b',
      '[a]§ b',
      'a§[b](/u)',
      '`a`§ b',
      'a §`b`',
      'a ` b §',
      'a <b c="§ d',
      '#§ a',
      '-§ a',
      '1§ a',
    ],
  ]
  // A value's own code spans lose their backticks, and Markdown does not keep the amount of white space.
  const comparable = (text) => text.replace(/[\s`]+/g, '').replaceAll('\0', '\ufffd')

  test('the value, in the same structure', () => {
    const property = fc.property(fc.constantFrom(...TEMPLATES), value, (template, text) => {
      fc.pre(text.trim() !== '' && !(template === '1§ a' && /^\d+$/.test(text)))
      const output = md(template, text)
      expect(structureOf(output), output).toEqual(structureOf(md(template, 'QQ')))
      expect(comparable(shownIn(output)), output).toBe(
        comparable(shownIn(md(template, 'QQ')).replace('QQ', () => text)),
      )
    })
    fc.assert(property, runs(2500))
  })

  test('no markup from a value, whatever the template', () => {
    const template = madeOf(
      [
        '§',
        '§',
        ...'\n\n\n \t`a>[]\\',
        '\n\n',
        '  ',
        '    ',
        '- ',
        '1. ',
        '> ',
        '# ',
        '```',
        '~~~',
        '<div>',
        '<i>',
        '](/u)',
        '---',
      ],
      12,
    )
    const property = fc.property(template, (text) => {
      const attack = 'a <u> ` <u> ``\n```\n~~~\n\n<u> [u](/evil) *u* b'
      fc.pre(refusal(() => md(text, attack)) === 'none')
      expect(structureOf(md(text, attack)), md(text, attack)).toEqual(structureOf(md(text, 'a')))
    })
    fc.assert(property, runs(2500))
  })

  test('no mention', () => {
    const property = fc.property(value, (text) => {
      const visible = nodesOf(md('a § b', text)).map(({ node }) =>
        node.type === 'text' && node.parent.type !== 'link' ? node.literal : ' ',
      )
      expect(visible.join('')).not.toMatch(/(?<![a-z\d])@[a-z\d]/i)
    })
    fc.assert(property, runs(1000))
  })
})
