import { replaceEach } from '../../../text/replace-each.js'

/** The most characters that an escape of one character takes. */
export const LONGEST_ESCAPE = 9

const ESCAPED_CHARACTER =
  /%[0-7][\da-f]|%[cd][\da-f]%[89ab][\da-f]|%e[\da-f](?:%[89ab][\da-f]){2}|%f[0-7](?:%[89ab][\da-f]){3}/gi

/** Writes whatever a global pattern matches as the `%XX` of its UTF-8 bytes. */
export function percentEncode(text: string, unsafe: RegExp, { lowerCase = false } = {}): string {
  return replaceEach(text, unsafe, (part) => {
    const hex = Buffer.from(part).toString('hex')
    return replaceEach(lowerCase ? hex : hex.toUpperCase(), /../g, (byte) => `%${byte}`)
  })
}

/** Decodes each escaped character that passes a test. Bytes that are not UTF-8 stay escaped. */
export function percentDecode(text: string, isWanted: (character: string) => boolean = () => true): string {
  return replaceEach(text, ESCAPED_CHARACTER, (escape) => {
    const character = bytesToText(escape)
    const isValid = Buffer.byteLength(character) * 3 === escape.length && [...character].length === 1
    return isValid && isWanted(character) ? character : escape
  })
}

/** As an HTML form sends a value. */
export function formEncode(text: string, options?: { lowerCase: boolean }): string {
  return replaceEach(percentEncode(text, /[^\w .!*()-]+/g, options), / /g, '+')
}

export function formDecode(text: string): string {
  return replaceEach(replaceEach(text, /\+/g, ' '), /(?:%[\da-f]{2}){1,1024}(?:%[89ab][\da-f]){0,3}/gi, bytesToText)
}

function bytesToText(escapes: string): string {
  return Buffer.from(escapes.replaceAll('%', ''), 'hex').toString()
}
