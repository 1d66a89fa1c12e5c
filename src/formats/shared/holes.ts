import type { InsertSite } from '../../language/output.js'
import { isCollection, settle, SpelledNumber } from '../../language/values/data.js'
import { Encoded } from '../../language/values/marked.js'
import type { AssemblyContext, Insert, Inserted } from '../format.js'
import { commentPart } from './comments.js'
import { chargeEscaping } from './costs.js'
import { lastAtOrBefore } from './edited-text.js'
import { positionError } from './errors.js'
import { dataOf } from './inserted.js'
import { stringPart } from './scalars.js'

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

/** An encoder for a position that has no escapes, which takes only text of a given shape. */
export function onlyMatching(shape: RegExp, where: string, advice?: string): Encoder {
  return ({ text, site }) => {
    if (!shape.test(text)) throw positionError(site, where, advice)
    return text
  }
}
