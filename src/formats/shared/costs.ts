import { Budget } from '../../diagnostics/budget.js'

const LARGE_TEXT = 1 << 20
/** What one match of a `replace` takes until the call returns. */
const BYTES_PER_ESCAPE = 128

/** Charges ahead for a library call that cannot be stopped, and that allocates at each match of a global pattern. */
export function chargeMarks(text: string, mark: RegExp, bytesEach: number, budget: Budget): void {
  if (text.length < LARGE_TEXT) return
  for (let marks = 1, search = new RegExp(mark); search.test(text); marks++) {
    if (marks % 4096 === 0) budget.charge(marks * bytesEach)
  }
}

/** Spaces are too common to charge for. An encoder that replaces them uses `replaceEach`. */
export function chargeEscaping(text: string, budget: Budget): void {
  if (text.length >= LARGE_TEXT) chargeMarks(text, /[^a-z\d ]/gi, BYTES_PER_ESCAPE, budget)
}
