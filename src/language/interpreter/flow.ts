import type { Span } from '../../diagnostics/source.js'
import type { Emit } from '../runtime.js'
import { PsList } from '../values/list.js'
import { Marked } from '../values/marked.js'
import { PsObject, type Value } from '../values/value.js'
import type { Machine } from './machine.js'

/** Computes an expression. Throughout the compiled code, `m` is the machine of the render that runs it. */
export type Evaluator = (m: Machine) => Value
/** Runs a statement. It gives the jump that ends it early, if one does. */
export type Executor = (m: Machine, emit: Emit) => Jump | undefined

/** Statements hand a jump up as their result. It is thrown only where it has to cross an expression or a call. */
export class Jump extends Error {
  constructor(
    readonly kind: 'break' | 'continue' | 'return' | 'exit',
    /** In lower case. */
    readonly label?: string,
    readonly span?: Span,
  ) {
    super(kind)
  }
}

export const RETURN = new Jump('return')
export const EXIT = new Jump('exit')

class NoOutput extends Marked {
  readonly plain = null
}

/** The result of code that gave no output. It acts as null, but a pipeline takes no item from it. */
export const NOTHING: Value = new NoOutput()

export function orNull(value: Value): Value {
  return value === NOTHING ? null : value
}

export function discard(): undefined {}

/** Emits the items of a collection, or a scalar itself. */
export function unroll(value: Value, emit: Emit): undefined {
  if (value instanceof PsList) {
    const { items } = value
    for (let at = 0; at < items.length; at++) if (items[at] !== NOTHING) emit(items[at] ?? null)
  } else if (value instanceof PsObject && value.enumerate) {
    emitEach(value.enumerate(), emit)
  } else if (value !== NOTHING) {
    emit(value)
  }
}

function emitEach(items: Iterable<Value>, emit: Emit): void {
  for (const item of items) emit(item)
}

export function collect(m: Machine, execute: Executor): Value[] {
  const items: Value[] = []
  const jump = execute(m, (item) => {
    m.budget.list(items.length + 1, 1)
    items.push(item)
  })
  // A `return` abandons the expression, and what that had gathered becomes the function's output.
  if (jump === RETURN) for (const item of items) m.frame.result(item)
  if (jump) throw jump
  return items
}

/** Output as one value: nothing, the only item, or an array. */
export function asValue(items: Value[]): Value {
  return items.length > 1 ? new PsList(items) : items.length === 1 ? (items[0] ?? null) : NOTHING
}
