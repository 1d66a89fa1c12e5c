import { CHOMPING_MODE, type ScalarEvent } from 'js-yaml'
import { PLACEHOLDER } from '../shared/skeleton.js'
import { endOfLine } from '../shared/lines.js'
import { matchAt } from '../shared/matching.js'
import { isMapKind, type Draft, type DraftHole } from './draft.js'
import { decodeAs, isBlockScalar, isQuotedScalar } from './events.js'
import { KIND } from './kinds.js'
import type { BlockRoom } from './literal-block.js'
import { tagOf, type InScalar } from './outline.js'
import { lineStartAt } from './parse.js'
import type { Plan, ScalarSlot, Slot } from './slots.js'
import { INDENT } from './write.js'

interface Stretch {
  readonly start: number
  readonly end: number
  readonly slot: Slot
  readonly endsLine?: boolean
}

const NOTHING: Slot = { type: 'fixed', text: '' }

const HEADER = /[|>][-+\d]*/y
const NEXT_LINE = /(?:\r\n?|\n)( *)(?=([^]?))/y
const OTHER_PLACEHOLDER = 'Y'

export function planOf({ text, holes }: Draft): Plan {
  const stretches: Stretch[] = []
  for (let next = 0, hole = holes[0]; hole; hole = holes[next]) {
    const { place, index, start, end } = hole
    const first = next++
    if (place.in === 'scalar') {
      while (holes[next]?.place === place) next++
      stretches.push(...stretchesIn(text, place, hole, holes.slice(first, next)))
    } else {
      stretches.push({ start, end, slot: { type: 'comment', index } })
    }
  }
  let copied = 0
  const steps = stretches
    .sort((a, b) => a.start - b.start)
    .map(({ start, end, slot, endsLine = false }) => {
      const before = text.slice(copied, start)
      copied = end
      return { before, slot, endsLine }
    })
  return { steps, after: text.slice(copied), checkedShapes: new Set() }
}

function stretchesIn(text: string, place: InScalar, first: DraftHole, holes: readonly DraftHole[]): Stretch[] {
  const { event, parent, isKey } = place
  if (first.form === 'entry') return entryStretches(text, place, first)
  if (isBlockScalar(event)) return blockStretches(text, place, holes)
  const quote = isQuotedScalar(event) ? 1 : 0
  const [start, end] = [event.valueStart - quote, event.valueEnd + quote]
  const type = quote ? 'quoted' : end - start === 1 ? 'whole' : 'plain'
  const mayGrow = !parent.inFlow && !isKey
  if (mayGrow && type === 'whole' && (first.kind === KIND.map || first.kind === KIND.list)) {
    return collectionStretches(text, place, first)
  }
  const indent = Math.max(parent.column, 0) + INDENT
  const room = mayGrow ? roomAfter(text, end, indent) : 'none'
  const slot = scalarSlot(text, place, holes, { type, end: event.valueEnd, indent, room })
  return mayGrow ? withRest(text, { start, end, slot }) : [{ start, end, slot }]
}

function collectionStretches(text: string, { parent }: InScalar, { index, start, end }: DraftHole): Stretch[] {
  const spaces = startOfSpaces(text, start)
  const startsBelow = lineStartAt(text, spaces) < spaces || text.slice(spaces, start).includes('\t')
  const column = !startsBelow ? start - spaces : parent.column < 0 ? 0 : parent.column + INDENT
  const room = roomAfter(text, end, column + INDENT)
  const slot = { type: 'collection', index, column, startsBelow, room, group: undefined } as const
  return withRest(text, { start: startsBelow ? spaces : start, end, slot })
}

function entryStretches(text: string, { parent }: InScalar, { index, kind, start, end }: DraftHole): Stretch[] {
  const { column } = parent
  if (kind === KIND.emptyMap || kind === KIND.emptyList) {
    // Dashes may stand at the column of their key, where brackets may not.
    const brackets = isMapKind(kind) ? '{}' : parent.isAtColumnOfKey ? `${' '.repeat(INDENT)}[]` : '[]'
    return [{ start, end, slot: { type: 'fixed', text: brackets } }]
  }
  const room = roomAfter(text, end, column + INDENT)
  const group = isMapKind(kind) ? parent : undefined
  return withRest(text, { start, end, slot: { type: 'collection', index, column, startsBelow: false, room, group } })
}

function blockStretches(text: string, place: InScalar, holes: readonly DraftHole[]): Stretch[] {
  const { event } = place
  const header = matchAt(HEADER, text, place.header)?.[0] ?? ''
  const end = endOfBlockText(text, event)
  const trailing = text.slice(end, event.valueEnd)
  const room = trailing === '' ? 'stripped' : 'any'
  const slot = {
    ...scalarSlot(text, place, holes, { type: 'block', end, indent: event.indent, room }),
    header,
    trailing,
  }
  return [
    { start: place.header, end: place.header + header.length, slot },
    { start: endOfLine(text, place.header), end, slot: NOTHING, endsLine: true },
  ]
}

/** The end of the last line that is more than indentation. */
function endOfBlockText(text: string, { valueEnd, indent }: ScalarEvent): number {
  let end = valueEnd
  for (let start = lineStartAt(text, end); end - start <= indent; start = lineStartAt(text, end)) end = start - 1
  return end
}

function scalarSlot(
  text: string,
  { event, parent, isKey }: InScalar,
  holes: readonly DraftHole[],
  { type, end, indent, room }: { type: ScalarSlot['type']; end: number; indent: number; room: BlockRoom },
): ScalarSlot {
  const starts = [event.valueStart, ...holes.map((hole) => hole.end)]
  const written = starts.map((start, index) => text.slice(start, holes[index]?.start ?? end))
  return {
    type,
    index: holes[0]?.index ?? 0,
    event,
    written,
    decoded: event.fast ? written : decodeAround(written, event),
    isMultiline: written.some((part) => /[\r\n]/.test(part)),
    inFlow: parent.inFlow,
    isItem: parent.inFlow && (isKey || !parent.isMap),
    key: isKey ? { group: parent, tag: tagOf(text, event) } : undefined,
    block: { parentColumn: parent.column, indent, room },
    header: '',
    trailing: '',
  }
}

/** Decodes the scalar with two different placeholders: the holes are where the results differ. */
function decodeAround(written: readonly string[], event: ScalarEvent): string[] {
  const stripped = { ...event, chomping: CHOMPING_MODE.STRIP }
  const one = decodeAs(stripped, written.join(PLACEHOLDER))
  const other = decodeAs(stripped, written.join(OTHER_PLACEHOLDER))
  const parts: string[] = []
  let start = 0
  for (let at = one.indexOf(PLACEHOLDER); at !== -1; at = one.indexOf(PLACEHOLDER, at + 1)) {
    if (other[at] === PLACEHOLDER) continue
    parts.push(one.slice(start, at))
    start = at + 1
  }
  return [...parts, one.slice(start)]
}

/** The further lines of a value go after the comment on its first line. */
function withRest(text: string, { start, end, slot }: Stretch): Stretch[] {
  const lineEnd = endOfLine(text, end)
  if (lineEnd === end) return [{ start, end, slot, endsLine: true }]
  return [
    { start, end, slot },
    { start: lineEnd, end: lineEnd, slot: NOTHING, endsLine: true },
  ]
}

function startOfSpaces(text: string, offset: number): number {
  let start = offset
  while (text[start - 1] === ' ' || text[start - 1] === '\t') start--
  return start
}

/** Looks at the lines after this one, which a block of the given indentation must not take for its own. */
function roomAfter(text: string, offset: number, indent: number): BlockRoom {
  let end = endOfLine(text, offset)
  if (end === text.length) return 'stripped'
  for (let line = matchAt(NEXT_LINE, text, end); line; line = matchAt(NEXT_LINE, text, end)) {
    const [whole, spaces = '', next] = line
    if (spaces.length >= indent || next === '\t') return 'none'
    end += whole.length
  }
  return 'any'
}
