import { DAY_NAMES, MONTH_NAMES } from './calendar.js'
import { DATE_LETTERS, datePattern } from './date-format.js'
import { FieldReader } from './field-reader.js'
import { fractionTicks, patternParts } from './pattern.js'
import { completeReading, fullYear, offsetMinutes, type Draft, type Reading } from './reading.js'

const CLOCK_FIELDS = new Map<string, 'hour' | 'minute' | 'second'>([
  ['H', 'hour'],
  ['h', 'hour'],
  ['m', 'minute'],
  ['s', 'second'],
])

/** `ParseExact`: the text must follow the format to the letter. */
export function parseDateExact(text: string, format: string, today: bigint): Reading | undefined {
  const reader = new FieldReader(text)
  const draft: Draft = {}
  const pattern = datePattern(format)
  const parts = [...patternParts(pattern, DATE_LETTERS, true)]
  for (const [at, part] of parts.entries()) {
    if (typeof part !== 'string') {
      if (!readField(reader, part.letter, part.count, draft)) return undefined
    } else if (!reader.skip(part)) {
      const next = parts[at + 1]
      if (part !== '.' || typeof next !== 'object' || next.letter !== 'F') return undefined
    }
  }
  if (format.length > 1 && /(?:[^\\]Z|GMT)$/.test(pattern)) draft.zone ??= 'utc'
  if (parts.some((part) => typeof part === 'object' && part.letter === 'h')) draft.afternoon ??= false
  return reader.done && format !== '' ? completeReading(draft, today) : undefined
}

function readField(reader: FieldReader, letter: string, count: number, draft: Draft): boolean {
  const put = <Field extends keyof Draft>(field: Field, value: Draft[Field]): boolean => {
    if (value === undefined || (draft[field] ?? value) !== value) return false
    draft[field] = value
    return true
  }
  const twoDigits = () => reader.number(Math.min(count, 2), 2)
  const name = (names: readonly string[]) => reader.oneOf(count === 3 ? names.map((full) => full.slice(0, 3)) : names)
  const clockField = CLOCK_FIELDS.get(letter)
  if (clockField) return put(clockField, twoDigits()) && (letter !== 'h' || (draft.hour ?? 0) <= 12)
  switch (letter) {
    case 'y':
      return put('year', count > 2 ? reader.number(count, count) : mapped(twoDigits(), fullYear))
    case 'M':
      return put('month', count <= 2 ? twoDigits() : mapped(name(MONTH_NAMES), (index) => index + 1))
    case 'd':
      return count <= 2 ? put('day', twoDigits()) : put('weekday', name(DAY_NAMES))
    case 't':
      return put('afternoon', mapped(reader.oneOf(count === 1 ? ['A', 'P'] : ['AM', 'PM']), Boolean))
    case 'g':
      return reader.oneOf(['A.D.', 'AD']) !== undefined
    case 'z':
      return put('zone', readOffset(reader, count))
    case 'K':
      if (reader.skip('Z')) return put('zone', 'utc')
      return !/[+-]/.test(reader.next) || put('zone', readOffset(reader, 3))
    default:
      return put('fraction', mapped(reader.digits(letter === 'f' ? count : 0, count), fractionTicks))
  }
}

function readOffset(reader: FieldReader, count: number): number | undefined {
  if (count >= 3 && reader.skip('Z')) return 0
  const sign = reader.next
  const hours = reader.oneOf(['+', '-']) === undefined ? undefined : reader.digits(count === 2 ? 2 : 1, 2)
  if (hours === undefined) return undefined
  if (count < 3) return offsetMinutes(sign, hours)
  reader.skip(':')
  return mapped(reader.digits(2, 2), (minutes) => offsetMinutes(sign, hours, minutes))
}

function mapped<From, To>(value: From | undefined, change: (value: From) => To): To | undefined {
  return value === undefined ? undefined : change(value)
}
