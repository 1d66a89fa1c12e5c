import { CHOMPING_MODE, SCALAR_STYLE } from 'js-yaml'
import type { InsertSite } from '../../language/output.js'
import { replaceEach } from '../../language/text/replace-each.js'
import { escapeJson } from '../json/write.js'
import { decodeAs } from './events.js'
import { indentLines, startsWithSpace, type Lines, type LineStyle } from './literal-block.js'
import { isPlainSafe, needsEscape } from './scalars.js'
import type { ScalarSlot } from './slots.js'

// Each function here writes values into a scalar of the template with its style and layout kept, or gives undefined
// if a reader would then get another text than the one meant.

const MARKER_LINE = /[\r\n](?:---|\.\.\.|%)/
const LINE_OF_SPACES = /(?:^|\n)[ \t]+(?:\n|$)/

function interleave(parts: readonly string[], values: readonly string[]): string {
  let text = parts[0] ?? ''
  for (let index = 0; index < values.length; index++) text += (values[index] ?? '') + (parts[index + 1] ?? '')
  return text
}

/** The text that a scalar is meant to have. Chomping removes only the template's own line breaks. */
export function meaningOf({ type, decoded, event, trailing }: ScalarSlot, values: readonly string[]): string {
  const text = interleave(decoded, values)
  if (type !== 'block' || event.chomping === CHOMPING_MODE.STRIP) return text
  if (event.chomping === CHOMPING_MODE.KEEP) return text + '\n'.repeat(Math.max(1, trailing.split('\n').length - 1))
  return text === '' || text.endsWith('\n') ? text : `${text}\n`
}

export function plainInPlace(slot: ScalarSlot, values: readonly string[], meaning: string): string | undefined {
  if (!slot.isMultiline) return isPlainSafe(meaning, slot.inFlow) ? meaning : undefined
  const keepsLines = values.every((value) => value !== '' && !value.includes('\n'))
  if (!keepsLines || !isPlainSafe(replaceEach(meaning, /\n/g, ' '), slot.inFlow)) return undefined
  return verified(slot, interleave(slot.written, values), meaning)
}

export function quotedInPlace(slot: ScalarSlot, values: readonly string[], site: InsertSite): string | undefined {
  const isDouble = slot.event.style === SCALAR_STYLE.DOUBLE_QUOTED
  if (!isDouble && values.some((value) => value.includes('\n') || needsEscape(value))) return undefined
  const escaped = values.map((value) => (isDouble ? escapeJson(value, site) : replaceEach(value, /'/g, "''")))
  const written = interleave(slot.written, escaped)
  if (slot.isMultiline && verified(slot, written, meaningOf(slot, values)) === undefined) return undefined
  return isDouble ? `"${written}"` : `'${written}'`
}

export function blockInPlace(
  slot: ScalarSlot,
  values: readonly string[],
  meaning: string,
  style: LineStyle,
): Lines | undefined {
  const { event, header, trailing } = slot
  // Without a first line of text to show its indentation, a block could take in what follows it.
  if (!/[^ \t\n]/.test(meaning) || (startsWithSpace(meaning) && !/\d/.test(header))) return undefined
  if (values.some(needsEscape) || hasDoubtfulSpaces(slot, meaning)) return undefined
  const endsBlock = event.chomping === CHOMPING_MODE.CLIP && slot.written.at(-1) === '' && trailing !== ''
  const indented = values.map((value, index) => {
    const isLast = endsBlock && index === values.length - 1
    return indentLines(isLast && value.endsWith('\n') ? value.slice(0, -1) : value, event.indent, style)
  })
  const rest = style.lineEnd + interleave(slot.written, indented)
  const readsAlike = decodeAs(event, rest.slice(style.lineEnd.length) + trailing) === meaning
  return readsAlike && !MARKER_LINE.test(rest) ? { first: header, rest } : undefined
}

/** Readers disagree on a line of spaces in a folded block, or at the end of any block. */
function hasDoubtfulSpaces({ event }: ScalarSlot, meaning: string): boolean {
  const isFolded = event.style === SCALAR_STYLE.FOLDED_BLOCK
  return LINE_OF_SPACES.test(isFolded ? meaning : `x${meaning.slice(meaning.trimEnd().length)}`)
}

function verified({ event }: ScalarSlot, written: string, meaning: string): string | undefined {
  return !MARKER_LINE.test(written) && decodeAs(event, written) === meaning ? written : undefined
}
