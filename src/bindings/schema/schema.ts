import type { ErrorObject } from 'ajv'
import type { RenderError } from '../../diagnostics/error.js'
import { toHost } from '../../engine/host-values.js'
import { isCollection, type Data, type DataMap } from '../../language/values/data.js'
import { mergeLayers, type Layer } from '../layer.js'
import type { Validators } from './ajv.js'
import { SchemaBundle } from './bundle.js'
import { conform, defaultsOf } from './conform.js'
import { declaredProperties, listOf, SchemaReader } from './document.js'
import { SchemaGuard } from './guard.js'
import { pointerSteps } from './pointer.js'
import { describeViolations, ruleOf, unknownKeyOf } from './violations.js'

/** Past this many values, listing every violation could fill the heap, so the first one is looked for first. */
const MOST_VALUES_FULLY_REPORTED = 100_000

/** A JSON Schema for the merged bindings. */
export class Schema {
  /** The weakest layer. */
  readonly defaults: Layer

  private constructor(
    private readonly file: string,
    private readonly reader: SchemaReader,
    private readonly validators: Validators,
    private readonly guard: SchemaGuard,
  ) {
    const data = guard.run(() => defaultsOf(reader, [reader.root]))
    this.defaults = { name: `the default in ${file}`, at: [], data: data ?? new Map() }
  }

  static async load(path: string, file: string, timeout: number, read: (path: string) => Layer): Promise<Schema> {
    const bundle = new SchemaBundle(path, read)
    const { compileValidators } = await import('./ajv.js')
    let compiled: Validators | ErrorObject
    try {
      compiled = compileValidators(toHost(bundle.root, true) as Record<string, unknown>)
    } catch (error) {
      throw bundle.fault([], error instanceof Error ? error.message : String(error))
    }
    if ('findAll' in compiled) {
      return new Schema(file, new SchemaReader(bundle.root), compiled, new SchemaGuard(file, timeout))
    }
    const steps = pointerSteps(compiled.instancePath)
    throw bundle.fault(steps, `${steps.at(-1)} ${ruleOf(compiled)}`)
  }

  /** Merges layers that start with `defaults`, giving untyped text its declared types. */
  merge(layers: readonly Layer[]): DataMap {
    const merged = mergeLayers(layers)
    return this.guard.run(() => conform(this.reader, [this.reader.root], merged, this.defaults.data) as DataMap)
  }

  /** A schema that speaks of `environment`, as one with stricter rules for production does, gets to see it. */
  violations(merged: DataMap, fixed: DataMap, layers: readonly Layer[]): RenderError[] {
    const shown = new Map([...fixed].filter(([name]) => this.mentions(name)))
    const data = new Map([...merged, ...shown])
    const isReported = (error: ErrorObject): boolean =>
      error.instancePath !== '' || !shown.has(unknownKeyOf(error) ?? '')
    return this.guard.run(() => {
      const values = toHost(data, true)
      const first = countValues(data) > MOST_VALUES_FULLY_REPORTED ? this.validators.findFirst(values) : undefined
      // A first error that is not reported may hide others.
      const isSettled = first !== undefined && (first.length === 0 || first.some(isReported))
      const errors = (isSettled ? first : this.validators.findAll(values)).filter(isReported)
      return describeViolations(errors, { data, layers, file: this.file })
    })
  }

  private mentions(name: string): boolean {
    const { reader } = this
    const top = reader.expand([reader.root], true)
    const all = reader.expand([...top, ...top.map((schema) => schema.get('if'))], true)
    return declaredProperties(all).has(name) || all.some((schema) => listOf(schema.get('required')).includes(name))
  }
}

function countValues(data: Data): number {
  let count = 1
  if (isCollection(data)) for (const item of data.values()) count += countValues(item)
  return count
}
