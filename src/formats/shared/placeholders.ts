import type { Span } from '../../diagnostics/source.js'
import { isInsert, type Insert, type Piece } from '../format.js'
import { spanInText } from './assembly.js'

/** A letter, so that it reads as part of a word, and one that no escape sequence uses. */
export const PLACEHOLDER = 'Z'

export interface Hole {
  readonly offset: number
  readonly insert: Insert
}

/** The template's text with a placeholder for each value. Positions are worked out from this alone. */
export class Skeleton {
  readonly text: string
  /** Tags with no output leave no hole. */
  readonly holes: readonly Hole[]

  constructor(private readonly pieces: readonly Piece[]) {
    const holes: Hole[] = []
    let text = ''
    for (const piece of pieces) {
      if (isInsert(piece) && piece.value !== undefined) holes.push({ offset: text.length, insert: piece })
      text += outlineOf(piece)
    }
    this.text = text
    this.holes = holes
  }

  /** The place in the template of the character at this offset, or of the last one if the offset lies beyond. */
  spanAt(offset: number): Span | undefined {
    let rest = Math.max(0, Math.min(offset, this.text.length - 1))
    for (const piece of this.pieces) {
      const { length } = outlineOf(piece)
      if (rest < length) return isInsert(piece) ? piece.site.span : spanInText(piece, rest)
      rest -= length
    }
    return undefined
  }
}

function outlineOf(piece: Piece): string {
  if (!isInsert(piece)) return piece.text
  return piece.value === undefined ? '' : PLACEHOLDER
}
