import type { RenderError } from '../../diagnostics/error.js'
import { didYouMean } from '../../diagnostics/suggest.js'
import { binaryOperatorNames } from './expressions.js'
import type { Scanner } from './scanner.js'
import { textOfSpan } from './tree.js'

/** Operators of other languages, with PowerShell's for each. */
const FOREIGN_OPERATORS = new Map(
  Object.entries({
    '==': '-eq',
    '===': '-eq',
    '!=': '-ne',
    '!==': '-ne',
    '<>': '-ne',
    '<': '-lt',
    '<=': '-le',
    '>=': '-ge',
    '=~': '-match',
    and: '-and',
    or: '-or',
    in: '-in',
  }),
)
const FOREIGN_OPERATOR = /[=!<>~]+|[a-z]+\b/iy
const DASHED_WORD = /-[\w-]+/y
const WORD = /[\p{L}_][\p{L}\p{Nd}_.]*/uy
const LONGEST_NAME = 80
const NAME_BEFORE = /([$.])(\w+)$/

/** The error for something that stands where a statement should have ended. */
export function unexpected(s: Scanner): RenderError {
  const span = s.here()
  return s.error(`unexpected '${textOfSpan(span)}'`, span, hintAfterValue(s))
}

/** The error for a place that needs a value and has none. */
export function missingValue(s: Scanner): RenderError {
  const word = s.look(WORD)?.slice(0, LONGEST_NAME)
  if (word === undefined) return s.expected('a value')
  if (/^(?:true|false|null)$/i.test(word)) return s.expected('a value', `write $${word.toLowerCase()}`)
  return s.expected('a value', `write a variable as $${word}, text as '${word}' and a command in parentheses`)
}

function hintAfterValue(s: Scanner): string {
  const foreign = FOREIGN_OPERATORS.get(s.look(FOREIGN_OPERATOR)?.toLowerCase() ?? '')
  if (foreign) return `this operator is written ${foreign}`
  const dashed = s.look(DASHED_WORD)?.slice(0, LONGEST_NAME)
  if (dashed !== undefined) return hintForDashedWord(s, dashed)
  if (s.peek() === '}') return 'no block is open here: remove it, or add the missing {'
  if (s.peek() === ')' || s.peek() === ']') return 'no such bracket is open here'
  if (s.peek() === '=') return "separate statements and the entries of a map with ';' or a line break"
  return "put an operator between two values, and ';' or a line break between two statements"
}

function hintForDashedWord(s: Scanner, dashed: string): string {
  const [, sigil, name] = NAME_BEFORE.exec(s.code.slice(Math.max(0, s.position - LONGEST_NAME), s.position)) ?? []
  if (sigil === '$') return `write a name with a hyphen as \${${name}${dashed}}`
  if (sigil === '.') return `write a key with a hyphen as .'${name}${dashed}'`
  return didYouMean(dashed, binaryOperatorNames()) ?? `${dashed} is not an operator that takes two values`
}
