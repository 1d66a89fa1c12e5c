import type { Span } from '../../diagnostics/source.js'
import type { InsertSite, TemplateText } from '../../language/output.js'
import { isCollection, settle, SpelledNumber } from '../../language/values/data.js'
import { Encoded } from '../../language/values/marked.js'
import { isInsert, type AssemblyContext, type Insert, type Inserted, type Piece } from '../format.js'
import { Assembly } from './assembly.js'
import { commentPart } from './comments.js'
import { chargeEscaping } from './costs.js'
import { lastAtOrBefore } from './edited-text.js'
import { positionError } from './errors.js'
import { dataOf } from './inserted.js'
import { spanInPieces } from './pieces.js'
import { stringPart } from './scalars.js'
import { parsingOutput } from './syntax-fault.js'

/** Stands for a hole in the text that a scanner reads. */
export const HOLE = '\0'
/** How much of the text on each side an encoder gets to see. */
const NEIGHBOURHOOD = 64

/** Tags with no text between them. They are encoded as one, so that their values cannot combine unseen. */
export class Hole {
  readonly inserts: Insert[]
  readonly site: InsertSite
  output: string | undefined

  constructor(
    readonly first: Insert,
    private readonly context: AssemblyContext,
  ) {
    this.inserts = [first]
    this.site = first.site
  }

  /** The value of a single tag, or the joined text of several. */
  get value(): Inserted {
    return this.inserts.length === 1 ? this.first.value : this.text
  }

  get text(): string {
    return this.escaped(undefined, (text) => text)
  }

  get isNumber(): boolean {
    const value = dataOf(this.value)
    if (isCollection(value)) return false
    const settled = settle(value)
    return typeof settled === 'number' || settled instanceof SpelledNumber
  }

  /** The text for a comment, on one line. */
  get comment(): string {
    return this.inserts.map(commentPart).join('')
  }

  /** Escapes the text, apart from what is already encoded in the given format. */
  escaped(format: string | undefined, escape: (text: string) => string, keep = (text: string) => text): string {
    let done = ''
    let pending = ''
    for (const insert of this.inserts) {
      const part = stringPart(insert)
      this.context.budget.string(done.length + pending.length + part.length, part.length)
      chargeEscaping(part, this.context.budget)
      if (insert.value instanceof Encoded && insert.value.format === format) {
        done += (pending && escape(pending)) + keep(part)
        pending = ''
      } else pending += part
    }
    return done + (pending && escape(pending))
  }
}

/** Writes a hole for one kind of position. `before` is nearby output, and `after` is nearby template text. */
export type Encoder = (hole: Hole, before: string, after: string) => string

/** Template text with a `HOLE` for each hole. A scanner walks it, and encodes the holes from left to right. */
export class HoledText {
  private readonly offsets: number[] = []

  constructor(
    readonly text: string,
    readonly holes: readonly Hole[],
  ) {
    for (let at = text.indexOf(HOLE); at !== -1; at = text.indexOf(HOLE, at + 1)) this.offsets.push(at)
  }

  holesIn(start: number, end: number): Hole[] {
    return this.holes.slice(this.countBefore(start), this.countBefore(end))
  }

  /** Encodes each hole of a stretch. */
  encode(start: number, end: number, encoder: Encoder): void {
    this.eachHole(start, end, (hole, offset) => {
      const after = this.text.slice(offset + 1, offset + 1 + NEIGHBOURHOOD).replaceAll(HOLE, '')
      hole.output = encoder(hole, this.before(offset), after)
    })
  }

  eachHole(start: number, end: number, visit: (hole: Hole, offset: number) => void): void {
    for (let index = this.countBefore(start); ; index++) {
      const hole = this.holes[index]
      const offset = this.offsets[index]
      if (!hole || offset === undefined || offset >= end) return
      visit(hole, offset)
    }
  }

  /** Refuses any hole in a stretch. `where` goes on from "a value cannot stand". */
  refuse(start: number, end: number, where: string, advice?: string): void {
    this.eachHole(start, end, (hole) => {
      throw positionError(hole.site, where, advice)
    })
  }

  /** A stretch with its holes filled in, by default as they were encoded. */
  filled(start = 0, end = this.text.length, fill = (hole: Hole) => hole.output ?? ''): string {
    let text = ''
    let cursor = start
    this.eachHole(start, end, (hole, offset) => {
      text += this.text.slice(cursor, offset) + fill(hole)
      cursor = offset + 1
    })
    return text + this.text.slice(cursor, end)
  }

  /** A stretch as the language inside it reads it, such as the script in an attribute. The holes are shared. */
  nested(start: number, end: number, decoded = this.text.slice(start, end)): HoledText {
    return new HoledText(decoded, this.holesIn(start, end))
  }

  private before(offset: number): string {
    const tail = (hole: Hole) => hole.output?.slice(-NEIGHBOURHOOD) ?? ''
    return this.filled(Math.max(0, offset - NEIGHBOURHOOD), offset, tail).slice(-NEIGHBOURHOOD)
  }

  private countBefore(offset: number): number {
    return lastAtOrBefore(this.offsets, offset - 1) + 1
  }
}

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

/** An encoder for a position that has no escapes, which takes only text of a given shape. */
export function onlyMatching(shape: RegExp, where: string, advice?: string): Encoder {
  return ({ text, site }) => {
    if (!shape.test(text)) throw positionError(site, where, advice)
    return text
  }
}
