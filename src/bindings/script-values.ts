import type { Budget } from '../diagnostics/budget.js'
import { toData } from '../language/values/data-conversion.js'
import { SpelledDate, UntypedText, type Data } from '../language/values/data.js'
import { PsList } from '../language/values/list.js'
import { PsMap } from '../language/values/map.js'
import { EnvironmentText, Missing } from '../language/values/marked.js'
import { PsObject, type Value } from '../language/values/value.js'

/** The dates, versions and script blocks behind the text that stands for them while layers merge. */
const originals = new WeakMap<object, Value>()

/** What a script's variable holds, as data that `originalOf` can turn back into the script's own types. */
export function scriptData(value: Value, budget: Budget): Data {
  if (value instanceof Missing) return null
  return keepTypes(value, toData(value, budget))
}

export function originalOf(data: Data): Value | undefined {
  return data instanceof SpelledDate ? originals.get(data) : undefined
}

function keepTypes(value: Value, data: Data): Data {
  if (value instanceof PsList && Array.isArray(data)) {
    return data.map((item, at) => keepTypes(value.items[at] ?? null, item))
  }
  if (value instanceof PsMap && data instanceof Map) {
    return new Map(Array.from(data, ([key, item], at) => [key, keepTypes(value.values[at] ?? null, item)]))
  }
  // In code an environment variable is a string.
  if (data instanceof UntypedText && value instanceof EnvironmentText) return data.text
  if (!(value instanceof PsObject) || !(typeof data === 'string' || data instanceof SpelledDate)) return data
  const standIn = new SpelledDate(typeof data === 'string' ? data : data.text)
  originals.set(standIn, value)
  return standIn
}
