import { replaceEach } from '../../../text/replace-each.js'

const BEYOND_ASCII = /[^\0-\x7f]/

/** .NET changes case one character at a time, so `ß` stays as it is and a text keeps its length. */
export function toUpper(text: string): string {
  if (!BEYOND_ASCII.test(text)) return text.toUpperCase()
  return replaceEach(text, /[a-z]+|[^\0-\x7fı]/gu, (part) => ifSameLength(part, part.toUpperCase()))
}

export function toLower(text: string): string {
  if (!BEYOND_ASCII.test(text)) return text.toLowerCase()
  return replaceEach(text, /[A-Z]+|[^\0-\x7f]/gu, (part) => ifSameLength(part, part.toLowerCase()))
}

/** A word in capitals is taken for an acronym and kept. An apostrophe does not end a word. */
export function toTitleCase(text: string): string {
  return replaceEach(
    text,
    /(\p{L})([^\p{Z}\p{P}\p{S}\p{Cc}\p{Cf}]*)('(?:[^\p{Z}\p{P}\p{S}\p{Cc}\p{Cf}]|')*)?/gu,
    titleWord,
  )
}

function titleWord(_: string, first: string, rest: string, afterApostrophe = ''): string {
  return toUpper(first) + (/\p{Ll}/u.test(first + rest) ? toLower(rest) : rest) + toLower(afterApostrophe)
}

function ifSameLength(original: string, changed: string): string {
  return changed.length === original.length ? changed : original
}
