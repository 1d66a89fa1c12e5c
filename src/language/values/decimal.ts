import { SpelledNumber, type Data } from './data.js'
import { significantDigits } from './float-text.js'
import { ScriptError } from './script-error.js'
import { PsObject } from './value.js'

const MOST_SCALE = 28
const MOST_UNITS = 2n ** 96n - 1n

export type Rounding = 'ToEven' | 'AwayFromZero' | 'ToZero' | 'ToNegativeInfinity' | 'ToPositiveInfinity'

/** .NET's Decimal: a 96-bit whole number of units, each ten to the power minus `scale`. It keeps trailing zeros. */
export class PsDecimal extends PsObject {
  static readonly MAX = new PsDecimal(MOST_UNITS, 0)
  readonly typeName = 'System.Decimal'

  constructor(
    readonly units: bigint,
    readonly scale: number,
  ) {
    super()
  }

  /** The nearest decimal to units of any size and scale, or undefined if it is too large. */
  static nearest(units: bigint, scale: number): PsDecimal | undefined {
    if (units === 0n) return new PsDecimal(0n, Math.max(0, Math.min(scale, MOST_SCALE)))
    if (scale < 0) return scale < -MOST_SCALE ? undefined : PsDecimal.nearest(units * power(-scale), 0)
    if (scale <= MOST_SCALE && magnitude(units) <= MOST_UNITS) return new PsDecimal(units, scale)
    const length = String(magnitude(units)).length
    if (scale - length > MOST_SCALE) return new PsDecimal(0n, MOST_SCALE)
    for (let dropped = Math.max(1, scale - MOST_SCALE, length - MOST_SCALE - 1); dropped <= scale; dropped++) {
      const rounded = divideRounding(units, power(dropped), 'ToEven')
      if (magnitude(rounded) <= MOST_UNITS) return new PsDecimal(rounded, scale - dropped)
    }
    return undefined
  }

  /** A Double converts at 15 significant digits and a Single at 7. */
  static fromFloat(value: number, precision: number): PsDecimal | undefined {
    if (!Number.isFinite(value)) return undefined
    const { digits, point } = significantDigits(value, precision)
    return PsDecimal.nearest(BigInt(digits) * (value < 0 ? -1n : 1n), digits.length - point)?.trimmed(0)
  }

  toText(): string {
    const { units, scale } = this
    const digits = String(magnitude(units)).padStart(scale + 1, '0')
    return (units < 0n ? '-' : '') + (scale === 0 ? digits : `${digits.slice(0, -scale)}.${digits.slice(-scale)}`)
  }

  toNumber(): number {
    return Number(this.units) / Number(power(this.scale))
  }

  override toData(): Data {
    const text = this.toText()
    const value = Number(text)
    return String(value) === text ? value : new SpelledNumber(text, this.scale === 0 ? this.units : value)
  }

  override compareTo(other: PsObject): number {
    if (!(other instanceof PsDecimal)) return NaN
    const [left, right] = align(this, other)
    return left < right ? -1 : left > right ? 1 : 0
  }

  negate(): PsDecimal {
    return new PsDecimal(-this.units, this.scale)
  }

  add(other: PsDecimal): PsDecimal {
    const [left, right, scale] = align(this, other)
    return checked(left + right, scale)
  }

  multiply(other: PsDecimal): PsDecimal {
    const units = this.units * other.units
    // .NET keeps the scale of a zero only on its short path for small factors.
    const losesScale = units === 0n && magnitude(this.units + other.units) >= 2n ** 32n
    return checked(units, losesScale ? 0 : this.scale + other.scale)
  }

  /** The divisor must not be zero. */
  divide(other: PsDecimal): PsDecimal {
    const naturalScale = this.scale - other.scale
    if (this.units % other.units === 0n) return checked(this.units / other.units, naturalScale)
    const extra = 2 * MOST_SCALE + 2
    const dividend = this.units * power(extra)
    // A last digit stands for the remainder, so that it breaks what would look like a tie.
    const rest = dividend % other.units === 0n ? 0n : this.units < 0n === other.units < 0n ? 1n : -1n
    return checked((dividend / other.units) * 10n + rest, naturalScale + extra + 1).trimmed(0)
  }

  /** The divisor must not be zero. */
  remainder(other: PsDecimal): PsDecimal {
    const [left, right, scale] = align(this, other)
    return magnitude(left) < magnitude(right) ? this : checked(left % right, scale)
  }

  round(decimals: number, rounding: Rounding): PsDecimal {
    if (decimals >= this.scale) return this
    return new PsDecimal(divideRounding(this.units, power(this.scale - decimals), rounding), decimals)
  }

  /** The same number with no trailing zeros beyond this scale. */
  trimmed(leastScale: number): PsDecimal {
    let { units, scale } = this
    for (; scale > leastScale && units % 10n === 0n; scale--) units /= 10n
    return new PsDecimal(units, scale)
  }
}

export function magnitude(value: bigint): bigint {
  return value < 0n ? -value : value
}

function power(exponent: number): bigint {
  return 10n ** BigInt(exponent)
}

function align(left: PsDecimal, right: PsDecimal): [bigint, bigint, number] {
  const scale = Math.max(left.scale, right.scale)
  return [left.units * power(scale - left.scale), right.units * power(scale - right.scale), scale]
}

function checked(units: bigint, scale: number): PsDecimal {
  const result = PsDecimal.nearest(units, scale)
  if (result) return result
  throw new ScriptError('the result is too large for a decimal', { exceptionType: 'System.OverflowException' })
}

function divideRounding(dividend: bigint, divisor: bigint, rounding: Rounding): bigint {
  const quotient = dividend / divisor
  const twiceRest = 2n * magnitude(dividend % divisor)
  if (twiceRest === 0n) return quotient
  const goesOutward = {
    ToEven: twiceRest > divisor || (twiceRest === divisor && quotient % 2n !== 0n),
    AwayFromZero: twiceRest >= divisor,
    ToZero: false,
    ToNegativeInfinity: dividend < 0n,
    ToPositiveInfinity: dividend > 0n,
  }[rounding]
  return goesOutward ? quotient + (dividend < 0n ? -1n : 1n) : quotient
}
