import type { PsType } from '../builtins/type-registry.js'
import { errorRecordOf, isErrorOfType, scriptErrorOf } from '../builtins/types/errors.js'
import type { Emit } from '../runtime.js'
import { resolveType } from '../subset/types.js'
import type { Ending, Handler, Try } from '../syntax/tree.js'
import { ScriptError } from '../values/script-error.js'
import { toText } from '../values/text.js'
import { allowsCleaning } from './activation.js'
import type { Context } from './context.js'
import { orNull, type Executor, type Jump } from './flow.js'
import { Frame, type Machine } from './machine.js'
import { Scope } from './scope.js'
import { compileStatements, compileValue } from './statements.js'

const MOST_REMEMBERED = 256

interface CompiledHandler {
  readonly types: readonly PsType[]
  readonly body: Executor
}

/** Outside a `try`, `$ErrorActionPreference` can ask to go on with the next statement after a fault. */
export function ignoringFaults(statement: Executor): Executor {
  return (m, emit) => {
    try {
      return statement(m, emit)
    } catch (error) {
      if (m.attempts > 0 || !(error instanceof ScriptError)) throw error
      if (!/^(?:silentlycontinue|ignore)$/i.test(toText(m.getVariable('ErrorActionPreference') ?? null))) throw error
      return undefined
    }
  }
}

export function compileThrow({ value, span }: Ending, context: Context): Executor {
  const evaluate = value && compileValue(value, context)
  return (m) => {
    if (!evaluate && m.frame.caught) throw m.frame.caught
    const thrown = orNull(evaluate?.(m) ?? null)
    m.span = span
    throw scriptErrorOf(thrown)
  }
}

export function compileTry(node: Try, context: Context): Executor {
  const body = compileStatements(node.body, context)
  const handlers = node.catches.map((handler) => compileHandler(handler, context))
  const guarded: Executor = (m, emit) => {
    const outcome = attempt(m, body, emit)
    return outcome instanceof ScriptError ? handle(m, outcome, handlers, m.frame.scope, emit) : outcome
  }
  if (!node.cleanup) return guarded
  const cleanup = compileStatements(node.cleanup, context)
  return (m, emit) => {
    let jump: Jump | undefined
    try {
      jump = guarded(m, emit)
    } catch (error) {
      if (allowsCleaning(m.noted(error))) cleanup(m, emit)
      throw error
    }
    return cleanup(m, emit) ?? jump
  }
}

/** After a trap has handled a fault the next statement runs, unless the trap ends in `break`. */
export function compileTraps(steps: readonly Executor[], traps: readonly Handler[], context: Context): Executor {
  const typedFirst = traps.toSorted((a, b) => b.types.length - a.types.length)
  const handlers = typedFirst.map((trap) => compileHandler(trap, context))
  return (m, emit) => {
    for (const step of steps) {
      const outcome = attempt(m, step, emit)
      if (outcome instanceof ScriptError) {
        if (handle(m, outcome, handlers, new Scope(m.frame.scope), emit)?.kind === 'break') throw outcome
      } else if (outcome) {
        return outcome
      }
    }
    return undefined
  }
}

function compileHandler({ types, body }: Handler, context: Context): CompiledHandler {
  return { types: types.map(resolveType), body: compileStatements(body, context) }
}

function attempt(m: Machine, body: Executor, emit: Emit): ScriptError | Jump | undefined {
  m.attempts++
  try {
    return body(m, emit)
  } catch (error) {
    if (!(error instanceof ScriptError)) throw error
    m.noted(error)
    remember(m, error)
    return error
  } finally {
    m.attempts--
  }
}

function remember(m: Machine, error: ScriptError): void {
  const errors = m.errors.edit()
  if (errors.unshift(errorRecordOf(error)) > MOST_REMEMBERED) errors.pop()
}

/** Runs the first handler that takes this fault, or throws it on. */
function handle(m: Machine, error: ScriptError, handlers: readonly CompiledHandler[], scope: Scope, emit: Emit) {
  const takes = (type: PsType): boolean => isErrorOfType(error, type)
  const handler = handlers.find(({ types }) => types.length === 0 || types.some(takes))
  if (!handler) throw error
  const { frame } = m
  m.frame = new Frame(scope, errorRecordOf(error, handler.types.find(takes)), frame.result, frame.call, frame.ownsScope)
  m.frame.caught = error
  try {
    return handler.body(m, emit)
  } finally {
    m.frame = frame
  }
}
