import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { hcl } from '../../src/formats/hcl/index.js'
import { html } from '../../src/formats/html/index.js'
import { markdown } from '../../src/formats/markdown/index.js'
import { powershell } from '../../src/formats/powershell/index.js'
import { shell } from '../../src/formats/shell/index.js'
import { xml } from '../../src/formats/xml/index.js'
import { refusal } from '../support/faults.js'
import { hardData, madeOf, runs } from '../support/hard-values.js'
import { filler } from '../support/pieces.js'

const PUNCTUATION = [...'\n \'"`$@%\\(){}[]<>|&;#=,.:/*_!?-a']

describe.each([
  ['markdown', markdown, ['```', '- ', '> ', '<a b=', '<div>', '](', 'http://', '---\n', 'a: ']],
  ['html', html, ['<a ', 'href=', 'onclick=', 'style=', 'srcset=', '<script>', '<style>', '<!--', 'url(', '${', '/*']],
  ['xml', xml, ['<a>', '</a>', '<a ', 'b=', '<!--', '-->', '<![CDATA[', ']]>', '<!DOCTYPE ', '<?p ', '?>']],
  ['shell', shell, ['a ', '$(', '${', '((', '))', '<<E', '\nE\n', 'case ', ' in ', '[[ ', ' ]]', 'for ', ';;', '=~ ']],
  ['powershell', powershell, ['a ', '$a', '$(', '@{', '@"\n', '\n"@', "@'\n", "\n'@", '<#', '#>', 'if ', '--%']],
  ['hcl', hcl, ['a = ', 'b ', '${', '<<E\n', '<<-E\n', '\nE\n', '/*', '*/', 'for ']],
])('%s', (_, format, syntax) => {
  test('any template gives a result, or an error with a line', () => {
    const template = madeOf([...PUNCTUATION, ...syntax, ...syntax, ...'§§§§§§§§'], 10).filter(Boolean)
    const property = fc.property(template, hardData, (text, value) => {
      expect(refusal(() => filler(format)(text, value))).toMatch(/^none$|:\d+$/)
    })
    fc.assert(property, runs(800))
  })
})

test.each([
  ['markdown', markdown, '> '],
  ['shell', shell, '"$('],
  ['shell', shell, '${a:-'],
  ['powershell', powershell, '@{a=('],
  ['hcl', hcl, 'a = ["${'],
])('%s refuses endless nesting', (_, format, opener) => {
  expect(refusal(() => filler(format)(`${opener.repeat(50_000)}§`, 1))).toMatch(/^limit:/)
})
