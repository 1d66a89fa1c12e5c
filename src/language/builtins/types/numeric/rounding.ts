import { toNumberType } from '../../../values/convert.js'
import { PsDecimal, type Rounding } from '../../../values/decimal.js'
import { plain } from '../../../values/marked.js'
import { doubleOf, PsSingle, roundHalfToEven, type Numeric, type NumberType } from '../../../values/numbers.js'
import { PsDouble, type Value } from '../../../values/value.js'
import { method, type Members } from '../../type.js'
import { intArgument } from '../arguments.js'
import { defineEnum, PsEnum } from '../enums.js'
import { rangeFault } from '../faults.js'

const MODES: readonly Rounding[] = ['ToEven', 'AwayFromZero', 'ToZero', 'ToNegativeInfinity', 'ToPositiveInfinity']

const ROUNDERS: Record<Rounding, (value: number) => number> = {
  ToEven: roundHalfToEven,
  AwayFromZero: (value) => Math.sign(value) * Math.round(Math.abs(value)),
  ToZero: Math.trunc,
  ToNegativeInfinity: Math.floor,
  ToPositiveInfinity: Math.ceil,
}

export const midpointRoundingType = defineEnum('System.MidpointRounding', [...MODES])

/** `Round`, `Floor`, `Ceiling` and `Truncate`, computed in the type that `typeFor` picks for the argument. */
export function roundingMethods(typeFor: (value: Value) => NumberType): Members<undefined> {
  const always = (mode: Rounding) =>
    method<undefined>(1, (_, [value = null]) => round(toNumberType(value, typeFor(value)), 0, mode))
  return {
    Floor: always('ToNegativeInfinity'),
    Ceiling: always('ToPositiveInfinity'),
    Truncate: always('ToZero'),
    Round: method([1, 3], (_, [value = null, second = 0, third]) => {
      const [decimals, mode = 0] = third === undefined && namesMode(second) ? [0, second] : [second, third]
      const rounding = MODES[midpointRoundingType.convert(mode).value] ?? 'ToEven'
      return round(toNumberType(value, typeFor(value)), intArgument(decimals), rounding)
    }),
  }
}

function namesMode(argument: Value): boolean {
  const value = plain(argument)
  return value instanceof PsEnum || (typeof value === 'string' && /^\s*[a-z]/i.test(value))
}

function round(number: Numeric, decimals: number, mode: Rounding): Numeric {
  const most = number instanceof PsDecimal ? 28 : number instanceof PsSingle ? 6 : 15
  if (decimals < 0 || decimals > most) {
    throw rangeFault(`the number of decimals must be from 0 to ${most}, not ${decimals}`)
  }
  if (number instanceof PsDecimal) return number.round(decimals, mode)
  const value = doubleOf(number)
  const factor = 10 ** decimals
  if (number instanceof PsSingle) return new PsSingle(ROUNDERS[mode](Math.fround(value * factor)) / factor)
  return Math.abs(value) < 1e16 ? new PsDouble(ROUNDERS[mode](value * factor) / factor) : number
}
