import type { Budget } from '../../diagnostics/budget.js'
import type { Span } from '../../diagnostics/source.js'
import type { InsertSite, TemplateText } from '../../language/output.js'
import type { Piece } from '../format.js'
import { lineEndOf, spanInText, type LineEnd } from './pieces.js'

/** Builds an output, and remembers which part of the template made each stretch of it. */
export class Assembly {
  private readonly parts: string[] = []
  private readonly origins: (TemplateText | InsertSite)[] = []
  private readonly starts: number[] = []
  private size = 0
  private knownLineEnd: LineEnd | undefined

  constructor(
    private readonly pieces: readonly Piece[],
    private readonly budget: Budget,
  ) {}

  get length(): number {
    return this.size
  }

  get lineEnd(): LineEnd {
    return (this.knownLineEnd ??= lineEndOf(this.pieces))
  }

  /** Adds template text, or a stretch of it, as it is. */
  copy(piece: TemplateText, start = 0, end = piece.text.length): void {
    this.add(piece.text.slice(start, end), piece, start)
  }

  /** Adds the encoded form of what a tag inserted. */
  insert(text: string, site: InsertSite): void {
    this.add(text, site, 0)
  }

  text(): string {
    return this.parts.join('')
  }

  /** The place in the template that made the character at this offset, or the last one if the offset lies beyond. */
  spanAt(offset: number): Span | undefined {
    let rest = Math.max(0, Math.min(offset, this.size - 1))
    for (const [index, part] of this.parts.entries()) {
      const origin = this.origins[index]
      if (origin && rest < part.length) {
        return 'text' in origin ? spanInText(origin, (this.starts[index] ?? 0) + rest) : origin.span
      }
      rest -= part.length
    }
    return undefined
  }

  private add(text: string, origin: TemplateText | InsertSite, start: number): void {
    if (text === '') return
    this.budget.string((this.size += text.length), text.length)
    this.parts.push(text)
    this.origins.push(origin)
    this.starts.push(start)
  }
}
