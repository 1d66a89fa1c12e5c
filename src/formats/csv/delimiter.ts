import { DELIMITERS, scanCsv } from './scan.js'

const SAMPLE_ROWS = 200

/** How well a delimiter cuts a text into a table. */
export interface Fit {
  readonly delimiter: string
  /** The commonest number of fields above one. */
  readonly width: number
  /** The rows that have that width and sound quotes, less those whose quotes break. */
  readonly score: number
}

/** The delimiters that cut the text at all, best first. */
export function rankDelimiters(text: string): Fit[] {
  return DELIMITERS.filter((delimiter) => text.includes(delimiter))
    .map((delimiter) => fitOf(text, delimiter))
    .filter(({ width }) => width > 1)
    .sort((a, b) => b.score - a.score || b.width - a.width)
}

export function likeliestDelimiter(text: string): string {
  return rankDelimiters(text)[0]?.delimiter ?? ','
}

function fitOf(text: string, delimiter: string): Fit {
  const rowsByWidth = new Map<number, number>()
  let sampled = 0
  let broken = 0
  for (const { start, end, fields } of scanCsv(text, delimiter, 0)) {
    if (start === end) continue
    if (fields.some(({ fault }) => fault)) broken++
    if (fields.length > 1) rowsByWidth.set(fields.length, (rowsByWidth.get(fields.length) ?? 0) + 1)
    if (++sampled === SAMPLE_ROWS) break
  }
  const [[width, rows] = [1, 0]] = [...rowsByWidth].sort((a, b) => b[1] - a[1] || b[0] - a[0])
  return { delimiter, width, score: rows - broken }
}
