import { isInsert, type Piece } from '../format.js'
import { stretchOf } from '../shared/pieces.js'

/** A `---` or a directive, at the start of a piece or of a line in it. */
interface Mark {
  readonly offset: number
  readonly isDirective: boolean
}

const MARK = /(?<![^\n])(?:---[ \t\r\n]|%)/g

/**
 * Splits pieces before the template's `---` lines, so that the documents of a loop can share one plan. A marker that
 * is missed only makes for a longer part. Tags with no output are left out.
 */
export function forEachDocument(pieces: readonly Piece[], visit: (document: readonly Piece[]) => void): void {
  const marksByText = new Map<string, readonly Mark[]>()
  let document: Piece[] = []
  let afterDirective = false
  for (const piece of pieces) {
    if (isInsert(piece)) {
      if (piece.value !== undefined) document.push(piece)
      continue
    }
    let marks = marksByText.get(piece.text)
    if (!marks) marksByText.set(piece.text, (marks = marksIn(piece.text)))
    if (marks.length === 0) {
      if (piece.text !== '') document.push(piece)
      continue
    }
    let start = 0
    for (const { offset, isDirective } of marks) {
      if (offset === 0 && !endsLine(document.at(-1))) continue
      // Directives belong to the document whose marker follows them.
      if (!isDirective && !afterDirective) {
        if (offset > start) document.push(stretchOf(piece, start, offset))
        if (document.length > 0) visit(document)
        document = []
        start = offset
      }
      afterDirective = isDirective
    }
    document.push(start === 0 ? piece : stretchOf(piece, start, piece.text.length))
  }
  if (document.length > 0) visit(document)
}

function marksIn(text: string): Mark[] {
  return Array.from(text.matchAll(MARK), (match) => ({ offset: match.index, isDirective: match[0] === '%' }))
}

function endsLine(piece: Piece | undefined): boolean {
  return piece === undefined || (!isInsert(piece) && piece.text.endsWith('\n'))
}
