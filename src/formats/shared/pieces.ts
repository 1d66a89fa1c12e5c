import { spanAt, type Source, type Span } from '../../diagnostics/source.js'
import type { TemplateText } from '../../language/output.js'
import { isInsert, type Piece } from '../format.js'

export type LineEnd = '\n' | '\r\n'

/** The line end that the template's text uses first. */
export function lineEndOf(pieces: readonly Piece[]): LineEnd {
  for (const piece of pieces) {
    if (isInsert(piece)) continue
    const at = piece.text.indexOf('\n')
    if (at !== -1) return piece.text[at - 1] === '\r' ? '\r\n' : '\n'
  }
  return '\n'
}

export function sourceOf(piece: Piece): Source {
  return (isInsert(piece) ? piece.site : piece).span.source
}

/** Leaves out the tags that had no output, so that a scanner sees the text around them joined, as a reader will. */
export function withoutSilentTags(pieces: readonly Piece[]): Piece[] {
  return pieces.filter((piece) => !isInsert(piece) || piece.value !== undefined)
}

/** A part of a text piece, which still knows its place in the template. */
export function stretchOf({ text, span, literal }: TemplateText, start: number, end: number): TemplateText {
  const narrowed = literal ? { ...span, start: Math.min(span.start + start, span.end - 1) } : span
  return { text: text.slice(start, end), span: narrowed, literal }
}

/** The place in the template of one character of a text piece. */
export function spanInText({ span, literal }: TemplateText, offset: number): Span {
  return literal ? spanAt(span.source, Math.min(span.start + offset, Math.max(span.start, span.end - 1))) : span
}

/** The place in the template of an offset in a text that has one character for each insert. */
export function spanInPieces(pieces: readonly Piece[], offset: number): Span | undefined {
  let rest = Math.max(0, offset)
  for (const piece of pieces) {
    const length = isInsert(piece) ? 1 : piece.text.length
    if (rest < length) return isInsert(piece) ? piece.site.span : spanInText(piece, rest)
    rest -= length
  }
  return undefined
}
