import type { Budget } from '../../../diagnostics/budget.js'
import type { GroupTable } from './groups.js'
import type { Found, Pattern } from './pattern.js'

/** Gives what stands in for one match. */
export type Replacer = (found: Found) => string

/** Where a search starts, and how many matches or parts it makes at most. */
export interface Extent {
  readonly start?: number | undefined
  readonly most?: number | undefined
}

const SUBSTITUTION = /\$(?:[$&`'+_]|\d+|\{[\p{L}\p{Mn}\p{Nd}\p{Pc}]+\})/gu

export function replaceMatches(
  pattern: Pattern,
  input: string,
  replacer: Replacer,
  budget: Budget,
  extent: Extent = {},
): string {
  let length = 0
  const pieces = cutAround(pattern, input, extent, (found, between, add) => {
    const replacement = replacer(found)
    const added = between.length + replacement.length
    budget.string((length += added), added)
    budget.list(0, 2)
    add(replacement)
  })
  budget.string(length + (pieces.at(pattern.rightToLeft ? 0 : -1)?.length ?? 0), 0)
  return pieces.join('')
}

/** The parts between matches, and after each part what the match's groups captured. A `most` of 0 means no limit. */
export function splitAtMatches(
  pattern: Pattern,
  input: string,
  budget: Budget,
  { start, most }: Extent = {},
): string[] {
  let count = 1
  return cutAround(pattern, input, { start, most: most ? most - 1 : undefined }, ({ groups }, _between, add) => {
    budget.list((count += groups.length), 3 * groups.length)
    for (const text of groups.slice(1)) if (text !== undefined) add(text)
  })
}

/** The text between the matches and whatever `visit` adds in place of each, in the order of the input. */
function cutAround(
  pattern: Pattern,
  input: string,
  { start, most }: Extent,
  visit: (found: Found, between: string, add: (piece: string) => void) => void,
): string[] {
  const { rightToLeft } = pattern
  const pieces: string[] = []
  const add = (piece: string): void => void pieces.push(piece)
  let edge = rightToLeft ? input.length : 0
  for (const found of pattern.matches(input, start, most)) {
    const end = found.index + found.value.length
    const between = rightToLeft ? input.slice(end, edge) : input.slice(edge, found.index)
    add(between)
    visit(found, between, add)
    edge = rightToLeft ? found.index : end
  }
  add(rightToLeft ? input.slice(0, edge) : input.slice(edge))
  return rightToLeft ? pieces.reverse() : pieces
}

/** The replacer for a text with `$1`, `${name}`, `$&` and their kin. One that names no group stays as it is. */
export function substitution(replacement: string, groups: GroupTable, budget: Budget): Replacer {
  if (!replacement.includes('$')) return () => replacement
  const parts: (string | Replacer)[] = []
  let end = 0
  for (const { 0: token, index } of replacement.matchAll(SUBSTITUTION)) {
    budget.step()
    parts.push(replacement.slice(end, index), partFor(token, groups))
    end = index + token.length
  }
  parts.push(replacement.slice(end))
  return (found) => {
    let text = ''
    for (const part of parts) {
      const added = typeof part === 'string' ? part : part(found)
      budget.string(text.length + added.length, 0)
      text += added
    }
    return text
  }
}

function partFor(token: string, groups: GroupTable): string | Replacer {
  switch (token) {
    case '$$':
      return '$'
    case '$&':
      return ({ value }) => value
    case '$`':
      return ({ input, index }) => input.slice(0, index)
    case "$'":
      return ({ input, index, value }) => input.slice(index + value.length)
    case '$+':
      return (found) => found.groups.at(-1) ?? ''
    case '$_':
      return ({ input }) => input
  }
  const slot = groups.slotOf(token.startsWith('${') ? token.slice(2, -1) : token.slice(1))
  return slot === undefined ? token : (found) => found.groups[slot] ?? ''
}
