import { isAscii } from '../../../text/letter-pattern.js'
import { replaceEach } from '../../../text/replace-each.js'

/** .NET changes case one character at a time, so `ß` stays as it is and a text keeps its length. */
export function toUpper(text: string): string {
  if (isAscii(text)) return text.toUpperCase()
  return replaceEach(text, /[a-z]+|[^\0-\x7fı]/gu, (part) => ifSameLength(part, part.toUpperCase()))
}

export function toLower(text: string): string {
  if (isAscii(text)) return text.toLowerCase()
  return replaceEach(text, /[A-Z]+|[^\0-\x7f]/gu, (part) => ifSameLength(part, part.toLowerCase()))
}

function ifSameLength(original: string, changed: string): string {
  return changed.length === original.length ? changed : original
}
