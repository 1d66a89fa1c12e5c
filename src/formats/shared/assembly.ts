import type { Budget } from '../../diagnostics/budget.js'
import { spanAt, type Span } from '../../diagnostics/source.js'
import type { InsertSite, TemplateText } from '../../language/output.js'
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

/** The place in the template of one character of a text piece. */
export function spanInText({ span, literal }: TemplateText, offset: number): Span {
  return literal ? spanAt(span.source, Math.min(span.start + offset, Math.max(span.start, span.end - 1))) : span
}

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
