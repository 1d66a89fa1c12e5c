import { replaceEach } from '../../language/text/replace-each.js'
import { wellFormed } from '../shared/scalars.js'
import { DELIMITERS } from './scan.js'

const FORMULA_START = /^[=+\-@\t\r]/
const NUMBER_OR_DASH = /^[-+](?:(?:\d+(?:[.,]\d*)?|[.,]\d+)(?:e[-+]?\d+)?%?)?$/i

/** Whether a spreadsheet would run the text. A signed number is only a number to it. */
export function isFormula(text: string): boolean {
  return FORMULA_START.test(text) && !NUMBER_OR_DASH.test(text)
}

export function needsQuotes(text: string, delimiters: readonly string[]): boolean {
  return /["\r\n]/.test(text) || delimiters.some((delimiter) => text.includes(delimiter))
}

export function doubleQuotes(text: string): string {
  return replaceEach(text, /"/g, () => '""')
}

/** A whole field. With no delimiters given, it suits a file that uses any of them. */
export function spellField(value: string, delimiters: readonly string[] = DELIMITERS): string {
  const text = isFormula(wellFormed(value)) ? `'${value}` : value
  return needsQuotes(text, delimiters) || text !== text.trim() ? `"${doubleQuotes(text)}"` : text
}
