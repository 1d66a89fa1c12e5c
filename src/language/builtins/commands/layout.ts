import { Budget } from '../../../diagnostics/budget.js'

/** Text laid out as PowerShell's console does. Every function gives lines, without their line breaks. */

export type Alignment = 'Left' | 'Center' | 'Right'

export interface Column {
  readonly label: string
  readonly width: number
  readonly alignment: Alignment
}

const ELLIPSIS = '…'

/** The columns that fit, of which the last may be cut. */
export function fitColumns(columns: readonly Column[], width: number): Column[] {
  const fitted: Column[] = []
  let room = width
  for (const column of columns) {
    if (room <= 0) break
    fitted.push({ ...column, width: Math.min(column.width, room) })
    room -= column.width + 1
  }
  return fitted
}

export function headerLines(columns: readonly Column[]): string[] {
  const rules = columns.map(({ label, width }) => '-'.repeat(Math.min(label.length, width)))
  return [
    ...rowLines(
      columns,
      columns.map(({ label }) => label),
      true,
    ),
    ...rowLines(columns, rules, false),
  ]
}

export function rowLines(columns: readonly Column[], cells: readonly string[], wraps: boolean): string[] {
  const stacks = columns.map(({ width }, at) => (wraps ? wrap(cells[at] ?? '', width) : [cut(cells[at] ?? '', width)]))
  const height = stacks.reduce((most, stack) => Math.max(most, stack.length), 1)
  const lines = Array.from({ length: height }, (_, line) =>
    columns.map((column, at) => align(stacks[at]?.[line] ?? '', column, at === columns.length - 1)).join(' '),
  )
  return lines.map((line, at) => (at > 0 ? line.trimEnd() : line))
}

export function listLines(fields: readonly (readonly [label: string, text: string])[], width: number): string[] {
  const labelWidth = fields.reduce((most, [label]) => Math.max(most, label.length), 0)
  return fields.flatMap(([label, text]) =>
    wrap(text, Math.max(1, width - labelWidth - 3)).map((line, at) =>
      at === 0 ? `${label.padEnd(labelWidth)} : ${line}` : ' '.repeat(labelWidth + 3) + line,
    ),
  )
}

function cut(text: string, width: number): string {
  const end = text.search(/[\r\n]/)
  const line = end === -1 ? text : text.slice(0, end) + ELLIPSIS
  return line.length > width ? line.slice(0, width - 1) + ELLIPSIS : line
}

function wrap(text: string, width: number): string[] {
  const lines: string[] = []
  const budget = new Budget()
  for (const [, line = ''] of text.matchAll(/(?<=^|\n)([^\n]*?)(?:\r?(?=\n)|$)/g)) {
    for (let at = 0; at === 0 || at < line.length; at += width) {
      // Each line is padded and joined later, so the room for all of them is asked for anew.
      budget.list(lines.push(line.slice(at, at + width)), lines.length % 1024 === 0 ? lines.length * 16 : 0)
    }
  }
  return lines
}

function align(text: string, { width, alignment }: Column, isLast: boolean): string {
  const spare = width - text.length
  const before = alignment === 'Right' ? spare : alignment === 'Center' ? spare >> 1 : 0
  return ' '.repeat(before) + text + (isLast ? '' : ' '.repeat(spare - before))
}
