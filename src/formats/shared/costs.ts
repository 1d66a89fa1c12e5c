import { Budget } from '../../diagnostics/budget.js'

const LARGE_TEXT = 1 << 20
/** What one match of a `replace` takes until the call returns. */
const BYTES_PER_ESCAPE = 48
const LARGE_MAP = 1 << 16
/** What a Map's doubled table takes for each entry that it has. */
const BYTES_PER_REHASHED_ENTRY = 56

/** Charges ahead for a library call that cannot be stopped, and that allocates at each match of a global pattern. */
export function chargeMarks(text: string, mark: RegExp, bytesEach: number, budget: Budget): void {
  if (text.length < LARGE_TEXT) return
  for (let marks = 1, search = new RegExp(mark); search.test(text); marks++) {
    if (marks % 4096 === 0) budget.charge(marks * bytesEach)
  }
}

export function chargeEscaping(text: string, budget: Budget): void {
  if (text.length >= LARGE_TEXT) chargeMarks(text, /[^a-z\d ]/gi, BYTES_PER_ESCAPE, budget)
}

/** A Map doubles its table in one allocation, at each power of two, which no charge for single entries foresees. */
export function chargeNextEntry({ size }: ReadonlyMap<unknown, unknown>): void {
  if (size >= LARGE_MAP && (size & (size - 1)) === 0) new Budget().charge(size * BYTES_PER_REHASHED_ENTRY)
}
