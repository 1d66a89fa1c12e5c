import type { Runtime } from '../runtime.js'
import { ScriptError } from '../values/script-error.js'
import { describeValue } from '../values/text.js'
import type { Value } from '../values/value.js'

export type BinaryOperator = (left: Value, right: Value, runtime: Runtime) => Value
export type UnaryOperator = (operand: Value, runtime: Runtime) => Value

export function undefinedFor(operator: string, left: Value, right: Value): ScriptError {
  return new ScriptError(`${operator} does not work on ${describeValue(left)} and ${describeValue(right)}`)
}
