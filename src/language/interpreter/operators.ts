import { RenderError } from '../../diagnostics/error.js'
import type { Span } from '../../diagnostics/source.js'
import { constrain, isInstance, PsType } from '../builtins/type-registry.js'
import { binaryOperator, unaryOperator, type BinaryOperator, type UnaryOperator } from '../operators/index.js'
import { resolveType } from '../subset/types.js'
import type { Binary, BinaryLink, Unary } from '../syntax/tree.js'
import { PsList } from '../values/list.js'
import { plain } from '../values/marked.js'
import { ScriptError } from '../values/script-error.js'
import { requireText } from '../values/text.js'
import type { Value } from '../values/value.js'
import type { Context } from './context.js'
import { compileExpression } from './expressions.js'
import { NOTHING, orNull, type Evaluator } from './flow.js'
import type { Machine } from './machine.js'

/** Applies an operator and its right operand to the value so far. */
type Step = (m: Machine, left: Value) => Value

const TYPE_OPERATORS = new Map<string, BinaryOperator>([
  ['-is', (left, right, runtime) => isInstance(left, typeOperand(right, runtime.span))],
  ['-isnot', (left, right, runtime) => !isInstance(left, typeOperand(right, runtime.span))],
  [
    '-as',
    (left, right, runtime) => {
      const type = typeOperand(right, runtime.span)
      try {
        return constrain(orNull(left), type, runtime)
      } catch (error) {
        if (error instanceof ScriptError) return null
        throw error
      }
    },
  ],
])

/** Code that gave no output counts as an empty list to the left of these. */
const FILTERS = /^-[ic]?(?:(?:not)?(?:like|match)|replace|split)$/

export function compileBinary({ first, links }: Binary, context: Context): Evaluator {
  const start = compileExpression(first, context)
  const steps = links.map((link, at) => compileStep(link, links[at - 1]?.span ?? first.span, context))
  const [only] = steps
  if (only && steps.length === 1) return (m) => only(m, start(m))
  return (m) => {
    let value = start(m)
    for (const step of steps) value = step(m, value)
    return value
  }
}

function compileStep({ operator, operand, span }: BinaryLink, leftSpan: Span, context: Context): Step {
  const right = compileExpression(operand, context)
  switch (operator) {
    case '-and':
      return (m, left) => m.test(left, leftSpan) && m.test(right(m), operand.span)
    case '-or':
      return (m, left) => m.test(left, leftSpan) || m.test(right(m), operand.span)
    case '-xor':
      return (m, left) => m.test(left, leftSpan) !== m.test(right(m), operand.span)
    case '??':
      return (m, left) => (plain(left) === null ? right(m) : left)
  }
  const apply = operatorNamed(operator, span)
  return (m, left) => {
    const value = right(m)
    m.span = span
    return apply(left, value, m)
  }
}

export function operatorNamed(name: string, span: Span): BinaryOperator {
  const apply = TYPE_OPERATORS.get(name) ?? binaryOperator(name)
  if (!apply) throw unknownOperator(name, span)
  if (FILTERS.test(name)) return (left, right, runtime) => apply(left === NOTHING ? new PsList() : left, right, runtime)
  if (name !== '+') return apply
  return (left, right, runtime) =>
    apply(left, right === NOTHING && left instanceof PsList ? new PsList() : right, runtime)
}

export function unaryOperatorNamed(name: string, span: Span): UnaryOperator {
  const apply = unaryOperator(name)
  if (!apply) throw unknownOperator(name, span)
  return apply
}

export function compileUnary({ operator, operand, span }: Unary, context: Context): Evaluator {
  const evaluate = compileExpression(operand, context)
  if (operator === '-not' || operator === '!') return (m) => !m.test(evaluate(m), operand.span)
  const apply = unaryOperatorNamed(operator, span)
  return (m) => {
    const value = evaluate(m)
    m.span = span
    return apply(value, m)
  }
}

function typeOperand(value: Value, span: Span): PsType {
  if (value instanceof PsType) return value
  if (typeof plain(value) !== 'string') throw new ScriptError('the right operand must be a type, such as [int]')
  return resolveType({ name: requireText(value), namespaces: [], span })
}

function unknownOperator(name: string, span: Span): RenderError {
  return new RenderError('unsupported', `the operator ${name} is not supported`, { span })
}
