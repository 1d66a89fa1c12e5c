import { Budget } from '../../diagnostics/budget.js'
import type { Source } from '../../diagnostics/source.js'
import { UntypedText, type DataMap } from '../../language/values/data.js'
import type { DataDocument, DataPath } from '../format.js'
import { invalidDataError } from '../shared/errors.js'
import { rankDelimiters } from './delimiter.js'
import { checkBody, findHeader, type TableRow } from './header.js'
import { declaredDelimiter, scanCsv, textOfField, type Field } from './scan.js'

const FORMAT = 'CSV'
const NAME_DELIMITER = 'name the delimiter in a first line such as sep=;'

/** A list with a map for each row under the header. */
export function readCsv(source: Source): DataDocument {
  const rows = readRows(source)
  const headerIndex = findHeader(rows, source)
  const header = rows[headerIndex]
  if (!header) return { data: [], locate: () => undefined }
  checkHeader(header, source)
  const body = rows.slice(headerIndex + 1)
  checkBody(body, source)
  const budget = new Budget()
  const data = body.map((row) => {
    budget.list(row.cells.length, 8 * row.cells.length)
    return toMap(row, header, source)
  })
  return { data, locate: (path) => locate(path, header, body) }
}

function chooseDelimiter(source: Source): string {
  const [best, second] = rankDelimiters(source.text)
  if (best && second && best.score === second.score && best.width === second.width) {
    throw invalidDataError(FORMAT, 'two delimiters fit the rows equally well', source, 0, NAME_DELIMITER)
  }
  return best?.delimiter ?? ','
}

/** The rows that hold something. */
function readRows(source: Source): TableRow[] {
  const declared = declaredDelimiter(source.text)
  const rows: TableRow[] = []
  let followsBlank = false
  for (const { start, fields } of scanCsv(source.text, declared.delimiter ?? chooseDelimiter(source), declared.start)) {
    const cells = fields.map((field) => cellOf(field, source))
    const width = cells.findLastIndex((cell) => cell !== '') + 1
    if (width > 0) rows.push({ start, fields, cells, width, followsBlank })
    followsBlank = width === 0
  }
  return rows
}

function cellOf(field: Field, source: Source): string {
  if (field.fault) {
    const reason = field.fault === 'unclosed' ? 'this quote is never closed' : 'text follows the closing quote'
    throw invalidDataError(FORMAT, reason, source, field.start, 'quote the whole field, and double each quote in it')
  }
  const text = textOfField(source.text, field)
  // Exports for Excel keep leading zeros this way.
  return /^="([^"]*)"$/.exec(text)?.[1] ?? text
}

function checkHeader({ cells, fields }: TableRow, source: Source): void {
  const names = new Set<string>()
  for (const [index, name] of cells.entries()) {
    if (name !== '' && names.has(name)) {
      throw invalidDataError(FORMAT, 'two columns have the same name', source, fields[index]?.start ?? 0)
    }
    names.add(name)
  }
}

function toMap(row: TableRow, header: TableRow, source: Source): DataMap {
  checkRow(row, header, source)
  const map: DataMap = new Map()
  for (const [index, cell] of row.cells.entries()) {
    const name = header.cells[index]
    if (name) {
      map.set(name, new UntypedText(cell))
    } else if (cell !== '') {
      const hint = `name the column, quote a value that holds the delimiter, or ${NAME_DELIMITER}`
      throw invalidDataError(
        FORMAT,
        'this field has no name in the header',
        source,
        row.fields[index]?.start ?? 0,
        hint,
      )
    }
  }
  return map
}

function checkRow({ start, cells, width }: TableRow, header: TableRow, source: Source): void {
  if (cells.length < header.width) {
    const reason = `the header has ${header.width} fields, but this row has ${cells.length}`
    const hint = 'give the row a delimiter for each empty field, quote a value that spans lines, or remove a note'
    throw invalidDataError(FORMAT, reason, source, start, hint)
  }
  if (width > 1 && width === header.width && cells.every((cell, index) => cell === (header.cells[index] ?? ''))) {
    throw invalidDataError(FORMAT, 'this row repeats the header', source, start, 'remove it')
  }
}

function locate([index, name, ...deeper]: DataPath, header: TableRow, body: readonly TableRow[]): number | undefined {
  if (index === undefined) return header.start
  const row = typeof index === 'number' && deeper.length === 0 ? body[index] : undefined
  return name === undefined ? row?.start : row?.fields[header.cells.indexOf(String(name))]?.start
}
