import {
  EVENT_ID,
  SCALAR_STYLE,
  type AliasEvent,
  type Event,
  type MappingEvent,
  type ScalarEvent,
  type SequenceEvent,
} from 'js-yaml'
import { Budget, chargeNextEntry } from '../../diagnostics/budget.js'
import { LIMITS } from '../../diagnostics/limits.js'
import { isCollection, textOf, type Data, type DataMap } from '../../language/values/data.js'
import type { EntryOffsets } from '../shared/entry-offsets.js'
import { LimitFault, SyntaxFault } from '../shared/syntax-fault.js'
import { coreTagName, resolvePlain, resolveTagged } from './core-schema.js'
import {
  duplicateKeyFault,
  isMergeKey,
  isNothing,
  scalarText,
  startOf,
  undefinedAliasFault,
  type NodeEvent,
} from './events.js'
import { parseYaml } from './parse.js'

export interface ComposedDocument {
  /** An alias is the very object that its anchor names. */
  readonly data: Data
  readonly hasAliases: boolean
  readonly start: number
}

interface Anchored {
  readonly data: Data
  /** How many nodes it holds and how deep they go, with aliases expanded. */
  readonly size: number
  readonly height: number
}

/** Builds data from the parser's events. Throws a SyntaxFault or LimitFault. */
export class Composer {
  private readonly events: readonly Event[]
  private readonly budget = new Budget()
  private readonly anchors = new Map<string, Anchored | 'open'>()
  private next = 0
  private nodes = 0
  private deepest = 0
  private hasAliases = false

  constructor(
    private readonly text: string,
    private readonly offsets?: EntryOffsets,
  ) {
    this.events = parseYaml(text)
  }

  /** Empty documents, such as the one after a final `---`, are left out. */
  documents(): ComposedDocument[] {
    const documents: ComposedDocument[] = []
    while (this.next++ < this.events.length) {
      this.anchors.clear()
      this.hasAliases = false
      for (let root = this.take(); root; root = this.take()) {
        if (!isNothing(root)) {
          documents.push({ data: this.node(root, 0), hasAliases: this.hasAliases, start: startOf(root) })
        }
      }
    }
    return documents
  }

  /** The next node, or undefined at the end of a collection or document. */
  private take(): NodeEvent | undefined {
    const event = this.events[this.next++]
    return event?.type === EVENT_ID.POP || event?.type === EVENT_ID.DOCUMENT ? undefined : event
  }

  private node(event: NodeEvent, depth: number): Data {
    if (event.type === EVENT_ID.ALIAS) return this.alias(event, depth)
    if (event.anchorStart === -1) return this.content(event, depth)
    const name = this.text.slice(event.anchorStart, event.anchorEnd)
    const { nodes, deepest } = this
    this.anchors.set(name, 'open')
    this.deepest = depth
    const data = this.content(event, depth)
    const anchored = { data, size: this.nodes - nodes, height: this.deepest - depth }
    if (this.anchors.get(name) === 'open') this.anchors.set(name, anchored)
    this.deepest = Math.max(deepest, this.deepest)
    return data
  }

  private alias(event: AliasEvent, depth: number): Data {
    const anchored = this.anchors.get(this.text.slice(event.anchorStart, event.anchorEnd))
    if (anchored === undefined) throw undefinedAliasFault(event)
    if (anchored === 'open') throw new SyntaxFault('this alias stands inside the value that it names', startOf(event))
    this.count(event, anchored.size, depth + anchored.height)
    this.hasAliases = true
    return anchored.data
  }

  private count(event: NodeEvent, nodes: number, depth: number): void {
    if ((this.nodes += nodes) > LIMITS.bindingsNodes) throw new LimitFault('bindingsNodes', startOf(event))
    if (depth > LIMITS.nesting) throw new LimitFault('nesting', startOf(event))
    this.deepest = Math.max(this.deepest, depth)
  }

  private content(event: ScalarEvent | MappingEvent | SequenceEvent, depth: number): Data {
    const tag = event.tagStart === -1 ? undefined : this.tag(event)
    if (event.type === EVENT_ID.SCALAR) {
      this.count(event, 1, depth)
      this.budget.list(1)
      return this.scalar(event, tag)
    }
    this.count(event, 1, depth + 1)
    this.budget.step()
    const isMap = event.type === EVENT_ID.MAPPING
    if (tag && tag !== (isMap ? 'map' : 'seq')) throw wrongTypeFault(event, tag)
    return isMap ? this.map(depth + 1) : this.list(depth + 1)
  }

  private tag({ tagStart, tagEnd }: ScalarEvent | MappingEvent | SequenceEvent): string {
    const name = coreTagName(this.text.slice(tagStart, tagEnd))
    if (name !== undefined) return name
    const hint =
      'values take only !!str, !!int, !!float, !!bool, !!null, !!map and !!seq; quote text that starts with !'
    throw new SyntaxFault('unknown tag', tagStart, hint)
  }

  private scalar(event: ScalarEvent, tag: string | undefined): Data {
    const text = scalarText(this.text, event)
    if (tag === undefined) return event.style === SCALAR_STYLE.PLAIN ? resolvePlain(text) : text
    const value = resolveTagged(text, tag)
    if (value === undefined) throw wrongTypeFault(event, tag)
    return value
  }

  private list(depth: number): Data[] {
    const list: Data[] = []
    for (let item = this.take(); item; item = this.take()) {
      if (!isNothing(item)) this.offsets?.set(list, list.length, startOf(item))
      list.push(this.node(item, depth))
    }
    return list
  }

  private map(depth: number): DataMap {
    const map: DataMap = new Map()
    let merged: Set<string> | undefined
    for (let event = this.take(); event; event = this.take()) {
      const key = this.key(event, depth)
      const valueEvent = this.take()
      const value = valueEvent ? this.node(valueEvent, depth) : null
      if (isMergeKey(event, key)) {
        this.merge(map, value, (merged ??= new Set()), event)
      } else {
        if (map.has(key) && !merged?.delete(key)) throw duplicateKeyFault(startOf(event))
        this.offsets?.set(map, key, startOf(event))
        chargeNextEntry(map)
        map.set(key, value)
      }
    }
    return map
  }

  /** A key is text, spelled as it was written. */
  private key(event: NodeEvent, depth: number): string {
    const isScalar = event.type === EVENT_ID.SCALAR
    if (isScalar && event.anchorStart === -1 && event.tagStart === -1) return scalarText(this.text, event)
    const key = this.node(event, depth)
    if (!isCollection(key)) return isScalar ? scalarText(this.text, event) : textOf(key)
    throw new SyntaxFault('a key cannot be a map or a list', startOf(event), 'quote text that starts with { or [')
  }

  /** The map's own keys win, then those of a later `<<`, and within one `<<` those of an earlier map. */
  private merge(map: DataMap, value: Data, merged: Set<string>, event: NodeEvent): void {
    const taken = new Set<string>()
    for (const source of Array.isArray(value) ? value : [value]) {
      if (!(source instanceof Map)) throw new SyntaxFault('<< takes a map or a list of maps', startOf(event))
      for (const [key, item] of source) {
        if (taken.has(key) || (map.has(key) && !merged.has(key))) continue
        taken.add(key)
        merged.add(key)
        this.offsets?.set(map, key, this.offsets.get(source, key))
        map.set(key, item)
      }
    }
  }
}

function wrongTypeFault(event: NodeEvent, tag: string): SyntaxFault {
  return new SyntaxFault(`this value does not fit its tag !!${tag}`, startOf(event))
}
