import type { TemplateText } from '../../language/output.js'
import { isInsert, type Piece } from '../format.js'

const MARKER_OR_DIRECTIVE = /(?<![^\n])(?:---[ \t\r\n]|%)/g

/**
 * Splits pieces before the template's `---` lines, so that the documents of a loop can share one plan. A marker that
 * is missed only makes for a longer part. Tags with no output are left out.
 */
export function forEachDocument(pieces: readonly Piece[], visit: (document: readonly Piece[]) => void): void {
  let document: Piece[] = []
  let afterDirective = false
  for (const piece of pieces) {
    if (isInsert(piece)) {
      if (piece.value !== undefined) document.push(piece)
      continue
    }
    let start = 0
    if (piece.text.includes('---') || piece.text.includes('%')) {
      for (const { index, 0: found } of piece.text.matchAll(MARKER_OR_DIRECTIVE)) {
        if (index === 0 && !endsLine(document.at(-1))) continue
        // Directives belong to the document whose marker follows them.
        if (found !== '%' && !afterDirective) {
          if (index > start) document.push(stretchOf(piece, start, index))
          if (document.length > 0) visit(document)
          document = []
          start = index
        }
        afterDirective = found === '%'
      }
    }
    if (piece.text !== '') document.push(start === 0 ? piece : stretchOf(piece, start, piece.text.length))
  }
  if (document.length > 0) visit(document)
}

function endsLine(piece: Piece | undefined): boolean {
  return piece === undefined || (!isInsert(piece) && piece.text.endsWith('\n'))
}

function stretchOf({ text, span, literal }: TemplateText, start: number, end: number): TemplateText {
  const narrowed = literal ? { ...span, start: Math.min(span.start + start, span.end - 1) } : span
  return { text: text.slice(start, end), span: narrowed, literal }
}
