import { didYouMean } from '../../diagnostics/suggest.js'
import { attributeName, type AttributeName } from '../subset/attributes.js'
import type { Attribute } from '../syntax/tree.js'
import { formatComposite } from '../text/composite-format.js'
import { compileRegex, REGEX_OPTIONS } from '../text/regex.js'
import { areEqual, compareValues } from '../values/compare.js'
import { itemsOf, toBoolean, toItems, toNumeric } from '../values/convert.js'
import { PsMap } from '../values/map.js'
import { Missing, plain } from '../values/marked.js'
import { ScriptBlock } from '../values/script-block.js'
import { ScriptError } from '../values/script-error.js'
import { describeValue, toText } from '../values/text.js'
import type { Value } from '../values/value.js'
import type { Context } from './context.js'
import { compileEach, compileExpression } from './expressions.js'
import { asValue, collect } from './flow.js'
import type { Machine } from './machine.js'

const VALIDATION_FAULT = 'System.Management.Automation.ParameterBindingException'

interface Given {
  readonly args: readonly Value[]
  readonly option: (key: string) => Value | undefined
  readonly m: Machine
}

/** Says what a value must be, if it is not. */
type Rule = (value: Value, given: Given) => string | undefined

const SIGNS = new Map<string, readonly [string, (sign: number) => boolean]>([
  ['positive', ['be above 0', (sign) => sign > 0]],
  ['nonnegative', ['be 0 or more', (sign) => sign >= 0]],
  ['negative', ['be below 0', (sign) => sign < 0]],
  ['nonpositive', ['be 0 or less', (sign) => sign <= 0]],
])

/** These are applied to each item of a list. */
const RULES: Partial<Record<AttributeName, Rule>> = {
  ValidateNotNull: () => undefined,
  ValidateNotNullOrEmpty: (value) => (plain(value) === '' ? 'not be empty' : undefined),
  ValidateNotNullOrWhiteSpace: (value) => (toText(value).trim() === '' ? 'not be blank' : undefined),
  ValidateSet(value, { args, option }) {
    const caseSensitive = !toBoolean(option('ignorecase') ?? true)
    const allowed = args.map((each) => toText(each))
    const isAllowed = allowed.some((each) => areEqual(each, toText(value), caseSensitive))
    return isAllowed ? undefined : `be one of ${allowed.join(', ')}`
  },
  ValidatePattern(value, { args: [pattern = null], option }) {
    const ignoresCase = /ignorecase/i.test(toText(option('options') ?? 'IgnoreCase'))
    const regex = compileRegex(toText(pattern), ignoresCase ? REGEX_OPTIONS.IgnoreCase : 0)
    return regex.test(toText(value)) ? undefined : `match ${toText(pattern)}`
  },
  ValidateLength(value, { args }) {
    if (typeof plain(value) !== 'string') return 'be a string'
    return isWithin(toText(value).length, args) ? undefined : `have ${describeRange(args)} characters`
  },
  ValidateRange(value, { args }) {
    const number = toNumeric(value)
    const sign = args.length === 1 ? SIGNS.get(toText(args[0] ?? null).toLowerCase()) : undefined
    if (sign) return sign[1](compareValues(number, 0, false)) ? undefined : sign[0]
    return isWithin(number, args) ? undefined : `be from ${describeRange(args)}`
  },
  ValidateScript(item, { args: [block], m }) {
    if (!(block instanceof ScriptBlock)) throw new ScriptError('ValidateScript takes a script block')
    const passes = toBoolean(asValue(collect(m, (_, emit) => void m.invoke(block, { item }, emit))))
    return passes ? undefined : `pass the test {${block.toText()}}`
  },
}

/** Undefined for an attribute that validates nothing. */
export function compileValidation(
  subject: string,
  attribute: Attribute,
  context: Context,
): ((value: Value, m: Machine) => void) | undefined {
  const name = attributeName(attribute)
  if (!name?.startsWith('Validate')) return undefined
  const args = compileEach(attribute.positional, context)
  const options = new Map([...attribute.named].map(([key, node]) => [key, compileExpression(node, context)]))
  return (value, m) => {
    if (value instanceof Missing) throw value.toError()
    const { span } = m
    const given: Given = { args: args(m), option: (key) => options.get(key)?.(m), m }
    m.span = span
    const whole = checkWhole(name, value, given)
    if (whole !== undefined) throw invalid(subject, whole, value, given)
    const rule = RULES[name]
    for (const item of rule ? (itemsOf(value) ?? [value]) : []) {
      const demand = plain(item) === null ? 'not be null' : rule?.(item, given)
      if (demand !== undefined) throw invalid(subject, demand, item, given)
    }
  }
}

function checkWhole(name: AttributeName, value: Value, { args }: Given): string | undefined {
  if (name !== 'ValidateCount' && !name.startsWith('ValidateNotNullOr')) return undefined
  const count = value instanceof PsMap && value.kind !== 'object' ? value.size : toItems(value).length
  if (name !== 'ValidateCount') return count === 0 ? 'not be empty' : undefined
  return isWithin(count, args) ? undefined : `have ${describeRange(args)} items`
}

function isWithin(number: Value, [least = null, most = null]: readonly Value[]): boolean {
  return compareValues(number, least, false) >= 0 && compareValues(number, most, false) <= 0
}

function describeRange([least = null, most = null]: readonly Value[]): string {
  return `${toText(least)} to ${toText(most)}`
}

function invalid(subject: string, demand: string, value: Value, { args, option, m }: Given): ScriptError {
  const custom = option('errormessage')
  const allowed = args.map((each) => toText(each))
  const message =
    custom === undefined
      ? `${subject} must ${demand}, but is ${describeValue(value)}`
      : formatComposite(toText(custom), [value, allowed.join(',')], m)
  return new ScriptError(message, { exceptionType: VALIDATION_FAULT, hint: didYouMean(toText(value), allowed) })
}
