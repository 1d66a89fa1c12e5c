/** .NET counts time in ticks of 100 ns from the first day of year 1. */
export const TICKS_PER = {
  Microsecond: 10n,
  Millisecond: 10_000n,
  Second: 10_000_000n,
  Minute: 600_000_000n,
  Hour: 36_000_000_000n,
  Day: 864_000_000_000n,
} as const

export const UNIX_EPOCH = 621_355_968_000_000_000n
export const LAST_TICK = 3_155_378_975_999_999_999n
export const FRACTION_DIGITS = 7

export const MONTH_NAMES =
  'January February March April May June July August September October November December'.split(' ')
export const DAY_NAMES = 'Sunday Monday Tuesday Wednesday Thursday Friday Saturday'.split(' ')

export interface Fields {
  readonly year: number
  readonly month: number
  readonly day: number
  readonly hour: number
  readonly minute: number
  readonly second: number
  /** Ticks past the second. */
  readonly fraction: number
}

export const MIDNIGHT = { hour: 0, minute: 0, second: 0, fraction: 0 } as const

export function isOnCalendar(ticks: bigint): boolean {
  return ticks >= 0n && ticks <= LAST_TICK
}

export function ticksFromMilliseconds(milliseconds: number): bigint {
  return UNIX_EPOCH + BigInt(Math.floor(milliseconds)) * TICKS_PER.Millisecond
}

export function fieldsOf(ticks: bigint): Fields {
  const date = new Date(Number(unixTime(ticks, TICKS_PER.Millisecond)))
  return {
    year: date.getUTCFullYear(),
    month: date.getUTCMonth() + 1,
    day: date.getUTCDate(),
    hour: date.getUTCHours(),
    minute: date.getUTCMinutes(),
    second: date.getUTCSeconds(),
    fraction: Number(ticks % TICKS_PER.Second),
  }
}

/** Undefined when the calendar has no such moment. */
export function ticksOf({ year, month, day, hour, minute, second, fraction }: Fields): bigint | undefined {
  const validDate = within(year, 1, 9999) && within(month, 1, 12) && within(day, 1, daysInMonth(year, month))
  if (!validDate || !within(hour, 0, 23) || !within(minute, 0, 59) || !within(second, 0, 59)) return undefined
  // Date.UTC would read the years below 100 as 19xx.
  const midnight = new Date(0).setUTCFullYear(year, month - 1, day)
  return ticksFromMilliseconds(midnight + ((hour * 60 + minute) * 60 + second) * 1000) + BigInt(fraction)
}

/** Whole units since 1970, rounded down. */
export function unixTime(ticks: bigint, unit: bigint): bigint {
  return ticks / unit - UNIX_EPOCH / unit
}

export function timeOfDay(ticks: bigint): bigint {
  return ticks % TICKS_PER.Day
}

export function startOfDay(ticks: bigint): bigint {
  return ticks - timeOfDay(ticks)
}

/** Sunday is 0. */
export function dayOfWeek(ticks: bigint): number {
  return Number((ticks / TICKS_PER.Day + 1n) % 7n)
}

export function dayOfYear(ticks: bigint): number {
  const { year, month, day } = fieldsOf(ticks)
  let days = day
  for (let earlier = 1; earlier < month; earlier++) days += daysInMonth(year, earlier)
  return days
}

/** An ISO 8601 week belongs to the year of its Thursday. */
export function isoWeek(ticks: bigint): { year: number; week: number } {
  const thursday = ticks + BigInt(3 - ((dayOfWeek(ticks) + 6) % 7)) * TICKS_PER.Day
  return { year: fieldsOf(thursday).year, week: Math.ceil(dayOfYear(thursday) / 7) }
}

export function isLeapYear(year: number): boolean {
  return year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0)
}

export function daysInMonth(year: number, month: number): number {
  if (month === 2) return isLeapYear(year) ? 29 : 28
  return [4, 6, 9, 11].includes(month) ? 30 : 31
}

/** A day that the new month lacks becomes its last. */
export function addMonths(ticks: bigint, months: number): bigint | undefined {
  const fields = fieldsOf(ticks)
  const total = fields.year * 12 + fields.month - 1 + months
  const year = Math.floor(total / 12)
  const month = total - year * 12 + 1
  return ticksOf({ ...fields, year, month, day: Math.min(fields.day, daysInMonth(year, month)) })
}

export function compareTicks(a: bigint, b: bigint): number {
  return a < b ? -1 : a > b ? 1 : 0
}

export function within(value: number, lowest: number, highest: number): boolean {
  return value >= lowest && value <= highest
}
