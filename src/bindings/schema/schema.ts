import type { ErrorObject, ValidateFunction } from 'ajv'
import type { RenderError } from '../../diagnostics/error.js'
import { toHost } from '../../engine/host-values.js'
import type { DataMap } from '../../language/values/data.js'
import { mergeLayers, type Layer } from '../layer.js'
import { SchemaBundle } from './bundle.js'
import { conform, defaultsOf } from './conform.js'
import { declaredProperties, listOf, SchemaReader } from './document.js'
import { pointerSteps } from './pointer.js'
import { describeViolations, ruleOf, unknownKeyOf } from './violations.js'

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

  static async load(path: string, file: string, read: (path: string) => Layer): Promise<Schema> {
    const bundle = new SchemaBundle(path, read)
    const { compileValidator } = await import('./ajv.js')
    let compiled: ValidateFunction | ErrorObject
    try {
      compiled = compileValidator(toHost(bundle.root, true) as Record<string, unknown>)
    } catch (error) {
      throw bundle.fault([], error instanceof Error ? error.message : String(error))
    }
    if (typeof compiled === 'function') return new Schema(file, new SchemaReader(bundle.root), compiled)
    const steps = pointerSteps(compiled.instancePath)
    throw bundle.fault(steps, `${steps.at(-1)} ${ruleOf(compiled)}`)
  }

  /** Merges layers that start with `defaults`, giving untyped text its declared types. */
  merge(layers: readonly Layer[]): DataMap {
    return conform(this.reader, [this.reader.root], mergeLayers(layers), this.defaults.data) as DataMap
  }

  /** A schema that speaks of `environment`, as one with stricter rules for production does, gets to see it. */
  violations(merged: DataMap, fixed: DataMap, layers: readonly Layer[]): RenderError[] {
    const shown = new Map([...fixed].filter(([name]) => this.mentions(name)))
    const data = new Map([...merged, ...shown])
    if (this.validate(toHost(data, true))) return []
    const errors = (this.validate.errors ?? []).filter(
      (error) => error.instancePath !== '' || !shown.has(unknownKeyOf(error) ?? ''),
    )
    return describeViolations(errors, { data, layers, file: this.file })
  }

  private mentions(name: string): boolean {
    const { reader } = this
    const top = reader.expand([reader.root], true)
    const all = reader.expand([...top, ...top.map((schema) => schema.get('if'))], true)
    return declaredProperties(all).has(name) || all.some((schema) => listOf(schema.get('required')).includes(name))
  }
}
