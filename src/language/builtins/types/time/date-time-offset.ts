import type { Runtime } from '../../../runtime.js'
import { plain } from '../../../values/marked.js'
import type { Value } from '../../../values/value.js'
import { method, type TypeDefinition } from '../../type.js'
import { argumentFault, overloadFault } from '../faults.js'
import { LAST_TICK, TICKS_PER, ticksFromMilliseconds, UNIX_EPOCH, unixTime } from './calendar.js'
import { toDateTime } from './date-time.js'
import { STYLES } from './enums.js'
import { parseMethods, readDate, stylesOf, type ParseRequest } from './parse-methods.js'
import { LARGEST_OFFSET } from './reading.js'
import {
  comparisons,
  fromFileTime,
  momentMembers,
  required,
  ticksFromArguments,
  toTicks,
  toTimeSpan,
  VALUE_BASES,
} from './shared-members.js'
import { asDateTimeOffset, offsetOfReading, PsDateTime, PsDateTimeOffset, PsTimeSpan } from './values.js'

function toDateTimeOffset(value: Value, runtime: Runtime): PsDateTimeOffset {
  return required(value, 'a date with an offset', (given) =>
    asDateTimeOffset(given, ticksFromMilliseconds(runtime.now)),
  )
}

function toOffset(value: Value): number {
  const minutes = Number(toTimeSpan(value).ticks) / Number(TICKS_PER.Minute)
  if (Number.isInteger(minutes) && Math.abs(minutes) <= LARGEST_OFFSET) return minutes
  throw argumentFault('an offset from UTC is whole minutes, and at most 14 hours')
}

function inUtc(instant: bigint): PsDateTimeOffset {
  return new PsDateTimeOffset(instant, 0)
}

function construct(args: readonly Value[], runtime: Runtime): PsDateTimeOffset {
  const [first = 0] = args
  const offset = args.length > 1 ? toOffset(args.at(-1) ?? null) : 0
  if (args.length >= 7 && args.length <= 9) return new PsDateTimeOffset(ticksFromArguments(args.slice(0, -1)), offset)
  if (args.length > 2) throw overloadFault('a DateTimeOffset is made of a date or 6 to 8 numbers, and an offset')
  const { ticks, kind } = toDateTime(plain(first), runtime)
  if (kind !== 'Unspecified' && offset !== 0) throw argumentFault('the offset of a UTC or local date must be zero')
  return new PsDateTimeOffset(ticks, offset)
}

function parse(request: ParseRequest): PsDateTimeOffset | undefined {
  const moment = offsetOfReading(readDate(request))
  return moment && stylesOf(request) & STYLES.AdjustToUniversal ? inUtc(moment.instant) : moment
}

export const dateTimeOffsetType: TypeDefinition<PsDateTimeOffset> = {
  name: 'System.DateTimeOffset',
  bases: VALUE_BASES,
  convert: toDateTimeOffset,
  construct,
  statics: {
    Now: { get: (_, { now }) => inUtc(ticksFromMilliseconds(now)) },
    UtcNow: { get: (_, { now }) => inUtc(ticksFromMilliseconds(now)) },
    MinValue: { get: () => inUtc(0n) },
    MaxValue: { get: () => inUtc(LAST_TICK) },
    UnixEpoch: { get: () => inUtc(UNIX_EPOCH) },
    FromUnixTimeSeconds: method(1, (_, [time = null]) => inUtc(UNIX_EPOCH + toTicks(time) * TICKS_PER.Second)),
    FromUnixTimeMilliseconds: method(1, (_, [time = null]) =>
      inUtc(UNIX_EPOCH + toTicks(time) * TICKS_PER.Millisecond),
    ),
    FromFileTime: method(1, (_, [time = null]) => inUtc(fromFileTime(time))),
    ...comparisons(toDateTimeOffset),
    ...parseMethods('a date', () => inUtc(0n), parse),
  },
  members: {
    ...momentMembers,
    DateTime: { get: (self) => new PsDateTime(self.ticks) },
    UtcDateTime: { get: (self) => new PsDateTime(self.instant, 'Utc') },
    LocalDateTime: { get: (self) => new PsDateTime(self.instant, 'Local') },
    UtcTicks: { get: (self) => self.instant },
    Offset: { get: (self) => new PsTimeSpan(self.ticks - self.instant) },
    TotalOffsetMinutes: { get: (self) => self.zone },
    ToUniversalTime: method(0, (self) => inUtc(self.instant)),
    ToLocalTime: method(0, (self) => inUtc(self.instant)),
    ToOffset: method(
      1,
      (self, [span = null]) => new PsDateTimeOffset(self.instant + toTimeSpan(span).ticks, toOffset(span)),
    ),
    ToUnixTimeSeconds: method(0, (self) => unixTime(self.instant, TICKS_PER.Second)),
    ToUnixTimeMilliseconds: method(0, (self) => unixTime(self.instant, TICKS_PER.Millisecond)),
    EqualsExact: method(1, (self, [given = null], runtime) => {
      const other = toDateTimeOffset(given, runtime)
      return other.ticks === self.ticks && other.zone === self.zone
    }),
  },
}
