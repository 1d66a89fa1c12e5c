import { Budget } from '../../diagnostics/budget.js'
import { replaceEach } from '../../language/text/replace-each.js'
import { afterLineEnd, withLineFeeds, type Range } from '../shared/lines.js'

export const DELIMITERS = [',', ';', '\t', '|'] as const

export interface Field extends Range {
  /** Where its quotes stand, if it has a pair with nothing but padding around them. */
  readonly quoted?: Range
  readonly fault?: 'unclosed' | 'text-after-quote'
}

export interface Row extends Range {
  readonly fields: readonly Field[]
}

const SEPARATOR_LINE = /^"?sep=([^\r\n"\0])"?[,;\t ]*(?:\r\n?|\n|$)/i

/** The delimiter that a first line of `sep=;` names, as Excel has it, and where the rows start. */
export function declaredDelimiter(text: string): { delimiter: string | undefined; start: number } {
  const match = SEPARATOR_LINE.exec(text)
  return { delimiter: match?.[1], start: match?.[0].length ?? 0 }
}

/** Splits text into fields, with their places, which CSV libraries do not give. */
export function* scanCsv(text: string, delimiter: string, from: number): Generator<Row> {
  const budget = new Budget()
  for (let start = from; start < text.length;) {
    let field = scanField(text, delimiter, start)
    const fields = [field]
    while (text[field.end] === delimiter) {
      budget.list(fields.push((field = scanField(text, delimiter, field.end + 1))), 4)
    }
    budget.step()
    yield { start, end: field.end, fields }
    start = afterLineEnd(text, field.end)
  }
}

function scanField(text: string, delimiter: string, start: number): Field {
  const open = skipPadding(text, delimiter, start)
  if (text[open] !== '"') return { start, end: endOfField(text, delimiter, open) }
  let close = text.indexOf('"', open + 1)
  while (close !== -1 && text[close + 1] === '"') close = text.indexOf('"', close + 2)
  if (close === -1) return { start, end: text.length, fault: 'unclosed' }
  const end = endOfField(text, delimiter, close + 1)
  if (skipPadding(text, delimiter, close + 1) < end) return { start, end, fault: 'text-after-quote' }
  return { start, end, quoted: { start: open, end: close + 1 } }
}

function skipPadding(text: string, delimiter: string, from: number): number {
  let at = from
  while ((text[at] === ' ' || text[at] === '\t') && text[at] !== delimiter) at++
  return at
}

function endOfField(text: string, delimiter: string, from: number): number {
  let at = from
  while (at < text.length && text[at] !== delimiter && text[at] !== '\n' && text[at] !== '\r') at++
  return at
}

/** What a field holds. Only quotes keep white space at its edges, and a line break is LF however the file was saved. */
export function textOfField(text: string, { start, end, quoted }: Field): string {
  if (!quoted) return text.slice(start, end).trim()
  return withLineFeeds(replaceEach(text.slice(quoted.start + 1, quoted.end - 1), /""/g, '"'))
}
