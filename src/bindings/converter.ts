import { Budget } from '../diagnostics/budget.js'
import { LIMITS, limitError } from '../diagnostics/limits.js'
import { fromData } from '../language/values/data-conversion.js'
import { isCollection, settle, UntypedText, type Data, type DataMap } from '../language/values/data.js'
import { PsList } from '../language/values/list.js'
import { PsMap } from '../language/values/map.js'
import { EnvironmentText } from '../language/values/marked.js'
import { fromNumber, type Value } from '../language/values/value.js'
import { OverridingText } from './layer.js'
import { originalOf } from './script-values.js'
import type { Secrets } from './secrets.js'

/** Environments share whole branches near the top; remembering deeper ones would cost more than it saves. */
const DEEPEST_SHARED = 1

/** Turns merged data into the values that templates see, once for all targets, guarding whatever holds a secret. */
export class Converter {
  private readonly budget = new Budget()
  private readonly converted = new WeakMap<object, Value>()
  private readonly repeated = new Map<object, Value>()

  constructor(private readonly secrets: Secrets) {}

  bindings(data: DataMap): PsMap {
    return this.map(data, 0)
  }

  /** Converts maps that occur in several places, however deep, just once. Inner ones go first. */
  share(maps: Iterable<DataMap>): void {
    for (const map of maps) this.repeated.set(map, this.map(map, DEEPEST_SHARED + 1))
  }

  environment(variables: ReadonlyMap<string, string>): Map<string, Value> {
    const convert = (text: string): Value =>
      this.secrets.appearIn(text) ? this.secrets.guard(text) : new EnvironmentText(text)
    return new Map(Array.from(variables, ([name, text]) => [name, convert(text)]))
  }

  private value(data: Data, depth: number): Value {
    if (typeof data === 'string') return this.secrets.appearIn(data) ? this.secrets.guard(data) : fromData(data)
    if (!isCollection(data)) {
      const bound = data instanceof OverridingText ? data.text : data
      const text = bound instanceof UntypedText ? settle(bound) : bound
      if (typeof text === 'string' && this.secrets.appearIn(text)) return this.secrets.guard(text)
      const isSecretNumber =
        bound instanceof UntypedText && typeof text === 'number' && this.secrets.areInside(bound.text)
      return isSecretNumber ? this.secrets.guard(fromNumber(text)) : (originalOf(bound) ?? fromData(bound))
    }
    if (depth > DEEPEST_SHARED) return this.repeated.get(data) ?? this.collection(data, depth)
    const value = this.converted.get(data) ?? this.collection(data, depth)
    this.converted.set(data, value)
    return value
  }

  private collection(data: Data[] | DataMap, depth: number): Value {
    if (depth > LIMITS.nesting) throw limitError('nesting')
    this.budget.step()
    return data instanceof Map ? this.map(data, depth) : new PsList(data.map((item) => this.value(item, depth + 1)))
  }

  private map(data: DataMap, depth: number): PsMap {
    const values = [...data.values()].map((value) => this.value(value, depth + 1))
    return new PsMap('bound', [...data.keys()], values)
  }
}
