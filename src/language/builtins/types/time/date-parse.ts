import { DAY_NAMES, MONTH_NAMES } from './calendar.js'
import { fractionTicks } from './pattern.js'
import { completeReading, fullYear, offsetMinutes, type Draft, type Reading } from './reading.js'

const LONGEST_DATE = 200

const CLOCK = /(?:(?<=\d)T|(?<![\d:]))(\d{1,2}) ?: ?(\d{1,2})(?: ?: ?(\d{1,2})(?:[.,](\d+))?)?(?![\d:.])/i
const HOUR_ALONE = /(?<![\d/-])(\d{1,2})(?= ?[ap]m\b)/i
const HALF_OF_DAY = /(?<![a-z])([ap])m\b/i
const UTC = /(?<![a-z])(?:z|gmt)\b/i
const OFFSET_AFTER_TIME = /^ ?([+-])(\d{1,2}):?(\d\d)?(?![\d/-])/
const OFFSET_AFTER_DATE = /(?<=\d) ?(?:([+-])(\d{1,2}):(\d\d)|(\+)(\d{1,2})(\d\d)?)$/
const STRAY_MARK = /[^\da-z ,./-]|^[./-]|[/-] ?[/-]|[/-]$/i

/** Reads the spellings that .NET's invariant culture does: ISO 8601, RFC 1123, month first, and month names. */
export function parseDate(text: string, today: bigint): Reading | undefined {
  if (text.length > LONGEST_DATE) return undefined
  const draft: Draft = {}
  const date = takeTime(text.replace(/\s+/g, ' ').trim(), draft)
  if (date === undefined || !readDate(date.replace(/ +/g, ' ').trim(), draft)) return undefined
  return completeReading(draft, today)
}

/** Reads the time of day and the zone, and gives the text that is left. */
function takeTime(text: string, draft: Draft): string | undefined {
  const trailing = OFFSET_AFTER_DATE.exec(text)
  const clock = CLOCK.exec(text.slice(0, trailing?.index)) ?? HOUR_ALONE.exec(text)
  if (!clock) {
    if (!trailing) return takeUtc(text, draft)
    const [sign = '', hours = '', minutes] = trailing.slice(trailing[1] ? 1 : 4)
    draft.zone = offsetMinutes(sign, hours, minutes)
    return draft.zone === undefined ? undefined : text.slice(0, trailing.index)
  }
  const [, hour, minute = 0, second = 0, fraction = ''] = clock
  Object.assign(draft, { hour: Number(hour), minute: Number(minute), second: Number(second) })
  draft.fraction = fractionTicks(fraction)
  const after = text.slice(clock.index + clock[0].length).replace(HALF_OF_DAY, (_, half: string) => {
    draft.afternoon = half.toLowerCase() === 'p'
    return ''
  })
  const rest = takeOffset(after.trim(), draft)
  return rest === undefined ? undefined : `${text.slice(0, clock.index)} ${rest}`
}

function takeOffset(text: string, draft: Draft): string | undefined {
  const offset = OFFSET_AFTER_TIME.exec(text)
  if (!offset) return takeUtc(text, draft)
  const [, sign = '', hours = '', minutes] = offset
  const threeDigits = /^[+-]\d{3}$/.test(text)
  draft.zone = threeDigits ? offsetMinutes(sign, text.charAt(1), text.slice(2)) : offsetMinutes(sign, hours, minutes)
  return draft.zone === undefined ? undefined : text.slice(offset[0].length)
}

function takeUtc(text: string, draft: Draft): string {
  if (UTC.test(text)) draft.zone = 'utc'
  return text.replace(UTC, '')
}

function readDate(text: string, draft: Draft): boolean {
  const words = text.match(/\d+|[a-z]+/gi) ?? []
  if (STRAY_MARK.test(text)) return false
  const numbers: string[] = []
  for (const word of words) {
    const month = indexOfName(MONTH_NAMES, word)
    const weekday = indexOfName(DAY_NAMES, word)
    if (/^\d/.test(word)) numbers.push(word)
    else if (month !== -1 && draft.month === undefined) draft.month = month + 1
    else if (weekday !== -1 && draft.weekday === undefined) draft.weekday = weekday
    else return false
  }
  const order = fieldOrder(numbers, draft.month !== undefined)
  order?.forEach((field, at) => {
    const digits = numbers[at] ?? ''
    draft[field] = field === 'year' && !isYear(digits) ? fullYear(Number(digits)) : Number(digits)
  })
  return order !== undefined && (order.length > 0 || draft.hour !== undefined)
}

/** What each number means. Three digits or more make a year; else the order is month, day, year. */
function fieldOrder(numbers: readonly string[], hasMonth: boolean): ('year' | 'month' | 'day')[] | undefined {
  const [first = '', second = '', third = ''] = numbers
  if (numbers.filter(isYear).length > 1) return undefined
  if (hasMonth) {
    const yearFirst = isYear(first) || (Number(first) > 31 && !isYear(second))
    if (numbers.length === 1) return [yearFirst ? 'year' : 'day']
    if (numbers.length === 2) return yearFirst ? ['year', 'day'] : ['day', 'year']
    return undefined
  }
  if (numbers.length === 0) return []
  if (numbers.length === 2) return isYear(first) ? ['year', 'month'] : ['month', isYear(second) ? 'year' : 'day']
  if (numbers.length !== 3) return undefined
  if (isYear(first)) return ['year', 'month', 'day']
  return isYear(second) && !isYear(third) ? ['month', 'year', 'day'] : ['month', 'day', 'year']
}

function isYear(digits: string): boolean {
  return digits.length > 2
}

function indexOfName(names: readonly string[], word: string): number {
  const wanted = word.toLowerCase()
  return names.findIndex((name) => [name, name.slice(0, 3)].some((spelling) => spelling.toLowerCase() === wanted))
}
