import { cast } from '../builtins/type-registry.js'
import { PsReference } from '../builtins/types/reference.js'
import { resolveType, specialCast } from '../subset/types.js'
import {
  soleExpression,
  type Cast,
  type ExpandableString,
  type Expression,
  type MapLiteral,
  type Subexpression,
  type Ternary,
  type Variable,
} from '../syntax/tree.js'
import { PsList } from '../values/list.js'
import { PsMap, type MapKind } from '../values/map.js'
import { Missing, plain } from '../values/marked.js'
import { ScriptError } from '../values/script-error.js'
import { describeValue, requireText } from '../values/text.js'
import type { Value } from '../values/value.js'
import { compileIndex, compileMember, compileMethodCall } from './access.js'
import { compileIncrement } from './assignment.js'
import { compileCode, CompiledBlock } from './code.js'
import { compileConstraint } from './constraints.js'
import type { Context } from './context.js'
import { asValue, collect, NOTHING, orNull, unroll, type Evaluator, type Executor } from './flow.js'
import type { Machine } from './machine.js'
import { compileBinary, compileUnary } from './operators.js'
import { compileStatements, compileValue } from './statements.js'
import { compileVariable, scopeOfDrive } from './variables.js'

export function compileExpression(node: Expression, context: Context): Evaluator {
  context.budget.step()
  switch (node.kind) {
    case 'constant':
      return constant(node.value)
    case 'type':
      return constant(resolveType(node))
    case 'block':
      return compileBlockValue(compileCode(node, context))
    case 'string':
      return compileString(node, context)
    case 'variable':
      return compileVariable(node, context)
    case 'list':
      return compileList(node.items, context)
    case 'map':
      return compileMap(node, 'hashtable', context)
    case 'group':
      return compileValue(node.statement, context)
    case 'subexpression':
      return compileSubexpression(node, context)
    case 'cast':
      return compileCast(node, context)
    case 'attributed': {
      const check = compileConstraint('the value', [], [node.attribute], context)
      const operand = compileExpression(node.operand, context)
      return check ? (m) => check(operand(m), m) : operand
    }
    case 'unary':
      return compileUnary(node, context)
    case 'increment':
      return compileIncrement(node, context)
    case 'binary':
      return compileBinary(node, context)
    case 'ternary':
      return compileTernary(node, context)
    case 'member':
      return compileMember(node, context)
    case 'method':
      return compileMethodCall(node, context)
    case 'index':
      return compileIndex(node, context)
  }
}

function constant(value: Value): Evaluator {
  return () => value
}

/** Each use gets an object of its own, since code can add members to one and a program outlives its render. */
function compileBlockValue(code: CompiledBlock['code']): Evaluator {
  return () => new CompiledBlock(code)
}

/** A value as text inside a string, where a missing one is an error. */
export function expand(m: Machine, value: Value): string {
  if (typeof value === 'string') return value
  return typeof value === 'number' ? String(value) : requireText(value, m.listSeparator())
}

function compileString({ parts, span }: ExpandableString, context: Context): Evaluator {
  const compiled = parts.map((part) => (typeof part === 'string' ? part : compileExpression(part, context)))
  return (m) => {
    let text = ''
    for (const part of compiled) {
      const value = typeof part === 'string' ? part : part(m)
      m.span = span
      const added = expand(m, value)
      m.budget.string(text.length + added.length, added.length)
      text += added
    }
    return text
  }
}

/** Evaluates expressions in order, as the arguments of a method or an attribute. */
export function compileEach(nodes: readonly Expression[], context: Context): (m: Machine) => Value[] {
  const evaluators = nodes.map((node) => compileExpression(node, context))
  return (m) => {
    const values: Value[] = []
    for (const evaluate of evaluators) values.push(orNull(evaluate(m)))
    return values
  }
}

function compileList(nodes: readonly Expression[], context: Context): Evaluator {
  const items = nodes.map((node) => compileExpression(node, context))
  return (m) => {
    m.budget.list(nodes.length)
    return new PsList(items.map((item) => item(m)))
  }
}

function compileMap(node: MapLiteral, kind: MapKind, context: Context): Evaluator {
  const entries = node.entries.map(({ key, value }) => ({
    key: compileExpression(key, context),
    value: compileValue(value, context),
    span: key.span,
  }))
  return (m) => {
    const map = new PsMap(kind)
    m.budget.list(entries.length * 2)
    for (const entry of entries) {
      const key = entry.key(m)
      const value = entry.value(m)
      m.span = entry.span
      if (plain(key) === null) throw key instanceof Missing ? key.toError() : new ScriptError('a key cannot be null')
      if (map.has(key)) throw new ScriptError(`the key ${describeValue(key)} is in the map twice`)
      map.insert(map.size, key, value)
    }
    return map
  }
}

function compileSubexpression({ body, asList }: Subexpression, context: Context): Evaluator {
  const sole = asList ? soleExpression(body) : undefined
  const evaluate = sole && compileExpression(sole, context)

  const execute: Executor = evaluate ? (m, emit) => unroll(evaluate(m), emit) : compileStatements(body, context)
  return asList ? (m) => new PsList(collect(m, execute)) : (m) => asValue(collect(m, execute))
}

function compileTernary(node: Ternary, context: Context): Evaluator {
  const condition = compileExpression(node.condition, context)
  const whenTrue = compileExpression(node.whenTrue, context)
  const whenFalse = compileExpression(node.whenFalse, context)
  return (m) => (m.test(condition(m), node.condition.span) ? whenTrue(m) : whenFalse(m))
}

function compileCast(node: Cast, context: Context): Evaluator {
  const special = specialCast(node.type)
  if (special === 'ordered' && node.operand.kind === 'map') return compileMap(node.operand, 'ordered', context)
  if (special === 'ref' && node.operand.kind === 'variable') return compileReference(node.operand)
  const operand = compileExpression(node.operand, context)
  if (special === 'void') return (m) => (operand(m), NOTHING)
  const type = resolveType(node.type)
  return (m) => {
    const value = operand(m)
    m.span = node.span
    return cast(orNull(value), type, m)
  }
}

function compileReference({ key, name, drive, span }: Variable): Evaluator {
  return (m) => {
    const visible = m.scopeNamed(scopeOfDrive(drive) ?? 'local')
    const owner = visible.chain().find((scope) => scope.findHere(key, name) !== undefined)
    if (key === 'null') return new PsReference(() => null, orNull)
    m.span = span
    if (!owner) throw new ScriptError(`[ref] needs a variable that exists`, { hint: `first assign $${name} = $null` })
    return new PsReference(
      () => owner.findHere(key, name) ?? null,
      (value) => owner.assign(key, name, value, m),
    )
  }
}
