import { RenderError } from '../../diagnostics/error.js'
import type { Span } from '../../diagnostics/source.js'
import { attributeName, type AttributeName } from '../subset/attributes.js'
import { aliasesIn } from '../subset/check.js'
import { resolveType } from '../subset/types.js'
import type { Attribute, BlockLiteral, ParameterDeclaration } from '../syntax/tree.js'
import { toBoolean, toInt32 } from '../values/convert.js'
import { toText } from '../values/text.js'
import type { Value } from '../values/value.js'
import { CONSTANTS } from './automatic-variables.js'
import { compileConstraint } from './constraints.js'
import type { Context } from './context.js'
import { compileExpression } from './expressions.js'
import type { Evaluator } from './flow.js'
import type { Constraint } from './scope.js'
import { EVERY_SET, Signature, type Formal, type Usage } from './signature.js'

export interface FunctionParameter extends Formal {
  readonly key: string
  readonly span: Span
  readonly initial: Evaluator | undefined
  readonly constraint: Constraint | undefined
  readonly attributes: ReadonlySet<AttributeName | undefined>
}

export type FunctionSignature = Signature<FunctionParameter>

const NO_PARAMETERS: FunctionSignature = new Signature([], false)

export function compileParameters({ attributes, parameters }: BlockLiteral, context: Context): FunctionSignature {
  if (attributes.length === 0 && parameters.length === 0) return NO_PARAMETERS
  const cmdlet = attributes.find((attribute) => attributeName(attribute) === 'CmdletBinding')
  let declared = parameters.map((parameter) => compileParameter(parameter, context))
  const isAdvanced = cmdlet !== undefined || declared.some((parameter) => parameter.attributes.has('Parameter'))
  const isExplicit = declared.some(({ usages }) => usages.some((usage) => (usage.position ?? usage.set) !== undefined))
  if (!isExplicit && toBoolean(setting(cmdlet, 'positionalbinding') ?? true)) declared = declared.map(withPosition)
  const defaultSet = setting(cmdlet, 'defaultparametersetname')
  const shouldProcess = toBoolean(setting(cmdlet, 'supportsshouldprocess') ?? false)
  return new Signature(declared, isAdvanced, defaultSet === undefined ? undefined : toText(defaultSet), shouldProcess)
}

function withPosition(parameter: FunctionParameter, position: number): FunctionParameter {
  if (parameter.isSwitch) return parameter
  return { ...parameter, usages: parameter.usages.map((usage) => (usage.remaining ? usage : { ...usage, position })) }
}

function compileParameter(node: ParameterDeclaration, context: Context): FunctionParameter {
  const { name, key, span } = node.variable
  const [type] = node.types.map(resolveType)
  const usages = node.attributes.filter((attribute) => attributeName(attribute) === 'Parameter').map(usageOf)
  return {
    name,
    key,
    span,
    names: [name, ...aliasesIn(node.attributes)],
    type,
    isSwitch: type?.fullName === 'System.Management.Automation.SwitchParameter',
    usages: usages.length > 0 ? usages : [{}],
    initial: node.initial && compileExpression(node.initial, context),
    constraint: compileConstraint(`the parameter ${name}`, node.types, node.attributes, context),
    attributes: new Set(node.attributes.map(attributeName)),
  }
}

function usageOf(attribute: Attribute): Usage {
  const flag = (key: string): boolean => toBoolean(setting(attribute, key) ?? false)
  const set = toText(setting(attribute, 'parametersetname') ?? EVERY_SET)
  const position = setting(attribute, 'position')
  return {
    set: set === EVERY_SET ? undefined : set,
    position: position === undefined ? undefined : toInt32(position),
    mandatory: flag('mandatory'),
    remaining: flag('valuefromremainingarguments'),
    byValue: flag('valuefrompipeline'),
    byPropertyName: flag('valuefrompipelinebypropertyname'),
  }
}

function setting(attribute: Attribute | undefined, key: string): Value | undefined {
  const node = attribute?.named.get(key)
  if (node === undefined) return undefined
  const value = node.kind === 'constant' ? node.value : node.kind === 'variable' ? CONSTANTS.get(node.key) : undefined
  if (value !== undefined && (key !== 'position' || /^\d{1,9}$/.test(toText(value)))) return value
  const wanted = key === 'position' ? 'a whole number' : 'a constant'
  throw new RenderError('syntax', `this argument of an attribute must be ${wanted}`, { span: node.span })
}
