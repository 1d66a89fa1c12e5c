import { replaceEach } from './replace-each.js'

const LONGEST_QUOTED_AT_ONCE = 1 << 16

/** `JSON.stringify`, which can make a text six times as long. A long one is charged for piece by piece. */
export function quoteJson(text: string): string {
  if (text.length <= LONGEST_QUOTED_AT_ONCE) return JSON.stringify(text)
  return `"${replaceEach(text, /[^]{1,4096}/gu, (piece) => JSON.stringify(piece).slice(1, -1))}"`
}
