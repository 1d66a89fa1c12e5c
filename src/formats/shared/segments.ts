import type { InsertSite } from '../../language/output.js'
import type { AssemblyContext, Insert, Piece } from '../format.js'
import { HoledTemplate } from './holed-template.js'
import type { Hole } from './holes.js'
import type { Range } from './lines.js'
import { withoutSilentTags } from './pieces.js'

/** A run of template text, or what a hole holds, as text that is not yet escaped. */
export interface Segment {
  readonly text: string
  readonly hole?: Hole | undefined
}

export interface HoleSegment extends Segment {
  readonly hole: Hole
}

export function isHole(segment: Segment): segment is HoleSegment {
  return segment.hole !== undefined
}

export function joinSegments(segments: readonly Segment[]): string {
  return segments.map(({ text }) => text).join('')
}

/** Writes each hole among the segments in place, and keeps the template text between them. */
export function fillHoles(segments: readonly Segment[], encode = ({ text }: HoleSegment) => text): void {
  for (const segment of segments) {
    if (isHole(segment)) segment.hole.output = encode(segment)
  }
}

/** A template for formats that judge a key or a value as a whole, since they may have to quote all of it anew. */
export class SegmentedTemplate extends HoledTemplate {
  constructor(pieces: readonly Piece[], context: AssemblyContext) {
    super(withoutSilentTags(pieces), context)
  }

  slice({ start, end }: Range): string {
    return this.text.slice(start, end)
  }

  firstInsert({ start, end }: Range): Insert | undefined {
    return this.holesIn(start, end)[0]?.first
  }

  /** The one tag that fills the whole range, if there is one. */
  soleInsert({ start, end }: Range): Insert | undefined {
    const hole = end === start + 1 ? this.holesIn(start, end)[0] : undefined
    return hole?.inserts.length === 1 ? hole.first : undefined
  }

  /** The range as the parts of one string, so a collection in it is an error. */
  segments({ start, end }: Range): Segment[] {
    const segments: Segment[] = []
    let cursor = start
    this.eachHole(start, end, (hole, offset) => {
      if (offset > cursor) segments.push({ text: this.text.slice(cursor, offset) })
      segments.push({ text: hole.text, hole })
      cursor = offset + 1
    })
    if (end > cursor) segments.push({ text: this.text.slice(cursor, end) })
    return segments
  }

  /** Writes the holes of a comment that ends with its line. */
  fillComment({ start, end }: Range): void {
    this.eachHole(start, end, (hole) => (hole.output = hole.comment))
  }

  replace({ start, end }: Range, text: string, site: InsertSite): void {
    this.rewrite(start, end, text, site)
  }
}
