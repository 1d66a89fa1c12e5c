import { replaceEach } from '../../language/text/replace-each.js'

/** A backslash escape between double quotes. */
export const ESCAPE = /\\(?:[nrt"\\$]|0[0-3][0-7]{2})/

const LETTERS = new Map([
  ['\\n', '\n'],
  ['\\r', '\r'],
  ['\\t', '\t'],
])

const SPELLINGS = new Map([
  ['\n', '\\n'],
  ['\r', '\\r'],
  // A shell would run what stands between bare backticks, and Compose keeps a backslash that is put before one.
  ['`', '\\0140'],
])

export function decodeEscape(escape: string): string {
  if (escape[1] === '0') return String.fromCharCode(parseInt(escape.slice(2), 8))
  return LETTERS.get(escape) ?? escape.slice(1)
}

/** Compose's spelling between double quotes. It keeps to one line, so a reader that misreads it sees no new variable. */
export function escapeForCompose(text: string): string {
  return replaceEach(text, /[\n\r"\\$`]/g, (character) => SPELLINGS.get(character) ?? `\\${character}`)
}
