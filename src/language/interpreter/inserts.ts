import { RenderError } from '../../diagnostics/error.js'
import { getIndex, getMember, propertyNames } from '../builtins/members.js'
import type { InsertSite, TemplateText } from '../output.js'
import {
  constantText,
  literalText,
  soleExpression,
  type Block,
  type Expression,
  type Insert,
  type Statement,
  type Token,
} from '../syntax/tree.js'
import { formatComposite } from '../text/composite-format.js'
import { PsList } from '../values/list.js'
import { Missing, plain } from '../values/marked.js'
import type { Value } from '../values/value.js'
import type { Context } from './context.js'
import { compileExpression } from './expressions.js'
import { asValue, collect, NOTHING, type Evaluator, type Executor } from './flow.js'
import type { Machine } from './machine.js'
import { missingToken } from './missing-token.js'
import { compilePipeline } from './pipeline.js'
import { compileStatements } from './statements.js'

const PATH_STEP = /[^.[\]]+/g

export function compileInsert({ body, raw, span }: Insert, context: Context): Executor {
  const [first] = body
  const site: InsertSite = { span, computed: !(first && body.length === 1 && onlyReads(first)) }
  const evaluate = compileResult(body, context)
  // A variable that holds no output is null to whoever reads it.
  const whenNothing = site.computed ? undefined : null
  return (m) => {
    const result = evaluate(m)
    const value = result === NOTHING ? whenNothing : result
    m.span = span
    if (m.options.throwForEmptyInsert) requireContent(value, site)
    if (raw) m.output.raw(value, site)
    else m.output.insert(value, site)
  }
}

function compileResult(body: Block, context: Context): Evaluator {
  const expression = soleExpression(body)
  if (expression && expression.kind !== 'increment') return compileExpression(expression, context)
  const [first] = body
  const isPipeline = first?.kind === 'pipeline' && body.length === 1
  const execute = isPipeline ? compilePipeline(first, context, true) : compileStatements(body, context)
  return (m) => asValue(collect(m, execute))
}

function onlyReads(statement: Statement): boolean {
  if (statement.kind === 'evaluation') return isRead(statement.expression)
  if (statement.kind !== 'pipeline' || (statement.input && !isRead(statement.input))) return false
  return statement.commands.every(
    ({ name, args }) =>
      constantText(name)?.toLowerCase() === 'get-orelse' && args.every(({ value }) => !value || isRead(value)),
  )
}

function isRead(node: Expression): boolean {
  switch (node.kind) {
    case 'constant':
    case 'variable':
      return true
    case 'member':
    case 'index':
      return isRead(node.target)
    case 'group':
      return onlyReads(node.statement)
    case 'binary':
      return isRead(node.first) && node.links.every(({ operator, operand }) => operator === '??' && isRead(operand))
    default:
      return false
  }
}

function requireContent(value: Value | undefined, { span }: InsertSite): void {
  if (value instanceof Missing) throw value.toError()
  if (value !== undefined && !isEmpty(value)) return
  throw new RenderError('empty-insert', 'this tag inserts nothing, and throw-for-empty-insert is on', {
    span,
    hint: 'give it a default with Get-OrElse, or enclose it in an if',
  })
}

function isEmpty(value: Value): boolean {
  const isBlank = (item: Value): boolean => plain(item) === null || plain(item) === ''
  return value instanceof PsList ? value.items.length <= 1 && value.items.every(isBlank) : isBlank(value)
}

export function compileToken(node: Token, context: Context): Executor {
  const { format, span } = node
  const site: InsertSite = { span, computed: false }
  const whenEmpty = node.whenEmpty && compileStatements(node.whenEmpty, context)
  let kept: TemplateText | undefined
  return (m, emit) => {
    m.span = span
    const found = lookUp(m, node)
    if (whenEmpty && isEmpty(found)) return whenEmpty(m, emit)
    if (found instanceof Missing && m.options.missing === 'keep') {
      return void m.output.text((kept ??= literalText(span).piece))
    }
    if (m.options.throwForEmptyInsert) requireContent(found, site)
    // With `missing: empty`, envsubst and token replacers leave nothing where a name is not defined.
    const value = found === NOTHING ? undefined : found
    m.output.insert(format === '' ? value : formatComposite(`{0${format}}`, [value ?? null], m), site)
  }
}

/** A name with dots is first taken whole, as flat lists of settings spell their keys, and then as a path. */
function lookUp(m: Machine, { name, span }: Token): Value {
  const { scope } = m.frame
  const named = (text: string): Value | undefined => {
    const value = scope.find(text.toLowerCase(), text)
    return value === undefined ? m.options.fallback(text) : value
  }
  const whole = named(name)
  if (whole !== undefined) return whole

  const [first = name, ...steps] = name.match(PATH_STEP) ?? []
  let value = steps.length > 0 ? named(first) : undefined
  if (value === undefined) return missingToken(m, first, span) ?? NOTHING
  for (const step of steps) {
    const self: Value = value
    value = self instanceof PsList && /^-?\d+$/.test(step) ? getIndex(self, step, m) : getMember(self, step, m)
    if (value === undefined) return missingToken(m, step, span, () => propertyNames(self)) ?? NOTHING
  }
  return value
}
