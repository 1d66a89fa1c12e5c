import { RenderError } from '../../diagnostics/error.js'
import { getMember } from '../builtins/members.js'
import { isInstance } from '../builtins/type-registry.js'
import { NumberWord } from '../syntax/arguments.js'
import { itemsOf, toBoolean } from '../values/convert.js'
import { PsList } from '../values/list.js'
import { PsMap } from '../values/map.js'
import { Missing, plain } from '../values/marked.js'
import { ScriptError } from '../values/script-error.js'
import { describeValue, toText } from '../values/text.js'
import type { Value } from '../values/value.js'
import { bindingFault, type Binding } from './binding.js'
import { convertKeepingMark } from './constraints.js'
import type { Machine } from './machine.js'
import type { FunctionParameter, FunctionSignature } from './parameters.js'
import type { Formal } from './signature.js'

/** Converts and validates an argument, and makes it a variable of the running function. */
export function declareGiven(
  m: Machine,
  { command, signature }: Pick<Binding, 'command' | 'signature'>,
  parameter: FunctionParameter,
  given: Value,
): Value {
  const { key, name, constraint } = parameter
  let value = readWord(given, parameter)
  try {
    refuseLooseConversion(parameter, value, signature.isAdvanced)
    if (constraint) value = constraint(value, m)
  } catch (error) {
    if (!(error instanceof ScriptError)) throw error
    throw bindingFault(`${command} cannot take this -${name}: ${error.message}`, error.hint)
  }
  if (parameter.usages.some((usage) => usage.mandatory)) requireContent(command, parameter, value)
  return m.frame.scope.declare(key, name, value, constraint)
}

/** The parameters of a whole file take the variables of their names, so that a template can declare what it needs. */
export function declareFromVariables(m: Machine, signature: FunctionSignature): undefined {
  for (const parameter of signature.declared) {
    const { key, name, span, usages } = parameter
    const given = m.frame.scope.find(key, name)
    m.span = span
    if (given !== undefined) declareGiven(m, { command: 'the template', signature }, parameter, given)
    else if (!usages.some((usage) => usage.mandatory)) declareDefault(m, parameter)
    else throw new RenderError('missing', `$${name} is mandatory, and is not defined`, { span, hint: 'bind it' })
  }
}

/** Unless its parameter takes text, `1.10` is just a number to a function. With a sign, as in `-1`, it is just text. */
export function readWord(value: Value, formal?: Formal): Value {
  if (!(value instanceof NumberWord)) return value
  return /^[-+]/.test(value.spelling) || (formal && takesText(formal)) ? value.spelling : value.plain
}

function takesText({ type }: Formal): boolean {
  return (type?.elementType ?? type?.typeArguments[0] ?? type)?.fullName === 'System.String'
}

/** A common parameter such as -ErrorAction sets a preference variable for the length of the call. */
export function declarePreference(m: Machine, parameter: string, value: Value): void {
  const isSwitch = parameter === 'Verbose' || parameter === 'Debug'
  if (!isSwitch && !parameter.endsWith('Action')) return
  const name = `${parameter === 'ErrorAction' ? parameter : parameter.replace('Action', '')}Preference`
  const preference = isSwitch ? (toBoolean(value) ? 'Continue' : 'SilentlyContinue') : toText(value)
  m.frame.scope.declare(name.toLowerCase(), name, preference)
}

/** A cast would make true of any text, and text of any list. Binding is stricter. */
function refuseLooseConversion({ type }: Formal, given: Value, isAdvanced: boolean): void {
  if (isAdvanced && given instanceof PsList && type?.fullName === 'System.String') {
    throw new ScriptError('it takes one string, not a list', { hint: 'declare it as [string[]], or join the list' })
  }
  if (type?.fullName !== 'System.Boolean') return
  const value = plain(given)
  if (value === null || typeof value === 'string' || value instanceof PsList || value instanceof PsMap) {
    throw given instanceof Missing ? given.toError() : new ScriptError(`${describeValue(given)} is not $true or $false`)
  }
}

function requireContent(command: string, parameter: FunctionParameter, value: Value): void {
  const { name, attributes, type } = parameter
  const refuse = (what: string, attribute: string): Error =>
    value instanceof Missing
      ? value.toError()
      : bindingFault(`-${name} of ${command} is mandatory, and cannot be ${what}`, `allow that with [${attribute}()]`)
  const items = type && value instanceof PsList && type.fullName !== 'System.Object' ? value.items : [value]
  if (items.length === 0 && !attributes.has('AllowEmptyCollection')) {
    throw refuse('an empty list', 'AllowEmptyCollection')
  }
  if (items.some((item) => plain(item) === null) && !attributes.has('AllowNull')) throw refuse('null', 'AllowNull')
  if (takesText(parameter) && items.some((item) => plain(item) === '') && !attributes.has('AllowEmptyString')) {
    throw refuse('an empty string', 'AllowEmptyString')
  }
}

/** A default is converted but not validated. Without one, a parameter is its type's empty value, or null. */
export function declareDefault(m: Machine, { key, name, type, initial, constraint }: FunctionParameter): void {
  let value = initial ? initial(m) : null
  if (type) value = initial ? convertKeepingMark(value, type, m) : (tryConverting(m, { type }, null) ?? null)
  m.frame.scope.declare(key, name, value, constraint)
}

function tryConverting(m: Machine, { type }: Pick<Formal, 'type'>, value: Value): Value | undefined {
  try {
    return type ? convertKeepingMark(value, type, m) : value
  } catch (error) {
    if (error instanceof ScriptError) return undefined
    throw error
  }
}

/** Binds one item of the pipeline: whole and then by its properties, as it is and then converted. */
export function bindInput(m: Machine, base: Binding, item: Value): Binding {
  const binding = base.copy()
  for (const converts of [false, true]) {
    const offer = (formal: Formal, value: Value | undefined): void => {
      if (value === undefined || !binding.open(() => true).includes(formal)) return
      const fits = converts
        ? tryConverting(m, formal, value) !== undefined
        : !formal.type || isInstance(value, formal.type)
      if (fits) binding.set(formal, value)
    }
    for (const formal of binding.open((usage) => usage.byValue)) offer(formal, item)
    for (const formal of binding.open((usage) => usage.byPropertyName)) offer(formal, propertyFor(m, formal, item))
  }
  if (binding.values.size > base.values.size) return binding
  const hint = 'mark one with [Parameter(ValueFromPipeline)], and give it no argument'
  throw bindingFault(`no parameter of ${base.command} takes ${describeValue(item)} from the pipeline`, hint)
}

/** The keys of a hashtable are not its properties, though those of a bound map are. */
function propertyFor(m: Machine, { names }: Formal, item: Value): Value | undefined {
  const isTable = item instanceof PsMap && (item.kind === 'hashtable' || item.kind === 'ordered')
  if (isTable || itemsOf(item)) return undefined
  return names.map((name) => getMember(item, name, m)).find((value) => value !== undefined)
}
