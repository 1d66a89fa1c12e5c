import type { InsertSite } from '../../language/output.js'
import type { Data, DataMap } from '../../language/values/data.js'
import type { Insert } from '../format.js'
import type { Assembly } from './assembly.js'
import { invalidOutputError, positionError } from './errors.js'
import { isMapOrList } from './inserted.js'
import { stringPart } from './scalars.js'
import type { Range } from './lines.js'
import type { Segment, SegmentedTemplate } from './segments.js'

/** The map of a tag that stands alone on a line. Null and the empty string add nothing. */
export function entriesOfLine({ site, value }: Insert): DataMap {
  if (value instanceof Map) return value
  if (value === null || value === '') return new Map()
  throw positionError(site, 'alone on a line unless it is a map', 'put a key before it, or insert a map of entries')
}

/** Replaces a tag that stands alone on a line. Each new line starts as that one does. */
export function replaceWithLines(
  template: SegmentedTemplate,
  lineStart: number,
  tag: Range,
  site: InsertSite,
  lines: readonly string[],
): void {
  const prefix = template.slice({ start: lineStart, end: tag.start })
  if (lines.length === 0) template.replace({ start: lineStart, end: tag.end }, '', site)
  else template.replace(tag, lines.join(template.assembly.lineEnd + prefix), site)
}

/** A whole value in a format that has only text. */
export function flatText(value: Data, site: InsertSite, format: string): string {
  refuseCollection({ site, value }, format)
  return stringPart({ site, value })
}

/** The segments of a value in a format that has only text. */
export function flatSegments(template: SegmentedTemplate, range: Range, format: string): Segment[] {
  const insert = template.soleInsert(range)
  if (insert) refuseCollection(insert, format)
  return template.segments(range)
}

function refuseCollection({ site, value }: Insert, format: string): void {
  if (!isMapOrList(value)) return
  const [kind, commands] = Array.isArray(value) ? ['list', '-join or ConvertTo-Json'] : ['map', 'ConvertTo-Json']
  throw positionError(site, `as one ${format} value when it is a ${kind}`, `make it text with ${commands}`)
}

export function checkVariableName(name: string, site: InsertSite): void {
  if (/^[\w.-]+$/.test(name)) return
  throw positionError(site, "as a variable's name unless it is made of letters, digits, _, . and -")
}

/** Refuses a key that the finished output sets twice. */
export function addUniqueKey(keys: Set<string>, key: string, format: string, output: Assembly, offset: number): void {
  if (keys.has(key)) {
    const hint = 'remove one of the two; if the reader allows repeats, use format: text'
    throw invalidOutputError(format, 'a key is set twice', output.spanAt(offset), hint)
  }
  keys.add(key)
}
