import { isCollection, type Data } from '../../language/values/data.js'
import { Encoded } from '../../language/values/marked.js'
import { RenderError } from '../../diagnostics/error.js'
import type { Inserted } from '../format.js'
import { readYamlDocuments } from './read.js'
import { sizeOf } from './write.js'

/** All that a plan knows of a value. Numbers, so that no kind equals a piece of text. */
export const KIND = { scalar: 0, null: 1, map: 2, list: 3, emptyMap: 4, emptyList: 5 } as const
export type Kind = (typeof KIND)[keyof typeof KIND]

const documents = new WeakMap<Encoded, Data>()

export function kindOf(value: Inserted): Kind {
  if (typeof value !== 'object') return KIND.scalar
  const data = wholeValueOf(value)
  if (!isCollection(data)) return data === null ? KIND.null : KIND.scalar
  if (Array.isArray(data)) return data.length > 0 ? KIND.list : KIND.emptyList
  return sizeOf(data) > 0 ? KIND.map : KIND.emptyMap
}

/**
 * What an insert means as a whole value. The text of `ConvertTo-Yaml` is read back, so that it is laid out for its
 * place as any other value is. Other encoded text is a string.
 */
export function wholeValueOf(value: Inserted): Data {
  if (!(value instanceof Encoded)) return value ?? null
  if (value.format !== 'yaml' || value.shape !== 'document') return value.plain
  if (!documents.has(value)) documents.set(value, readBack(value.plain))
  return documents.get(value) ?? null
}

/** A partial that is meant as text need not be one document of plain data. */
function readBack(text: string): Data {
  try {
    const [only, ...others] = readYamlDocuments({ file: undefined, text })
    return only === undefined || others.length > 0 ? text : only
  } catch (error) {
    if (error instanceof RenderError && error.code === 'invalid-data') return text
    throw error
  }
}
