import { EVENT_ID, parseEvents, YAMLException, type Event } from 'js-yaml'
import { LIMITS } from '../../diagnostics/limits.js'
import { EditedText, lastAtOrBefore } from '../shared/edited-text.js'
import { LimitFault, SyntaxFault } from '../shared/parser-faults.js'
import { isBlockScalar, isQuotedScalar } from './events.js'

// A value of the greatest depth may land in a template of the greatest depth.
const MAX_DEPTH = 2 * LIMITS.nesting + 2
const UNDER_INDENTED = 'deficient indentation'
const WIDEST_PADDING = 128
const CHARACTERS_FOR_RETRIES = 8_000_000
const OFFSETS = ['start', 'valueStart', 'valueEnd', 'anchorStart', 'anchorEnd', 'tagStart', 'tagEnd'] as const

/**
 * The events of a YAML text. Throws a SyntaxFault or LimitFault.
 *
 * The specification wants each later line of a bracketed or quoted value indented, even a lone `]`. Helm, PyYAML and
 * the other heirs of libyaml do not, so such lines are padded in the parser's copy.
 */
export function parseYaml(text: string): Event[] {
  const result = attempt(text)
  if (Array.isArray(result)) return result
  if (result.message !== UNDER_INDENTED) throw result
  return parsePadded(text)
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
    // A few reasons quote the text, which may be a secret.
    const reason = error.reason.replace(/: .*| ".*"/s, '')
    const hint = 'line it up with the entries beside it, and put quotes around text that holds a colon and a space'
    const isLayout = /^bad indentation|mapping (?:key|entry)/.test(reason)
    return new SyntaxFault(offset, reason, isLayout ? hint : undefined)
  }
}

function parsePadded(text: string): Event[] {
  const padding = paddingFor(text)
  // Closing brackets are padded all at once, as a guess, so that a file with thousands takes no more parses.
  let guessed = Array.from(text.matchAll(/(?<=\n)[ \t]*[\]}]/g), (match) => match.index)
  const needed: number[] = []
  for (let allowance = CHARACTERS_FOR_RETRIES + 8 * text.length; ;) {
    const lines = [...new Set([...guessed, ...needed])].sort((a, b) => a - b)
    const copy = new EditedText(
      text,
      lines.map((start) => ({ start, end: start, text: padding })),
    )
    const result = attempt(copy.text, (offset) => copy.originalOffset(offset))
    allowance -= copy.text.length
    if (Array.isArray(result)) {
      const wrong = wrongGuesses(text, restoreOffsets(result, copy), guessed)
      if (wrong.size === 0) return result
      guessed = allowance > 0 ? guessed.filter((line) => !wrong.has(line)) : []
      continue
    }
    const line = lineStartAt(text, result.offset)
    if (result.message === UNDER_INDENTED && allowance > 0 && !lines.includes(line)) needed.push(line)
    else throw likelyCause(text, result, needed)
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

/** The lines whose padding changed what a plain or block scalar holds. */
function wrongGuesses(text: string, events: readonly Event[], lines: readonly number[]): Set<number> {
  const wrong = new Set<number>()
  for (const event of events) {
    if (event.type !== EVENT_ID.SCALAR || event.valueStart === -1 || isQuotedScalar(event)) continue
    const inside = lines.slice(
      lastAtOrBefore(lines, event.valueStart - 1) + 1,
      lastAtOrBefore(lines, event.valueEnd - 1) + 1,
    )
    for (const line of inside) {
      if (!isBlockScalar(event) || !text.startsWith(' '.repeat(event.indent), line)) wrong.add(line)
    }
  }
  return wrong
}

/** A fault that ends a run of under-indented lines most likely comes from a quote or bracket left open before them. */
function likelyCause(text: string, fault: SyntaxFault, padded: readonly number[]): SyntaxFault {
  const endOfLineBefore = (line: number) => Math.max(0, text.slice(0, line).trimEnd().length - 1)
  const lines = new Set(padded)
  let line = lineStartAt(text, fault.offset)
  const followsPadded = () => line > 0 && lines.has(lineStartAt(text, endOfLineBefore(line)))
  if (fault.message !== UNDER_INDENTED && !lines.has(line) && !followsPadded()) return fault
  while (followsPadded() && endOfLineBefore(line) > 0) line = lineStartAt(text, endOfLineBefore(line))
  const hint = 'close it, or indent the lines that belong to it'
  return new SyntaxFault(endOfLineBefore(line), 'a quote or bracket is still open at the end of this line', hint)
}
