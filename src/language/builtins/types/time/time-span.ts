import { toDouble } from '../../../values/convert.js'
import { PsDouble, type Value } from '../../../values/value.js'
import { method, type Members, type Method, type Property, type TypeDefinition } from '../../type.js'
import { overloadFault } from '../faults.js'
import { TICKS_PER } from './calendar.js'
import { parseMethods, type ParseRequest } from './parse-methods.js'
import { comparisons, remainder, required, toTicks, toTimeSpan, VALUE_BASES } from './shared-members.js'
import { parseSpan, parseSpanExact } from './span-text.js'
import { asTimeSpan, PsTimeSpan, spanOfTicks } from './values.js'

const UNITS = ['Day', 'Hour', 'Minute', 'Second', 'Millisecond', 'Microsecond'] as const
type Unit = (typeof UNITS)[number]

/** Adds up whole counts of one unit and of the smaller ones in turn. */
export function spanOfUnits(largest: Unit, counts: readonly Value[]): PsTimeSpan {
  const units = UNITS.slice(UNITS.indexOf(largest))
  return new PsTimeSpan(units.reduce((sum, unit, at) => sum + toTicks(counts[at] ?? 0) * TICKS_PER[unit], 0n))
}

function construct(args: readonly Value[]): PsTimeSpan {
  if (args.length <= 1) return new PsTimeSpan(toTicks(args[0] ?? 0))
  if (args.length === 2 || args.length > UNITS.length) {
    throw overloadFault('a time span is made of 1, or 3 to 6 numbers')
  }
  return spanOfUnits(args.length === 3 ? 'Hour' : 'Day', args)
}

function parse({ text, format }: ParseRequest): PsTimeSpan | undefined {
  return asTimeSpan((format === undefined ? parseSpan(text) : parseSpanExact(text, format)) ?? null)
}

function unitStatics(unit: Unit, at: number): Members<undefined> {
  return {
    [`TicksPer${unit}`]: { get: () => TICKS_PER[unit] },
    [`From${unit}s`]: method([1, UNITS.length - at], (_, args) =>
      args.length > 1 ? spanOfUnits(unit, args) : spanOfTicks(toDouble(args[0] ?? null) * Number(TICKS_PER[unit])),
    ),
  }
}

function total(unit: bigint, scale = 1): Property<PsTimeSpan> {
  return { get: (self) => new PsDouble((Number(self.ticks) / Number(unit)) * scale) }
}

function operation(operator: '+' | '-' | '*' | '/'): Method<PsTimeSpan> {
  return method(1, (self, [other = null]) => required(other, 'a time span', (right) => self.operate(operator, right)))
}

export const timeSpanType: TypeDefinition<PsTimeSpan> = {
  name: 'System.TimeSpan',
  accelerators: ['timespan'],
  bases: VALUE_BASES,
  convert: toTimeSpan,
  construct,
  statics: {
    Zero: { get: () => new PsTimeSpan(0n) },
    MinValue: { get: () => new PsTimeSpan(-(2n ** 63n)) },
    MaxValue: { get: () => new PsTimeSpan(2n ** 63n - 1n) },
    FromTicks: method(1, (_, args) => construct(args)),
    ...UNITS.map(unitStatics).reduce((all, some) => ({ ...all, ...some })),
    ...comparisons(toTimeSpan),
    ...parseMethods('a time span', () => new PsTimeSpan(0n), parse),
  },
  members: {
    Ticks: { get: (self) => self.ticks },
    Days: { get: (self) => Number(self.ticks / TICKS_PER.Day) },
    Hours: remainder(TICKS_PER.Hour, 24n),
    Milliseconds: remainder(TICKS_PER.Millisecond, 1000n),
    Microseconds: remainder(TICKS_PER.Microsecond, 1000n),
    Nanoseconds: remainder(1n, 10n, 100),
    Minutes: remainder(TICKS_PER.Minute, 60n),
    Seconds: remainder(TICKS_PER.Second, 60n),
    TotalDays: total(TICKS_PER.Day),
    TotalHours: total(TICKS_PER.Hour),
    TotalMilliseconds: total(TICKS_PER.Millisecond),
    TotalMicroseconds: total(TICKS_PER.Microsecond),
    TotalNanoseconds: total(1n, 100),
    TotalMinutes: total(TICKS_PER.Minute),
    TotalSeconds: total(TICKS_PER.Second),
    Add: operation('+'),
    Subtract: operation('-'),
    Multiply: operation('*'),
    Divide: operation('/'),
    Negate: method(0, (self) => new PsTimeSpan(-self.ticks)),
    Duration: method(0, (self) => new PsTimeSpan(self.ticks < 0n ? -self.ticks : self.ticks)),
  },
}
