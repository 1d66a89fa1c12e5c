import type { Runtime } from '../../../runtime.js'
import { castError, toDouble, toInt32, toNumberType } from '../../../values/convert.js'
import { plain } from '../../../values/marked.js'
import { toText } from '../../../values/text.js'
import type { Plain, Value } from '../../../values/value.js'
import { method, type Members, type Method, type Property } from '../../type.js'
import { rangeFault } from '../faults.js'
import { addMonths, dayOfWeek, dayOfYear, fieldsOf, startOfDay, TICKS_PER, ticksOf, timeOfDay } from './calendar.js'
import { dayOfWeekType } from './enums.js'
import { asTimeSpan, onCalendar, PsDateTime, PsTimeSpan, type PsMoment, type PsTicks } from './values.js'

export const VALUE_BASES = ['System.ValueType', 'System.IComparable', 'System.IFormattable']

/** A cast's result, or its error. */
export function required<Result>(value: Value, typeName: string, read: (value: Plain) => Result | undefined): Result {
  const result = read(plain(value))
  if (result === undefined) throw castError(value, typeName)
  return result
}

export function toTimeSpan(value: Value): PsTimeSpan {
  return required(value, 'a time span', asTimeSpan)
}

export function toTicks(value: Value): bigint {
  return BigInt(toText(toNumberType(value, 'Int64')))
}

/** From year, month, day, hour, minute, second, millisecond and microsecond, of which the later may be left out. */
export function ticksFromArguments(args: readonly Value[]): bigint {
  const [year = 1, month = 1, day = 1, hour = 0, minute = 0, second = 0, ...small] = args.map(toInt32)
  if (small.some((part) => part < 0 || part > 999)) throw rangeFault('milliseconds and microseconds go from 0 to 999')
  const fraction = (small[0] ?? 0) * 10_000 + (small[1] ?? 0) * 10
  return onCalendar(ticksOf({ year, month, day, hour, minute, second, fraction }))
}

/** A unit's whole part is exact however large it is, and its fraction is cut to ticks. */
function adder(unit: bigint): Method<PsTicks> {
  return method(1, (self, [given = null]) => {
    const amount = toDouble(given)
    if (!Number.isFinite(amount)) throw rangeFault('the amount to add must be a finite number')
    const fraction = BigInt(Math.trunc((amount % 1) * Number(unit)))
    return self.withTicks(self.ticks + BigInt(Math.trunc(amount)) * unit + fraction)
  })
}

export function formatter(format: string): Method<PsTicks> {
  return method(0, (self) => self.format(format))
}

/** The count of a unit that is left over from the next larger one. */
export function remainder(unit: bigint, carry: bigint, scale = 1): Property<PsTicks> {
  return { get: (self) => Number((self.ticks / unit) % carry) * scale }
}

export function comparisons(read: (value: Value, runtime: Runtime) => PsTicks): Members<undefined> {
  const compare = ([left = null, right = null]: readonly Value[], runtime: Runtime) =>
    read(left, runtime).compareTo(read(right, runtime))
  return {
    Compare: method(2, (_, args, runtime) => compare(args, runtime)),
    Equals: method(2, (_, args, runtime) => compare(args, runtime) === 0),
  }
}

function monthAdder(months: number): Method<PsTicks> {
  return method(1, (self, [count = null]) => self.withTicks(onCalendar(addMonths(self.ticks, toInt32(count) * months))))
}

export const dateMembers: Members<PsTicks> = {
  Year: { get: (self) => fieldsOf(self.ticks).year },
  Month: { get: (self) => fieldsOf(self.ticks).month },
  Day: { get: (self) => fieldsOf(self.ticks).day },
  DayOfWeek: { get: (self) => dayOfWeekType.of(dayOfWeek(self.ticks)) },
  DayOfYear: { get: (self) => dayOfYear(self.ticks) },
  AddYears: monthAdder(12),
  AddMonths: monthAdder(1),
  AddDays: adder(TICKS_PER.Day),
}

export const clockMembers: Members<PsTicks> = {
  Hour: remainder(TICKS_PER.Hour, 24n),
  Minute: remainder(TICKS_PER.Minute, 60n),
  Second: remainder(TICKS_PER.Second, 60n),
  Millisecond: remainder(TICKS_PER.Millisecond, 1000n),
  Microsecond: remainder(TICKS_PER.Microsecond, 1000n),
  Nanosecond: remainder(1n, 10n, 100),
  Ticks: { get: (self) => self.ticks },
  Add: method(1, (self, [span = null]) => self.withTicks(self.ticks + toTimeSpan(span).ticks)),
  AddHours: adder(TICKS_PER.Hour),
  AddMinutes: adder(TICKS_PER.Minute),
}

const FILE_TIME_EPOCH = 504_911_232_000_000_000n

export function fromFileTime(fileTime: Value): bigint {
  return FILE_TIME_EPOCH + notBeforeFileTimes(toTicks(fileTime))
}

export const toFileTime = method<PsMoment>(0, (self) => notBeforeFileTimes(self.instant - FILE_TIME_EPOCH))

function notBeforeFileTimes(fileTime: bigint): bigint {
  if (fileTime < 0n) throw rangeFault('file times start in the year 1601')
  return fileTime
}

export const momentMembers: Members<PsMoment> = {
  ...dateMembers,
  ...clockMembers,
  TimeOfDay: { get: (self) => new PsTimeSpan(timeOfDay(self.ticks)) },
  Date: { get: (self) => new PsDateTime(startOfDay(self.ticks), self instanceof PsDateTime ? self.kind : undefined) },
  AddSeconds: adder(TICKS_PER.Second),
  AddMilliseconds: adder(TICKS_PER.Millisecond),
  AddMicroseconds: adder(TICKS_PER.Microsecond),
  AddTicks: method(1, (self, [ticks = null]) => self.withTicks(self.ticks + toTicks(ticks))),
  Subtract: method(1, (self, [other = null]) =>
    required(other, 'a date or a time span', (right) => self.operate('-', right)),
  ),
  ToFileTime: toFileTime,
}
