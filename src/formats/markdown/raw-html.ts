import { reference } from '../shared/markup.js'
import type { Refinement } from '../html/document.js'
import { skip } from '../shared/matching.js'
import { MENTION_BREAK } from './text.js'

const BLOCK_ELEMENTS =
  'address|article|aside|base|basefont|blockquote|body|caption|center|col|colgroup|dd|details|dialog|dir|div|dl|dt|' +
  'fieldset|figcaption|figure|footer|form|frame|frameset|h[1-6\\0]|head|header|hr|html|iframe|legend|li|link|main|menu|' +
  'menuitem|nav|noframes|ol|optgroup|option|p|param|search|section|summary|table|tbody|td|tfoot|th|thead|title|tr|track|ul'
const ATTRIBUTE = `\\s+[a-z_:\\0][\\w.:\\0-]*(?:\\s*=\\s*(?:[^\\s"'=<>\`]+|'[^']*'|"[^"]*"))?`
const TAG = new RegExp(`<[a-z][a-z\\d-]*(?:${ATTRIBUTE})*\\s*/?>|</[a-z][a-z\\d-]*\\s*>`, 'iy')
const BLANK_LINE = /^$/
const SECTIONS = [
  { opener: /<!(?=--)/y, closer: '-->', end: /-->/ },
  { opener: /<\?/y, closer: '?>', end: /\?>/ },
  { opener: /<!\[CDATA\[/y, closer: ']]>', end: /]]>/ },
  { opener: /<![a-z]/iy, closer: '>', end: />/ },
]
const VERBATIM_ELEMENT = /^<(?:script|pre|style|textarea)(?:[ >]|$)/i
const BLOCK_ELEMENT = new RegExp(`^</?(?:${BLOCK_ELEMENTS})(?:[ >]|/>|$)`, 'i')

/** If a line starts a block of HTML, what its last line matches. */
export function htmlBlockEnd(line: string, inParagraph: boolean): RegExp | undefined {
  if (VERBATIM_ELEMENT.test(line)) return /<\/(?:script|pre|style|textarea)>/i
  const section = SECTIONS.find(({ opener }) => skip(opener, line, 0) > 0)
  if (section) return section.end
  return BLOCK_ELEMENT.test(line) || (!inParagraph && skip(TAG, line, 0) === line.trimEnd().length)
    ? BLANK_LINE
    : undefined
}

/** Where the tag or comment at an offset ends, or the offset itself if it is none. `absent` remembers failed searches. */
export function inlineHtmlEnd(text: string, at: number, absent: Set<string>): number {
  const closer = SECTIONS.find(({ opener }) => skip(opener, text, at) > at)?.closer
  if (closer === undefined) return skip(TAG, text, at)
  const end = absent.has(closer) ? -1 : text.indexOf(closer, at + 2)
  if (end === -1) absent.add(closer)
  return end === -1 ? at : end + closer.length
}

/** A line break could end the block, and a pipe the table cell. A mention works in the text of HTML too. */
export const insideMarkdown: Refinement = (encoded, position) => {
  if (position === 'comment') return encoded.replace(/\r\n?|\n/g, ' ').replace(/[`|]/g, reference)
  if (position === 'attribute') return encoded.replace(/[\n`|]/g, reference)
  return encoded.replace(/\n|^[ \t](?=[ \t]*$)/g, reference).replace(/(?<![a-z\d])@(?=[\w-]|$)/gi, `@${MENTION_BREAK}`)
}
