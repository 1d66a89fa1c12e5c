import type { Span } from '../diagnostics/source.js'
import { isInsert, type PartialPlacement, type Piece } from '../formats/format.js'
import { FORMATS } from '../formats/index.js'
import type { InsertSite, TemplateText } from '../language/output.js'
import { enclosingLines, sketch } from './enclosing-lines.js'
import type { Fragment } from './fragment.js'

// Formats cache their plans by the identity of text pieces, so the pieces made here are made once.
const linesOfText = new WeakMap<TemplateText, readonly TemplateText[]>()
const textsOfSite = new WeakMap<InsertSite, Map<string, TemplateText>>()

/** Where a partial goes, given the pieces before its tag. */
export function placementOf(partial: Fragment, before: readonly Piece[]): PartialPlacement {
  const { load, verbatim, openQuote } = FORMATS[partial.format]
  const format = load()
  const text = partial.pieces.map(sketch).join('')
  const enclosing = enclosingLines(before)
  const placed = format?.placePartial?.(enclosing, text)
  if (placed !== undefined && (placed.kind !== 'string' || !partial.inherited)) return placed
  const [line = ''] = enclosing
  if (!partial.inherited && openQuote?.test(line)) return { kind: 'string' }
  return { kind: 'here', indent: verbatim?.test(text) ? '' : line.slice(0, line.length - line.trimStart().length) }
}

/** The partial's pieces, indented after their first line and with the line ends of the calling template. */
export function indented(partial: Fragment, indent: string, site: InsertSite): Piece[] {
  const lineEnd = lineEndAt(site)
  const pieces: Piece[] = []
  let atLineStart = false
  for (const piece of partial.pieces.flatMap((whole): readonly Piece[] => (isInsert(whole) ? [whole] : lines(whole)))) {
    const isBreak = !isInsert(piece) && piece.text.endsWith('\n')
    if (atLineStart && !isBreak && indent !== '') pieces.push(textAt(site, indent))
    pieces.push(isBreak ? lineEnd : piece)
    atLineStart = isBreak
  }
  return pieces
}

export function lineEndAt(site: InsertSite): TemplateText {
  const { text } = site.span.source
  return textAt(site, text[text.indexOf('\n') - 1] === '\r' ? '\r\n' : '\n')
}

export function textAt(site: InsertSite, text: string): TemplateText {
  const texts = textsOfSite.get(site) ?? new Map<string, TemplateText>()
  const piece = texts.get(text) ?? { text, span: site.span, literal: false }
  textsOfSite.set(site, texts.set(text, piece))
  return piece
}

/** A text cut so that each line break is a piece of its own. */
function lines(whole: TemplateText): readonly TemplateText[] {
  let cut = linesOfText.get(whole)
  if (cut === undefined) {
    let start = whole.span.start
    const next = ({ length }: string): Span => ({ source: whole.span.source, start, end: (start += length) })
    const parts = whole.text.split(/(\r?\n)/).filter((text) => text !== '')
    cut = parts.map((text) => ({ text, span: whole.literal ? next(text) : whole.span, literal: whole.literal }))
    linesOfText.set(whole, cut)
  }
  return cut
}
