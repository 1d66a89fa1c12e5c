import { refusal } from '../subset/refusals.js'
import { LetterPattern } from '../text/letter-pattern.js'
import { parseNumber } from '../values/number-literal.js'
import { parseBlockLiteral } from './blocks.js'
import { parseExpression, parseUnary } from './expressions.js'
import { missingValue, unexpected } from './mistakes.js'
import { parsePipelineChain } from './pipelines.js'
import { endsWord, isOneOf, type Scanner } from './scanner.js'
import { parseStatement, parseStatements } from './statements.js'
import { isQuote, parseString } from './strings.js'
import { constantText, type Constant, type Expression, type MapLiteral, type Statement } from './tree.js'
import { parseVariable, startsVariable } from './variables.js'

const NUMBER =
  /[-\u2013-\u2015]?(?:0x[\da-f]+|0b[01]+|(?:\d+(?:\.(?!\.)\d*)?|\.\d+)(?:e[-+]?\d+)?)(?:u[lsy]?|[lnsyd])?(?:[kmgtp]b)?/iy
const NAME = new LetterPattern(String.raw`[\p{L}\p{Nd}_]+`, 'uy')
const NAME_CHARACTER = new LetterPattern(String.raw`[\p{L}\p{Nd}_]`, 'u')
const TYPE_ARGUMENTS = /\[[a-z][\w., [\]]{0,200}\]\(/iy
const ACCESS = /\??\.(?!\.)|\??\[|::/y

export function startsPrimary(s: Scanner): boolean {
  return startsDelimited(s) || startsVariable(s) || lookAtNumber(s) !== undefined
}

/** Whether a value starts here that has its own closing bracket or quote. */
export function startsDelimited(s: Scanner): boolean {
  const first = s.peek()
  if (first === '$') return s.peek(1) === '('
  if (first === '@') return isOneOf('({', s.peek(1)) || isQuote(s.peek(1))
  return first === '(' || first === '{' || isQuote(first)
}

export function parsePrimary(s: Scanner): Expression {
  if (startsVariable(s)) return parseVariable(s)
  if (!startsDelimited(s)) {
    const number = parseNumberLiteral(s)
    if (!number) throw missingValue(s)
    return number
  }
  const first = s.peek()
  if (first === '{') return parseBlockLiteral(s)
  if (first === '(') return parseGroup(s)
  if (isQuote(first) || isQuote(s.peek(1))) return parseString(s)
  return s.peek(1) === '(' ? parseSubexpression(s) : parseMap(s)
}

function lookAtNumber(s: Scanner): string | undefined {
  const text = s.look(NUMBER)
  return text === undefined || s.regex(NAME_CHARACTER).test(s.peek(text.length)) ? undefined : text
}

export function parseNumberLiteral(s: Scanner): Constant | undefined {
  const text = lookAtNumber(s)
  if (text === undefined) return undefined
  const value = parseNumber(text.replace(/^[\u2013-\u2015]/, '-'))
  if (value === undefined) throw s.error('this number is too large for its type')
  s.position += text.length
  return { kind: 'constant', span: s.spanFrom(s.position - text.length), value }
}

function parseGroup(s: Scanner): Expression {
  const start = s.position
  const statement = parseParenthesized(s)
  return { kind: 'group', span: s.spanFrom(start), statement }
}

/** '(' pipeline ')' */
export function parseParenthesized(s: Scanner): Statement {
  const opening = s.position++
  s.descend()
  s.skipLines()
  const statement = parsePipelineChain(s)
  s.ascend()
  closeAfterCode(s, ')', opening)
  return statement
}

/** Takes a closing bracket, and explains anything else in its place as a mistake in the code before it. */
export function closeAfterCode(s: Scanner, bracket: string, opening: number): void {
  const next = s.skipLines()
  if (next !== '' && !isOneOf(')]};', next)) throw unexpected(s)
  s.close(bracket, opening)
}

/** ('$(' | '@(') statements ')' */
export function parseSubexpression(s: Scanner): Expression {
  const start = s.position
  const asList = s.peek() === '@'
  s.position += 2
  s.descend()
  const body = parseStatements(s)
  s.ascend()
  s.close(')', start + 1)
  return { kind: 'subexpression', span: s.spanFrom(start), body, asList }
}

/** '@{' (key '=' statement separator)* '}' */
function parseMap(s: Scanner): MapLiteral {
  const start = s.position
  const entries: MapLiteral['entries'][number][] = []
  const seen = new Set<string>()
  s.position += 2
  s.descend()
  while (s.skipSeparators() !== '}' && s.peek() !== '') {
    const key = parseKey(s, seen)
    s.skipSpaces()
    if (!s.accept('=')) {
      throw s.expected("'=' after the key", "write a map as @{ a = 1; 'b-c' = 2 }, quoting keys that hold punctuation")
    }
    s.skipLines()
    entries.push({ key, value: parseStatement(s) })
    if (s.skipSpaces() !== '' && !isOneOf(';}\r\n', s.peek())) throw unexpected(s)
  }
  s.ascend()
  s.close('}', start + 1)
  return { kind: 'map', span: s.spanFrom(start), entries }
}

function parseKey(s: Scanner, seen: Set<string>): Expression {
  const key = (startsPrimary(s) ? undefined : parseName(s)) ?? parseUnary(s)
  const text = constantText(key)?.toLowerCase()
  if (text === undefined) return key
  if (seen.has(text)) throw s.error('this key is in the map twice', key.span, 'keys ignore letter case')
  seen.add(text)
  return key
}

export function parseName(s: Scanner): Constant | undefined {
  const start = s.position
  const value = s.take(NAME)
  return value === undefined ? undefined : { kind: 'constant', span: s.spanFrom(start), value }
}

/** postfix: ('.' | '?.' | '::') name arguments? | ('[' | '?[') expression ']', with no space before it */
export function parsePostfix(s: Scanner, primary: Expression, inArgument: boolean): Expression {
  let target = primary
  let levels = 0
  for (let access = s.look(ACCESS); access !== undefined; access = s.look(ACCESS)) {
    const isIndex = access.endsWith('[')
    if (inArgument && !isIndex && endsWord(s.peek(access.length)) && s.peek(access.length) !== '(') break
    s.position += access.length
    s.descend()
    levels++
    target = isIndex ? parseIndex(s, target, access) : parseMember(s, target, access)
  }
  s.ascend(levels)
  return target
}

function parseIndex(s: Scanner, target: Expression, access: string): Expression {
  const opening = s.position - 1
  s.skipLines()
  const index = parseExpression(s)
  closeAfterCode(s, ']', opening)
  return { kind: 'index', span: s.spanFrom(target.span.start), target, index, conditional: access === '?[' }
}

function parseMember(s: Scanner, target: Expression, access: string): Expression {
  s.skipLines()
  const name = parseMemberName(s) ?? (startsPrimary(s) && s.peek() !== '{' ? parsePrimary(s) : undefined)
  if (!name) throw s.expected(`a name after '${access}'`)
  if (s.look(TYPE_ARGUMENTS) !== undefined) throw refusal('generic', name.span)
  const isStatic = access === '::'
  const conditional = access === '?.'
  const args = s.peek() === '(' ? parseMethodArguments(s) : s.peek() === '{' ? [parseBlockLiteral(s)] : undefined
  const span = s.spanFrom(target.span.start)
  return args
    ? { kind: 'method', span, target, name, isStatic, conditional, args }
    : { kind: 'member', span, target, name, isStatic, conditional }
}

/** The 1 of `$Matches.1` is a number. */
function parseMemberName(s: Scanner): Constant | undefined {
  const name = parseName(s)
  const text = constantText(name) ?? ''
  return name && /^(?:0|[1-9]\d{0,8})$/.test(text) ? { ...name, value: Number(text) } : name
}

function parseMethodArguments(s: Scanner): Expression[] {
  const opening = s.position++
  const args: Expression[] = []
  if (s.skipLines() !== ')' && s.peek() !== '') {
    do {
      s.skipLines()
      args.push(parseExpression(s, false))
      s.skipLines()
    } while (s.accept(','))
  }
  closeAfterCode(s, ')', opening)
  return args
}
