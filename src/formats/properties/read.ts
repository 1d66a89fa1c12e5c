import { chargeNextEntry } from '../../diagnostics/budget.js'
import type { Source } from '../../diagnostics/source.js'
import { UntypedText, type Data, type DataMap } from '../../language/values/data.js'
import type { DataDocument } from '../format.js'
import { invalidDataError } from '../shared/errors.js'
import { locatedOnDemand, type EntryOffsets } from '../shared/entry-offsets.js'
import { isUnescapedWindowsPath } from '../shared/windows-path.js'
import { decode, MALFORMED_ESCAPE, scanProperties } from './scan.js'

/** As in Java, keys stay flat, and a repeated key takes its last value. */
export function readProperties(source: Source): DataDocument {
  const read = (offsets?: EntryOffsets): Data => readEntries(source, offsets)
  return locatedOnDemand(read(), read)
}

function readEntries(source: Source, offsets: EntryOffsets | undefined): Data {
  const { text } = source
  const data: DataMap = new Map()
  const backslashError = (reason: string, offset: number): Error =>
    invalidDataError('properties', reason, source, offset, 'for a backslash, write two')
  const malformed = (offset: number): Error => backslashError(MALFORMED_ESCAPE, offset)
  for (const line of scanProperties(text)) {
    if (line.kind === 'comment') continue
    if (isUnescapedWindowsPath(text.slice(line.value.start, line.value.end))) {
      throw backslashError('the backslashes of this path would be read as escapes', line.value.start)
    }
    const key = decode(text, line.key, malformed)
    if (!data.has(key)) chargeNextEntry(data)
    data.set(key, new UntypedText(decode(text, line.value, malformed)))
    offsets?.set(data, key, line.key.start)
  }
  return data.size === 0 ? null : data
}
