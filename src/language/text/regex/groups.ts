/** A pattern's groups in the order of their numbers. The whole match is in slot 0, and numbers may have gaps. */
export class GroupTable {
  readonly numbers: readonly number[]
  /** A group with no name is named by its number. */
  readonly names: readonly string[]
  private readonly slots = new Map<string, number>()

  /** .NET gives named groups the lowest numbers that the others leave free. */
  constructor(declared: Iterable<string>) {
    const byNumber = new Map([[0, '0']])
    const unique = [...new Set(declared)]
    for (const name of unique) if (isNumber(name)) byNumber.set(Number(name), name)
    let free = 0
    for (const name of unique.filter((each) => !isNumber(each))) {
      while (byNumber.has(free)) free++
      byNumber.set(free, name)
    }
    const entries = [...byNumber].sort(([a], [b]) => a - b)
    this.numbers = entries.map(([number]) => number)
    this.names = entries.map(([, name]) => name)
    entries.forEach(([number, name], slot) => this.slots.set(name, slot).set(String(number), slot))
  }

  /** Undefined when no group has this name or number. */
  slotOf(name: string): number | undefined {
    return this.slots.get(isNumber(name) ? String(Number(name)) : name)
  }
}

export function isNumber(name: string): boolean {
  return /^\d+$/.test(name)
}
