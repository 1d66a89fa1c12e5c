import type { Encoder } from '../shared/holes.js'
import { encodedText } from '../shared/inserted.js'
import { reference } from '../shared/markup.js'
import { escapeLine, MENTION_BREAK, PUNCTUATION, type Surroundings } from './text.js'

/** Where a value stands in running text. */
export interface ProsePlace extends Surroundings {
  /** What starts a further line. Undefined in a heading or a cell, which have only one. */
  readonly newline: string | undefined
  /** The value is the whole paragraph, so it may be several. */
  readonly isAlone?: boolean
  readonly inHeading?: boolean
  /** False where the text follows a heading's or a cell's mark. */
  readonly startsLine: boolean
  /** The template has a backslash just before the value. */
  readonly afterBackslash?: boolean
}

/** The marks of quotes and list items at the start of a line. */
export const CONTAINER_MARKS = /^(?:[ \t>]|(?:[-+*]|\d{1,9}[.)])[ \t])*/
const BLOCK_START = /^[ \t]*(?:>|(?:#{1,6}|[-+]|\d{1,9}[.)])(?:[ \t]|$)|(?=.*[-=])[-=:| \t]+$)/
const BLOCK_MARK = /^([ \t]*\d*)([-+#>=:|.)])/
// Template characters that an empty value would bring together.
const JOINS = /^(?:([*_~`])\1|!\[|\][([:]|@[a-z\d]|&[#\w])$/i

export function startsBlock(line: string): boolean {
  return BLOCK_START.test(line)
}

/** What `Escape-Markdown` gives: text that is safe in a paragraph, a list item or a cell. */
export function escapeMarkdown(text: string): string {
  return proseText(text, { newline: '\n', isAlone: true, inTable: true, startsLine: true }, '', '', escapeLine)
}

export function prose(place: ProsePlace): Encoder {
  return (hole, before, after) => {
    const isEscaped = encodedText(hole.value, 'markdown') !== undefined && !place.wary
    const text =
      isEscaped || hole.inserts.length === 1 ? hole.text : hole.escaped('markdown', (part) => part, withoutEscapes)
    const escape = isEscaped ? (line: string) => line : escapeLine
    const encoded = proseText(text, place, before, after, escape) || separator(place, before, after)
    const wouldBeEscaped =
      place.afterBackslash && (PUNCTUATION.test(encoded + after) || /^[\r\n]/.test(encoded + after))
    return wouldBeEscaped ? `\\${encoded}` : encoded
  }
}

/** Undoes `Escape-Markdown` for a value that is joined with others, which are escaped as one. */
function withoutEscapes(text: string): string {
  return text.replace(/\\([!-/:-@[-`{-~])|(?<=@)<!-- -->|&#(\d{1,3});/g, (_, mark?: string, code?: string) =>
    code === undefined ? (mark ?? '') : String.fromCharCode(Number(code)),
  )
}

function separator(place: ProsePlace, before: string, after: string): string {
  const joins = JOINS.test(before.slice(-1) + after.charAt(0))
  return joins && place.inside !== 'image' ? MENTION_BREAK : ''
}

function proseText(value: string, place: ProsePlace, before: string, after: string, escape: typeof escapeLine): string {
  const restOfLine = after.slice(0, after.search(/[\r\n]|$/))
  const lines = value.split(/\r\n?|\n/)
  // Markdown shows no line break at the end of a line.
  if (restOfLine.trim() === '') while (lines.length > 1 && lines.at(-1) === '') lines.pop()
  const lineStart = Math.max(before.lastIndexOf('\n'), before.lastIndexOf('\r')) + 1
  const head = lineStart > 0 || place.startsLine ? before.slice(lineStart).replace(CONTAINER_MARKS, '') : undefined
  let text = ''
  let hasText = false
  for (const [index, line] of lines.entries()) {
    const isLast = index === lines.length - 1
    const isBlank = line.trim() === ''
    const breaks =
      index > 0 && place.newline !== undefined && hasText && (!isBlank || (place.isAlone === true && !isLast))
    if (index > 0) text += !breaks ? '&#10;' : line === '' ? blankLine(place.newline) : place.newline
    const edges: Edges = {
      before: index === 0 ? before : '',
      after: isLast ? after : '\n',
      head: index === 0 ? head : breaks ? '' : undefined,
      tail: isLast ? restOfLine : '',
      opensBlock: index === 0 ? head === '' || before.trim() === '' : lines[index - 1]?.trim() === '',
    }
    text += guardedLine(line, place, edges, escape)
    hasText ||= !isBlank
  }
  return text
}

function blankLine(newline: string): string {
  return newline.replace(/(?<=[\n>]) +$/, '')
}

interface Edges {
  readonly before: string
  readonly after: string
  /** The text between the start of the line and the value, where a block could start there. */
  readonly head: string | undefined
  /** The rest of the line. */
  readonly tail: string
  readonly opensBlock: boolean
}

/** Escapes a line, and keeps its two ends from combining with what stands beside them. */
function guardedLine(line: string, place: ProsePlace, edges: Edges, escape: typeof escapeLine): string {
  const { before, after, head, tail } = edges
  const [first = ''] = line
  const lead = line !== '' && joinsBefore(line, edges) ? reference(first) : ''
  let core = lead === '' ? line : line.slice(first.length)
  const trail = joinsAfter(core, edges) ? reference(core.slice(-1)) : ''
  if (trail !== '') core = core.slice(0, -1)
  let text = lead + escape(core, place, lead || before, trail || after) + trail
  if (text.endsWith('!') && after.startsWith('[')) text = `${text.slice(0, -1)}\\!`
  if (place.inHeading && tail.trim() === '') text = text.replace(/(?<=^|[ \t])#(?=#*[ \t]*$)/, '\\#')
  if (head === undefined || text === '' || !startsBlock(head + text + tail)) return text
  return BLOCK_MARK.test(text) ? text.replace(BLOCK_MARK, '$1\\$2') : text.replace(/^[\d \t]/, reference)
}

function joinsBefore(line: string, { before, after, head, opensBlock }: Edges): boolean {
  if (/^\s/.test(line)) return opensBlock || /[*_~]$/.test(before) || (head !== undefined && /^[-+#\d.)]+$/.test(head))
  if (before.endsWith(']')) return /^[(:]/.test(line)
  const begun = /&#?[a-z\d]*$/i.exec(before)?.[0]
  return begun !== undefined && /^&#?[a-z\d]+;/i.test(begun + line.slice(0, 40) + after)
}

/** White space would undo the emphasis that follows, or make a hard break. */
function joinsAfter(text: string, { before, after, tail }: Edges): boolean {
  if (!/^\s$/.test(text.slice(-1))) return false
  return /^[*_~]/.test(after) || (tail.trim() === '' && (before.slice(-1) + text.slice(-2) + tail).endsWith('  '))
}
