import { refusal } from '../subset/refusals.js'
import { parseArgument } from './arguments.js'
import { parsePipelineChain } from './pipelines.js'
import { closeAfterCode, parseParenthesized } from './primaries.js'
import { isOneOf, type Scanner } from './scanner.js'
import { parseBraced } from './statements.js'
import type { Block, Expression, Foreach, Handler, If, Loop, Statement, Switch, Trap, Try, TypeName } from './tree.js'
import { parseTypeName } from './type-names.js'
import { parseVariable, startsVariable } from './variables.js'

// Each function reads what follows its keyword, which stands at `start`.

type Label = string | undefined

const OPTION = /[-\u2013-\u2015][a-z]+/iy
const SWITCH_OPTIONS = ['regex', 'wildcard', 'exact', 'casesensitive', 'file'] as const

function parseCondition(s: Scanner, keyword: string): Statement {
  expectParenthesis(s, keyword)
  return parseParenthesized(s)
}

function expectParenthesis(s: Scanner, keyword: string): void {
  if (s.skipLines() !== '(') throw s.expected(`'(' after '${keyword}'`, `write it as ${keyword} (...) { ... }`)
}

/** 'if' condition body ('elseif' condition body)* ('else' body)? */
export function parseIf(s: Scanner, start: number): If {
  const clauses = [{ condition: parseCondition(s, 'if'), body: parseBraced(s, 'if') }]
  while (s.acceptKeyword('elseif')) {
    clauses.push({ condition: parseCondition(s, 'elseif'), body: parseBraced(s, 'elseif') })
  }
  const otherwise = s.acceptKeyword('else') ? parseBraced(s, 'else') : undefined
  return { kind: 'if', span: s.spanFrom(start), clauses, otherwise }
}

/** 'foreach' '(' variable 'in' pipeline ')' body */
export function parseForeach(s: Scanner, start: number, label: Label): Foreach {
  const hint = 'write the loop as foreach ($item in $list) { ... }'
  expectParenthesis(s, 'foreach')
  const opening = s.position++
  s.skipLines()
  if (!startsVariable(s)) throw s.expected('a variable', hint)
  const variable = parseVariable(s)
  s.skipLines()
  if (!s.acceptKeyword('in')) throw s.expected("'in'", hint)
  s.skipLines()
  const items = parsePipelineChain(s)
  closeAfterCode(s, ')', opening)
  const span = s.spanFrom(start)
  return { kind: 'foreach', span, label, variable, items, body: parseBraced(s, 'foreach') }
}

/** 'for' '(' pipeline? separator pipeline? separator pipeline? ')' body */
export function parseFor(s: Scanner, start: number, label: Label): Loop {
  expectParenthesis(s, 'for')
  const opening = s.position++
  const [initial, condition, advance] = [parseForPart(s), parseForPart(s), parseForPart(s)]
  s.close(')', opening)
  const span = s.spanFrom(start)
  return { kind: 'loop', span, label, initial, condition, advance, test: 'before', body: parseBraced(s, 'for') }
}

function parseForPart(s: Scanner): Statement | undefined {
  const part = s.skipLines() === '' || isOneOf(';)', s.peek()) ? undefined : parsePipelineChain(s)
  if (s.skipSpaces() !== '' && !isOneOf(';)\r\n', s.peek())) {
    throw s.expected("';'", 'write for ($i = 0; $i -lt 3; $i++), or foreach ($item in $list)')
  }
  s.skipLines()
  s.accept(';')
  return part
}

export function parseWhile(s: Scanner, start: number, label: Label): Loop {
  const condition = parseCondition(s, 'while')
  return { kind: 'loop', span: s.spanFrom(start), label, condition, test: 'before', body: parseBraced(s, 'while') }
}

/** 'do' body ('while' | 'until') condition */
export function parseDo(s: Scanner, start: number, label: Label): Loop {
  const span = s.spanFrom(start)
  const body = parseBraced(s, 'do')
  const until = s.acceptKeyword('until')
  if (!until && !s.acceptKeyword('while')) throw s.expected("'while' or 'until' after the body of 'do'")
  const condition = parseCondition(s, until ? 'until' : 'while')
  return { kind: 'loop', span, label, condition, test: until ? 'until' : 'after', body }
}

/** 'switch' option* condition '{' ((argument | 'default') body)+ '}' */
export function parseSwitch(s: Scanner, start: number, label: Label): Switch {
  const options = parseSwitchOptions(s)
  const subject = parseCondition(s, 'switch')
  const span = s.spanFrom(start)
  if (s.skipLines() !== '{') throw s.expected("'{' to start the clauses of 'switch'")
  const opening = s.position++
  const clauses: { test: Expression; body: Block }[] = []
  let otherwise: Block | undefined
  while (s.skipSeparators() !== '}' && s.peek() !== '') {
    if (otherwise && s.keyword() === 'default') throw s.error("this switch has a second 'default' clause")
    if (s.acceptKeyword('default')) otherwise = parseBraced(s, 'default')
    else clauses.push({ test: parseArgument(s), body: parseBraced(s, 'switch') })
  }
  const stray = s.peek() === '' ? s.nextSegment() : undefined
  if (stray) {
    throw s.error('text cannot stand between the clauses of a switch', stray.outer, 'trim it with <%- and -%>')
  }
  s.close('}', opening)
  return { kind: 'switch', span, label, ...options, subject, clauses, otherwise }
}

function parseSwitchOptions(s: Scanner): Pick<Switch, 'mode' | 'caseSensitive'> {
  let mode: Switch['mode'] = 'exact'
  let caseSensitive = false
  for (;;) {
    s.skipLines()
    const span = s.here()
    const prefix = s.take(OPTION)?.slice(1).toLowerCase()
    if (prefix === undefined) return { mode, caseSensitive }
    const option = SWITCH_OPTIONS.find((name) => name.startsWith(prefix))
    if (!option) {
      throw s.error('switch has no such option', span, 'it takes -Regex, -Wildcard, -Exact and -CaseSensitive')
    }
    if (option === 'file') throw refusal('switch-file', span)
    if (option === 'casesensitive') caseSensitive = true
    else mode = option
  }
}

/** 'try' body ('catch' types body)* ('finally' body)? */
export function parseTry(s: Scanner, start: number): Try {
  const span = s.spanFrom(start)
  const body = parseBraced(s, 'try')
  const catches: Handler[] = []
  while (s.acceptKeyword('catch')) {
    if (catches.at(-1)?.types.length === 0) throw s.error('a catch with no type must be the last one')
    catches.push(parseHandler(s, 'catch'))
  }
  const cleanup = s.acceptKeyword('finally') ? parseBraced(s, 'finally') : undefined
  if (catches.length === 0 && !cleanup) {
    throw s.error("this 'try' has neither a 'catch' nor a 'finally'", span, 'add one right after its block')
  }
  return { kind: 'try', span, body, catches, cleanup }
}

export function parseTrap(s: Scanner, start: number): Trap {
  return { kind: 'trap', span: s.spanFrom(start), ...parseHandler(s, 'trap') }
}

function parseHandler(s: Scanner, keyword: string): Handler {
  const types: TypeName[] = []
  while (s.skipLines() === '[') {
    types.push(parseTypeName(s))
    s.skipLines()
    if (!s.accept(',')) break
  }
  return { types, body: parseBraced(s, keyword) }
}
