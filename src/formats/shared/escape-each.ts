const SLICE_LENGTH = 1 << 16

/**
 * Replaces each character that a global pattern matches. It works in slices, since one `replace` keeps a list of all
 * its matches, which ends the process when a huge value has enough of them.
 */
export function escapeEach(text: string, pattern: RegExp, escape: (character: string) => string): string {
  let escaped = ''
  for (let at = 0; at < text.length; at += SLICE_LENGTH) {
    escaped += text.slice(at, at + SLICE_LENGTH).replace(pattern, escape)
  }
  return escaped
}

/** The `\uXXXX` escape of one UTF-16 unit. */
export function unicodeEscape(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}`
}
