import { replaceEach } from '../../language/text/replace-each.js'
import { capitalUnicodeEscape } from '../shared/escapes.js'
import { wellFormed } from '../shared/scalars.js'
import type { Quote } from './scan.js'

const SPECIAL = /["\\\0-\x1f\x7f-\x9f\u2028\u2029\ufeff]/g
const ESCAPE = /\\(?:[ \t]*\n[ \t\n]*|x[\da-fA-F]{2}|u[\da-fA-F]{4}|U00(?:0[\da-fA-F]|10)[\da-fA-F]{4}|[^])/g

const ESCAPES = new Map([
  ['\b', '\\b'],
  ['\t', '\\t'],
  ['\n', '\\n'],
  ['\f', '\\f'],
  ['\r', '\\r'],
  ['"', '\\"'],
  ['\\', '\\\\'],
])

// \e and \xHH came with TOML 1.1, so they are read but never written.
const CHARACTERS = new Map([
  ...Array.from(ESCAPES, ([character, escape]) => [escape, character] as const),
  ['\\e', '\x1b'],
])

/** The inside of a basic string. Characters in `kept` are left as they are. */
export function escapeToml(text: string, kept = ''): string {
  return replaceEach(text, SPECIAL, (character) =>
    kept.includes(character) ? character : (ESCAPES.get(character) ?? capitalUnicodeEscape(character)),
  )
}

export function quoteString(text: string): string {
  return `"${escapeToml(wellFormed(text))}"`
}

export function spellKey(key: string): string {
  return /^[\w-]+$/.test(key) ? key : quoteString(key)
}

/**
 * What a stretch of the inside of a string means, or undefined if it has an escape that TOML lacks. A line break right
 * after the opening quotes is no part of the string, and the others are LF however the file was saved.
 */
export function decodeString(inner: string, quote: Quote, isAtStart = true): string | undefined {
  let text = replaceEach(inner, /\r\n/g, '\n')
  if (isAtStart && text.startsWith('\n')) text = text.slice(1)
  if (quote.startsWith("'")) return text
  let isValid = true
  const decoded = replaceEach(text, ESCAPE, (escape) => {
    if (escape.includes('\n')) return ''
    if (escape.length > 2) return String.fromCodePoint(parseInt(escape.slice(2), 16))
    isValid &&= CHARACTERS.has(escape)
    return CHARACTERS.get(escape) ?? ''
  })
  return isValid ? decoded : undefined
}
