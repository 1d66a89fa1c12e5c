import { formatFault } from '../faults.js'
import { TICKS_PER } from './calendar.js'
import { FieldReader } from './field-reader.js'
import { fractionText, fractionTicks, padded, patternParts } from './pattern.js'

const SPAN_LETTERS = 'dhmsfF'
const MOST_DAY_DIGITS = 8

/** Each whole unit by its letter, with the count at which it carries into the next. */
const UNITS = new Map([
  ['d', { ticks: TICKS_PER.Day, carry: 10 ** MOST_DAY_DIGITS }],
  ['h', { ticks: TICKS_PER.Hour, carry: 24 }],
  ['m', { ticks: TICKS_PER.Minute, carry: 60 }],
  ['s', { ticks: TICKS_PER.Second, carry: 60 }],
])

const SPAN = /^(-)?(?:(\d{1,8})[.:](?=\d+:\d+:)|(\d{1,8})\.)?(\d{1,8})(?::(\d{1,8})(?::(\d{1,8})?(?:\.(\d{1,7}))?)?)?$/

export function formatSpan(ticks: bigint, format: string): string {
  const size = ticks < 0n ? -ticks : ticks
  const standard = format.length <= 1
  let text = standard && ticks < 0n ? '-' : ''
  for (const part of patternParts(standard ? standardPattern(format, size) : format, SPAN_LETTERS, standard)) {
    if (typeof part === 'string') {
      text += part
      continue
    }
    const { letter, count } = part
    const unit = UNITS.get(letter)
    if (unit && count > (letter === 'd' ? MOST_DAY_DIGITS : 2)) {
      throw formatFault(`the format '${format}' is not valid: it repeats '${letter}' too often`)
    }
    text += unit
      ? padded((size / unit.ticks) % BigInt(unit.carry), count)
      : fractionText(Number(size % TICKS_PER.Second), letter, count)
  }
  return text
}

function standardPattern(format: string, size: bigint): string {
  const hasDays = size >= TICKS_PER.Day
  const hasFraction = size % TICKS_PER.Second !== 0n
  if (format === 'G') return 'd:hh:mm:ss.fffffff'
  if (format === 'g') return `${hasDays ? 'd:' : ''}h:mm:ss${hasFraction ? '.FFFFFFF' : ''}`
  if (/^[ctT]?$/.test(format)) return `${hasDays ? 'd.' : ''}hh:mm:ss${hasFraction ? '.fffffff' : ''}`
  throw formatFault(`'${format}' is not a standard time span format`, `write '%${format}' for that one field alone`)
}

/** Reads `[-]d` and `[-][d.]hh:mm[:ss[.fffffff]]`. */
export function parseSpan(text: string): bigint | undefined {
  const match = SPAN.exec(text.trim())
  if (!match || text.trimEnd().endsWith(':')) return undefined
  const [, minus, daysBeforeColon, days = daysBeforeColon, first = '', minutes, seconds, fraction] = match
  if (minutes === undefined && days !== undefined) return undefined
  // As in .NET, three numbers whose first is too large for hours start with days.
  const startsWithDays = days === undefined && seconds !== undefined && fraction === undefined && Number(first) > 23
  const counts =
    minutes === undefined ? [first] : startsWithDays ? [first, minutes, seconds] : [days, first, minutes, seconds]
  const size = sumOfUnits(counts.map((count) => Number(count ?? 0)))
  return size === undefined ? undefined : (size + BigInt(fractionTicks(fraction ?? ''))) * (minus ? -1n : 1n)
}

export function parseSpanExact(text: string, format: string): bigint | undefined {
  if (format.length === 1) return 'ctTgG'.includes(format) ? parseSpan(text) : undefined
  const reader = new FieldReader(text)
  const found = new Map<string, string>()
  for (const part of patternParts(format, SPAN_LETTERS, false)) {
    if (typeof part === 'string') {
      if (reader.skip(part)) continue
      return undefined
    }
    const { letter, count } = part
    const most = count > 1 || !UNITS.has(letter) ? count : letter === 'd' ? MOST_DAY_DIGITS : 2
    const digits = reader.digits(letter === 'F' ? 0 : count, most)
    if (digits === undefined) return undefined
    found.set(letter.toLowerCase(), digits)
  }
  const size = sumOfUnits([...UNITS.keys()].map((letter) => Number(found.get(letter) ?? 0)))
  return reader.done && size !== undefined ? size + BigInt(fractionTicks(found.get('f') ?? '')) : undefined
}

function sumOfUnits(counts: readonly number[]): bigint | undefined {
  let sum = 0n
  for (const [at, { ticks, carry }] of [...UNITS.values()].entries()) {
    const count = counts[at] ?? 0
    if (count >= carry) return undefined
    sum += BigInt(count) * ticks
  }
  return sum
}
