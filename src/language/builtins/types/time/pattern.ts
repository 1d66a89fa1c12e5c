import { formatFault } from '../faults.js'
import { FRACTION_DIGITS } from './calendar.js'

const LONGEST_PATTERN = 65_536

/** A run of one letter, such as `yyyy`, or text that stands for itself. */
export type PatternPart = { readonly letter: string; readonly count: number } | string

/** Splits a custom format. Without `bareText`, every character that is no field must be quoted or escaped. */
export function* patternParts(pattern: string, letters: string, bareText: boolean): Generator<PatternPart> {
  const invalid = (why: string) => formatFault(`the format '${pattern}' is not valid: ${why}`)
  if (pattern.length > LONGEST_PATTERN) throw formatFault(`a format may have at most ${LONGEST_PATTERN} characters`)
  for (let at = 0; at < pattern.length;) {
    const single = pattern[at] === '%'
    if (single && ['', '%', '\\', "'", '"'].includes(pattern.charAt(++at))) throw invalid('a field must follow %')
    const start = at
    const char = pattern.charAt(at++)
    if (letters.includes(char)) {
      while (!single && char !== 'K' && pattern[at] === char) at++
      if ('fF'.includes(char) && at - start > FRACTION_DIGITS) throw invalid('a fraction has at most 7 digits')
      yield { letter: char, count: at - start }
    } else if (char === "'" || char === '"') {
      let text = ''
      for (; at < pattern.length && pattern[at] !== char; at++) text += pattern.charAt(pattern[at] === '\\' ? ++at : at)
      if (at++ >= pattern.length) throw invalid('a quote is not closed')
      yield text
    } else if (char === '\\') {
      if (at === pattern.length) throw invalid('it ends in a backslash')
      yield pattern.charAt(at++)
    } else if (bareText) yield char
    else throw invalid(`'${char}' must be quoted or escaped, as in hh\\:mm`)
  }
}

export function padded(value: number | bigint, width: number): string {
  return String(value).padStart(width, '0')
}

/** The first digits of a second's fraction. `F` drops the zeros at the end. */
export function fractionText(fraction: number, letter: string, count: number): string {
  const digits = padded(fraction, FRACTION_DIGITS).slice(0, count)
  return letter === 'F' ? digits.replace(/0+$/, '') : digits
}

/** The ticks that the digits after a decimal point stand for, rounded. */
export function fractionTicks(digits: string): number {
  return Math.round(Number(digits.slice(0, FRACTION_DIGITS + 1).padEnd(FRACTION_DIGITS + 1, '0')) / 10)
}
