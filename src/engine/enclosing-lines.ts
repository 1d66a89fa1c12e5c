import { isInsert, type Piece } from '../formats/format.js'

/** A line, and the nearest one above it that is less indented. */
interface Line {
  readonly text: string
  readonly indent: number
  readonly parent: Line | undefined
}

interface Progress {
  readonly pieces: number
  readonly unfinished: string
  readonly above: Line | undefined
}

const START: Progress = { pieces: 0, unfinished: '', above: undefined }

// Each piece is read once, or a partial in a loop would take time that grows with the square of the turns.
const progressOf = new WeakMap<readonly Piece[], Progress>()

/** The line on which the pieces end, then the ever less indented lines above it. Only the last piece may yet change. */
export function enclosingLines(pieces: readonly Piece[]): string[] {
  const settled = advance(progressOf.get(pieces) ?? START, pieces, pieces.length - 1)
  progressOf.set(pieces, settled)
  const { unfinished, above } = advance(settled, pieces, pieces.length)
  const lines = [unfinished]
  for (let line = above; line; line = line.parent) lines.push(line.text)
  return lines
}

/** A piece's text, with `x` for a value. */
export function sketch(piece: Piece): string {
  return isInsert(piece) ? 'x' : piece.text
}

function advance(from: Progress, pieces: readonly Piece[], end: number): Progress {
  if (end <= from.pieces) return from
  let { unfinished, above } = from
  for (const text of pieces.slice(from.pieces, end).map(sketch)) {
    let start = 0
    for (const { 0: lineEnd, index } of text.matchAll(/\r?\n/g)) {
      above = below(above, unfinished + text.slice(start, index))
      unfinished = ''
      start = index + lineEnd.length
    }
    unfinished += text.slice(start)
  }
  return { pieces: end, unfinished, above }
}

function below(above: Line | undefined, text: string): Line | undefined {
  const indent = text.search(/\S/)
  if (indent === -1) return above
  let parent = above
  while (parent && parent.indent >= indent) parent = parent.parent
  return { text, indent, parent }
}
