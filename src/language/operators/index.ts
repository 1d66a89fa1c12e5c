import { add, divide, multiply, negate, remainder, step, subtract } from './arithmetic.js'
import { bitwiseAnd, bitwiseNot, bitwiseOr, bitwiseXor, shift } from './bitwise.js'
import { contains, equality, ordering } from './comparison.js'
import { format } from './format.js'
import { join, range } from './lists.js'
import { like, match, replace } from './matching.js'
import type { BinaryOperator, UnaryOperator } from './operator.js'
import { split, splitAtWhitespace } from './split.js'

export { matchRegex } from './matching.js'
export type { BinaryOperator, UnaryOperator } from './operator.js'

/** The operators that ignore case unless their name starts with `c`. */
function comparing(caseSensitive: boolean): [string, BinaryOperator][] {
  return Object.entries<BinaryOperator>({
    eq: equality(true, caseSensitive),
    ne: equality(false, caseSensitive),
    lt: ordering((order) => order < 0, caseSensitive),
    le: ordering((order) => order <= 0, caseSensitive),
    gt: ordering((order) => order > 0, caseSensitive),
    ge: ordering((order) => order >= 0, caseSensitive),
    contains: (left, right) => contains(left, right, caseSensitive),
    notcontains: (left, right) => !contains(left, right, caseSensitive),
    in: (left, right) => contains(right, left, caseSensitive),
    notin: (left, right) => !contains(right, left, caseSensitive),
    like: like(true, caseSensitive),
    notlike: like(false, caseSensitive),
    match: match(true, caseSensitive),
    notmatch: match(false, caseSensitive),
    replace: replace(caseSensitive),
    split: split(caseSensitive),
  })
}

const BINARY = new Map<string, BinaryOperator>([
  ['+', add],
  ['-', subtract],
  ['*', multiply],
  ['/', divide],
  ['%', remainder],
  ['..', range],
  ['-f', format],
  ['-join', join],
  ['-band', bitwiseAnd],
  ['-bor', bitwiseOr],
  ['-bxor', bitwiseXor],
  ['-shl', shift('left')],
  ['-shr', shift('right')],
  ...['-', '-i', '-c'].flatMap((prefix) =>
    comparing(prefix === '-c').map(([name, operator]) => [prefix + name, operator] as const),
  ),
])

const UNARY = new Map<string, UnaryOperator>([
  ['+', (operand, runtime) => add(0, operand, runtime)],
  ['-', negate],
  ['++', (operand) => step(operand, 1)],
  ['--', (operand) => step(operand, -1)],
  ['-bnot', bitwiseNot],
  ['-join', (operand, runtime) => join(operand, '', runtime)],
  ['-split', splitAtWhitespace],
  ['-isplit', splitAtWhitespace],
  ['-csplit', splitAtWhitespace],
])

export const BINARY_OPERATORS: readonly string[] = [...BINARY.keys()]

/** By its lower-case spelling. The logical and type operators are the interpreter's own. */
export function binaryOperator(name: string): BinaryOperator | undefined {
  return BINARY.get(name)
}

export function unaryOperator(name: string): UnaryOperator | undefined {
  return UNARY.get(name)
}
