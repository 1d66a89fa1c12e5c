import { chargeCompiling } from '../../diagnostics/budget.js'
import { RenderError } from '../../diagnostics/error.js'

const MOST_ENTRIES = 256
const LONGEST_KEY = 4096
const LONGEST_PATTERN = 1024 * 1024

/** Call it before compiling a regular expression or a wildcard, which takes many times the memory of its text. */
export function checkPatternLength(pattern: string): void {
  if (pattern.length <= LONGEST_PATTERN) return
  throw new RenderError('limit', 'limit exceeded: a pattern may be at most 1 MiB')
}

/** Remembers what was compiled from the latest few patterns. */
export class BoundedCache<Compiled> {
  private readonly entries = new Map<string, Map<number, Compiled>>()

  get(options: number, pattern: string, compile: () => Compiled): Compiled {
    const variants = this.entries.get(pattern)
    const known = variants?.get(options)
    if (known !== undefined) return known
    chargeCompiling(pattern)
    const compiled = compile()
    if (pattern.length > LONGEST_KEY) return compiled
    if (this.entries.size >= MOST_ENTRIES) this.entries.clear()
    this.entries.set(pattern, (variants ?? new Map<number, Compiled>()).set(options, compiled))
    return compiled
  }
}
