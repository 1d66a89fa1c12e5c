import type { TemplateText } from '../output.js'
import type { Block, Ending, FunctionDefinition, If, LoopJump, PipelineChain, Statement } from '../syntax/tree.js'
import { aliasesIn } from '../subset/check.js'
import { toBoolean } from '../values/convert.js'
import { ScriptError } from '../values/script-error.js'
import { toText } from '../values/text.js'
import { compileAssignment } from './assignment.js'
import { compileCode, CompiledBlock } from './code.js'
import type { Context } from './context.js'
import { compileExpression } from './expressions.js'
import { compileThrow, compileTraps, compileTry, ignoringFaults } from './faults.js'
import { asValue, collect, discard, EXIT, Jump, RETURN, unroll, type Evaluator, type Executor } from './flow.js'
import { compileInsert, compileToken } from './inserts.js'
import { compileForeach, compileLoop, compileSwitch } from './loops.js'
import type { Machine } from './machine.js'
import { compilePipeline } from './pipeline.js'
import { scopeOfDrive } from './variables.js'

export function compileStatements(body: Block, context: Context): Executor {
  const steps = body.map((statement) => compileStatement(statement, context))
  const traps = body.filter((statement) => statement.kind === 'trap')
  if (traps.length > 0) return compileTraps(steps, traps, context)
  return inSequence(context.mayIgnoreFaults ? steps.map(ignoringFaults) : steps)
}

export function inSequence(steps: readonly Executor[]): Executor {
  if (steps.length <= 1) return steps[0] ?? discard
  return (m, emit) => {
    for (let at = 0; at < steps.length; at++) {
      const jump = steps[at]?.(m, emit)
      if (jump !== undefined) return jump
    }
    return undefined
  }
}

export function compileStatement(node: Statement, context: Context): Executor {
  context.budget.step()
  switch (node.kind) {
    case 'text':
      return compileText(node.piece)
    case 'insert':
      return compileInsert(node, context)
    case 'token':
      return compileToken(node, context)
    case 'evaluation': {
      const evaluate = compileExpression(node.expression, context)
      return hasOutput(node) ? (m, emit) => unroll(evaluate(m), emit) : (m) => void evaluate(m)
    }
    case 'assignment': {
      const assign = compileAssignment(node, context)
      return (m) => void assign(m)
    }
    case 'pipeline':
      return compilePipeline(node, context, false)
    case 'chain':
      return compileChain(node, context)
    case 'if':
      return compileIf(node, context)
    case 'loop':
      return compileLoop(node, context)
    case 'foreach':
      return compileForeach(node, context)
    case 'switch':
      return compileSwitch(node, context)
    case 'try':
      return compileTry(node, context)
    case 'trap':
      return discard
    case 'function':
      return compileFunction(node, context)
    case 'break':
    case 'continue':
      return compileLoopJump(node, context)
    case 'return':
      return compileReturn(node, context)
    case 'throw':
      return compileThrow(node, context)
    case 'exit':
      return compileExit(node, context)
  }
}

function compileText(piece: TemplateText): Executor {
  return (m) => {
    m.span = piece.span
    m.output.text(piece)
  }
}

/** `$i++` as a statement gives nothing. */
function hasOutput(node: Statement): boolean {
  return node.kind !== 'evaluation' || node.expression.kind !== 'increment'
}

/** A statement where a value is wanted. An expression gives its value whole, and anything else its output. */
export function compileValue(node: Statement, context: Context): Evaluator {
  if (node.kind === 'evaluation') return compileExpression(node.expression, context)
  if (node.kind === 'assignment') return compileAssignment(node, context)
  const execute = compileStatement(node, context)
  return (m) => asValue(collect(m, execute))
}

export function compileCondition(node: Statement, context: Context): (m: Machine) => boolean {
  const evaluate = compileValue(node, context)
  const { span } = node
  return (m) => m.test(evaluate(m), span)
}

function compileIf(node: If, context: Context): Executor {
  const clauses = node.clauses.map(({ condition, body }) => ({
    holds: compileCondition(condition, context),
    body: compileStatements(body, context),
  }))
  const otherwise = node.otherwise ? compileStatements(node.otherwise, context) : discard
  return (m, emit) => {
    for (let at = 0, clause = clauses[0]; clause; clause = clauses[++at]) {
      if (clause.holds(m)) return clause.body(m, emit)
    }
    return otherwise(m, emit)
  }
}

/** A fault ends the render, so a pipeline that returns has succeeded, and what follows `||` never runs. */
function compileChain({ first, links }: PipelineChain, context: Context): Executor {
  return compileStatements([first, ...links.filter((link) => link.operator === '&&').map((link) => link.next)], context)
}

function compileFunction({ name, drive, block }: FunctionDefinition, context: Context): Executor {
  const code = compileCode(block, context)
  const aliases = aliasesIn(block.attributes)
  return (m) => {
    const scope = m.scopeNamed(scopeOfDrive(drive) ?? 'local')
    scope.defineFunction({ name, block: new CompiledBlock(code) })
    for (const alias of aliases) scope.defineAlias(alias, name)
  }
}

function compileLoopJump({ kind, label, span }: LoopJump, context: Context): Executor {
  const evaluate = label && compileExpression(label, context)
  // A jump is an Error, which is slow to make, so the last one is kept.
  let jump: Jump | undefined
  return (m) => {
    const name = (evaluate && toText(evaluate(m)).toLowerCase()) || undefined
    return jump && jump.label === name ? jump : (jump = new Jump(kind, name, span))
  }
}

function compileReturn({ value }: Ending, context: Context): Executor {
  const execute = value ? compileStatement(value, context) : discard
  return (m, emit) => execute(m, emit) ?? RETURN
}

function compileExit({ value, span }: Ending, context: Context): Executor {
  const evaluate = value && compileValue(value, context)
  return (m) => {
    const status = evaluate?.(m) ?? 0
    m.span = span
    if (toBoolean(status)) throw new ScriptError(`the template ended with exit ${toText(status)}`)
    return EXIT
  }
}
