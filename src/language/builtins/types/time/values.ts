import { isNumeric, toDouble } from '../../../values/convert.js'
import { SpelledDate } from '../../../values/data.js'
import { bigIntOf, isInteger, roundHalfToEven } from '../../../values/numbers.js'
import { ScriptError } from '../../../values/script-error.js'
import { toText } from '../../../values/text.js'
import { PsDouble, PsObject, type Plain } from '../../../values/value.js'
import { formatFault, rangeFault } from '../faults.js'
import { compareTicks, isOnCalendar, TICKS_PER, ticksFromMilliseconds, timeOfDay } from './calendar.js'
import { formatDate, SHORTEST_ISO, type Zone } from './date-format.js'
import { parseDate } from './date-parse.js'
import type { Reading } from './reading.js'
import { formatSpan, parseSpan } from './span-text.js'

export const DATE_TIME_KINDS = ['Unspecified', 'Utc', 'Local'] as const
export type DateTimeKind = (typeof DATE_TIME_KINDS)[number]

type Operator = '+' | '-' | '*' | '/' | '%'

/** Every time type is a count of ticks. */
export abstract class PsTicks extends PsObject {
  constructor(readonly ticks: bigint) {
    super()
  }

  /** What comparisons go by: the ticks, less any offset from UTC. */
  get instant(): bigint {
    return this.ticks
  }

  /** A value of the same type and zone. */
  abstract withTicks(ticks: bigint): PsTicks

  abstract override format(specifier: string): string

  toText(): string {
    return this.format('')
  }

  override compareTo(other: PsTicks): number {
    return compareTicks(this.instant, other.instant)
  }

  override equals(other: PsObject): boolean {
    return other instanceof PsTicks && other.typeName === this.typeName && other.instant === this.instant
  }
}

export class PsTimeSpan extends PsTicks {
  readonly typeName = 'System.TimeSpan'

  constructor(ticks: bigint) {
    if (BigInt.asIntN(64, ticks) !== ticks) throw tooLong()
    super(ticks)
  }

  withTicks(ticks: bigint): PsTimeSpan {
    return new PsTimeSpan(ticks)
  }

  format(specifier: string): string {
    return formatSpan(this.ticks, specifier)
  }

  override coerce(other: Plain): PsTimeSpan | undefined {
    return asTimeSpan(other)
  }

  override operate(operator: Operator, right: Plain): Plain | undefined {
    if (operator === '%') return undefined
    if (operator === '/' && right instanceof PsTimeSpan) return new PsDouble(Number(this.ticks) / Number(right.ticks))
    if (operator === '*' || operator === '/') {
      const factor = toDouble(right)
      return spanOfTicks(roundHalfToEven(operator === '*' ? Number(this.ticks) * factor : Number(this.ticks) / factor))
    }
    const span = asTimeSpan(right)
    return span && new PsTimeSpan(operator === '+' ? this.ticks + span.ticks : this.ticks - span.ticks)
  }
}

/** A date with a time of day. */
export abstract class PsMoment extends PsTicks {
  abstract readonly zone: Zone

  constructor(ticks: bigint) {
    super(onCalendar(ticks))
  }

  override toData(): SpelledDate {
    return new SpelledDate(this.format(SHORTEST_ISO))
  }

  override operate(operator: Operator, right: Plain): Plain | undefined {
    if (operator === '-' && right instanceof PsMoment) return new PsTimeSpan(this.instant - right.instant)
    if (operator === '-' && right instanceof PsTimeSpan) return this.withTicks(this.ticks - right.ticks)
    // Only + converts its right side: after - it could as well be a date as a time span.
    const span = operator === '+' ? asTimeSpan(right) : undefined
    return span && this.withTicks(this.ticks + span.ticks)
  }
}

/** The local time zone is always UTC, so the kind changes only how a date is written. */
export class PsDateTime extends PsMoment {
  readonly typeName = 'System.DateTime'

  constructor(
    ticks: bigint,
    readonly kind: DateTimeKind = 'Unspecified',
  ) {
    super(ticks)
  }

  get zone(): Zone {
    return this.kind === 'Unspecified' ? undefined : this.kind === 'Utc' ? 'utc' : 0
  }

  withTicks(ticks: bigint): PsDateTime {
    return new PsDateTime(ticks, this.kind)
  }

  format(specifier: string): string {
    return formatDate(this.ticks, this.zone, specifier || 'G')
  }

  override coerce(other: Plain): PsDateTime | undefined {
    return asDateTime(other, this.ticks)
  }
}

export class PsDateTimeOffset extends PsMoment {
  readonly typeName = 'System.DateTimeOffset'

  constructor(
    ticks: bigint,
    /** Minutes east of UTC. */
    readonly zone: number,
  ) {
    super(ticks)
    onCalendar(this.instant)
  }

  override get instant(): bigint {
    return this.ticks - BigInt(this.zone) * TICKS_PER.Minute
  }

  withTicks(ticks: bigint): PsDateTimeOffset {
    return new PsDateTimeOffset(ticks, this.zone)
  }

  format(specifier: string): string {
    if (specifier === 'U') throw formatFault("a DateTimeOffset has no format 'U'")
    return formatDate(this.ticks, this.zone, specifier || 'MM/dd/yyyy HH:mm:ss zzz')
  }

  override coerce(other: Plain): PsDateTimeOffset | undefined {
    return asDateTimeOffset(other, this.ticks)
  }
}

export class PsDateOnly extends PsTicks {
  readonly typeName = 'System.DateOnly'

  constructor(ticks: bigint) {
    super(onCalendar(ticks) - timeOfDay(ticks))
  }

  withTicks(ticks: bigint): PsDateOnly {
    return new PsDateOnly(ticks)
  }

  format(specifier: string): string {
    const pattern = /^o$/i.test(specifier) ? 'yyyy-MM-dd' : /^r$/i.test(specifier) ? 'ddd, dd MMM yyyy' : specifier
    return formatDate(this.ticks, undefined, pattern || 'd')
  }

  override coerce(other: Plain): PsDateOnly | undefined {
    return asDateOnly(other, this.ticks)
  }

  override toData(): SpelledDate {
    return new SpelledDate(this.format('o'))
  }
}

export class PsTimeOnly extends PsTicks {
  readonly typeName = 'System.TimeOnly'

  /** Wraps around midnight. */
  constructor(ticks: bigint) {
    super(timeOfDay(timeOfDay(ticks) + TICKS_PER.Day))
  }

  withTicks(ticks: bigint): PsTimeOnly {
    return new PsTimeOnly(ticks)
  }

  format(specifier: string): string {
    const pattern = /^o$/i.test(specifier) ? 'HH:mm:ss.fffffff' : /^r$/i.test(specifier) ? 'T' : specifier
    return formatDate(this.ticks, undefined, pattern || 't')
  }

  override coerce(other: Plain): PsTimeOnly | undefined {
    return asTimeOnly(other)
  }

  override operate(operator: Operator, right: Plain): Plain | undefined {
    const other = operator === '-' ? asTimeOnly(right) : undefined
    return other && new PsTimeSpan(this.withTicks(this.ticks - other.ticks).ticks)
  }

  override toData(): SpelledDate {
    return new SpelledDate(this.format('HH:mm:ss.FFFFFFF'))
  }
}

export function dateFromMilliseconds(milliseconds: number, kind: DateTimeKind = 'Utc'): PsDateTime {
  return new PsDateTime(ticksFromMilliseconds(milliseconds), kind)
}

/** Drops what is smaller than a tick. */
export function spanOfTicks(ticks: number): PsTimeSpan {
  if (!Number.isFinite(ticks)) throw tooLong()
  return new PsTimeSpan(BigInt(Math.trunc(ticks)))
}

/** An integer counts ticks, and any other number is read as its text. */
function ticksOrText(value: Plain): bigint | string | undefined {
  if (isInteger(value)) return bigIntOf(value)
  return typeof value === 'string' || isNumeric(value) ? toText(value) : undefined
}

export function asTimeSpan(value: Plain): PsTimeSpan | undefined {
  if (value instanceof PsTimeSpan) return value
  const given = ticksOrText(value)
  const ticks = typeof given === 'string' ? parseSpan(given) : given
  return ticks === undefined || BigInt.asIntN(64, ticks) !== ticks ? undefined : new PsTimeSpan(ticks)
}

export function asDateTime(value: Plain, today: bigint): PsDateTime | undefined {
  if (value instanceof PsDateTime) return value
  const given = ticksOrText(value)
  if (typeof given === 'string') return dateTimeOfReading(parseDate(given, today))
  return given !== undefined && isOnCalendar(given) ? new PsDateTime(given) : undefined
}

export function asDateTimeOffset(value: Plain, today: bigint): PsDateTimeOffset | undefined {
  if (value instanceof PsDateTimeOffset) return value
  if (value instanceof PsDateTime) return new PsDateTimeOffset(value.ticks, 0)
  return typeof value === 'string' ? offsetOfReading(parseDate(value, today)) : undefined
}

export function asDateOnly(value: Plain, today: bigint): PsDateOnly | undefined {
  if (value instanceof PsDateOnly) return value
  const reading = typeof value === 'string' ? parseDate(value, today) : undefined
  return reading?.hasDate ? new PsDateOnly(reading.clock) : undefined
}

export function asTimeOnly(value: Plain): PsTimeOnly | undefined {
  if (value instanceof PsTimeOnly) return value
  const reading = typeof value === 'string' ? parseDate(value, 0n) : undefined
  return reading?.hasTime ? new PsTimeOnly(reading.clock) : undefined
}

/** A text with a zone gives local time, as in .NET. */
export function dateTimeOfReading(reading: Reading | undefined): PsDateTime | undefined {
  const moment = offsetOfReading(reading)
  return moment && new PsDateTime(moment.instant, reading?.zone === undefined ? 'Unspecified' : 'Local')
}

export function offsetOfReading(reading: Reading | undefined): PsDateTimeOffset | undefined {
  if (!reading) return undefined
  const offset = typeof reading.zone === 'number' ? reading.zone : 0
  const fits = isOnCalendar(reading.clock) && isOnCalendar(reading.clock - BigInt(offset) * TICKS_PER.Minute)
  return fits ? new PsDateTimeOffset(reading.clock, offset) : undefined
}

export function onCalendar(ticks: bigint | undefined): bigint {
  if (ticks !== undefined && isOnCalendar(ticks)) return ticks
  throw rangeFault('the calendar has no such date and time in the years 1 to 9999')
}

function tooLong(): ScriptError {
  return new ScriptError('the time span is too long', { exceptionType: 'System.OverflowException' })
}
