import { Budget } from '../../diagnostics/budget.js'

const LONGEST_REPLACED_AT_ONCE = 1 << 16
const PARTS_JOINED_AT_ONCE = 4096

type Replacer = (match: string, ...groups: string[]) => string

/**
 * `replace` with a global pattern, for text of any length. V8's own keeps a list of all matches, which ends the
 * process when there are enough of them. A `$` in the replacement is not special.
 */
export function replaceEach(text: string, pattern: RegExp, replacement: string | Replacer): string {
  const replacer = typeof replacement === 'string' ? () => replacement : replacement
  const isShort =
    text.length * (typeof replacement === 'string' ? replacement.length + 1 : 1) <= LONGEST_REPLACED_AT_ONCE
  if (isShort) return text.replace(pattern, replacer)
  const budget = new Budget()
  const search = new RegExp(pattern)
  let [done, end, length] = ['', 0, 0]
  const parts: string[] = []
  const add = (part: string): void => {
    budget.string((length += part.length), part.length)
    if (parts.push(part) >= PARTS_JOINED_AT_ONCE) done += parts.splice(0).join('')
  }
  for (let match = search.exec(text); match; match = search.exec(text)) {
    add(text.slice(end, match.index))
    add(replacer(match[0], ...match.slice(1)))
    end = search.lastIndex
    if (match[0] === '') search.lastIndex++
  }
  add(text.slice(end))
  return done + parts.join('')
}
