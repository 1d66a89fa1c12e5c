import type { Budget } from '../../diagnostics/budget.js'
import { replaceEach } from '../../language/text/replace-each.js'
import { needsEscape } from './scalars.js'

/**
 * Which literal blocks may end at a place: `stripped` at the end of a text with no final line break, and `none`
 * before a comment or blank line that a block would swallow.
 */
export type BlockRoom = 'any' | 'stripped' | 'none'

export interface BlockPlace {
  /** The column of the collection that holds the block, or -1 for a whole document. */
  readonly parentColumn: number
  readonly indent: number
  readonly room: BlockRoom
}

export interface LineStyle {
  readonly lineEnd: string
  readonly budget: Budget
}

/** Text of one or more lines. The first is apart, so that a comment can stay on it. */
export interface Lines {
  readonly first: string
  /** Each of these lines starts with a line end. */
  readonly rest: string
}

/** Whether a block of this text must state its indentation, which readers otherwise take from its first line. */
export function startsWithSpace(text: string): boolean {
  return /^\n*[ \t]/.test(text)
}

/** Whether the last line is blank. Readers disagree on such a line if it holds spaces, and chomping drops it if not. */
function endsInBlankLine(text: string): boolean {
  return /^[ \t]*$/.test(text.slice(text.lastIndexOf('\n') + 1))
}

/** The text as a literal block, if one can hold it here. It never keeps blank lines at its end, as `|+` would. */
export function literalBlock(text: string, place: BlockPlace, style: LineStyle): Lines | undefined {
  const { parentColumn, indent, room } = place
  const hasFinalBreak = text.endsWith('\n')
  const body = hasFinalBreak ? text.slice(0, -1) : text
  if (room === 'none' || (hasFinalBreak && room === 'stripped')) return undefined
  if (indent === 0 || endsInBlankLine(body) || needsEscape(body)) return undefined
  const step = startsWithSpace(body) ? indent - parentColumn : undefined
  // For a whole document, readers count the indentation from different columns.
  if (step !== undefined && (parentColumn < 0 || step > 9)) return undefined
  return { first: `|${step ?? ''}${hasFinalBreak ? '' : '-'}`, rest: indentLines(`\n${body}`, indent, style) }
}

/** Indents each line after the first, except empty ones in the middle. */
export function indentLines(text: string, indent: number, { lineEnd, budget }: LineStyle): string {
  if (!text.includes('\n')) return text
  let length = text.length
  for (let at = text.indexOf('\n'); at !== -1; at = text.indexOf('\n', at + 1)) length += indent + 1
  budget.string(length)
  const indented = replaceEach(text, /\n(?!\n)/g, `\n${' '.repeat(indent)}`)
  return lineEnd === '\n' ? indented : replaceEach(indented, /\n/g, lineEnd)
}
