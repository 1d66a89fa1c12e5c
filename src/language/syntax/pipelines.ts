import { spanAt } from '../../diagnostics/source.js'
import { refusal } from '../subset/refusals.js'
import { parseArgument, parseArguments, parseRedirection, parseWord } from './arguments.js'
import { assignable, parseExpression, startsExpression } from './expressions.js'
import { missingValue, unexpected } from './mistakes.js'
import { endsWord, isOneOf, type Scanner } from './scanner.js'
import { parseStatement, STATEMENT_KEYWORDS } from './statements.js'
import { isQuote } from './strings.js'
import { evaluation, type CommandUse, type Expression, type Redirection, type Statement } from './tree.js'

const ASSIGNMENT = /(?:[-\u2013-\u2015+*/%]|\?\?)?=(?![=~])/y
const CHAIN_OPERATOR = /&&|\|\|/y

/** Whether no further pipeline element or argument can stand here. */
export function atEndOfCommand(s: Scanner): boolean {
  const next = s.skipSpaces()
  return next === '' || isOneOf('\r\n;|&)}', next)
}

/** pipeline (('&&' | '||') pipeline)* */
export function parsePipelineChain(s: Scanner): Statement {
  const first = parsePipeline(s)
  const links: { operator: string; next: Statement }[] = []
  while (isOneOf('&|', s.skipSpaces())) {
    const operator = s.take(CHAIN_OPERATOR)
    if (operator === undefined) throw refusal('job', s.here())
    s.skipLines()
    links.push({ operator, next: parsePipeline(s) })
  }
  return links.length === 0 ? first : { kind: 'chain', span: s.spanFrom(first.span.start), first, links }
}

/** pipeline: expression assignment-operator statement | (expression redirection* | command) ('|' command)* */
function parsePipeline(s: Scanner): Statement {
  const start = s.position
  if (!startsExpression(s)) {
    if (STATEMENT_KEYWORDS.has(s.keyword() ?? '') && s.keyword() !== 'foreach') throw misplacedStatement(s)
    const commands = parseLaterCommands(s, [parseCommand(s)])
    return { kind: 'pipeline', span: s.spanFrom(start), input: undefined, redirections: [], commands }
  }
  const input = parseExpression(s)
  if (s.peek() === '') return finishPipeline(s, input, [])
  const operator = s.take(ASSIGNMENT)
  if (operator !== undefined) return parseAssignment(s, input, operator.slice(0, -1))
  if (s.peek() === '>' && s.peek(1) === '=') throw unexpected(s)
  const redirections: Redirection[] = []
  for (let next = parseRedirection(s); next; next = parseRedirection(s)) redirections.push(next)
  return finishPipeline(s, input, redirections)
}

function finishPipeline(s: Scanner, input: Expression, redirections: Redirection[]): Statement {
  const commands = parseLaterCommands(s, [])
  if (commands.length === 0 && redirections.length === 0) return evaluation(input)
  return { kind: 'pipeline', span: s.spanFrom(input.span.start), input, redirections, commands }
}

function misplacedStatement(s: Scanner): Error {
  return s.error(`'${s.keyword()}' starts a statement, which cannot stand here`, s.here(), 'enclose it in $( )')
}

function parseAssignment(s: Scanner, target: Expression, operator: string): Statement {
  assignable(s, target)
  s.skipLines()
  s.descend()
  const value = parseStatement(s)
  s.ascend()
  const span = spanAt(s.source, target.span.start, value.span.end)
  return { kind: 'assignment', span, target, operator: operator.replace(/[\u2013-\u2015]/, '-'), value }
}

/** Each command runs inside the one before it, so it counts as a level of nesting. */
function parseLaterCommands(s: Scanner, commands: CommandUse[]): CommandUse[] {
  const given = commands.length
  while (acceptPipe(s)) {
    s.descend()
    s.skipLines()
    if (startsExpression(s)) {
      throw s.error(
        'only a command can follow a pipe',
        s.here(),
        'to compute with each item, use ForEach-Object { $_ }',
      )
    }
    commands.push(parseCommand(s))
  }
  s.ascend(commands.length - given)
  return commands
}

/** A pipe may also start the next line. */
function acceptPipe(s: Scanner): boolean {
  const before = s.mark()
  if (s.skipLines() === '|' && s.peek(1) !== '|') return s.accept('|')
  s.reset(before)
  return false
}

/** command: (word | ('&' | '.') argument) arguments */
function parseCommand(s: Scanner): CommandUse {
  const start = s.position
  const dotted = s.peek() === '.' && (endsWord(s.peek(1)) || s.peek(1) === '$' || isQuote(s.peek(1)))
  const invoked = dotted || (s.peek() === '&' && s.peek(1) !== '&')
  if (invoked) s.position++
  if (atEndOfCommand(s) || (!invoked && isOneOf('=<>]', s.peek()))) throw missingValue(s)
  const name = invoked ? parseArgument(s) : parseWord(s)
  const { args, redirections, end } = parseArguments(s)
  return {
    kind: 'command',
    span: spanAt(s.source, start, end),
    name,
    dotted,
    args,
    redirections,
    namespaces: s.namespaces,
  }
}
