/** A magnitude in decimal: `0.digits` times ten to the power `point`. Zero has no digits, and none end in 0. */
export interface Digits {
  readonly digits: string
  readonly point: number
}

export function trimDigits(digits: string, point: number): Digits {
  let end = digits.length
  while (end > 0 && digits[end - 1] === '0') end--
  return { digits: digits.slice(0, end), point: end === 0 ? 0 : point }
}

/** The fewest digits that read back as this double. */
export function shortestDigits(value: number): Digits {
  const [mantissa = '', exponent] = Math.abs(value).toExponential().split('e')
  return trimDigits(mantissa.replace('.', ''), Number(exponent) + 1)
}

/** The fewest digits that read back as this Single. */
export function shortestSingleDigits(value: number): Digits {
  for (let count = 1; ; count++) {
    const candidate = Number(value.toPrecision(count))
    if (Math.fround(candidate) === value) return shortestDigits(candidate)
  }
}

/** Every digit of a finite double, which is a whole number over a power of two. */
export function exactDigits(value: number): Digits {
  let whole = Math.abs(value)
  let halvings = 0
  for (; !Number.isInteger(whole); halvings++) whole *= 2
  const digits = String(BigInt(whole) * 5n ** BigInt(halvings))
  return trimDigits(digits, digits.length - halvings)
}

/** Keeps this many leading digits. */
export function roundDigits(number: Digits, count: number, ties: 'even' | 'away'): Digits {
  const { digits, point } = number
  if (count >= digits.length) return number
  if (count < 0) return { digits: '', point: 0 }
  const next = digits.charAt(count)
  const staysEven = ties === 'even' && digits.length === count + 1 && Number(digits.charAt(count - 1)) % 2 === 0
  if (next < '5' || (next === '5' && staysEven)) return trimDigits(digits.slice(0, count), point)
  let end = count
  while (end > 0 && digits[end - 1] === '9') end--
  if (end === 0) return { digits: '1', point: point + 1 }
  return { digits: digits.slice(0, end - 1) + String(Number(digits[end - 1]) + 1), point }
}

export function significantDigits(value: number, count: number): Digits {
  const shortest = shortestDigits(value)
  const isNormal = Math.abs(value) > 1e-300
  return isNormal && shortest.digits.length <= count && count <= 15
    ? shortest
    : roundDigits(exactDigits(value), count, 'even')
}

function positionalText({ digits, point }: Digits): string {
  if (digits === '') return '0'
  if (point <= 0) return `0.${'0'.repeat(-point)}${digits}`
  return digits.length <= point ? digits.padEnd(point, '0') : `${digits.slice(0, point)}.${digits.slice(point)}`
}

/** .NET's general format, which takes an exponent once the whole part has more than `precision` digits. */
export function generalText(number: Digits, precision: number, exponentLetter = 'E'): string {
  const { digits, point } = number
  if (point <= precision && point >= -3) return positionalText(number)
  const exponent = String(Math.abs(point - 1)).padStart(2, '0')
  return `${positionalText({ digits, point: 1 })}${exponentLetter}${point > 0 ? '+' : '-'}${exponent}`
}

export function isNegative(value: number): boolean {
  return value < 0 || Object.is(value, -0)
}

/** How PowerShell prints a Double (15 digits) or a Single (7). */
export function floatText(value: number, precision: number): string {
  const short = String(value)
  if (!Number.isFinite(value)) return short
  const size = Math.abs(value)
  if (short.length <= precision && size >= 1e-4 && size < 1e15) return short
  return (isNegative(value) ? '-' : '') + generalText(significantDigits(value, precision), precision)
}
