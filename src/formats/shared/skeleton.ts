import type { Span } from '../../diagnostics/source.js'
import { isInsert, type Insert, type Piece } from '../format.js'
import { spanInPieces, withoutSilentTags } from './pieces.js'

/** A letter, so that it reads as part of a word, and one that no escape sequence uses. */
export const PLACEHOLDER = 'Z'

export interface Placeholder {
  readonly offset: number
  readonly insert: Insert
}

/**
 * The template's text with a placeholder for each value. Unlike a `HoledText`, it is text that a parser of the format
 * takes, and it holds no output: what is worked out from it can serve other values too.
 */
export class Skeleton {
  readonly text: string
  /** A tag with no output has none. */
  readonly placeholders: readonly Placeholder[]

  constructor(private readonly pieces: readonly Piece[]) {
    const placeholders: Placeholder[] = []
    let text = ''
    for (const piece of pieces) {
      if (!isInsert(piece)) {
        text += piece.text
      } else if (piece.value !== undefined) {
        placeholders.push({ offset: text.length, insert: piece })
        text += PLACEHOLDER
      }
    }
    this.text = text
    this.placeholders = placeholders
  }

  /** The place in the template of the character at this offset, or of the last one if the offset lies beyond. */
  spanAt(offset: number): Span | undefined {
    return spanInPieces(withoutSilentTags(this.pieces), Math.min(offset, this.text.length - 1))
  }
}
