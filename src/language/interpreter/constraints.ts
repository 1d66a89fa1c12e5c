import { constrain, type PsType } from '../builtins/type-registry.js'
import { resolveType } from '../subset/types.js'
import type { Attribute, TypeName } from '../syntax/tree.js'
import { EnvironmentText, Missing, plain } from '../values/marked.js'
import type { Value } from '../values/value.js'
import type { Context } from './context.js'
import { orNull } from './flow.js'
import type { Machine } from './machine.js'
import type { Constraint } from './scope.js'
import { compileValidation } from './validation.js'

/** What the types and attributes before a variable ask of its values. Undefined when they ask nothing. */
export function compileConstraint(
  subject: string,
  typeNames: readonly TypeName[],
  attributes: readonly Attribute[],
  context: Context,
): Constraint | undefined {
  const types = typeNames.map(resolveType).reverse()
  const validations = attributes.flatMap((attribute) => compileValidation(subject, attribute, context) ?? [])
  if (types.length === 0 && validations.length === 0) return undefined
  return (given, m) => {
    let value = orNull(given)
    for (const type of types) value = convertKeepingMark(value, type, m)
    for (const validate of validations) validate(value, m)
    return value
  }
}

/** A value that has the type already keeps its mark, and a missing one stays missing as an empty string. */
export function convertKeepingMark(value: Value, type: PsType, m: Machine): Value {
  if (value instanceof Missing) {
    const converted = constrain(null, type, m)
    return converted === null ? value : converted === '' ? value.asEmptyText() : converted
  }
  const converted = constrain(value, type, m)
  const isTyped = value instanceof EnvironmentText && type.fullName !== 'System.Object'
  return converted === plain(value) && !isTyped ? value : converted
}
