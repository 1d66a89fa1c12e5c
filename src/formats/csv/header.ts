import type { Source } from '../../diagnostics/source.js'
import { invalidDataError } from '../shared/errors.js'
import type { Field } from './scan.js'

/** A row that holds something. */
export interface TableRow {
  readonly start: number
  readonly fields: readonly Field[]
  readonly cells: readonly string[]
  /** The number of its cells, less the empty ones at its end. */
  readonly width: number
  readonly followsBlank: boolean
}

const MOST_TITLE_ROWS = 20
const UNIT = /^(?:[\p{Sc}%-]|\([^()]{1,12}\)|\[[^[\]]{1,12}\]|[kKMGT]i?B|ms|kg|EUR|USD)$/u
const TOTAL = /^(?:(?:grand )?totals?|sum):?$/i

/**
 * The index of the header, below any title. A title row has one cell, or is a `#` comment, or belongs to a narrower
 * block that a blank row sets apart from the table.
 */
export function findHeader(rows: readonly TableRow[], source: Source): number {
  const top = rows.slice(0, MOST_TITLE_ROWS)
  const first = top.findIndex((row, index) => row.width > 1 && !isComment(row, rows[index + 1]))
  const widest = top.reduce((width, row) => Math.max(width, row.width), 0)
  const firstWidest = top.findIndex(({ width }) => width === widest)
  const candidate = top[firstWidest]
  const isSetApart = candidate?.followsBlank && isFull(candidate) && rows.length > firstWidest + 1
  const index = Math.max(0, isSetApart && firstWidest > first ? firstWidest : first)
  checkTitle(rows, index, source)
  return index
}

function isComment({ cells: [text = ''], cells }: TableRow, next: TableRow | undefined): boolean {
  return text.startsWith('#') && next !== undefined && next.cells.length !== cells.length
}

function isFull({ cells, width }: TableRow): boolean {
  return cells.slice(0, width).every((cell) => cell !== '')
}

/** Refuses the rows that spreadsheets have around their data, which would else be rendered as items. */
export function checkBody(body: readonly TableRow[], source: Source): void {
  const [first, last] = [body[0], body.at(-1)]
  if (!first || !last || first === last) return
  if (first.cells[0] === '' && first.cells.every((cell) => cell === '' || UNIT.test(cell))) {
    throw invalidDataError('CSV', 'this row seems to hold units, not data', source, first.start, 'remove it')
  }
  const [label = '', ...sums] = last.cells
  if (TOTAL.test(label) && sums.includes('') && !sums.some((cell) => /\p{L}/u.test(cell))) {
    const hint = 'remove it; if it is data, move it up'
    throw invalidDataError('CSV', 'this row seems to hold totals, not data', source, last.start, hint)
  }
}

/** Refuses a file in which the row above the header could as well be the header. */
function checkTitle(rows: readonly TableRow[], index: number, source: Source): void {
  const [title, header] = [rows[index - 1], rows[index]]
  if (!title || !header || header.followsBlank || title.cells[0]?.startsWith('#')) return
  const isOneWord = /^[\p{L}\p{N}_.-]+$/u.test(title.cells[0] ?? '')
  if (!(isOneWord && header.width === 2) && rows.length > index + 1) return
  const hint = 'put a blank row after a title; in a table, name each column and quote values that hold the delimiter'
  throw invalidDataError('CSV', 'this row could be a title or the header', source, title.start, hint)
}
