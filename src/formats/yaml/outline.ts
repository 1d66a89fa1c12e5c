import {
  COLLECTION_STYLE,
  EVENT_ID,
  type AliasEvent,
  type Event,
  type MappingEvent,
  type ScalarEvent,
  type SequenceEvent,
} from 'js-yaml'
import { matchAt } from '../shared/matching.js'
import { type SyntaxFault } from '../shared/syntax-fault.js'
import {
  duplicateKeyFault,
  isBlockScalar,
  isMergeKey,
  isQuotedScalar,
  scalarText,
  startOf,
  undefinedAliasFault,
  type NodeEvent,
} from './events.js'
import { lineStartAt, parseYaml } from './parse.js'

/** A collection of the skeleton, or a document. */
export interface Parent {
  readonly isMap: boolean
  readonly inFlow: boolean
  readonly bracketed: boolean
  /** The column of its keys or dashes; -1 for a document. */
  readonly column: number
  /** True for a list whose dashes are not indented under their key. */
  readonly isAtColumnOfKey: boolean
  /** The keys that hold no insert. */
  readonly keys: Set<string>
  /** A key and its value count as two. */
  children: number
}

export interface InScalar {
  readonly in: 'scalar'
  readonly event: ScalarEvent
  readonly parent: Parent
  readonly isKey: boolean
  /** Where a block scalar's `|` or `>` is. */
  readonly header: number
}

export interface BetweenNodes {
  readonly in: 'gap'
  readonly inFlow: boolean
  /** Whether a key, dash or document just before it has no value. */
  readonly afterNothing: boolean
}

export type Place = InScalar | BetweenNodes | { readonly in: 'an anchor' | 'an alias' | 'a tag' }

const COMMENT_OR_CLOSER = /#[^\r\n]*|[\]}]/g
const COMMENT_OR_HEADER = /#[^\r\n]*|[|>]/g

/** Parses a skeleton, and finds the place of each of some offsets in it. The offsets of one scalar share a place. */
export class Outline {
  readonly places: Place[] = []
  /** The first duplicate key or undefined alias, which the parser lets pass. */
  fault: SyntaxFault | undefined
  private readonly anchors = new Set<string>()
  private readonly outer: Parent[] = []
  private parent = newDocument()
  /** The end of the last thing whose place is known. Only indicators and comments lie between it and the next. */
  private passed = 0
  private afterNothing = false

  constructor(
    readonly text: string,
    private readonly offsets: readonly number[],
  ) {
    const events = parseYaml(text)
    this.afterNothing = events.length === 0
    events.forEach((event, index) => this.take(event, events[index + 1]))
    this.passGap(text.length)
  }

  private take(event: Event, next: Event | undefined): void {
    if (event.type === EVENT_ID.POP) return this.close()
    if (event.type === EVENT_ID.DOCUMENT) {
      this.anchors.clear()
      return this.open(newDocument())
    }
    const isKey = this.parent.children++ % 2 === 0 && this.parent.isMap
    if (event.type === EVENT_ID.ALIAS) return this.alias(event)
    this.properties(event)
    if (event.type === EVENT_ID.SCALAR) this.scalar(event, isKey)
    else this.collection(event, next)
  }

  private alias(event: AliasEvent): void {
    if (!this.anchors.has(this.text.slice(event.anchorStart, event.anchorEnd))) {
      this.fault ??= undefinedAliasFault(event)
    }
    this.pass(event.anchorStart, event.anchorEnd, { in: 'an alias' })
  }

  private properties({ anchorStart, anchorEnd, tagStart, tagEnd }: Exclude<NodeEvent, AliasEvent>): void {
    if (tagStart !== -1 && tagStart < anchorStart) this.pass(tagStart, tagEnd, { in: 'a tag' })
    if (anchorStart !== -1) {
      this.anchors.add(this.text.slice(anchorStart, anchorEnd))
      this.pass(anchorStart, anchorEnd, { in: 'an anchor' })
    }
    if (tagStart > anchorStart) this.pass(tagStart, tagEnd, { in: 'a tag' })
  }

  private scalar(event: ScalarEvent, isKey: boolean): void {
    if (event.valueStart === -1) {
      this.afterNothing = true
      return
    }
    const header = isBlockScalar(event) ? this.findOutsideComments(COMMENT_OR_HEADER) : -1
    this.passGap(event.valueStart)
    const placed = this.places.length
    const end = event.valueEnd + (isQuotedScalar(event) ? 1 : 0)
    this.pass(event.valueStart, end, { in: 'scalar', event, parent: this.parent, isKey, header })
    if (isKey && this.places.length === placed) this.key(event)
  }

  private key(event: ScalarEvent): void {
    const key = scalarText(this.text, event)
    if (isMergeKey(event, key)) return
    const identity = tagOf(this.text, event) + key
    if (this.parent.keys.has(identity)) this.fault ??= duplicateKeyFault(startOf(event))
    this.parent.keys.add(identity)
  }

  private collection(event: MappingEvent | SequenceEvent, next: Event | undefined): void {
    const isMap = event.type === EVENT_ID.MAPPING
    const inFlow = event.style === COLLECTION_STYLE.FLOW
    // The pair in `[a: b]` is a map with no braces, which starts where its key does.
    const sharesStart = next !== undefined && 'start' in next && next.start === event.start
    const bracketed = inFlow && (!isMap || (this.text[event.start] === '{' && !sharesStart))
    const column = inFlow ? this.parent.column : event.start - lineStartAt(this.text, event.start)
    this.passGap(event.start)
    const isAtColumnOfKey = !inFlow && column === this.parent.column
    this.open({ isMap, inFlow, bracketed, column, isAtColumnOfKey, keys: new Set(), children: 0 })
  }

  private open(parent: Parent): void {
    this.outer.push(this.parent)
    this.parent = parent
  }

  private close(): void {
    if (this.parent.bracketed) this.passGap(this.findOutsideComments(COMMENT_OR_CLOSER) + 1)
    this.parent = this.outer.pop() ?? this.parent
  }

  private findOutsideComments(pattern: RegExp): number {
    let match = matchAt(pattern, this.text, this.passed)
    while (match?.[0].startsWith('#')) match = pattern.exec(this.text)
    return match?.index ?? this.passed
  }

  private pass(start: number, end: number, place: Place): void {
    this.passGap(start)
    this.placeUpTo(end, place)
  }

  private passGap(end: number): void {
    this.placeUpTo(end, { in: 'gap', inFlow: this.parent.inFlow, afterNothing: this.afterNothing })
    this.afterNothing = false
  }

  private placeUpTo(end: number, place: Place): void {
    while ((this.offsets[this.places.length] ?? end) < end) this.places.push(place)
    this.passed = end
  }
}

/** What sets a tagged key apart from an untagged one of the same text. */
export function tagOf(text: string, { tagStart, tagEnd }: ScalarEvent): string {
  return tagStart === -1 ? '' : `${text.slice(tagStart, tagEnd)}\0`
}

function newDocument(): Parent {
  const traits = { isMap: false, inFlow: false, bracketed: false, isAtColumnOfKey: false }
  return { ...traits, column: -1, keys: new Set(), children: 0 }
}
