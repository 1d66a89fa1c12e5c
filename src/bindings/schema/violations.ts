import type { ErrorObject } from 'ajv'
import { RenderError } from '../../diagnostics/error.js'
import { didYouMean, nearest } from '../../diagnostics/suggest.js'
import type { Data, DataMap } from '../../language/values/data.js'
import { describeKeyPath, follow } from '../key-path.js'
import { describeOrigin, originsOf, type Layer } from '../layer.js'
import { jsonTypeOf } from './document.js'
import { pointerSteps } from './pointer.js'

/** What was validated. */
interface Subject {
  readonly data: DataMap
  readonly layers: readonly Layer[]
  /** The schema's name. */
  readonly file: string
}

/** Rules about one value, of which it had to keep one. */
type Violation = readonly [ErrorObject, ...ErrorObject[]]

const TYPE_NAMES = new Map(Object.entries({ array: 'a list', object: 'a map', integer: 'an integer', null: 'null' }))
/** These only repeat the errors of their parts. */
const SUMMARY_KEYWORDS = ['if', 'propertyNames']
/** Finding the place of one takes a pass over its file. */
const MOST_DESCRIBED = 1000

export function describeViolations(errors: readonly ErrorObject[], subject: Subject): RenderError[] {
  const violations: Violation[] = []
  for (const error of errors) {
    if (error.keyword === 'anyOf' || error.keyword === 'oneOf') foldChoice(violations, error)
    else if (!SUMMARY_KEYWORDS.includes(error.keyword)) violations.push([error])
  }
  const described = violations.slice(0, MOST_DESCRIBED).map((violation) => describe(violation, subject))
  const more = violations.length - described.length
  if (more === 0) return described
  return [...described, new RenderError('schema', `further violations are left out: ${more}`, { file: subject.file })]
}

/**
 * A failed choice follows the errors of its alternatives. Where one of them had the right type and failed deeper
 * inside, that is the fault. Otherwise they become one violation.
 */
function foldChoice(violations: Violation[], choice: ErrorObject): void {
  const { instancePath, schemaPath, parentSchema } = choice
  const isAlternative = ([error]: Violation): boolean =>
    `${error.instancePath}/`.startsWith(`${instancePath}/`) &&
    error.parentSchema !== parentSchema &&
    (error.schemaPath.startsWith(`${schemaPath}/`) || JSON.stringify(choice.schema).includes('"$ref"'))
  const matchesSeveral = Array.isArray(choice.params.passingSchemas)
  const alternatives = violations.splice(violations.findLastIndex((violation) => !isAlternative(violation)) + 1)
  const deeper = alternatives.filter(([error]) => error.instancePath !== instancePath)
  const [first = choice, ...others] = matchesSeveral ? [] : alternatives.flat()
  if (matchesSeveral || deeper.length === 0) violations.push([first, ...others])
  else for (const violation of deeper) violations.push(violation)
}

function describe(violation: Violation, { data, layers, file }: Subject): RenderError {
  const [error] = violation
  const { taken, value } = follow(data, pointerSteps(error.instancePath))
  const isSingle = violation.length === 1
  const key = isSingle ? (unknownKeyOf(error) ?? error.propertyName) : undefined
  const path = key === undefined ? taken : [...taken, key]
  const origin = path.length === 0 ? undefined : originsOf(layers, path).at(-1)
  const place = { span: origin?.span, file: origin === undefined ? file : undefined }
  const missing: unknown = isSingle ? error.params.missingProperty : undefined
  if (typeof missing === 'string') {
    const message = `${describeKeyPath([...path, missing])} is required by the schema, but no layer sets it`
    const typo = value instanceof Map ? nearest(missing, undeclaredKeys(value, error)) : undefined
    const hint = typo === undefined ? 'add it to a values file, or give it with set' : `is ${typo} a misspelling of it?`
    return new RenderError('schema', message, { ...place, hint })
  }
  const name = (describeKeyPath(path) || 'the bindings') + (origin ? ` (from ${describeOrigin(origin)})` : '')
  const rules = [...new Set(violation.map(ruleOf))].join(' or ')
  const hasWrongType = violation.every(({ keyword }) => keyword === 'type')
  const message = `${error.propertyName ? 'the key ' : ''}${name} ${rules}${hasWrongType ? `, not ${typeName(jsonTypeOf(value))}` : ''}`
  const hint = key === undefined ? typeHint(error, value, origin?.layer) : didYouMean(key, declaredKeys(error))
  return new RenderError('schema', message, { ...place, hint })
}

export function unknownKeyOf({ params }: ErrorObject): string | undefined {
  const key: unknown = params.additionalProperty ?? params.unevaluatedProperty
  return typeof key === 'string' ? key : undefined
}

export function ruleOf(error: ErrorObject): string {
  const { keyword, message, schema, params } = error
  if (keyword === 'false schema' || unknownKeyOf(error) !== undefined) return 'is not allowed by the schema'
  if (keyword === 'type') return `must be ${[schema].flat().map(String).map(typeName).join(' or ')}`
  if (keyword === 'const') return `must be ${JSON.stringify(schema)}`
  if (keyword === 'enum') {
    return `must be one of ${[schema]
      .flat()
      .map((choice) => JSON.stringify(choice))
      .join(', ')}`
  }
  if (keyword === 'not') return `must not match ${JSON.stringify(schema)}`
  if (keyword === 'required') return `must have ${String(params.missingProperty)}`
  if (keyword === 'uniqueItems') return 'must not repeat an item'
  return message?.replace('NOT', 'not') ?? `breaks ${keyword}`
}

function typeName(type: string): string {
  return TYPE_NAMES.get(type) ?? `a ${type}`
}

function typeHint({ keyword, schema }: ErrorObject, value: Data, layer: Layer | undefined): string | undefined {
  const [wanted, found] = [keyword === 'type' ? [schema].flat() : [], jsonTypeOf(value)]
  if (wanted.includes('string') && (found === 'number' || found === 'boolean')) return 'put quotes around it'
  if (wanted.includes('boolean') && found === 'string') return 'write true or false, without quotes'
  const needsCollection = wanted.includes('array') || wanted.includes('object')
  return needsCollection && layer?.locate === undefined ? 'give lists and maps with set-json or values' : undefined
}

function declaredKeys({ parentSchema }: ErrorObject): string[] {
  return Object.keys((parentSchema as { properties?: object } | undefined)?.properties ?? {})
}

function undeclaredKeys(map: DataMap, error: ErrorObject): string[] {
  const declared = new Set(declaredKeys(error))
  return [...map.keys()].filter((key) => !declared.has(key))
}
