import type { InsertSite } from '../../language/output.js'
import { isCollection, type Data, type DataMap } from '../../language/values/data.js'
import type { AssemblyContext, Insert, Piece } from '../format.js'
import { invalidOutputError, positionError } from '../shared/errors.js'
import { encodedText, isMapOrList } from '../shared/inserted.js'
import { flatSegments, flatText } from '../shared/key-value.js'
import { inside, type Range } from '../shared/lines.js'
import { fillHoles, joinSegments, SegmentedTemplate, type Segment } from '../shared/segments.js'
import { Columns } from './columns.js'
import { likeliestDelimiter, rankDelimiters } from './delimiter.js'
import { doubleQuotes, isFormula, needsQuotes, spellField } from './field.js'
import { declaredDelimiter, scanCsv, textOfField, type Field, type Row } from './scan.js'

const FORMAT = 'CSV'
const BYTES_PER_COLUMN = 128

export function assembleCsv(pieces: readonly Piece[], context: AssemblyContext): string {
  const template = new SegmentedTemplate(pieces, context)
  const declared = declaredDelimiter(template.text)
  const found = declared.delimiter ? [declared.delimiter] : rankDelimiters(template.text).map((fit) => fit.delimiter)
  const [delimiter = ','] = found
  const filler = new CsvFiller(template, context, delimiter, [delimiter, ...found])
  for (const row of scanCsv(template.text, delimiter, declared.start)) filler.fillRow(row)
  return checked(template, found[0], declared.start)
}

class CsvFiller {
  private columns: Columns | undefined
  /** The last row of one field, which may be a title or the header of a single column. */
  private loneField: string | undefined

  constructor(
    private readonly template: SegmentedTemplate,
    private readonly context: AssemblyContext,
    private readonly delimiter: string,
    /** All that a reader might take for the delimiter, from the template's text. */
    private readonly delimiters: readonly string[],
  ) {}

  fillRow(row: Row): void {
    const { template } = this
    const alone = template.soleInsert(row)
    const text = alone && this.rowsOf(alone)
    if (alone && text !== undefined) return template.replace(row, text, alone.site)
    for (const field of row.fields) this.fillField(field)
    if (this.columns) return
    this.context.budget.charge(row.fields.length * BYTES_PER_COLUMN)
    const names = row.fields.map((field) => textOfField(template.text, field))
    if (names.length > 1) this.columns = new Columns(names)
    else this.loneField = names[0]
  }

  /** What a tag alone on a line gives, where that is not one ordinary field. */
  private rowsOf(insert: Insert): string | undefined {
    const { site, value } = insert
    // An empty line is no row.
    if (value === '') return '""'
    const document = encodedText(value, 'csv', 'document')
    if (document !== undefined) return this.withLineEnds(document)
    if (site.computed && typeof value === 'string' && value.includes(this.delimiter)) {
      const hint = 'for a row, insert the list of its fields; for one field, put quotes around the tag'
      this.context.warn('quoted', 'this text holds delimiters, but is written as one field', site.span, hint)
    }
    if (!isMapOrList(value)) return undefined
    const isTable = Array.isArray(value) && value.every(isCollection)
    const rows = (isTable ? value : [value]).flatMap((row) => this.linesOf(row, site))
    return rows.join(this.template.assembly.lineEnd)
  }

  private withLineEnds(document: string): string {
    const rows = Array.from(scanCsv(document, likeliestDelimiter(document), 0), ({ start, end }) =>
      document.slice(start, end),
    )
    return rows.join(this.template.assembly.lineEnd)
  }

  private linesOf(row: Data[] | DataMap, site: InsertSite): string[] {
    if (Array.isArray(row)) return [this.lineOf(row, site)]
    if (this.columns) return [this.lineOf(this.columns.cellsOf(row, site), site)]
    const keys = [...row.keys()]
    const hasHeader = keys.length === 1 && keys[0]?.toLowerCase() === this.loneField?.toLowerCase()
    const header = hasHeader ? [] : [this.lineOf(keys, site)]
    this.columns = new Columns(keys)
    return [...header, this.lineOf(this.columns.cellsOf(row, site), site)]
  }

  private lineOf(cells: readonly Data[], site: InsertSite): string {
    const line = cells.map((cell) => spellField(flatText(cell, site, FORMAT), this.delimiters)).join(this.delimiter)
    this.context.budget.string(line.length)
    return line === '' && cells.length > 0 ? '""' : line
  }

  private fillField(field: Field): void {
    const { template } = this
    const first = template.firstInsert(field)
    if (!first) return
    const { site, value } = first
    if (field.fault) throw positionError(site, 'where quotes do not enclose the field', 'quote all of it, or none')
    if (field.quoted) return this.fillQuoted(field, field.quoted, site)
    const escaped = encodedText(value, 'csv', 'escaped')
    if (escaped !== undefined && template.soleInsert(field)) return template.replace(field, escaped, site)
    const segments = guarded(flatSegments(template, field, FORMAT))
    if (keepsEdges(segments) && !this.needsQuotes(segments)) fillHoles(segments)
    else template.replace(field, `"${doubleQuotes(joinSegments(segments))}"`, site)
  }

  private fillQuoted(field: Field, quoted: Range, site: InsertSite): void {
    const segments = guarded(this.template.segments(inside(quoted)))
    const inner = segments.map(({ text, hole }) => (hole ? doubleQuotes(text) : text)).join('')
    // Strict readers see no quotes after padding, so it goes when the value relies on them.
    this.template.replace(this.needsQuotes(segments) ? field : quoted, `"${inner}"`, site)
  }

  private needsQuotes(segments: readonly Segment[]): boolean {
    return segments.some(({ text, hole }) => hole && needsQuotes(text, this.delimiters))
  }
}

/** Without quotes, some readers drop a value's white space at the edge of a field. */
function keepsEdges(segments: readonly Segment[]): boolean {
  const [first, last] = [segments[0], segments.at(-1)]
  if (first?.hole && first.text !== first.text.trimStart()) return false
  if (last?.hole && last.text !== last.text.trimEnd()) return false
  return !joinSegments(segments).trimStart().startsWith('"')
}

/** Puts a `'` before a value that would make its field a formula. The template's own formulas are the author's. */
function guarded(segments: readonly Segment[]): Segment[] {
  const index = segments.findIndex(({ text, hole }) => (hole ? text : text.trim()) !== '')
  const isRun = segments[index]?.hole !== undefined && isFormula(joinSegments(segments.slice(index)))
  return segments.map((segment, at) => (isRun && at === index ? { ...segment, text: `'${segment.text}` } : segment))
}

/** Rows of different lengths and stray quotes pass, since spreadsheets and most libraries read them. */
function checked(template: SegmentedTemplate, delimiter: string | undefined, start: number): string {
  const text = template.finish()
  const output = template.assembly
  for (const { fields } of scanCsv(text, delimiter ?? likeliestDelimiter(text), start)) {
    const unclosed = fields.find(({ fault }) => fault === 'unclosed')
    if (unclosed) throw invalidOutputError(FORMAT, 'this quote is never closed', output.spanAt(unclosed.start))
  }
  return text
}
