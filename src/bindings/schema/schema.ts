import type { ErrorObject, ValidateFunction } from 'ajv'
import { RenderError } from '../../diagnostics/error.js'
import { didYouMean } from '../../diagnostics/suggest.js'
import { toHost } from '../../engine/host-values.js'
import type { Data, DataMap } from '../../language/values/data.js'
import { describeKeyPath, follow } from '../key-path.js'
import { describeOrigin, mergeLayers, originsOf, type Layer } from '../layer.js'
import { conform, defaultsOf } from './conform.js'
import { bundleSchema, SchemaReader } from './document.js'

/** A JSON Schema for the merged bindings. */
export class Schema {
  /** The weakest layer. */
  readonly defaults: Layer

  private constructor(
    private readonly file: string,
    private readonly reader: SchemaReader,
    private readonly validate: ValidateFunction,
  ) {
    this.defaults = { name: `the default in ${file}`, at: [], data: defaultsOf(reader, [reader.root]) ?? new Map() }
  }

  static async load(path: string, file: string, read: (path: string) => Data): Promise<Schema> {
    const root = bundleSchema(path, read)
    const { compileValidator } = await import('./ajv.js')
    try {
      return new Schema(file, new SchemaReader(root), compileValidator(toHost(root, true) as Record<string, unknown>))
    } catch (error) {
      const reason = error instanceof Error ? error.message : String(error)
      const hint = reason.includes('resolve reference')
        ? 'a $ref may name a part of the schema or a file, not a URL'
        : undefined
      throw new RenderError('schema', `the schema is not valid: ${reason}`, { file, hint })
    }
  }

  /** Merges layers that start with `defaults`, giving untyped text its declared types. */
  merge(layers: readonly Layer[]): DataMap {
    return conform(this.reader, [this.reader.root], mergeLayers(layers), this.defaults.data) as DataMap
  }

  violations(data: DataMap, layers: readonly Layer[]): RenderError[] {
    if (this.validate(toHost(data, true))) return []
    const errors = this.validate.errors ?? []
    // A failed choice is one violation, not one for each alternative. An `if` only repeats its `then`.
    const choices = errors.filter(({ keyword }) => keyword === 'anyOf' || keyword === 'oneOf')
    const isAlternative = ({ schemaPath, instancePath }: ErrorObject): boolean =>
      choices.some((choice) => choice.instancePath === instancePath && schemaPath.startsWith(`${choice.schemaPath}/`))
    return errors
      .filter((error) => error.keyword !== 'if' && !isAlternative(error))
      .map((error) => {
        const alternatives = errors.filter((other) => isAlternative(other) && other.instancePath === error.instancePath)
        return this.describe(error, choices.includes(error) ? alternatives : [], data, layers)
      })
  }

  private describe(
    error: ErrorObject,
    alternatives: ErrorObject[],
    data: DataMap,
    layers: readonly Layer[],
  ): RenderError {
    const { missingProperty, additionalProperty, unevaluatedProperty } = error.params as Record<
      string,
      string | undefined
    >
    const steps = error.instancePath.split('/').slice(1)
    const { taken } = follow(
      data,
      steps.map((step) => step.replaceAll('~1', '/').replaceAll('~0', '~')),
    )
    const unknown = additionalProperty ?? unevaluatedProperty
    const path = unknown === undefined ? taken : [...taken, unknown]
    const origin = path.length === 0 ? undefined : originsOf(layers, path).at(-1)
    const span = origin?.span?.source.file === undefined ? undefined : origin.span
    const details = { span, file: origin === undefined ? this.file : undefined }
    if (missingProperty !== undefined) {
      const message = `${describeKeyPath([...path, missingProperty])} is required by the schema, but no layer sets it`
      return new RenderError('schema', message, details)
    }
    const rules = (alternatives.length > 0 ? alternatives : [error]).map(ruleOf)
    const rule = unknown === undefined ? [...new Set(rules)].join(' or ') : 'is not allowed by the schema'
    const setBy = origin === undefined ? '' : `, as set by ${describeOrigin(origin)},`
    const known = Object.keys((error.parentSchema as { properties?: object } | undefined)?.properties ?? {})
    const hint = unknown === undefined ? undefined : didYouMean(unknown, known)
    return new RenderError('schema', `${describeKeyPath(path) || 'the bindings'}${setBy} ${rule}`, { ...details, hint })
  }
}

function ruleOf({ keyword, message, schema }: ErrorObject): string {
  if (keyword === 'const') return `must be ${JSON.stringify(schema)}`
  if (keyword === 'enum' && Array.isArray(schema))
    return `must be one of ${schema.map((choice) => JSON.stringify(choice)).join(', ')}`
  return message ?? `breaks ${keyword}`
}
