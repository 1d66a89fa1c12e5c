const MOST_ENTRIES = 256
const LONGEST_KEY = 4096

/** Remembers what was compiled from the latest few patterns. */
export class BoundedCache<Compiled> {
  private readonly entries = new Map<string, Map<number, Compiled>>()

  get(options: number, pattern: string, compile: () => Compiled): Compiled {
    const variants = this.entries.get(pattern)
    const known = variants?.get(options)
    if (known !== undefined) return known
    const compiled = compile()
    if (pattern.length > LONGEST_KEY) return compiled
    if (this.entries.size >= MOST_ENTRIES) this.entries.clear()
    this.entries.set(pattern, (variants ?? new Map<number, Compiled>()).set(options, compiled))
    return compiled
  }
}
