import { RenderError } from '../diagnostics/error.js'
import { usageError } from '../engine/settings.js'
import { isCollection, settle, SpelledNumber, type Data } from '../language/values/data.js'
import type { PsMap } from '../language/values/map.js'
import type { Bound } from './binder.js'
import { describeKeyPath, parseKeyPath, suggestKeyPath, valueAt } from './key-path.js'
import { describeOrigin, originsOf, OverridingText } from './layer.js'

export interface Explanation {
  readonly lines: readonly string[]
  /** No layer speaks of the key. That is a fault only if it is so for every job and environment. */
  readonly unknown?: RenderError | undefined
}

/** A binding's value, then each layer that set it, weakest first. */
export function explainBinding(
  key: string,
  { data, layers, holdsSecret }: Bound,
  secrets: PsMap | undefined,
): Explanation {
  const path = parseKeyPath(key.replace(/^\$/, ''))
  if (path === undefined) throw usageError(`explain has a malformed key: ${key}`, 'write it as a.b[0].c')
  const [root, name] = path.map(String)
  if (secrets && root?.toLowerCase() === 'secrets' && (name === undefined || secrets.has(name))) {
    return { lines: [`${describeKeyPath(path)} = ***`, '  the secrets option: ***'] }
  }
  const show = holdsSecret ? () => '***' : showData
  const value = valueAt(data, path)
  const origins = originsOf(layers, path)
  const lines = [
    `${describeKeyPath(path)} ${value === undefined ? 'is not set' : `= ${show(value)}`}`,
    ...origins.map((origin) => `  ${describeOrigin(origin)}: ${show(origin.value)}`),
  ]
  if (value !== undefined || origins.length > 0) return { lines }
  return { lines, unknown: new RenderError('bindings', `no layer sets ${key}`, { hint: suggestKeyPath(data, path) }) }
}

function showData(data: Data): string {
  if (Array.isArray(data)) return `[${data.map(showData).join(', ')}]`
  if (isCollection(data)) {
    return `{${Array.from(data, ([key, value]) => `${showData(key)}: ${showData(value)}`).join(', ')}}`
  }
  const scalar = data instanceof OverridingText ? data.text : settle(data)
  if (scalar instanceof SpelledNumber) return scalar.spelling
  return typeof scalar === 'string' ? JSON.stringify(scalar) : String(scalar)
}
