import { EVENT_ID, parseEvents, YAMLException, type Event } from 'js-yaml'
import { Budget } from '../../diagnostics/budget.js'
import { LIMITS } from '../../diagnostics/limits.js'
import { chargeMarks } from '../shared/costs.js'
import { EditedText, lastAtOrBefore } from '../shared/edited-text.js'
import { LimitFault, SyntaxFault } from '../shared/syntax-fault.js'
import { isBlockScalar, isQuotedScalar } from './events.js'

// A value of the greatest depth may land in a template of the greatest depth.
const MAX_DEPTH = 2 * LIMITS.nesting + 2
const UNDER_INDENTED = 'deficient indentation'
const WIDEST_PADDING = 128
const CHARACTERS_FOR_RETRIES = 8_000_000
/** Matches about once for each event, so twice for a key with its value. */
const EVENT_MARK = /[,[{]|:(?=\s)|(?<=[-?:])\s/g
const BYTES_PER_EVENT = 140
/** To word an error, the parser lists where every line starts and ends. */
const BYTES_PER_LINE = 40
const OFFSETS = ['start', 'valueStart', 'valueEnd', 'anchorStart', 'anchorEnd', 'tagStart', 'tagEnd'] as const

/**
 * The events of a YAML text. Throws a SyntaxFault or LimitFault.
 *
 * The specification wants each later line of a bracketed or quoted value indented, even a lone `]`. Helm, PyYAML and
 * the other heirs of libyaml do not, so such lines are padded in the parser's copy.
 */
export function parseYaml(text: string): Event[] {
  chargeMarks(text, EVENT_MARK, BYTES_PER_EVENT, new Budget())
  chargeMarks(text, /\r\n?|\n/g, BYTES_PER_LINE, new Budget())
  const result = attempt(text)
  if (Array.isArray(result)) return result
  if (result.reason !== UNDER_INDENTED) throw result
  // Closing brackets are padded all at once, as a guess, so that a file with thousands takes no more parses.
  const closers = Array.from(text.matchAll(/(?<=\n)[ \t]*[\]}]/g), (match) => match.index)
  const guess = parsePadded(text, closers)
  if (Array.isArray(guess) && !changesScalar(text, guess, closers)) return guess
  const careful = closers.length > 0 ? parsePadded(text, []) : guess
  if (Array.isArray(careful)) return careful
  throw Array.isArray(guess) || guess.offset < careful.offset ? careful : guess
}

export function lineStartAt(text: string, offset: number): number {
  let start = offset
  while (start > 0 && text[start - 1] !== '\n' && text[start - 1] !== '\r') start--
  return start
}

function attempt(text: string, originalOffset = (offset: number) => offset): Event[] | SyntaxFault {
  try {
    return parseEvents(text, { maxDepth: MAX_DEPTH })
  } catch (error) {
    if (!(error instanceof YAMLException)) throw error
    const offset = originalOffset(error.mark?.position ?? 0)
    if (error.reason.includes('maxDepth')) throw new LimitFault('nesting', offset)
    const noBreakSpace = noBreakSpaceBefore(text, error.mark?.position ?? 0)
    if (noBreakSpace !== undefined) {
      return new SyntaxFault('this is a no-break space, and not a plain one', originalOffset(noBreakSpace))
    }
    // A few reasons quote the text, which may be a secret.
    const reason = error.reason.replace(/: .*| ".*"/s, '')
    const hint = 'line it up with the entries beside it, and put quotes around text that holds a colon and a space'
    const isLayout = /^bad indentation|mapping (?:key|entry)/.test(reason)
    return new SyntaxFault(reason, offset, isLayout ? hint : undefined)
  }
}

/** After a key's colon it makes the entry plain text, which the parser notices on that line or the next. */
function noBreakSpaceBefore(text: string, offset: number): number | undefined {
  const colon = text.lastIndexOf(':\xa0', offset)
  return colon !== -1 && text.slice(colon, offset).split('\n', 3).length < 3 ? colon + 1 : undefined
}

/** Pads the guessed lines, and then each line that the parser asks for, within an allowance of work. */
function parsePadded(text: string, guessed: readonly number[]): Event[] | SyntaxFault {
  const padding = paddingFor(text)
  const needed: number[] = []
  for (let allowance = CHARACTERS_FOR_RETRIES + 8 * text.length; ;) {
    const lines = [...guessed, ...needed].sort((a, b) => a - b)
    const edits = lines.map((start) => ({ start, end: start, text: padding }))
    const copy = new EditedText(text, edits)
    const result = attempt(copy.text, (offset) => copy.originalOffset(offset))
    if (Array.isArray(result)) return restoreOffsets(result, copy)
    const line = lineStartAt(text, result.offset)
    allowance -= copy.text.length
    if (result.reason !== UNDER_INDENTED || allowance < 0 || lines.includes(line)) {
      return likelyCause(text, result, needed)
    }
    needed.push(line)
  }
}

/** Enough spaces to pass the column of any key or dash. */
function paddingFor(text: string): string {
  let widest = 0
  for (const [lead] of text.matchAll(/^[-?: ]+/gm)) widest = Math.max(widest, lead.length)
  return ' '.repeat(Math.min(widest + 1, WIDEST_PADDING))
}

function restoreOffsets(events: Event[], copy: EditedText): Event[] {
  for (const event of events) {
    const offsets: Partial<Record<(typeof OFFSETS)[number] | 'type', number>> = event
    for (const name of OFFSETS) {
      const offset = offsets[name] ?? -1
      if (offset !== -1) offsets[name] = copy.originalOffset(offset)
    }
  }
  return events
}

/** Whether padding these lines changed what a plain or block scalar holds. */
function changesScalar(text: string, events: readonly Event[], lines: readonly number[]): boolean {
  return events.some((event) => {
    if (event.type !== EVENT_ID.SCALAR || event.valueStart === -1 || isQuotedScalar(event)) return false
    const [first, end] = [event.valueStart, event.valueEnd].map((offset) => lastAtOrBefore(lines, offset - 1) + 1)
    const isBlockText = (line: number) => isBlockScalar(event) && text.startsWith(' '.repeat(event.indent), line)
    return !lines.slice(first, end).every(isBlockText)
  })
}

/** A fault that ends a run of under-indented lines most likely comes from a quote or bracket left open before them. */
function likelyCause(text: string, fault: SyntaxFault, padded: readonly number[]): SyntaxFault {
  const endOfLineBefore = (line: number) => Math.max(0, text.slice(0, line).trimEnd().length - 1)
  const lines = new Set(padded)
  let line = lineStartAt(text, fault.offset)
  const followsPadded = () => line > 0 && lines.has(lineStartAt(text, endOfLineBefore(line)))
  if (fault.reason !== UNDER_INDENTED && !lines.has(line) && !followsPadded()) return fault
  while (followsPadded() && endOfLineBefore(line) > 0) line = lineStartAt(text, endOfLineBefore(line))
  const hint = 'close it, or indent the lines that belong to it'
  return new SyntaxFault('a quote or bracket is still open at the end of this line', endOfLineBefore(line), hint)
}
