import type { Budget } from '../diagnostics/budget.js'
import { isInsert, type AssemblyContext, type Format, type Inserted, type Piece } from '../formats/format.js'
import { FORMATS, type FormatName } from '../formats/index.js'
import type { InsertSite, Output, TemplateText } from '../language/output.js'
import type { Runtime } from '../language/runtime.js'
import { toData } from '../language/values/data-conversion.js'
import { PsList } from '../language/values/list.js'
import { Encoded } from '../language/values/marked.js'
import { requireText } from '../language/values/text.js'
import type { Value } from '../language/values/value.js'
import { Fragment } from './fragment.js'
import { indented, lineEndAt, placementOf, textAt } from './splice.js'

/** Collects what a template or a partial writes. */
export abstract class Collector implements Output {
  protected readonly budget: Budget

  constructor(
    readonly formatName: FormatName,
    protected readonly runtime: Runtime,
    /** The template that writes here may read no files. */
    readonly safe: boolean,
  ) {
    this.budget = runtime.budget
  }

  abstract text(piece: TemplateText): void
  abstract insert(value: Value | undefined, site: InsertSite): void
  abstract raw(value: Value | undefined, site: InsertSite): void
  abstract position(): number
  abstract rewind(position: number): void
  abstract finish(context: AssemblyContext): string
  /** What a partial that wrote here gives its caller. */
  abstract asValue(context: AssemblyContext, inherited: boolean): Value

  protected print(value: Value | undefined): string {
    if (typeof value === 'string') return value
    if (typeof value === 'number') return String(value)
    return value === undefined ? '' : requireText(value, this.runtime.listSeparator())
  }
}

export function createCollector(formatName: FormatName, runtime: Runtime, safe: boolean): Collector {
  const format = FORMATS[formatName].load()
  return format ? new PieceCollector(format, formatName, runtime, safe) : new TextCollector(formatName, runtime, safe)
}

/** Prints values as EPS does. */
class TextCollector extends Collector {
  private written = ''

  text(piece: TemplateText): void {
    this.append(piece.text)
  }

  insert(value: Value | undefined): void {
    this.append(this.print(value))
  }

  raw(value: Value | undefined): void {
    this.insert(value)
  }

  position(): number {
    return this.written.length
  }

  rewind(position: number): void {
    if (position < this.written.length) this.written = this.written.slice(0, position)
  }

  finish(): string {
    this.budget.string(this.written.length)
    return this.written
  }

  asValue(): Value {
    return this.written
  }

  private append(text: string): void {
    this.budget.string(this.written.length + text.length, text.length)
    this.written += text
  }
}

/** Keeps template text and values apart, for a format to encode each value where it lands. */
class PieceCollector extends Collector {
  private readonly pieces: Piece[] = []
  private length = 0
  /** The last piece is a partial's final line break, which the caller's own may make needless. */
  private endsInSpareBreak = false

  constructor(
    private readonly format: Format,
    formatName: FormatName,
    runtime: Runtime,
    safe: boolean,
  ) {
    super(formatName, runtime, safe)
  }

  text(piece: TemplateText): void {
    if (this.endsInSpareBreak && /^(?:\r?\n|,)/.test(piece.text)) this.pieces.pop()
    this.add(piece, piece.text.length)
  }

  insert(value: Value | undefined, site: InsertSite): void {
    if (typeof value === 'string') return this.add({ site, value }, value.length)
    const partials = this.ownPartials(value)
    if (partials === undefined) this.add({ site, value: this.snapshot(value) }, 1)
    else if (!this.splice(partials, site)) this.insert(partials.map(({ plain }) => plain).join(''), site)
  }

  raw(value: Value | undefined, site: InsertSite): void {
    const partials = this.ownPartials(value)
    if (partials === undefined) return this.text({ text: this.print(value), span: site.span, literal: false })
    for (const partial of partials) this.addAll(partial.pieces)
  }

  position(): number {
    return this.pieces.length
  }

  rewind(position: number): void {
    if (this.pieces.splice(position).length > 0) this.endsInSpareBreak = false
  }

  finish(context: AssemblyContext): string {
    this.budget.string(this.length)
    return this.format.assemble(this.pieces, context)
  }

  asValue(context: AssemblyContext, inherited: boolean): Value {
    return new Fragment(this.pieces, this.formatName, inherited, () => this.finish(context))
  }

  private snapshot(value: Value | undefined): Inserted {
    if (value instanceof Fragment) return new Encoded(value.plain, value.format, 'document')
    // ConvertTo-Csv gives its document line by line.
    const isCsvLine = (item: Value): boolean =>
      item instanceof Encoded && item.format === 'csv' && item.shape === 'document'
    if (value instanceof PsList && value.items.length > 0 && value.items.every(isCsvLine)) {
      return new Encoded(requireText(value, '\n'), 'csv', 'document')
    }
    return value === undefined || value instanceof Encoded ? value : toData(value, this.budget)
  }

  /** The partials in a tag's result, if it holds nothing but partials of this format. */
  private ownPartials(value: Value | undefined): readonly Fragment[] | undefined {
    const isOwn = (item: Value | undefined): item is Fragment =>
      item instanceof Fragment && item.format === this.formatName
    if (isOwn(value)) return [value]
    return value instanceof PsList && value.items.length > 0 && value.items.every(isOwn) ? value.items : undefined
  }

  /** False when the tag stands inside a string, where a partial is one value. */
  private splice(partials: readonly Fragment[], site: InsertSite): boolean {
    const placement = partials[0] && placementOf(partials[0], this.pieces)
    if (placement === undefined || placement.kind === 'string') return false
    const lineEnd = lineEndAt(site)
    if (placement.kind === 'below') this.dropTrailingSpaces()
    partials.forEach((partial, index) => {
      if (index > 0 || placement.kind === 'below') {
        if (!this.endsInSpareBreak) this.addAll([lineEnd])
        this.addAll([textAt(site, placement.indent)])
      }
      const pieces = indented(partial, placement.indent, site)
      this.addAll(pieces)
      this.endsInSpareBreak = pieces.at(-1) === lineEnd
    })
    return true
  }

  private dropTrailingSpaces(): void {
    const last = this.pieces.at(-1)
    if (last && !isInsert(last)) this.pieces[this.pieces.length - 1] = { ...last, text: last.text.trimEnd() }
  }

  private addAll(pieces: readonly Piece[]): void {
    for (const piece of pieces) {
      const content = isInsert(piece) ? piece.value : piece.text
      this.add(piece, typeof content === 'string' ? content.length : 1)
    }
  }

  private add(piece: Piece, length: number): void {
    this.budget.string((this.length += length), 32)
    this.pieces.push(piece)
    this.endsInSpareBreak = false
  }
}
