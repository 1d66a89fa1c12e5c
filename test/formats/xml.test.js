import fc from 'fast-check'
import { SaxesParser } from 'saxes'
import { describe, expect, test } from 'vitest'
import { xml } from '../../src/formats/xml/index.js'
import { Encoded } from '../../src/language/values/marked.js'
import { refusal } from '../support/faults.js'
import { hardStringWith, madeOf, runs } from '../support/hard-values.js'
import { filler } from '../support/pieces.js'

const fill = filler(xml)

test.each([
  ['<a b="§" c=\'§\'>§</a>', `"'`, `<a b="&quot;'" c='"&#39;'>"'</a>`],
  ['<a b=§/>', 'x y', '<a b="x y"/>'],
  ['<§ §="1"></§>', 'p:é-1', '<p:é-1 p:é-1="1"></p:é-1>'],
  ['<a §/>', undefined, '<a />'],
  ['<a>\r\n§</a>', 'x\ny\r', '<a>\r\nx\r\ny&#13;</a>'],
  ['<a><!--§--></a>', 'x--y-', '<a><!--x- -y- --></a>'],
  ['<?xml version="§"?><a/>', '1.0', '<?xml version="1.0"?><a/>'],
  [
    '<?xml version="1.0" encoding="us-ascii"?><a>§</a>',
    'é😀',
    '<?xml version="1.0" encoding="us-ascii"?><a>&#233;&#128512;</a>',
  ],
  ['<a b="§"/>', new Encoded(xml.escape('<"\n'), 'xml', 'escaped'), '<a b="&lt;&quot;&#10;"/>'],
])('%j with %j', (template, value, expected) => {
  expect(fill(template, value)).toBe(expected)
})

test.each([
  ['<a>\n&§;</a>', 'amp', 'position:2'],
  ['<a/>\n§', 'x', 'position:2'],
  ['<a>§</a>', ['x'], 'position:1'],
  ['<!DOCTYPE a [<!ENTITY b "§">]><a/>', '<c/>', 'position:1'],
  ['<?p §?><a/>', '?><b/><?p', 'unencodable:1'],
  ['<a b="1"\n §="2"/>', 'b', 'invalid-output:2'],
  ['<a>\n<b>§\n</a>', 'x', 'invalid-output:2'],
  ['<a>§\n&nbsp;</a>', 'x\ny\nz', 'invalid-output:2'],
  ['\n<?xml version="1.0"?><a>§</a>', 'x', 'invalid-output:2'],
])('%j refuses %j', (template, value, expected) => {
  expect(refusal(() => fill(template, value))).toBe(expected)
})

test.each([
  '<!DOCTYPE a [<!-- it\'s ] --><!ENTITY b "x>]">]><a>&b;</a>',
  '<!DOCTYPE html PUBLIC "-//W3C//DTD XHTML 1.0//EN" "x.dtd"><html>&nbsp;</html>',
  "<?xml version='1.0' standalone='yes' ?>\r\n<p:a b = 'c>'></p:a >\r\n<!-- end -->",
])('%j passes', (template) => {
  expect(fill(template)).toBe(template)
})

describe('saxes', () => {
  function read(text) {
    const events = []
    const parser = new SaxesParser()
    const addText = (data) =>
      events.at(-1)?.text === undefined ? events.push({ text: data }) : (events.at(-1).text += data)
    parser.on('opentag', ({ name, attributes }) => events.push({ name, ...attributes }))
    parser.on('closetag', () => events.push({}))
    parser.on('comment', () => events.push({ comment: true }))
    parser.on('text', addText)
    parser.on('cdata', addText)
    parser.write(text).close()
    return events
  }

  const value = hardStringWith([...'<>&"\']-?!;\t\n\r a', ']]', ']]>', '-->', '&amp;', '</a>', '\r\n']).map((text) =>
    text.replace(/[\0-\x08\v\f\x0e-\x1f\ufffe\uffff]/g, ''),
  )
  const TEMPLATES = [
    '<a>.§§</a>',
    '<a>§]§]></a>',
    '<a b="§§"/>',
    "<a b='§ §'/>",
    '<a b=§§/>',
    '<a><![CDATA[§]§>]]></a>',
    '<a><![CDATA[]]§>§]]></a>',
    '<a><!--§-§--></a>',
    '<a><!-- -§- §--></a>',
  ]

  test('reads back the values, in the same structure', () => {
    const property = fc.property(fc.constantFrom(...TEMPLATES), value, value, (template, first, second) => {
      fc.pre(!(template === '<a>§]§]></a>' && second === ''))
      const put = (_, item) =>
        typeof item === 'string' ? item.replace(/Q1|Q2/g, (mark) => (mark === 'Q1' ? first : second)) : item
      const expected = JSON.parse(JSON.stringify(read(fill(template, 'Q1', 'Q2')), put))
      expect(read(fill(template, first, second))).toEqual(expected)
    })
    fc.assert(property, runs(2000))
  })

  test('agrees on what is well-formed', () => {
    const body = madeOf(
      [
        '<b>',
        '</b>',
        '<b/>',
        '<b c="1"',
        " c='2'",
        ' d="<"',
        ...'<>/&" x',
        '&lt;',
        '&#1;',
        '&#65;',
        '<!--',
        '-->',
        '-',
        '<![CDATA[',
        ']]>',
        '<?p ',
        '?>',
      ],
      5,
    )
    const property = fc.property(body, (text) => {
      const document = `<a>${text}</a>`
      if (refusal(() => fill(document)) === 'none') read(document)
      else expect(() => read(document)).toThrow()
    })
    fc.assert(property, runs(2000))
  })
})
