import { replaceEach } from '../../text/replace-each.js'
import { dayOfWeek, dayOfYear, isoWeek, TICKS_PER, unixTime } from '../types/time/calendar.js'
import { padded } from '../types/time/pattern.js'
import type { PsDateTime } from '../types/time/values.js'

type Conversion = string | ((date: PsDateTime) => string | number | bigint)

/** Each letter as a .NET format, or as a function where .NET has none. */
const CONVERSIONS = new Map(
  Object.entries<Conversion>({
    a: 'ddd',
    A: 'dddd',
    b: 'MMM',
    B: 'MMMM',
    c: 'ddd dd MMM yyyy HH:mm:ss',
    C: (date) => Math.floor(Number(date.format('yyyy')) / 100),
    d: 'dd',
    D: 'MM/dd/yy',
    e: (date) => date.format('%d').padStart(2),
    F: 'yyyy-MM-dd',
    g: ({ ticks }) => padded(isoWeek(ticks).year % 100, 2),
    G: ({ ticks }) => padded(isoWeek(ticks).year, 4),
    h: 'MMM',
    H: 'HH',
    I: 'hh',
    j: ({ ticks }) => padded(dayOfYear(ticks), 3),
    k: (date) => date.format('%H').padStart(2),
    l: (date) => date.format('%h').padStart(2),
    m: 'MM',
    M: 'mm',
    n: () => '\n',
    p: 'tt',
    r: 'hh:mm:ss tt',
    R: 'HH:mm',
    s: ({ ticks }) => unixTime(ticks + TICKS_PER.Second / 2n, TICKS_PER.Second),
    S: 'ss',
    t: () => '\t',
    T: 'HH:mm:ss',
    u: ({ ticks }) => dayOfWeek(ticks) || 7,
    U: weeksPassed,
    V: ({ ticks }) => padded(isoWeek(ticks).week, 2),
    w: ({ ticks }) => dayOfWeek(ticks),
    W: weeksPassed,
    x: 'MM/dd/yy',
    X: 'HH:mm:ss',
    y: 'yy',
    Y: 'yyyy',
    Z: 'zz',
  }),
)

/** `Get-Date -UFormat`. An unknown letter stands for itself. */
export function formatUnixStyle(date: PsDateTime, format: string): string {
  return replaceEach(format.replace(/^\+/, ''), /%([^])/g, (_, letter: string) => {
    const conversion = CONVERSIONS.get(letter)
    return typeof conversion === 'string' ? date.format(conversion) : String(conversion?.(date) ?? letter)
  })
}

/** PowerShell's week number, which is not the C library's. */
function weeksPassed({ ticks }: PsDateTime): number {
  return Math.floor(dayOfYear(ticks) / 7)
}
