import { isCollection, type Data, type DataMap } from '../../language/values/data.js'
import { Encoded } from '../../language/values/marked.js'
import type { Inserted } from '../format.js'

/** The text that `Escape-X` or `ConvertTo-X` made, if the value is that for this format, and of this shape if given. */
export function encodedText(value: Inserted, format: string, shape?: Encoded['shape']): string | undefined {
  if (!(value instanceof Encoded) || value.format !== format) return undefined
  return shape === undefined || value.shape === shape ? value.plain : undefined
}

/** The value where being encoded counts for nothing, and a tag with no output is null. */
export function dataOf(value: Inserted): Data {
  return value instanceof Encoded ? value.plain : (value ?? null)
}

export function isMapOrList(value: Inserted): value is Data[] | DataMap {
  return isCollection(dataOf(value))
}
