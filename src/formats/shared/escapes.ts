import { replaceEach } from '../../language/text/replace-each.js'

export function hexOf(character: string, width = 0): string {
  return (character.codePointAt(0) ?? 0).toString(16).padStart(width, '0')
}

/** The `\uXXXX` escape of one UTF-16 unit, in capitals as Java and TOML's writers have it. */
export function capitalUnicodeEscape(character: string): string {
  return `\\u${hexOf(character, 4).toUpperCase()}`
}

/** Puts a backslash before each double quote and each backslash. */
export function escapeQuotes(text: string): string {
  return replaceEach(text, /["\\]/g, (character) => `\\${character}`)
}
