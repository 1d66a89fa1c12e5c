import { KeyIndex } from './key-index.js'
import { plain } from './marked.js'
import { currentEra, isBorrowed, onRollback } from './rollback.js'
import type { Plain, Value } from './value.js'

/** `object` is a PSCustomObject. `bound` comes from the bindings, and acts both as a hashtable and as an object. */
export type MapKind = 'hashtable' | 'ordered' | 'object' | 'bound'

// Most maps are small, and scanning them beats building an index.
const LARGEST_SCANNED = 16

/** An ordered map whose keys ignore letter case. Keys that differ only in case may coexist; an exact match wins. */
export class PsMap {
  private era = currentEra()
  private index: KeyIndex | undefined = undefined

  /** Takes over both arrays, which must be of one length and hold no key twice. */
  constructor(
    readonly kind: MapKind,
    private storedKeys: Plain[] = [],
    private storedValues: Value[] = [],
    readonly caseSensitive = false,
  ) {}

  static of(kind: MapKind, entries: Iterable<readonly [Plain, Value]>): PsMap {
    const map = new PsMap(kind)
    for (const [key, value] of entries) map.set(key, value)
    return map
  }

  get keys(): readonly Plain[] {
    return this.storedKeys
  }

  get values(): readonly Value[] {
    return this.storedValues
  }

  get size(): number {
    return this.storedKeys.length
  }

  entries(): [Plain, Value][] {
    return this.storedKeys.map((key, at) => [key, this.storedValues[at] ?? null])
  }

  indexOf(wanted: Value): number {
    const keys = this.storedKeys
    if (typeof wanted === 'string' && keys.length <= LARGEST_SCANNED) {
      for (let at = 0; at < keys.length; at++) if (keys[at] === wanted) return at
    }
    return (this.index ??= new KeyIndex(keys)).positionOf(this.asKey(wanted), this.caseSensitive)
  }

  has(key: Value): boolean {
    return this.indexOf(key) !== -1
  }

  /** Undefined when there is no such key. */
  get(key: Value): Value | undefined {
    const at = this.indexOf(key)
    return at === -1 ? undefined : this.storedValues[at]
  }

  set(key: Value, value: Value): void {
    const at = this.indexOf(key)
    if (at === -1) return this.insert(this.size, key, value)
    this.beforeWrite()
    this.storedValues[at] = value
  }

  /** Adds an entry without looking for its key. */
  insert(at: number, key: Value, value: Value): void {
    this.beforeWrite()
    const stored = this.asKey(key)
    if (at === this.size && this.index) this.index.append(stored)
    else this.index = undefined
    this.storedKeys.splice(at, 0, stored)
    this.storedValues.splice(at, 0, value)
  }

  delete(key: Value): boolean {
    const at = this.indexOf(key)
    if (at !== -1) this.removeRange(at, 1)
    return at !== -1
  }

  removeRange(at: number, count: number): void {
    this.beforeWrite()
    const keys = this.storedKeys.splice(at, count)
    this.storedValues.splice(at, count)
    if (!keys.every((key) => this.index?.remove(key, this.caseSensitive))) this.index = undefined
  }

  copy(kind: MapKind = this.kind): PsMap {
    return new PsMap(kind, this.storedKeys.slice(), this.storedValues.slice(), this.caseSensitive)
  }

  /** Data files have only string keys, so `$ports[80]` finds the key written as `80`. */
  private asKey(value: Value): Plain {
    const key = plain(value)
    return this.kind === 'bound' && (typeof key === 'number' || typeof key === 'bigint') ? String(key) : key
  }

  private beforeWrite(): void {
    if (!isBorrowed(this.era)) return
    const { storedKeys, storedValues, era } = this
    onRollback(() => {
      this.storedKeys = storedKeys
      this.storedValues = storedValues
      this.era = era
      this.index = undefined
    })
    this.storedKeys = storedKeys.slice()
    this.storedValues = storedValues.slice()
    this.era = currentEra()
  }
}

export function isCustomObject(value: Value): boolean {
  return value instanceof PsMap && value.kind === 'object'
}
