import { toInt32 } from '../../../values/convert.js'
import type { Value } from '../../../values/value.js'
import { method, type TypeDefinition } from '../../type.js'
import { overloadFault, rangeFault } from '../faults.js'
import { LAST_TICK, TICKS_PER, ticksFromMilliseconds, timeOfDay } from './calendar.js'
import { toDateTime } from './date-time.js'
import { parseMethods, readDate } from './parse-methods.js'
import {
  clockMembers,
  dateMembers,
  formatter,
  required,
  ticksFromArguments,
  toTicks,
  toTimeSpan,
  VALUE_BASES,
} from './shared-members.js'
import { asDateOnly, asTimeOnly, PsDateOnly, PsDateTime, PsTimeOnly, PsTimeSpan } from './values.js'

function toTimeOnly(value: Value): PsTimeOnly {
  return required(value, 'a time of day', asTimeOnly)
}

function withinOneDay(ticks: bigint): PsTimeOnly {
  if (ticks >= 0n && ticks < TICKS_PER.Day) return new PsTimeOnly(ticks)
  throw rangeFault('a time of day is from 0 to just under 24 hours')
}

export const dateOnlyType: TypeDefinition<PsDateOnly> = {
  name: 'System.DateOnly',
  bases: VALUE_BASES,
  convert: (value, { now }) => required(value, 'a date', (given) => asDateOnly(given, ticksFromMilliseconds(now))),
  construct(args) {
    if (args.length !== 3) throw overloadFault('a DateOnly is made of a year, a month and a day')
    return new PsDateOnly(ticksFromArguments(args))
  },
  statics: {
    MinValue: { get: () => new PsDateOnly(0n) },
    MaxValue: { get: () => new PsDateOnly(LAST_TICK) },
    FromDateTime: method(1, (_, [date = null], runtime) => new PsDateOnly(toDateTime(date, runtime).ticks)),
    FromDayNumber: method(1, (_, [days = null]) => new PsDateOnly(BigInt(toInt32(days)) * TICKS_PER.Day)),
    ...parseMethods(
      'a date',
      () => new PsDateOnly(0n),
      (request) => {
        const reading = readDate(request)
        return reading?.hasDate ? new PsDateOnly(reading.clock) : undefined
      },
    ),
  },
  members: {
    ...dateMembers,
    DayNumber: { get: (self) => Number(self.ticks / TICKS_PER.Day) },
    ToDateTime: method(1, (self, [time = null]) => new PsDateTime(self.ticks + toTimeOnly(time).ticks)),
    ToShortDateString: formatter('d'),
    ToLongDateString: formatter('D'),
  },
}

export const timeOnlyType: TypeDefinition<PsTimeOnly> = {
  name: 'System.TimeOnly',
  bases: VALUE_BASES,
  convert: toTimeOnly,
  construct: (args) => withinOneDay(args.length === 1 ? toTicks(args[0] ?? 0) : ticksFromArguments([1, 1, 1, ...args])),
  statics: {
    MinValue: { get: () => new PsTimeOnly(0n) },
    MaxValue: { get: () => new PsTimeOnly(LAST_TICK) },
    FromDateTime: method(1, (_, [date = null], runtime) => new PsTimeOnly(toDateTime(date, runtime).ticks)),
    FromTimeSpan: method(1, (_, [span = null]) => withinOneDay(toTimeSpan(span).ticks)),
    ...parseMethods(
      'a time of day',
      () => new PsTimeOnly(0n),
      (request) => {
        const reading = readDate(request)
        return reading?.hasTime ? new PsTimeOnly(reading.clock) : undefined
      },
    ),
  },
  members: {
    ...clockMembers,
    ToTimeSpan: method(0, (self) => new PsTimeSpan(self.ticks)),
    ToShortTimeString: formatter('t'),
    ToLongTimeString: formatter('T'),
    IsBetween: method(2, (self, [from = null, to = null]) => {
      const since = (time: PsTimeOnly) => timeOfDay(time.ticks - toTimeOnly(from).ticks + TICKS_PER.Day)
      return since(self) < since(toTimeOnly(to))
    }),
  },
}
