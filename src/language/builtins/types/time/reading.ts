import { dayOfWeek, fieldsOf, MIDNIGHT, ticksOf, type Fields } from './calendar.js'
import type { Zone } from './date-format.js'

/** What a text says of a date and time. */
export type Draft = { -readonly [Field in keyof Fields]?: number } & {
  weekday?: number
  afternoon?: boolean
  zone?: Zone
}

/** A parsed date and time, before a type decides what its zone means. */
export interface Reading {
  readonly clock: bigint
  readonly zone: Zone
  readonly hasDate: boolean
  readonly hasTime: boolean
}

export const LARGEST_OFFSET = 14 * 60

const LAST_TWO_DIGIT_YEAR = 49

export function fullYear(twoDigits: number): number {
  return twoDigits + (twoDigits <= LAST_TWO_DIGIT_YEAR ? 2000 : 1900)
}

/** Undefined when it is no offset that a place on earth has. */
export function offsetMinutes(sign: string, hours: string, minutes = '0'): number | undefined {
  const total = Number(hours) * 60 + Number(minutes)
  if (Number(minutes) > 59 || total > LARGEST_OFFSET) return undefined
  return sign === '-' ? 0 - total : total
}

/** Takes a missing date or year from `today`. Undefined when the parts contradict each other or the calendar. */
export function completeReading(draft: Draft, today: bigint): Reading | undefined {
  const { weekday, afternoon, zone, ...given } = draft
  const hasDate = (given.year ?? given.month ?? given.day) !== undefined
  const fields = { ...fieldsOf(today), ...(hasDate && { month: 1, day: 1 }), ...MIDNIGHT, ...given }
  if (afternoon === false && fields.hour > 12) return undefined
  if (afternoon !== undefined && fields.hour <= 12) fields.hour = (fields.hour % 12) + (afternoon ? 12 : 0)
  const clock = ticksOf(fields)
  if (clock === undefined || (weekday !== undefined && weekday !== dayOfWeek(clock))) return undefined
  return { clock, zone, hasDate, hasTime: given.hour !== undefined }
}
