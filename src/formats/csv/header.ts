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

/**
 * The index of the header, below any title. A title row has one cell, or is a `#` comment, or belongs to a narrower
 * block that a blank row sets apart from the table.
 */
export function findHeader(rows: readonly TableRow[], source: Source): number {
  const top = rows.slice(0, MOST_TITLE_ROWS)
  const first = top.findIndex((row, index) => row.width > 1 && !isComment(row, rows[index + 1]))
  const widest = top.reduce((width, row) => Math.max(width, row.width), 0)
  const firstWidest = top.findIndex(({ width }) => width === widest)
  const isSetApart =
    firstWidest > first && top[firstWidest]?.followsBlank && isFull(top[firstWidest]) && rows.length > firstWidest + 1
  const index = Math.max(0, isSetApart ? firstWidest : first)
  checkTitle(rows, index, source)
  return index
}

function isComment({ cells: [text = ''], cells }: TableRow, next: TableRow | undefined): boolean {
  return text.startsWith('#') && next !== undefined && next.cells.length !== cells.length
}

function isFull({ cells, width }: TableRow): boolean {
  return cells.slice(0, width).every((cell) => cell !== '')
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
