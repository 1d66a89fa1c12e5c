import { LetterPattern } from '../text/letter-pattern.js'
import { refusal } from '../subset/refusals.js'
import { parseFunction, parseUsing } from './blocks.js'
import { parseDo, parseFor, parseForeach, parseIf, parseSwitch, parseTrap, parseTry, parseWhile } from './control.js'
import { parseUnary } from './expressions.js'
import { unexpected } from './mistakes.js'
import { atEndOfCommand, parsePipelineChain } from './pipelines.js'
import { parseName } from './primaries.js'
import { isOneOf, type Scanner } from './scanner.js'
import type { Segment } from './tags.js'
import { literalText, type Block, type Statement } from './tree.js'

/** Reads what follows a keyword that stands at `start`. */
type KeywordRule = (s: Scanner, start: number, label: string | undefined) => Statement

const RULES = new Map<string, KeywordRule>([
  ['if', (s, start) => parseIf(s, start)],
  ['foreach', (s, start, label) => parseForeach(s, start, label)],
  ['for', (s, start, label) => parseFor(s, start, label)],
  ['while', (s, start, label) => parseWhile(s, start, label)],
  ['do', (s, start, label) => parseDo(s, start, label)],
  ['switch', (s, start, label) => parseSwitch(s, start, label)],
  ['try', (s, start) => parseTry(s, start)],
  ['trap', (s, start) => parseTrap(s, start)],
  ['function', (s, start) => parseFunction(s, start, false)],
  ['filter', (s, start) => parseFunction(s, start, true)],
  ['break', (s, start) => parseLoopJump(s, start, 'break')],
  ['continue', (s, start) => parseLoopJump(s, start, 'continue')],
  ['return', (s, start) => parseEnding(s, start, 'return')],
  ['throw', (s, start) => parseEnding(s, start, 'throw')],
  ['exit', (s, start) => parseEnding(s, start, 'exit')],
])

export const STATEMENT_KEYWORDS: ReadonlySet<string> = new Set(RULES.keys())

const CONTINUATIONS = new Map(Object.entries({ else: 'if', elseif: 'if', catch: 'try', finally: 'try', until: 'do' }))
const DECLARATIONS = ['class', 'enum', 'workflow', 'configuration', 'data'] as const
const DECLARATION = /[a-z]+\s*(?:\s[\w-]+\s*)?[{:]/iy
const LABEL = new LetterPattern(String.raw`:[\p{L}_][\p{L}\p{Nd}_]*`, 'uy')
const NEEDS_SEPARATOR = new Set<Statement['kind']>([
  'evaluation',
  'pipeline',
  'chain',
  'break',
  'continue',
  'return',
  'throw',
  'exit',
])

/** Reads statements, template text and inserting tags, up to a closing bracket or the end of the code. */
export function parseStatements(s: Scanner): Statement[] {
  const statements: Statement[] = []
  for (let next = s.skipSeparators(); next !== '}' && next !== ')'; next = s.skipSeparators()) {
    if (next === '') {
      const segment = s.nextSegment()
      if (!segment) break
      statements.push(parseSegment(s, segment))
    } else if (next === 'u' && s.acceptKeyword('using')) {
      parseUsing(s)
    } else {
      const statement = parseStatement(s)
      if (needsSeparator(statement) && s.skipSpaces() !== '' && !isOneOf('\r\n;)}', s.peek())) throw unexpected(s)
      statements.push(statement)
    }
  }
  // A copy has no spare capacity, which adds up over a million tags.
  return statements.slice()
}

function needsSeparator(statement: Statement): boolean {
  return statement.kind === 'assignment' ? needsSeparator(statement.value) : NEEDS_SEPARATOR.has(statement.kind)
}

function parseSegment(s: Scanner, { kind, outer }: Segment): Statement {
  s.enterNextSegment()
  if (kind === 'text') return literalText(outer)
  const body = s.withinTag(() => parseStatements(s))
  if (s.peek() !== '') throw unexpected(s)
  return { kind: 'insert', span: outer, body, raw: kind === 'raw' }
}

export function parseStatement(s: Scanner): Statement {
  if (s.peek() === '$') return parsePipelineChain(s)
  const start = s.position
  const label = s.take(LABEL)?.slice(1).toLowerCase()
  if (label !== undefined) s.skipLines()
  const keyword = s.keyword() ?? ''
  const rule = RULES.get(keyword)
  if (rule) {
    s.position += keyword.length
    return rule(s, start, label)
  }
  if (label !== undefined) throw s.expected('a loop or a switch after the label')
  checkNotReserved(s, keyword)
  return parsePipelineChain(s)
}

function checkNotReserved(s: Scanner, keyword: string): void {
  const declaration = DECLARATIONS.find((name) => name === keyword)
  if (declaration && s.look(DECLARATION) !== undefined) throw refusal(declaration, s.here())
  const opener = CONTINUATIONS.get(keyword)
  if (opener === undefined) return
  const hint = `no text may stand between '}' and '${keyword}': put both in one tag, as in <% } ${keyword} ... %>`
  throw s.error(
    `this '${keyword}' does not follow the block of ${opener === 'if' ? 'an' : 'a'} '${opener}'`,
    s.here(),
    hint,
  )
}

/** '{' statements '}' */
export function parseBraced(s: Scanner, owner: string): Block {
  if (s.skipLines() !== '{') {
    const hint =
      owner === 'else' && s.keyword() === 'if' ? 'write elseif as one word' : 'a body always stands in braces'
    throw s.expected(`'{' to start the body of '${owner}'`, hint)
  }
  const opening = s.position++
  s.descend()
  const body = parseStatements(s)
  s.ascend()
  s.close('}', opening)
  return body
}

function parseLoopJump(s: Scanner, start: number, kind: 'break' | 'continue'): Statement {
  const span = s.spanFrom(start)
  return { kind, span, label: atEndOfCommand(s) ? undefined : (parseName(s) ?? parseUnary(s)) }
}

function parseEnding(s: Scanner, start: number, kind: 'return' | 'throw' | 'exit'): Statement {
  const span = s.spanFrom(start)
  if (atEndOfCommand(s) && s.peek() !== '&') return { kind, span, value: undefined }
  const value = parsePipelineChain(s)
  return { kind, span: { ...span, end: value.span.end }, value }
}
