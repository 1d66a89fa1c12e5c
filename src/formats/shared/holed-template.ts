import type { Span } from '../../diagnostics/source.js'
import type { InsertSite, TemplateText } from '../../language/output.js'
import { isInsert, type AssemblyContext, type Piece } from '../format.js'
import { Assembly } from './assembly.js'
import { positionError } from './errors.js'
import { Hole, HOLE, HoledText } from './holes.js'
import { spanInPieces } from './pieces.js'
import { parsingOutput } from './syntax-fault.js'

type Part = TemplateText | Hole

interface Rewrite {
  readonly start: number
  readonly end: number
  readonly text: string
  readonly site: InsertSite
}

/** A whole template as holed text, which becomes the output once every hole is encoded. */
export class HoledTemplate extends HoledText {
  readonly assembly: Assembly
  private readonly parts: readonly Part[]
  private readonly rewrites = new Map<number, Rewrite>()

  constructor(
    pieces: readonly Piece[],
    readonly context: AssemblyContext,
  ) {
    const parts = partsOf(pieces, context)
    context.budget.string(parts.reduce((sum, part) => sum + lengthOf(part), 0))
    super(
      parts.map((part) => (part instanceof Hole ? HOLE : part.text.replaceAll(HOLE, '\x01'))).join(''),
      parts.filter((part) => part instanceof Hole),
    )
    this.parts = parts
    this.assembly = new Assembly(pieces, context.budget)
  }

  /** Replaces a stretch, holes and all, where the template's own quoting cannot hold a value. */
  rewrite(start: number, end: number, text: string, site: InsertSite): void {
    this.rewrites.set(start, { start, end, text, site })
  }

  /** The place in the template of an offset in the holed text. */
  private spanAt(offset: number): Span | undefined {
    const pieces = this.parts.map((part) => (part instanceof Hole ? part.first : part))
    return spanInPieces(pieces, Math.min(offset, this.text.length - 1))
  }

  /** Runs a scanner on the holed text, and reports its faults at their place in the template. */
  scan(format: string, scanner: () => void): void {
    parsingOutput(format, (offset) => this.spanAt(offset), scanner)
  }

  /** The output, once a parser of its format has passed it. */
  finishChecked(format: string, check: (text: string) => void): string {
    const text = this.finish()
    parsingOutput(
      format,
      (offset) => this.assembly.spanAt(offset) ?? this.spanAt(0),
      () => check(text),
    )
    return text
  }

  /** Encodes the holes with a scanner, which then checks the output as a template that has none. */
  encodeAndCheck(format: string, scanner: (template: HoledTemplate) => void): string {
    this.scan(format, () => scanner(this))
    const [hole] = this.holes
    if (!hole) return this.finish()
    const { span } = hole.site
    return this.finishChecked(format, (text) =>
      scanner(new HoledTemplate([{ text, span, literal: false }], this.context)),
    )
  }

  /** The output. A hole that no scanner gave a position is an error. */
  finish(): string {
    const pending = [...this.rewrites.values()].sort((a, b) => b.start - a.start)
    let start = 0
    let cursor = 0
    for (const part of this.parts) {
      const end = start + lengthOf(part)
      for (let next = pending.at(-1); next && next.start < end; next = pending.at(-1)) {
        this.emit(part, cursor - start, next.start - start)
        this.assembly.insert(next.text, next.site)
        cursor = next.end
        pending.pop()
      }
      this.emit(part, cursor - start, end - start)
      cursor = Math.max(cursor, end)
      start = end
    }
    return this.assembly.text()
  }

  private emit(part: Part, start: number, end: number): void {
    if (start >= end) return
    if (!(part instanceof Hole)) this.assembly.copy(part, start, end)
    else if (part.output === undefined) throw positionError(part.site, 'here')
    else this.assembly.insert(part.output, part.site)
  }
}

function partsOf(pieces: readonly Piece[], context: AssemblyContext): Part[] {
  const parts: Part[] = []
  for (const piece of pieces) {
    const last = parts.at(-1)
    if (!isInsert(piece)) {
      if (piece.text !== '') parts.push(piece)
    } else if (last instanceof Hole) last.inserts.push(piece)
    else parts.push(new Hole(piece, context))
  }
  return parts
}

function lengthOf(part: Part): number {
  return part instanceof Hole ? 1 : part.text.length
}
