import { replaceEach } from '../../../text/replace-each.js'
import { toLower, toUpper } from './letter-case.js'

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
