// Schemas come from many generators, and were tried with other validators than ours.
import type { DataMap } from '../../language/values/data.js'

/** Addresses, which bundling resolves, and notes, in which no slip should matter. */
const UNUSED_KEYWORDS = ['$id', 'id', '$anchor', '$comment', 'title', 'description', 'examples']
const EXCLUSIVE_BOUNDS = [
  ['exclusiveMinimum', 'minimum'],
  ['exclusiveMaximum', 'maximum'],
] as const

/** A copy of one part of a schema, with the spellings of draft 4 and OpenAPI replaced by today's. */
export function modernize(part: DataMap): DataMap {
  const schema = new Map(part)
  for (const keyword of UNUSED_KEYWORDS) if (!(schema.get(keyword) instanceof Map)) schema.delete(keyword)
  for (const [exclusive, inclusive] of EXCLUSIVE_BOUNDS) {
    const [flag, bound] = [schema.get(exclusive), schema.get(inclusive)]
    if (typeof flag === 'boolean') schema.delete(exclusive)
    if (flag === true && bound !== undefined) schema.set(exclusive, bound).delete(inclusive)
  }
  const type = schema.get('type')
  if (schema.get('nullable') === true && type !== undefined) schema.set('type', [...new Set([type, 'null'].flat())])
  if (typeof schema.get('nullable') === 'boolean') schema.delete('nullable')
  return schema
}

/** Also takes what Go and Python allow: a leading `(?i)`, and needless escapes such as `\_`. */
export function compilePattern(pattern: string): RegExp {
  const [, flags = '', source = ''] = /^(?:\(\?([ims]{1,3})\))?(.*)$/s.exec(pattern) ?? []
  try {
    return new RegExp(source, `${flags}u`)
  } catch {
    return new RegExp(source, flags)
  }
}
