import { BoundedCache } from '../bounded-cache.js'
import { lowerCode } from '../letter-case.js'
import type { CharacterSet } from './tree.js'

/**
 * The code units that an input may hold. .NET matches code units, and JavaScript knows Unicode's categories only when
 * it matches code points, so every class is spelled out as ranges. Those for ASCII input are far cheaper to make.
 */
export class Alphabet {
  private readonly categories = new Map<string, Uint8Array>()
  private readonly classes = new BoundedCache<string>()
  private cases: Map<number, number[]> | undefined

  constructor(readonly size: number) {}

  /** A JavaScript class for a set. */
  classOf(set: CharacterSet): string {
    return this.classes.get(0, JSON.stringify(set), () => this.spell(this.membersOf(set)))
  }

  private spell(members: Uint8Array): string {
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
    const capitals = this.category('\\p{Changes_When_Lowercased}')
    for (let code = capitals.indexOf(1); code !== -1; code = capitals.indexOf(1, code + 1)) {
      const lower = lowerCode(code)
      if (lower !== code) cases.set(lower, [...(cases.get(lower) ?? [lower]), code])
    }
    return (this.cases = cases)
  }

  private category(source: string): Uint8Array {
    const known = this.categories.get(source)
    if (known) return known
    const members = new Uint8Array(this.size)
    const runs = new RegExp(`[${source}]+`, 'gu')
    // Blocks of this size keep high surrogates apart from low ones, with which they would pair up.
    const block = new Array<number>(Math.min(this.size, 1024)).fill(0)
    for (let start = 0; start < this.size; start += block.length) {
      const text = String.fromCharCode(...block.map((_, at) => start + at))
      for (const { 0: run, index } of text.matchAll(runs)) members.fill(1, start + index, start + index + run.length)
    }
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
