import { lowerCode } from '../letter-case.js'
import type { CharacterSet } from './tree.js'

/**
 * The code units that an input may hold. .NET matches code units, and JavaScript knows Unicode's categories only when
 * it matches code points, so every class is spelled out as ranges. Those for ASCII input are far cheaper to make.
 */
export class Alphabet {
  private readonly categories = new Map<string, Uint8Array>()
  private cases: Map<number, number[]> | undefined

  constructor(readonly size: number) {}

  /** A JavaScript class for a set. */
  classOf(set: CharacterSet): string {
    const members = this.membersOf(set)
    let ranges = ''
    for (let first = members.indexOf(1); first !== -1;) {
      const gap = members.indexOf(0, first)
      const last = (gap === -1 ? this.size : gap) - 1
      ranges += last === first ? literal(first) : `${literal(first)}-${literal(last)}`
      first = members.indexOf(1, last + 1)
    }
    return `[${ranges}]`
  }

  /** The code units that are this one when case is ignored, itself included. */
  casesOf(code: number): readonly number[] {
    return this.caseClasses().get(lowerCode(code)) ?? [code]
  }

  private membersOf({ items, negated, ignoreCase, subtracted }: CharacterSet): Uint8Array {
    const members = new Uint8Array(this.size)
    for (const item of items) if ('first' in item) members.fill(1, item.first, item.last + 1)
    if (ignoreCase) this.addOtherCases(members)
    for (const item of items) {
      if ('first' in item) continue
      const category = this.category(item.members)
      const wanted = item.negated ? 0 : 1
      for (let code = 0; code < this.size; code++) if (category[code] === wanted) members[code] = 1
    }
    if (negated) for (let code = 0; code < this.size; code++) members[code] = members[code] ? 0 : 1
    const excluded = subtracted && this.membersOf(subtracted)
    if (excluded) for (let code = 0; code < this.size; code++) if (excluded[code]) members[code] = 0
    return members
  }

  private addOtherCases(members: Uint8Array): void {
    for (const codes of this.caseClasses().values()) {
      if (codes.some((code) => members[code])) for (const code of codes) members[code] = 1
    }
  }

  /** The letters that have several cases, by their lower-case form. */
  private caseClasses(): Map<number, number[]> {
    if (this.cases) return this.cases
    const cases = new Map<number, number[]>()
    for (let code = 0; code < this.size; code++) {
      const lower = lowerCode(code)
      if (lower !== code) cases.set(lower, [...(cases.get(lower) ?? [lower]), code])
    }
    return (this.cases = cases)
  }

  private category(source: string): Uint8Array {
    const known = this.categories.get(source)
    if (known) return known
    const test = new RegExp(`[${source}]`, 'u')
    const members = new Uint8Array(this.size).map((_, code) => Number(test.test(String.fromCharCode(code))))
    this.categories.set(source, members)
    return members
  }
}

export const ASCII = new Alphabet(128)
export const UTF16 = new Alphabet(0x10000)

/** A code unit as it can stand both inside and outside a class. */
export function literal(code: number): string {
  const character = String.fromCharCode(code)
  return code >= 128 || /\w/.test(character) ? character : `\\x${code.toString(16).padStart(2, '0')}`
}
