import { Budget } from '../../diagnostics/budget.js'
import { spanAt, type Source, type Span } from '../../diagnostics/source.js'

/** A stretch of a template: literal text, or the code inside a tag. */
export interface Segment {
  readonly kind: 'text' | 'code' | 'insert' | 'raw'
  readonly start: number
  readonly end: number
  /** The whole tag, delimiters included. */
  readonly outer: Span
}

export type Markers = readonly [open: string, close: string]

export interface SplitTemplate {
  readonly segments: readonly Segment[]
  /** An opening delimiter that nothing closes. It is left in the text. */
  readonly unclosed: Span | undefined
  readonly hasTags: boolean
}

export const EPS_MARKERS: Markers = ['<%', '%>']

const INDICATOR = /-?(?:==?|#)|-|/y

/** Cuts an EPS template into text and code, applying the rules for trimming and for escaped delimiters. */
export function splitTags(source: Source, markers: Markers): SplitTemplate {
  return new TagSplitter(source, markers).split()
}

class TagSplitter {
  private readonly segments: Segment[] = []
  private readonly text: string
  private readonly open: string
  private readonly close: string
  /** A delimiter is escaped by doubling its inner character, as in `<%%` and `%%>`. */
  private readonly escapedOpen: string
  private readonly escapedClose: string
  private readonly budget = new Budget()
  private position = 0
  private nextEscapedClose = -1
  private unclosed: Span | undefined

  constructor(
    private readonly source: Source,
    [open, close]: Markers,
  ) {
    this.text = source.text
    this.open = open
    this.close = close
    this.escapedOpen = open + open.slice(-1)
    this.escapedClose = close.charAt(0) + close
  }

  split(): SplitTemplate {
    const { text, open } = this
    let hasTags = false
    for (let at = text.indexOf(open); at !== -1;) {
      hasTags ||= this.unclosed === undefined
      at = text.indexOf(open, this.readOpening(at))
    }
    this.addText(text.length)
    return { segments: this.segments, unclosed: this.unclosed, hasTags }
  }

  /** Gives the offset at which to look for the next opening delimiter. */
  private readOpening(at: number): number {
    const inside = at + this.open.length
    if (this.text.startsWith(this.escapedOpen, at)) {
      this.addText(inside)
      return ++this.position
    }
    const closing = this.unclosed ? -1 : this.findClosing(inside)
    if (closing === -1) {
      this.unclosed ??= spanAt(this.source, at, inside)
      return inside
    }
    this.addTag(at, closing)
    return this.position
  }

  private findClosing(from: number): number {
    const { text, close } = this
    let at = text.indexOf(close, from)
    while (at > from && text.startsWith(this.escapedClose, at - 1)) at = text.indexOf(close, at + close.length)
    return at
  }

  private addTag(opening: number, closing: number): void {
    const { text } = this
    const inside = opening + this.open.length
    INDICATOR.lastIndex = 0
    const indicator = INDICATOR.exec(text.slice(inside, Math.min(inside + 3, closing)))?.[0] ?? ''
    const start = inside + indicator.length
    const last = closing > start ? text[closing - 1] : ''
    const isComment = indicator.endsWith('#')
    const trims = last === '-' && (isComment || !endsInDecrement(text, start, closing))
    const end = trims || last === '=' ? closing - 1 : closing
    const after = closing + this.close.length

    this.addText(indicator.startsWith('-') ? this.startOfIndentation(opening) : opening)
    const kind = indicator.endsWith('==') ? 'raw' : indicator.endsWith('=') ? 'insert' : 'code'
    if (!isComment) this.segments.push({ kind, start, end, outer: spanAt(this.source, opening, after) })
    this.position = trims ? after + lengthOfLineEnd(text, after) : after
  }

  private startOfIndentation(opening: number): number {
    const { text, position } = this
    let at = opening
    while (at > position && (text[at - 1] === ' ' || text[at - 1] === '\t')) at--
    return at === position || text[at - 1] === '\n' || text[at - 1] === '\r' ? at : opening
  }

  /** Adds the text up to `end`, less the first character of each escaped closing delimiter. */
  private addText(end: number): void {
    for (let from = this.position; ;) {
      if (this.nextEscapedClose < from) {
        const found = this.text.indexOf(this.escapedClose, from)
        this.nextEscapedClose = found === -1 ? Infinity : found
      }
      const at = this.nextEscapedClose
      if (at + this.escapedClose.length > end) break
      this.addLiteral(at)
      this.position = at + 1
      from = at + this.escapedClose.length
    }
    this.addLiteral(end)
  }

  private addLiteral(end: number): void {
    const start = this.position
    this.budget.step()
    if (end > start) this.segments.push({ kind: 'text', start, end, outer: spanAt(this.source, start, end) })
    this.position = end
  }
}

/** `$i--%>` is a decrement, and `$i---%>` is one that trims. */
function endsInDecrement(text: string, start: number, end: number): boolean {
  let at = end
  while (at > start && text[at - 1] === '-') at--
  return end - at === 2
}

function lengthOfLineEnd(text: string, at: number): number {
  return text[at] === '\n' ? 1 : text.startsWith('\r\n', at) ? 2 : 0
}
