import { chargeReading } from '../../diagnostics/budget.js'
import { replaceEach } from '../text/replace-each.js'

// The order of Unicode's root collation, which is .NET's invariant culture. Other control characters are ignored.
const ASCII_ORDER = '\t\n\v\f\r _-,;:!?.\'"()[]{}@*/\\&#%`^+<=>|~$0123456789abcdefghijklmnopqrstuvwxyz'
const BEYOND_ASCII = /[^\t-\r -~]/
const NOT_WIDE_OR_KANA = /[^\u3000-\u30ff\uff00-\uffef]+/g

const weights = new Uint8Array(128)
for (let at = 0; at < ASCII_ORDER.length; at++) {
  weights[ASCII_ORDER.charCodeAt(at)] = weights[ASCII_ORDER.charAt(at).toUpperCase().charCodeAt(0)] = at + 1
}

// Made on first use: loading the collation tables is slow, and most text is ASCII. English adds nothing to the root.
let exact: Intl.Collator | undefined
let caseless: Intl.Collator | undefined

/** Orders two texts as the invariant culture does, giving -1, 0 or 1. */
export function compareText(left: string, right: string, caseSensitive: boolean): number {
  chargeReading(left)
  chargeReading(right)
  if (left === right) return 0
  if (!BEYOND_ASCII.test(left) && !BEYOND_ASCII.test(right)) return compareAscii(left, right, caseSensitive)
  if (caseSensitive) return (exact ??= new Intl.Collator('en')).compare(left, right)
  const order = (caseless ??= new Intl.Collator('en', { sensitivity: 'accent' })).compare(left, right)
  // Ignoring case, the collator ignores width and the kind of kana too, and .NET does not.
  return order || compareOrdinal(wideAndKana(left), wideAndKana(right))
}

export function compareOrdinal(left: string, right: string): number {
  return left < right ? -1 : left > right ? 1 : 0
}

function wideAndKana(text: string): string {
  return replaceEach(text.normalize().toLowerCase(), NOT_WIDE_OR_KANA, '')
}

function compareAscii(left: string, right: string, caseSensitive: boolean): number {
  const shared = Math.min(left.length, right.length)
  let byCase = 0
  for (let at = 0; at < shared; at++) {
    const a = left.charCodeAt(at)
    const b = right.charCodeAt(at)
    if (a === b) continue
    const difference = (weights[a] ?? 0) - (weights[b] ?? 0)
    if (difference !== 0) return Math.sign(difference)
    byCase ||= a > b ? -1 : 1
  }
  return Math.sign(left.length - right.length) || (caseSensitive ? byCase : 0)
}
