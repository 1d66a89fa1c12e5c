import { Budget } from '../../diagnostics/budget.js'
import type { Source } from '../../diagnostics/source.js'
import { isCollection, type Data } from '../../language/values/data.js'
import type { DataDocument } from '../format.js'
import { invalidDataError } from '../shared/errors.js'
import { locatedOnDemand } from '../shared/entry-offsets.js'
import { parsingData } from '../shared/syntax-fault.js'
import { Composer, type ComposedDocument } from './compose.js'

/** Reads the one document of a values file. */
export function readYaml(source: Source): DataDocument {
  const [first, second] = compose(source)
  if (second) {
    const hint = 'give each document a file of its own, or remove the --- line between them'
    throw invalidDataError(
      'YAML',
      'a second document starts here, but only one is expected',
      source,
      second.start,
      hint,
    )
  }
  const data = first ? dataOf(first) : null
  refuseNoBreakIndent(source, data)
  return locatedOnDemand(data, (offsets) => new Composer(source.text, offsets).documents()[0]?.data ?? null)
}

/** Indenting with no-break spaces, as text from a web page does, gives top-level keys that start with them. */
function refuseNoBreakIndent(source: Source, data: Data): void {
  const key = data instanceof Map ? [...data.keys()].find((name) => name.startsWith('\xa0')) : undefined
  const offset = key === undefined ? -1 : source.text.indexOf(`\n${key}`)
  if (offset === -1) return
  throw invalidDataError('YAML', 'this line is indented with no-break spaces', source, offset + 1, 'use plain spaces')
}

/** Reads every document that is not empty. */
export function readYamlDocuments(source: Source): Data[] {
  return compose(source).map(dataOf)
}

function compose(source: Source): ComposedDocument[] {
  return parsingData('YAML', source, () => new Composer(source.text).documents())
}

/** Aliases become copies only now that their size is known to be within the limit. */
function dataOf({ data, hasAliases }: ComposedDocument): Data {
  return hasAliases ? copyOf(data, new Budget()) : data
}

function copyOf(data: Data, budget: Budget): Data {
  if (!isCollection(data)) return data
  budget.step()
  budget.list(Array.isArray(data) ? data.length : data.size)
  if (Array.isArray(data)) return data.map((item) => copyOf(item, budget))
  const map = new Map<string, Data>()
  for (const [key, item] of data) map.set(key, copyOf(item, budget))
  return map
}
