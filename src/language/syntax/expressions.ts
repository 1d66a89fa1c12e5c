import { spanAt } from '../../diagnostics/source.js'
import { parseNumberLiteral, parsePostfix, parsePrimary, startsPrimary } from './primaries.js'
import { DASHES, isOneOf, type Scanner } from './scanner.js'
import type { BinaryLink, Expression } from './tree.js'
import { parseTypeOrAttribute } from './type-names.js'

const COMPARISONS = 'eq ne gt ge lt le like notlike match notmatch replace contains notcontains in notin split'
  .split(' ')
  .flatMap((name) => [`-${name}`, `-i${name}`, `-c${name}`])

/** From the loosest to the tightest. The comma and the unary operators bind tighter still. */
const LEVELS = [
  ['-and', '-or', '-xor'],
  ['-band', '-bor', '-bxor'],
  [...COMPARISONS, '-join', '-is', '-isnot', '-as', '-shl', '-shr'],
  ['??'],
  ['+', '-'],
  ['*', '/', '%'],
  ['-f'],
  ['..'],
]
const PRECEDENCE = new Map(LEVELS.flatMap((operators, level) => operators.map((name) => [name, level] as const)))
const UNARY = new Set(['-not', '!', '-bnot', '-join', '-split', '-isplit', '-csplit', '+', '-', '++', '--', ','])
const OPERATOR = /[-\u2013-\u2015](?:[a-z]+|[-\u2013-\u2015=])?|\+[+=]?|[*/%][=>]?|\?\?=?|\.\.|[!,]/iy
const ANY_DASH = /[\u2013-\u2015]/g

export function binaryOperatorNames(): Iterable<string> {
  return PRECEDENCE.keys()
}

/** The operator that stands here, in lower case and with plain dashes. */
function lookAtOperator(s: Scanner): string | undefined {
  return s.look(OPERATOR)?.toLowerCase().replace(ANY_DASH, '-')
}

export function startsExpression(s: Scanner): boolean {
  return s.peek() === '[' || startsPrimary(s) || UNARY.has(lookAtOperator(s) ?? '')
}

/** expression: binary ('?' expression ':' expression)?. Without `commas`, a comma ends it, as in a method's arguments. */
export function parseExpression(s: Scanner, commas = true): Expression {
  const condition = parseBinary(s, 0, commas)
  if (s.skipSpaces() !== '?' || s.peek(1) === '?') return condition
  s.position++
  s.descend()
  s.skipLines()
  const whenTrue = parseExpression(s, commas)
  s.skipLines()
  if (!s.accept(':')) throw s.expected("':'", 'write a choice as $condition ? $a : $b')
  s.skipLines()
  const whenFalse = parseExpression(s, commas)
  s.ascend()
  return { kind: 'ternary', span: between(condition, whenFalse), condition, whenTrue, whenFalse }
}

function parseBinary(s: Scanner, lowest: number, commas: boolean): Expression {
  const first = parseList(s, commas)
  const links: BinaryLink[] = []
  for (let span = first.span; ;) {
    const operator = s.skipSpaces() === '' ? '' : (lookAtOperator(s) ?? '')
    const level = PRECEDENCE.get(operator)
    if (level === undefined || level < lowest) return links.length > 0 ? { kind: 'binary', span, first, links } : first
    s.position += operator.length
    s.skipLines()
    const operand = parseBinary(s, level + 1, commas)
    span = between(first, operand)
    links.push({ operator, operand, span })
  }
}

/** list: unary (',' unary)* */
function parseList(s: Scanner, commas: boolean): Expression {
  const first = parseUnary(s)
  return commas ? continueList(s, first, parseUnary) : first
}

/** The list that `first` starts if a comma follows it, else `first` itself. */
export function continueList(s: Scanner, first: Expression, parseItem: (s: Scanner) => Expression): Expression {
  if (s.skipSpaces() !== ',') return first
  const items = [first]
  let last = first
  while (s.skipSpaces() === ',') {
    s.position++
    s.skipLines()
    items.push((last = parseItem(s)))
  }
  return { kind: 'list', span: between(first, last), items }
}

/** unary: operator unary | '[' type ']' unary | primary postfix* */
export function parseUnary(s: Scanner): Expression {
  if (s.peek() === '[') return parseBracketed(s)
  const operator = s.peek() === '$' ? undefined : lookAtOperator(s)
  if (operator === undefined || !UNARY.has(operator)) return parseIncrement(s, parsePostfix(s, parsePrimary(s), false))
  const signed = isOneOf(DASHES, s.peek()) ? parseNumberLiteral(s) : undefined
  if (signed) return parsePostfix(s, signed, false)

  const start = s.position
  s.position += operator.length
  s.skipLines()
  const operand = parseNested(s)
  const span = spanAt(s.source, start, operand.span.end)
  if (operator === ',') return { kind: 'list', span, items: [operand] }
  if (operator !== '++' && operator !== '--') return { kind: 'unary', span, operator, operand }
  return {
    kind: 'increment',
    span,
    operator: operator === '++' ? '+' : '-',
    prefix: true,
    target: assignable(s, operand),
  }
}

function parseIncrement(s: Scanner, target: Expression): Expression {
  const next = s.skipSpaces()
  const operator = next === '+' || isOneOf(DASHES, next) ? lookAtOperator(s) : undefined
  if (operator !== '++' && operator !== '--') return target
  s.position += 2
  const span = s.spanFrom(target.span.start)
  return { kind: 'increment', span, operator: next === '+' ? '+' : '-', prefix: false, target: assignable(s, target) }
}

function parseBracketed(s: Scanner): Expression {
  const bracketed = parseTypeOrAttribute(s)
  if (bracketed.kind === 'attribute') {
    s.skipLines()
    const operand = parseNested(s)
    return { kind: 'attributed', span: between(bracketed, operand), attribute: bracketed, operand }
  }
  if (s.peek() === ':' || (s.peek() === '.' && !startsPrimary(s))) {
    return parseIncrement(s, parsePostfix(s, bracketed, false))
  }
  if (s.skipSpaces() === ',' || !startsExpression(s)) return bracketed
  const operand = parseNested(s)
  return { kind: 'cast', span: between(bracketed, operand), type: bracketed, operand }
}

function parseNested(s: Scanner): Expression {
  s.descend()
  const operand = parseUnary(s)
  s.ascend()
  return operand
}

/** Checks that a value can be stored in this expression. */
export function assignable(s: Scanner, target: Expression): Expression {
  if (target.kind === 'list') target.items.forEach((item) => assignable(s, item))
  else if (target.kind === 'cast' || target.kind === 'attributed') assignable(s, target.operand)
  else if (target.kind === 'group' && target.statement.kind === 'evaluation') assignable(s, target.statement.expression)
  else if (
    target.kind !== 'variable' &&
    !((target.kind === 'member' || target.kind === 'index') && !target.conditional)
  ) {
    throw s.error('only a variable, a property or an item can be assigned to', target.span, 'to compare, use -eq')
  }
  return target
}

function between(first: Pick<Expression, 'span'>, last: Expression): Expression['span'] {
  return spanAt(first.span.source, first.span.start, last.span.end)
}
