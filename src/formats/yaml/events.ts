import {
  EVENT_ID,
  getScalarValue,
  SCALAR_STYLE,
  type AliasEvent,
  type MappingEvent,
  type ScalarEvent,
  type SequenceEvent,
} from 'js-yaml'
import { Budget } from '../../diagnostics/budget.js'
import { chargeMarks } from '../shared/costs.js'
import { SyntaxFault } from '../shared/syntax-fault.js'

/** The parser joins a scalar from one piece for each line, escape and doubled quote. */
const PIECE_MARK = /[\n\\]|\r(?!\n)|''/g
const BYTES_PER_PIECE = 128

export type NodeEvent = ScalarEvent | MappingEvent | SequenceEvent | AliasEvent

export function isBlockScalar({ style }: ScalarEvent): boolean {
  return style === SCALAR_STYLE.LITERAL_BLOCK || style === SCALAR_STYLE.FOLDED_BLOCK
}

export function isQuotedScalar({ style }: ScalarEvent): boolean {
  return style === SCALAR_STYLE.SINGLE_QUOTED || style === SCALAR_STYLE.DOUBLE_QUOTED
}

/** True where nothing at all is written, as after `key:`. */
export function isNothing(event: NodeEvent): boolean {
  return event.type === EVENT_ID.SCALAR && event.valueStart === -1 && event.tagStart === -1
}

export function isMergeKey(event: NodeEvent, key: string): boolean {
  return key === '<<' && event.type === EVENT_ID.SCALAR && event.style === SCALAR_STYLE.PLAIN && event.tagStart === -1
}

/** The offset that a message about a node points to. */
export function startOf(event: NodeEvent): number {
  if (event.type === EVENT_ID.ALIAS) return event.anchorStart - 1
  if (event.type !== EVENT_ID.SCALAR) return event.start
  if (event.valueStart === -1) return Math.max(event.tagStart, event.anchorStart, 0)
  return event.valueStart - (isQuotedScalar(event) ? 1 : 0)
}

export function duplicateKeyFault(offset: number): SyntaxFault {
  return new SyntaxFault('this key is already in the map', offset, 'remove or rename one of them')
}

export function undefinedAliasFault(event: AliasEvent): SyntaxFault {
  const hint = 'define the anchor earlier in the same document, or quote text that starts with *'
  return new SyntaxFault('this alias has no anchor', startOf(event), hint)
}

export function scalarText(text: string, event: ScalarEvent): string {
  if (!event.fast) chargeMarks(text.slice(event.valueStart, event.valueEnd), PIECE_MARK, BYTES_PER_PIECE, new Budget())
  return getScalarValue(text, event)
}

/** What other text would mean in the style of this scalar. */
export function decodeAs(event: ScalarEvent, written: string): string {
  return scalarText(written, { ...event, valueStart: 0, valueEnd: written.length, fast: false })
}
