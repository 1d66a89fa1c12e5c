import { chargeNextEntry, chargeReading } from '../../diagnostics/budget.js'
import { PsDouble, PsObject, type Plain } from './value.js'

/** Finds the position of a key in a map. Each key keeps the slot it came with, so a removal renumbers nothing. */
export class KeyIndex {
  private readonly exact = new Map<unknown, number>()
  private readonly folded = new Map<unknown, number>()
  /** In rising order. */
  private readonly removedSlots: number[] = []
  private slots = 0

  constructor(keys: readonly Plain[]) {
    for (const key of keys) this.append(key)
  }

  /** -1 when there is no such key. */
  positionOf(key: Plain, caseSensitive: boolean): number {
    const slot = this.exact.get(identity(key)) ?? (caseSensitive ? undefined : this.folded.get(folded(key)))
    return slot === undefined ? -1 : slot - this.removedBefore(slot)
  }

  append(key: Plain): void {
    const slot = this.slots++
    chargeNextEntry(this.exact)
    this.exact.set(identity(key), slot)
    chargeNextEntry(this.folded)
    if (!this.folded.has(folded(key))) this.folded.set(folded(key), slot)
  }

  /** False when the index has to be built anew instead: another key may be waiting behind this one, or it is stale. */
  remove(key: Plain, caseSensitive: boolean): boolean {
    const slot = this.exact.get(identity(key))
    const keysCollide = (caseSensitive ? this.exact : this.folded).size !== this.slots - this.removedSlots.length
    if (slot === undefined || keysCollide || this.removedSlots.length > this.exact.size) return false
    this.exact.delete(identity(key))
    this.folded.delete(folded(key))
    this.removedSlots.splice(this.removedBefore(slot), 0, slot)
    return true
  }

  private removedBefore(slot: number): number {
    let low = 0
    for (let high = this.removedSlots.length; low < high;) {
      const middle = (low + high) >>> 1
      if ((this.removedSlots[middle] ?? 0) < slot) low = middle + 1
      else high = middle
    }
    return low
  }
}

/** Boxed scalars are one key when they are equal. The prefixes keep them apart from strings. */
function identity(key: Plain): unknown {
  if (typeof key === 'string') chargeReading(key)
  if (key instanceof PsDouble) return `\uffffdouble ${key.value}`
  const byValue = key instanceof PsObject && (key.equals !== undefined || key.compareTo !== undefined)
  return byValue ? `\uffff${key.typeName} ${key.toText()}` : key
}

function folded(key: Plain): unknown {
  return typeof key === 'string' ? key.toLowerCase() : identity(key)
}
