import { RenderError } from '../../diagnostics/error.js'
import { setIndex, setMember } from '../builtins/members.js'
import {
  textOfSpan,
  type Assignment,
  type Attribute,
  type Expression,
  type Increment,
  type Index,
  type ListLiteral,
  type Member,
  type TypeName,
  type Variable,
} from '../syntax/tree.js'
import { toItems } from '../values/convert.js'
import { PsList } from '../values/list.js'
import { PsMap } from '../values/map.js'
import { Missing, plain } from '../values/marked.js'
import type { Value } from '../values/value.js'
import { readIndex, readMember } from './access.js'
import { compileConstraint } from './constraints.js'
import type { Context } from './context.js'
import { compileExpression, expand } from './expressions.js'
import type { Evaluator } from './flow.js'
import type { Frame, Machine } from './machine.js'
import { operatorNamed, unaryOperatorNamed } from './operators.js'
import type { Constraint } from './scope.js'
import { compileValue } from './statements.js'
import { compileVariable, compileWriter, type Writer } from './variables.js'

/** Gives the new value for an old one, or undefined to leave it. */
type Change = (m: Machine, old: Value) => Value | undefined

/** Somewhere to store a value. `update` evaluates the way there once, and gives the value that it leaves. */
interface Place {
  readonly write: Writer
  readonly update: (m: Machine, change: Change) => Value
}

export function compileAssignment(node: Assignment, context: Context): Evaluator {
  const { target, operator } = node
  const isOwn = target.kind === 'variable' && target.drive === undefined && operator !== ''
  const { write, update } = isOwn ? ownVariable(target, context) : compilePlace(target, context)
  const value = compileValue(node.value, context)
  if (operator === '') return (m) => write(m, value(m))
  const change = compileChange(node, value)
  return (m) => update(m, change)
}

function compileChange({ operator, span }: Assignment, value: Evaluator): Change {
  if (operator === '??') return (m, old) => (plain(old) === null ? value(m) : undefined)
  const apply = operatorNamed(operator, span)
  return (m, old) => {
    const right = value(m)
    m.span = span
    return apply(old instanceof Missing ? old.plain : old, right, m)
  }
}

export function compileIncrement({ operator, prefix, target, span }: Increment, context: Context): Evaluator {
  const { update } = compilePlace(target, context)
  const step = unaryOperatorNamed(operator + operator, span)
  return (m) => {
    let before: Value = null
    const after = update(m, (_, old) => {
      m.span = span
      before = plain(old)
      return step(old, m)
    })
    return prefix ? after : (before ?? 0)
  }
}

function compilePlace(target: Expression, context: Context): Place {
  const types: TypeName[] = []
  const attributes: Attribute[] = []
  let node = target
  for (; node.kind === 'cast' || node.kind === 'attributed'; node = node.operand) {
    if (node.kind === 'cast') types.push(node.type)
    else attributes.push(node.attribute)
  }
  const constraint = compileConstraint(textOfSpan(node.span), types, attributes, context)
  if (node.kind === 'variable') {
    const write = compileWriter(node, constraint)
    const placed: Writer = (m, value) => ((m.span = target.span), write(m, value))
    return placeOf(compileVariable(node, context), constraint ? placed : write)
  }
  if (node.kind === 'list') return placeOf(compileExpression(node, context), compileSpreading(node, context))
  if (node.kind === 'group' && node.statement.kind === 'evaluation') {
    return compilePlace(node.statement.expression, context)
  }
  if (node.kind === 'index' || (node.kind === 'member' && !node.isStatic)) {
    return compileInside(node, constraint, context)
  }
  throw new RenderError('unsupported', 'assigning to a static member is not supported', {
    span: node.span,
    hint: 'a template cannot change settings of .NET; remove the statement',
  })
}

/** As in PowerShell, `$a += 1` in a function starts from null and not from the caller's `$a`. A binding is read. */
function ownVariable(node: Variable, context: Context): Place {
  const { key, name } = node
  const read = compileVariable(node, context)
  const isCallers = ({ scope, ownsScope }: Frame): boolean =>
    ownsScope && !scope.slots.has(key) && scope.find(key, name) !== undefined && !scope.isBound(name)
  return placeOf((m) => (isCallers(m.frame) ? null : read(m)), compileWriter(node))
}

function placeOf(read: Evaluator, write: Writer): Place {
  const update: Place['update'] = (m, change) => {
    const old = read(m)
    const value = change(m, old)
    return value === undefined ? old : write(m, value)
  }
  return { write, update }
}

/** `$a, $b = $list`: each takes one item, and the last takes the rest. */
function compileSpreading({ items: targets }: ListLiteral, context: Context): Writer {
  const places = targets.map((target) => compilePlace(target, context))
  return (m, value) => {
    const items = toItems(value).slice()
    places.forEach(({ write }, at) => {
      const takesRest = at === places.length - 1 && items.length > places.length
      write(m, takesRest ? new PsList(items.slice(at)) : (items[at] ?? null))
    })
    return value
  }
}

function compileInside(node: Member | Index, constraint: Constraint | undefined, context: Context): Place {
  const target = compileExpression(node.target, context)
  const key = compileExpression(node.kind === 'member' ? node.name : node.index, context)
  const store = (m: Machine, self: Value, at: Value, given: Value): Value => {
    m.span = node.span
    const value = constraint ? constraint(given, m) : given
    if (node.kind === 'index') setIndex(self, at, value, m)
    else if (typeof at === 'number' && self instanceof PsMap && self.kind !== 'object') self.set(at, value)
    else setMember(self, expand(m, at), value, m)
    return value
  }
  return {
    write: (m, value) => store(m, target(m), key(m), value),
    update(m, change) {
      const self = target(m)
      const at = key(m)
      const old = node.kind === 'member' ? readMember(m, node, self, at) : readIndex(m, node, self, at)
      const value = change(m, old)
      return value === undefined ? old : store(m, self, at, value)
    },
  }
}
