// Markdown is read in CommonMark's two passes: blocks.ts finds the blocks, and inline.ts the code spans, links and tags
// in each. A value in running text goes to prose.ts, which minds its edges and line breaks, and text.ts escapes each line.
import { isInsert, type Format, type Piece } from '../format.js'
import { encodeHtml } from '../html/document.js'
import { HoledTemplate } from '../shared/holed-template.js'
import { HOLE, type HoledText } from '../shared/holes.js'
import { isMapOrList } from '../shared/inserted.js'
import { stringPart } from '../shared/scalars.js'
import { blocksOf, type Block, type Line } from './blocks.js'
import { codeLines, encodeFence } from './code.js'
import { takeFrontMatter } from './front-matter.js'
import { encodeInline } from './inline.js'
import { CONTAINER_MARKS, escapeMarkdown } from './prose.js'
import { insideMarkdown } from './raw-html.js'

const DELIMITER_ROW = /^(?=.*\|)(?=.*-)[-:| \t]+$/
const CELL = /(?:[^|\\]|\\\|?)+/g

const LONGEST_MARKS = 1000

export const markdown: Format = {
  assemble(pieces, context) {
    const [frontMatter, rest] = takeFrontMatter(pieces, context)
    const template = new HoledTemplate(settleLineStarts(rest), context)
    if (template.holes.length > 0) {
      for (const block of blocksOf(template.text, context.budget)) encodeBlock(template, block)
    }
    return frontMatter + template.finish()
  },

  escape: escapeMarkdown,
}

/**
 * At the start of a line, an empty value leaves the template's text to start the block, and a number before `. ` is
 * the author's way to number a list. Both are settled first, so that the blocks are found as a reader will find them.
 */
function settleLineStarts(pieces: readonly Piece[]): Piece[] {
  const settled: Piece[] = []
  let head: string | undefined = ''
  for (const [index, piece] of pieces.entries()) {
    if (!isInsert(piece)) {
      const lineStart = piece.text.lastIndexOf('\n') + 1
      const line: string | undefined = lineStart > 0 ? piece.text.slice(lineStart) : head?.concat(piece.text)
      head = line !== undefined && line.length < LONGEST_MARKS ? line : undefined
      settled.push(piece)
      continue
    }
    const text =
      head !== undefined && head.replace(CONTAINER_MARKS, '') === '' && !isMapOrList(piece.value)
        ? stringPart(piece)
        : undefined
    if (text === '') continue
    const next = pieces[index + 1]
    const isItemNumber =
      text !== undefined && /^\d{1,9}$/.test(text) && next && !isInsert(next) && /^[.)]\s/.test(next.text)
    settled.push(isItemNumber ? { text, span: piece.site.span, literal: false } : piece)
    head = isItemNumber ? head?.concat(text) : undefined
  }
  return settled
}

function encodeBlock(template: HoledTemplate, block: Block): void {
  const { kind, lines, prefix } = block
  const start = lines[0]?.start ?? 0
  const end = lines.at(-1)?.end ?? 0
  if (template.holesIn(start, end).length === 0) return
  if (kind === 'fence') encodeFence(template, block)
  else if (kind === 'indented') template.encode(start, end, codeLines(prefix, template.assembly.lineEnd))
  else if (kind === 'html') encodeHtml(joinLines(template, lines), template.context, insideMarkdown)
  else if (kind === 'paragraph') encodeParagraph(template, block)
  else encodeHeading(template, lines, start)
}

function encodeHeading(template: HoledTemplate, lines: readonly Line[], start: number): void {
  const startsLine = !/[ \t#]/.test(template.text.charAt(start)) || template.text[start - 1] !== '#'
  const place = { newline: undefined, inHeading: true, startsLine }
  encodeInline(template, { text: joinLines(template, lines), offset: start, place })
}

/** A table starts at the line above its delimiter row. Rows that start with a pipe count even without one. */
function encodeParagraph(template: HoledTemplate, { lines, prefix }: Block): void {
  const delimiter = lines.findIndex(
    ({ start, end }, index) => index > 0 && DELIMITER_ROW.test(template.text.slice(start, end)),
  )
  const offset = lines[0]?.start ?? 0
  const firstRow = template.text[offset] === '|' ? 0 : delimiter === -1 ? lines.length : delimiter - 1
  const text = joinLines(template, lines.slice(0, firstRow))
  // Only a later backtick on its line keeps such a line from opening a fence.
  const newline = /^ *```/m.test(text.text) ? undefined : template.assembly.lineEnd + prefix
  const isAlone = text.text.trimEnd() === HOLE
  encodeInline(template, { text, offset, place: { newline, isAlone, startsLine: true } })
  for (const row of lines.slice(firstRow)) encodeRow(template, row)
}

function encodeRow(template: HoledTemplate, row: Line): void {
  for (const { 0: cell, index } of template.text.slice(row.start, row.end).matchAll(CELL)) {
    const start = row.start + index
    const place = { newline: undefined, inTable: true, startsLine: index === 0 }
    encodeInline(template, { text: template.nested(start, start + cell.length), offset: start, place })
  }
}

/** The lines of a block, with spaces in place of the containers' marks, so that offsets stay as they are. */
function joinLines(template: HoledTemplate, lines: readonly Line[]): HoledText {
  const start = lines[0]?.start ?? 0
  let text = ''
  let cursor = start
  for (const line of lines) {
    text += template.text.slice(cursor, line.start).replace(/[^\r\n]/g, ' ') + template.text.slice(line.start, line.end)
    cursor = line.end
  }
  return template.nested(start, cursor, text)
}
