import type { Runtime } from '../../../runtime.js'
import { toDouble, toInt32 } from '../../../values/convert.js'
import { plain } from '../../../values/marked.js'
import { PsDouble, type Value } from '../../../values/value.js'
import { method, type TypeDefinition } from '../../type.js'
import { PsEnum } from '../enums.js'
import { overloadFault, rangeFault } from '../faults.js'
import {
  daysInMonth,
  isLeapYear,
  isoWeek,
  LAST_TICK,
  startOfDay,
  TICKS_PER,
  ticksFromMilliseconds,
  UNIX_EPOCH,
  within,
} from './calendar.js'
import { dateTimeKindType, STYLES } from './enums.js'
import { parseMethods, readDate, stylesOf, type ParseRequest } from './parse-methods.js'
import {
  comparisons,
  formatter,
  fromFileTime,
  momentMembers,
  required,
  ticksFromArguments,
  toFileTime,
  toTicks,
  VALUE_BASES,
} from './shared-members.js'
import {
  asDateTime,
  DATE_TIME_KINDS,
  dateFromMilliseconds,
  dateTimeOfReading,
  PsDateOnly,
  PsDateTime,
  PsTimeOnly,
  spanOfTicks,
  type DateTimeKind,
} from './values.js'

/** Spreadsheets count days from 30 December 1899. */
const OLE_EPOCH = 599_264_352_000_000_000n
const MILLISECONDS_PER_DAY = 86_400_000

export function toDateTime(value: Value, runtime: Runtime): PsDateTime {
  return required(value, 'a date', (given) => asDateTime(given, ticksFromMilliseconds(runtime.now)))
}

function toKind(value: Value = 0): DateTimeKind {
  return DATE_TIME_KINDS[dateTimeKindType.convert(value).value] ?? 'Unspecified'
}

function toYear(value: Value): number {
  const year = toInt32(value)
  if (within(year, 1, 9999)) return year
  throw rangeFault('a year goes from 1 to 9999')
}

function construct(args: readonly Value[]): PsDateTime {
  const [first = 0, second] = args.map(plain)
  if (first instanceof PsDateOnly && second instanceof PsTimeOnly) {
    return new PsDateTime(first.ticks + second.ticks, toKind(args[2]))
  }
  if (args.length <= 2) return new PsDateTime(toTicks(first), toKind(second))
  const last = plain(args.at(-1) ?? null)
  const hasKind = args.length > 6 && (last instanceof PsEnum || (typeof last === 'string' && !/^\d+$/.test(last)))
  const numbers = hasKind ? args.slice(0, -1) : args
  if (![3, 6, 7, 8].includes(numbers.length)) throw overloadFault('a date is made of 3, 6, 7 or 8 numbers')
  return new PsDateTime(ticksFromArguments(numbers), toKind(hasKind ? last : undefined))
}

function parse(request: ParseRequest): PsDateTime | undefined {
  const reading = readDate(request)
  const date = dateTimeOfReading(reading)
  const styles = stylesOf(request)
  const assumed = styles & (STYLES.AssumeLocal | STYLES.AssumeUniversal)
  if (!date || (reading?.zone === undefined && !assumed)) return date
  const utc = styles & STYLES.AdjustToUniversal || (styles & STYLES.RoundtripKind && reading?.zone === 'utc')
  return new PsDateTime(date.ticks, utc ? 'Utc' : 'Local')
}

function fromOleDate(days: number): PsDateTime {
  // Before the epoch the days count down and the fraction still counts up.
  const milliseconds = Math.round((Math.trunc(days) + Math.abs(days % 1)) * MILLISECONDS_PER_DAY)
  return new PsDateTime(OLE_EPOCH + spanOfTicks(milliseconds).ticks * TICKS_PER.Millisecond)
}

function toOleDate(ticks: bigint): number {
  const days = Number((ticks - OLE_EPOCH) / TICKS_PER.Millisecond) / MILLISECONDS_PER_DAY
  return days >= 0 ? days : 2 * Math.floor(days) - days
}

export const dateTimeType: TypeDefinition<PsDateTime> = {
  name: 'System.DateTime',
  accelerators: ['datetime'],
  bases: VALUE_BASES,
  convert: toDateTime,
  construct,
  statics: {
    Now: { get: (_, { now }) => dateFromMilliseconds(now, 'Local') },
    UtcNow: { get: (_, { now }) => dateFromMilliseconds(now) },
    Today: { get: (_, { now }) => new PsDateTime(startOfDay(ticksFromMilliseconds(now)), 'Local') },
    MinValue: { get: () => new PsDateTime(0n) },
    MaxValue: { get: () => new PsDateTime(LAST_TICK) },
    UnixEpoch: { get: () => new PsDateTime(UNIX_EPOCH, 'Utc') },
    IsLeapYear: method(1, (_, [year = null]) => isLeapYear(toYear(year))),
    DaysInMonth: method(2, (_, [year = null, month = null]) => {
      if (!within(toInt32(month), 1, 12)) throw rangeFault('a month goes from 1 to 12')
      return daysInMonth(toYear(year), toInt32(month))
    }),
    SpecifyKind: method(
      2,
      (_, [date = null, kind], runtime) => new PsDateTime(toDateTime(date, runtime).ticks, toKind(kind)),
    ),
    FromFileTime: method(1, (_, [time = null]) => new PsDateTime(fromFileTime(time), 'Local')),
    FromFileTimeUtc: method(1, (_, [time = null]) => new PsDateTime(fromFileTime(time), 'Utc')),
    FromOADate: method(1, (_, [days = null]) => fromOleDate(toDouble(days))),
    ...comparisons(toDateTime),
    ...parseMethods('a date', () => new PsDateTime(0n), parse),
  },
  members: {
    ...momentMembers,
    Kind: { get: (self) => dateTimeKindType.convert(self.kind) },
    DateTime: { get: (self) => self.format('F') },
    ToUniversalTime: method(0, (self) => new PsDateTime(self.ticks, 'Utc')),
    ToLocalTime: method(0, (self) => new PsDateTime(self.ticks, 'Local')),
    IsDaylightSavingTime: method(0, () => false),
    ToShortDateString: formatter('d'),
    ToLongDateString: formatter('D'),
    ToShortTimeString: formatter('t'),
    ToLongTimeString: formatter('T'),
    ToFileTimeUtc: toFileTime,
    ToOADate: method(0, (self) => new PsDouble(toOleDate(self.ticks))),
  },
}

export const isoWeekType: TypeDefinition = {
  name: 'System.Globalization.ISOWeek',
  statics: {
    GetWeekOfYear: method(1, (_, [date = null], runtime) => isoWeek(toDateTime(date, runtime).ticks).week),
    GetYear: method(1, (_, [date = null], runtime) => isoWeek(toDateTime(date, runtime).ticks).year),
    // 28 December is always in the year's last week.
    GetWeeksInYear: method(1, (_, [year = null]) => isoWeek(ticksFromArguments([year, 12, 28])).week),
  },
}
