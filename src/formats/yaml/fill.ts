import { SCALAR_STYLE } from 'js-yaml'
import type { InsertSite } from '../../language/output.js'
import { isCollection, settle } from '../../language/values/data.js'
import type { AssemblyContext, Insert } from '../format.js'
import { commentPart } from '../shared/comments.js'
import { invalidOutputError, positionError } from '../shared/errors.js'
import { encodedText } from '../shared/inserted.js'
import { stringPart } from '../shared/scalars.js'
import { warnIfIndentedKey, warnIfJoined, warnIfQuoted } from '../shared/warnings.js'
import { decodeAs } from './events.js'
import { blockInPlace, meaningOf, plainInPlace, quotedInPlace } from './in-place.js'
import { wholeValueOf } from './kinds.js'
import { literalBlock, type Lines, type LineStyle } from './literal-block.js'
import { checkKeyLength, doubleQuoted, inlineScalar, isPlainSafe } from './scalars.js'
import type { CollectionSlot, KeyGroup, Plan, ScalarSlot, Slot } from './slots.js'
import { YamlWriter, type Collection } from './write.js'

/** A value that brought lines or a collection into its document, which the skeleton's parse has not seen. */
export interface Growth {
  readonly offset: number
  readonly site: InsertSite
  /** Absent for a scalar. */
  readonly collection: Collection | undefined
}

/** One document, written by its plan. */
export class FilledDocument {
  text = ''
  readonly growths: Growth[] = []
  /** The further lines of the last value, which wait for the end of its first line. */
  private rest = ''
  private insertedKeys: Map<KeyGroup, Set<string>> | undefined

  constructor(
    plan: Plan,
    private readonly inserts: readonly Insert[],
    private readonly style: LineStyle,
    private readonly context: AssemblyContext,
  ) {
    for (const { before, slot, endsLine } of plan.steps) {
      let part = before + this.fill(slot)
      if (endsLine && this.rest !== '') {
        part += this.rest
        this.rest = ''
      }
      context.budget.string(this.text.length + part.length, part.length)
      this.text += part
    }
    this.text += plan.after
  }

  private fill(slot: Slot): string {
    switch (slot.type) {
      case 'fixed':
        return slot.text
      case 'comment':
        return commentPart(this.insertAt(slot.index))
      case 'collection':
        return this.collection(slot, this.insertAt(slot.index))
      default: {
        const insert = this.insertAt(slot.index)
        const written = slot.type === 'whole' ? this.whole(slot, insert) : this.string(slot, insert.site)
        return slot.key && slot.type !== 'block' ? checkKeyLength(written, insert.site) : written
      }
    }
  }

  private insertAt(index: number): Insert {
    const insert = this.inserts[index]
    if (!insert) throw new RangeError('the plan has more slots than the document has inserts')
    return insert
  }

  private whole(slot: ScalarSlot, insert: Insert): string {
    const { site } = insert
    const data = typeof insert.value === 'string' ? insert.value : wholeValueOf(insert.value)
    if (isCollection(data)) return this.bracketed(slot, data, site)
    const value = settle(data)
    if (typeof value !== 'string') {
      const written = inlineScalar(value, slot.inFlow, site)
      if (slot.key) this.addKey(slot.key.group, slot.key.tag + written, site)
      return written
    }
    if (slot.key) this.noteKey(slot, value, site)
    if (isPlainSafe(value, slot.inFlow)) return value
    if (!slot.key || slot.isItem) warnIfQuoted(insert, this.context, slot.isItem)
    return this.rewritten(slot, value, site)
  }

  private bracketed(slot: ScalarSlot, collection: Collection, site: InsertSite): string {
    if (slot.key) {
      throw positionError(site, 'as a key when it is a map or a list', 'to add entries, put the tag alone on a line')
    }
    this.growths.push({ offset: this.text.length, site, collection })
    return new YamlWriter(this.style, site).inline(collection, slot.inFlow)
  }

  private string(slot: ScalarSlot, site: InsertSite): string {
    const values: string[] = []
    for (let index = 0; index < slot.written.length - 1; index++) values.push(this.part(slot, slot.index + index))
    if (slot.key) this.noteKey(slot, meaningOf(slot, values), site)
    if (slot.type === 'quoted') {
      return quotedInPlace(slot, values, site) ?? this.rewritten(slot, meaningOf(slot, values), site)
    }
    const meaning = meaningOf(slot, values)
    if (slot.type === 'block') {
      const lines = blockInPlace(slot, values, meaning, this.style)
      if (!lines) return this.rewritten(slot, meaning, site)
      return this.spread(lines, values.some((value) => value.includes('\n')) ? site : undefined)
    }
    const written = plainInPlace(slot, values, meaning)
    if (written === undefined && !slot.key) warnIfJoined(meaning, site, this.context)
    return written ?? this.rewritten(slot, meaning, site)
  }

  /** The text of `Escape-Yaml` fits only between double quotes, where it stands for the text that was escaped. */
  private part({ event }: ScalarSlot, index: number): string {
    const insert = this.insertAt(index)
    const escaped =
      event.style === SCALAR_STYLE.DOUBLE_QUOTED ? encodedText(insert.value, 'yaml', 'escaped') : undefined
    return escaped === undefined ? stringPart(insert) : decodeAs(event, escaped)
  }

  /** The scalar in a style that can hold it. */
  private rewritten(slot: ScalarSlot, text: string, site: InsertSite): string {
    const lines = (slot.type === 'block' || text.includes('\n')) && literalBlock(text, slot.block, this.style)
    return lines ? this.spread(lines, site) : doubleQuoted(text, site)
  }

  private collection({ column, startsBelow, room, group }: CollectionSlot, { value, site }: Insert): string {
    const collection = wholeValueOf(value)
    if (!isCollection(collection)) throw new TypeError('the plan was made for a collection')
    if (group && collection instanceof Map) for (const key of collection.keys()) this.addKey(group, key, site)
    const { lineEnd } = this.style
    const entries = new YamlWriter(this.style, site).block(collection, column, room)
    const text = startsBelow ? lineEnd + ' '.repeat(column) + entries : entries
    const firstEnd = startsBelow ? 0 : (text + lineEnd).indexOf(lineEnd)
    this.growths.push({ offset: this.text.length, site, collection })
    return this.spread({ first: text.slice(0, firstEnd), rest: text.slice(firstEnd) }, undefined)
  }

  private spread({ first, rest }: Lines, grownBy: InsertSite | undefined): string {
    if (grownBy) this.growths.push({ offset: this.text.length, site: grownBy, collection: undefined })
    this.rest = rest
    return first
  }

  private noteKey({ key, type, decoded }: ScalarSlot, text: string, site: InsertSite): void {
    if (type !== 'quoted' && decoded[0] === '') warnIfIndentedKey(text, site, this.context)
    if (key) this.addKey(key.group, key.tag + text, site)
  }

  private addKey(group: KeyGroup, key: string, site: InsertSite): void {
    const inserted = (this.insertedKeys ??= new Map<KeyGroup, Set<string>>()).get(group) ?? new Set()
    if (group.keys.has(key) || inserted.has(key)) {
      const hint = 'remove or rename one of them; to override keys, join the maps with Merge-Map'
      throw invalidOutputError('YAML', 'this inserts a key that the map also gets elsewhere', site.span, hint)
    }
    this.insertedKeys.set(group, inserted.add(key))
  }
}
