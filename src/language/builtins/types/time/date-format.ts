import { formatFault } from '../faults.js'
import { DAY_NAMES, dayOfWeek, fieldsOf, MONTH_NAMES, TICKS_PER, type Fields } from './calendar.js'
import { fractionText, padded, patternParts } from './pattern.js'

/** Minutes east of UTC, `utc` for a time that is written with `Z`, or undefined for one with no zone. */
export type Zone = number | 'utc' | undefined

export const DATE_LETTERS = 'dfFghHKmMstyz'

const RFC_1123 = "ddd, dd MMM yyyy HH:mm:ss 'GMT'"
const ROUND_TRIP = 'yyyy-MM-ddTHH:mm:ss.fffffffK'

/** The invariant culture's. */
const STANDARD_PATTERNS = new Map([
  ['d', 'MM/dd/yyyy'],
  ['D', 'dddd, dd MMMM yyyy'],
  ['f', 'dddd, dd MMMM yyyy HH:mm'],
  ['F', 'dddd, dd MMMM yyyy HH:mm:ss'],
  ['g', 'MM/dd/yyyy HH:mm'],
  ['G', 'MM/dd/yyyy HH:mm:ss'],
  ['m', 'MMMM dd'],
  ['M', 'MMMM dd'],
  ['o', ROUND_TRIP],
  ['O', ROUND_TRIP],
  ['r', RFC_1123],
  ['R', RFC_1123],
  ['s', 'yyyy-MM-ddTHH:mm:ss'],
  ['t', 'HH:mm'],
  ['T', 'HH:mm:ss'],
  ['u', 'yyyy-MM-dd HH:mm:ssZ'],
  ['U', 'dddd, dd MMMM yyyy HH:mm:ss'],
  ['y', 'yyyy MMMM'],
  ['Y', 'yyyy MMMM'],
])

/** As JSON writes a date: the fraction only where there is one. */
export const SHORTEST_ISO = 'yyyy-MM-ddTHH:mm:ss.FFFFFFFK'

/** The custom pattern behind a format. One letter alone names a standard format. */
export function datePattern(format: string): string {
  const pattern = format.length === 1 ? STANDARD_PATTERNS.get(format) : format
  if (pattern !== undefined) return pattern
  throw formatFault(`'${format}' is not a standard date format`, `write '%${format}' for that one field alone`)
}

export function formatDate(clock: bigint, zone: Zone, format: string): string {
  const offset = typeof zone === 'number' ? zone : 0
  const ticks = /^[rRu]$/.test(format) ? clock - BigInt(offset) * TICKS_PER.Minute : clock
  const fields = fieldsOf(ticks)
  let text = ''
  for (const part of patternParts(datePattern(format), DATE_LETTERS, true)) {
    if (typeof part === 'string') text += part
    else if (part.letter === 'z') text += offsetText(offset, part.count)
    else if (part.letter === 'K') text += zone === undefined ? '' : zone === 'utc' ? 'Z' : offsetText(offset, 3)
    else {
      const field = fieldText(part.letter, part.count, fields, ticks)
      text = field === '' && text.endsWith('.') ? text.slice(0, -1) : text + field
    }
  }
  return text
}

function fieldText(letter: string, count: number, fields: Fields, ticks: bigint): string {
  const width = Math.min(count, 2)
  switch (letter) {
    case 'y':
      return padded(count <= 2 ? fields.year % 100 : fields.year, count)
    case 'M':
      return count <= 2 ? padded(fields.month, count) : nameText(MONTH_NAMES[fields.month - 1], count)
    case 'd':
      return count <= 2 ? padded(fields.day, count) : nameText(DAY_NAMES[dayOfWeek(ticks)], count)
    case 'H':
      return padded(fields.hour, width)
    case 'h':
      return padded(fields.hour % 12 || 12, width)
    case 'm':
      return padded(fields.minute, width)
    case 's':
      return padded(fields.second, width)
    case 't':
      return (fields.hour < 12 ? 'AM' : 'PM').slice(0, width)
    case 'g':
      return 'A.D.'
    default:
      return fractionText(fields.fraction, letter, count)
  }
}

function nameText(name = '', count: number): string {
  return count === 3 ? name.slice(0, 3) : name
}

function offsetText(offset: number, count: number): string {
  const minutes = Math.abs(offset)
  const hours = (offset < 0 ? '-' : '+') + padded(Math.floor(minutes / 60), Math.min(count, 2))
  return count < 3 ? hours : `${hours}:${padded(minutes % 60, 2)}`
}
