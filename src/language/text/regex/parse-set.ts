import { LIMITS, limitError } from '../../../diagnostics/limits.js'
import { propertyMembers, shorthand } from './categories.js'
import type { Scanner } from './scanner.js'
import { REGEX_OPTIONS, type Category, type CharacterSet, type Range } from './tree.js'

/** Reads a class in brackets. The opening one has been read. */
export function parseSet(scanner: Scanner, options: number, depth = 0): CharacterSet {
  if (depth > LIMITS.nesting) throw limitError('nesting')
  const negated = scanner.skip('^')
  const items: (Range | Category)[] = []
  let subtracted: CharacterSet | undefined
  do {
    if (items.length > 0 && scanner.skip('-[')) {
      subtracted = parseSet(scanner, options, depth + 1)
      if (!scanner.atEnd && scanner.peek() !== ']') throw scanner.invalid('a subtraction must come last in its class')
    } else items.push(parseItem(scanner, options))
  } while (!scanner.skip(']'))
  return { kind: 'set', items, negated, subtracted, ignoreCase: (options & REGEX_OPTIONS.IgnoreCase) !== 0 }
}

/** Reads `\d`, `\p{L}` or their kin if one is next. The backslash has been read. */
export function parseCategory(scanner: Scanner, options: number): Category | undefined {
  const letter = scanner.peek()
  const known = shorthand(letter, (options & REGEX_OPTIONS.ECMAScript) !== 0)
  if (!known && letter !== 'p' && letter !== 'P') return undefined
  scanner.next()
  if (known) return known
  const name = scanner.take(/\{([\w-]*)\}/y)?.[1]
  if (name === undefined) throw scanner.invalid(`\\${letter} needs a name in braces`)
  const members = propertyMembers(name, (options & REGEX_OPTIONS.IgnoreCase) !== 0)
  if (members === undefined) throw scanner.invalid(`\\${letter} names no Unicode category or block`)
  return { members, negated: letter === 'P' }
}

function parseItem(scanner: Scanner, options: number): Range | Category {
  const isEscapedDash = scanner.peek() === '\\' && scanner.peek(1) === '-'
  const first = parseMember(scanner, options)
  if (typeof first !== 'number') return first
  if (isEscapedDash || !scanner.take(/-(?=[^[\]])/y)) return { first, last: first }
  const last = parseMember(scanner, options)
  if (typeof last !== 'number') throw scanner.invalid('a range cannot end in a class')
  if (last < first) throw scanner.invalid('a range runs backwards')
  return { first, last }
}

function parseMember(scanner: Scanner, options: number): number | Category {
  if (scanner.atEnd) throw scanner.invalid('a [ is never closed')
  if (!scanner.skip('\\')) return scanner.next().charCodeAt(0)
  return parseCategory(scanner, options) ?? scanner.characterEscape()
}
