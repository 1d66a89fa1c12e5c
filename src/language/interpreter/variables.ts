import type { ScopeName } from '../runtime.js'
import { refusal } from '../subset/refusals.js'
import { textOfSpan, type Variable } from '../syntax/tree.js'
import { EnvironmentText, plain } from '../values/marked.js'
import { ScriptError } from '../values/script-error.js'
import { requireText } from '../values/text.js'
import type { Value } from '../values/value.js'
import { automaticVariable, CONSTANTS } from './automatic-variables.js'
import { CompiledBlock } from './code.js'
import type { Context } from './context.js'
import type { Evaluator } from './flow.js'
import type { Machine } from './machine.js'
import { missingToken } from './missing-token.js'
import type { Constraint } from './scope.js'

/** Stores a value, and gives it as it was stored. */
export type Writer = (m: Machine, value: Value) => Value

const SCOPES = new Map<string | undefined, ScopeName>([
  [undefined, 'local'],
  ['variable', 'local'],
  ['local', 'local'],
  ['private', 'local'],
  ['script', 'script'],
  ['global', 'global'],
])

export function scopeOfDrive(drive: string | undefined): ScopeName | undefined {
  return SCOPES.get(drive)
}

export function compileVariable(node: Variable, context: Context): Evaluator {
  const { key, name, drive, span } = node
  if (drive === 'env') return compileEnvironment(node)
  if (drive === 'function') return (m) => functionNamed(m, key)
  if (!SCOPES.has(drive)) return (m) => m.missing(textOfSpan(span), name, () => [], span)
  const constant = CONSTANTS.get(key)
  if (constant !== undefined) return () => constant

  context.mentions.add(key)
  const { fallsBack } = context
  if (isItem(node)) return (m) => (m.frame.item === undefined ? readQualified(m, node, fallsBack) : m.frame.item)
  if (drive !== undefined) return (m) => readQualified(m, node, fallsBack)
  return (m) => {
    const value = m.frame.scope.find(key, name)
    return value === undefined ? valueOfUnassigned(m, node, fallsBack) : value
  }
}

function readQualified(m: Machine, node: Variable, fallsBack: boolean): Value {
  const { key, name, drive } = node
  const scope = m.scopeNamed(SCOPES.get(drive) ?? 'local')
  const value = drive === 'local' || drive === 'private' ? scope.findHere(key, name) : scope.find(key, name)
  return value === undefined ? valueOfUnassigned(m, node, fallsBack) : value
}

function valueOfUnassigned(m: Machine, { key, name, span }: Variable, fallsBack: boolean): Value {
  const { scope } = m.frame
  m.span = span
  const fallback = fallsBack ? m.options.fallback(name) : undefined
  const value = fallback === undefined ? automaticVariable(key, scope, m) : fallback
  if (value !== undefined) return value
  if (fallsBack) return missingToken(m, name, span) ?? null
  return m.missing(textOfSpan(span), name, () => scope.visibleNames())
}

function compileEnvironment({ name, span }: Variable): Evaluator {
  return (m) => {
    if (m.frame.scope.safe) throw refusal('environment', span)
    return m.getEnvironment(name) ?? m.missing(textOfSpan(span), name, () => m.options.environment.keys(), span)
  }
}

function functionNamed(m: Machine, key: string): Value {
  const found = m.frame.scope.findCommand(key)
  return typeof found === 'object' ? found.block : null
}

function isItem({ key, drive }: Variable): boolean {
  return drive === undefined && (key === '_' || key === 'psitem')
}

/** With a constraint, the variable is declared anew and keeps it for later assignments. */
export function compileWriter(node: Variable, constraint?: Constraint): Writer {
  const { key, name, drive, span } = node
  const scope = SCOPES.get(drive)
  if (scope === undefined || CONSTANTS.has(key) || isItem(node)) {
    return (m, value) => writeSpecial(m, node, constraint ? constraint(value, m) : value)
  }
  if (constraint) return (m, value) => m.scopeNamed(scope).declare(key, name, constraint(value, m), constraint)
  return (m, value) => {
    m.span = span
    return (scope === 'local' ? m.frame.scope : m.scopeNamed(scope)).assign(key, name, value, m)
  }
}

function writeSpecial(m: Machine, node: Variable, value: Value): Value {
  const { key, name, drive, span } = node
  m.span = span
  if (drive === 'env') {
    if (m.frame.scope.safe) throw refusal('environment', span)
    m.setEnvironment(name, plain(value) === null ? undefined : new EnvironmentText(requireText(value)))
  } else if (drive === 'function') {
    const block = value instanceof CompiledBlock ? value : m.compileBlock(requireText(value))
    if (block instanceof CompiledBlock) m.frame.scope.defineFunction({ name, block })
  } else if (isItem(node)) {
    m.frame.item = value
  } else if (key !== 'null') {
    throw new ScriptError(`${textOfSpan(span)} cannot be assigned to`)
  }
  return value
}
