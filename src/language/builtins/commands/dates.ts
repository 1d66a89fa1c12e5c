import type { Value } from '../../values/value.js'
import { addMonths, fieldsOf, TICKS_PER, UNIX_EPOCH } from '../types/time/calendar.js'
import { toDateTime } from '../types/time/date-time.js'
import { toTicks } from '../types/time/shared-members.js'
import { spanOfUnits } from '../types/time/time-span.js'
import { dateFromMilliseconds, onCalendar, PsDateTime, PsTimeSpan } from '../types/time/values.js'
import { defineCommand, named, switches } from './define.js'
import type { Invocation } from './invocation.js'
import { formatUnixStyle } from './unix-date-format.js'

const SPAN_PARTS = ['Days', 'Hours', 'Minutes', 'Seconds', 'Milliseconds']

const FILE_FORMATS = new Map([
  ['filedate', 'yyyyMMdd'],
  ['filedateuniversal', 'yyyyMMddZ'],
  ['filedatetime', 'yyyyMMddTHHmmssffff'],
  ['filedatetimeuniversal', 'yyyyMMddTHHmmssffffZ'],
])

export const getDate = defineCommand({
  name: 'Get-Date',
  summary: "Gives the render's time or a given date, as a date or as formatted text.",
  input: 'Date',
  exclusive: [
    ['Date', 'UnixTimeSeconds'],
    ['Format', 'UFormat'],
  ],
  parameters: [
    { name: 'Date', aliases: ['LastWriteTime'], position: 0 },
    { name: 'UnixTimeSeconds', aliases: ['UnixTime'] },
    ...named('Format', 'UFormat', 'Year', 'Month', 'Day', 'Hour', 'Minute', 'Second', 'Millisecond', 'DisplayHint'),
    ...switches('AsUTC'),
  ],
  start(call) {
    const answer = ({ ticks, kind }: PsDateTime): void =>
      call.emit(formatted(call, new PsDateTime(withGivenParts(call, ticks), call.flag('AsUTC') ? 'Utc' : kind)))
    return {
      process: (item) => answer(toDateTime(item, call.runtime)),
      end() {
        if (call.bound.piped || call.has('Date')) return
        const seconds = call.value('UnixTimeSeconds')
        if (seconds === undefined) answer(dateFromMilliseconds(call.runtime.now, 'Local'))
        else answer(new PsDateTime(UNIX_EPOCH + toTicks(seconds) * TICKS_PER.Second, 'Local'))
      },
    }
  },
})

/** Each part moves the date by its difference, so day 31 of a short month runs over into the next. */
function withGivenParts(call: Invocation, start: bigint): bigint {
  let ticks = start
  const distance = (name: string, lowest: number, highest: number, current: number) =>
    (call.integer(name, lowest, highest) ?? current) - current
  ticks = onCalendar(addMonths(ticks, 12 * distance('Year', 1, 9999, fieldsOf(ticks).year)))
  ticks = onCalendar(addMonths(ticks, distance('Month', 1, 12, fieldsOf(ticks).month)))
  const { day, hour, minute, second, fraction } = fieldsOf(ticks)
  ticks += BigInt(distance('Day', 1, 31, day)) * TICKS_PER.Day
  ticks += BigInt(distance('Hour', 0, 23, hour)) * TICKS_PER.Hour
  ticks += BigInt(distance('Minute', 0, 59, minute)) * TICKS_PER.Minute
  ticks += BigInt(distance('Second', 0, 59, second)) * TICKS_PER.Second
  const millisecond = call.integer('Millisecond', 0, 999)
  return millisecond === undefined ? ticks : ticks - BigInt(fraction) + BigInt(millisecond) * TICKS_PER.Millisecond
}

function formatted(call: Invocation, date: PsDateTime): Value {
  const format = call.text('Format')
  const unixFormat = call.text('UFormat')
  // No letter of either kind of format gives more than 16 characters.
  call.runtime.budget.string(16 * (format ?? unixFormat ?? '').length)
  if (unixFormat !== undefined) return formatUnixStyle(date, unixFormat)
  return format === undefined ? date : date.format(FILE_FORMATS.get(format.toLowerCase()) ?? format)
}

export const newTimeSpan = defineCommand({
  name: 'New-TimeSpan',
  summary: 'Makes a time span from its parts, or from two dates.',
  input: 'Start',
  exclusive: SPAN_PARTS.flatMap((part) => ['Start', 'End'].map((date) => [date, part])),
  parameters: [
    { name: 'Start', aliases: ['LastWriteTime'], position: 0 },
    { name: 'End', position: 1 },
    ...named(...SPAN_PARTS),
  ],
  start(call) {
    const { runtime } = call
    const now = dateFromMilliseconds(runtime.now)
    const process = (start: Value): void =>
      call.emit(new PsTimeSpan(toDateTime(call.value('End') ?? now, runtime).ticks - toDateTime(start, runtime).ticks))
    return {
      process,
      end() {
        if (call.bound.piped || call.has('Start')) return
        if (call.has('End')) process(now)
        else {
          call.emit(
            spanOfUnits(
              'Day',
              SPAN_PARTS.map((part) => call.integer(part, -Infinity) ?? 0),
            ),
          )
        }
      },
    }
  },
})
