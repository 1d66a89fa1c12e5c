import { isCollection, type Data } from '../../language/values/data.js'
import { Encoded } from '../../language/values/marked.js'
import { positionError, unencodableError } from '../shared/errors.js'
import { hexOf } from '../shared/escapes.js'
import { onlyMatching, type Encoder, type Hole } from '../shared/holes.js'
import { stringPart } from '../shared/scalars.js'

/** What an unquoted hole is part of. */
export interface WordPlace {
  /** What needs no quotes here. */
  readonly harmless: RegExp
  readonly startsWord: boolean
  /** What sets a list's items apart, where there may be several. */
  readonly separator?: string | undefined
}

export const HARMLESS = /^[\p{L}\p{N}_@%+=:,./-]+$/u
/** For patterns, braces and `[[ ]]`, where most punctuation has a meaning. */
export const STRICTLY_HARMLESS = /^(?!esac$)\w[\w/-]*$/

export function quoteWord(text: string): string {
  return `'${escapeSingleQuoted(text)}'`
}

/** A here-document joins a line that ends in a backslash to the next, before it reads the quotes of a `$( )` in it. */
function escapeSingleQuoted(text: string): string {
  return text.replaceAll("'", "'\\''").replaceAll('\\\n', "\\''\n")
}

/** The value's text. No shell variable or argument can hold NUL. */
function textOf(hole: Hole, text = hole.text): string {
  if (text.includes('\0')) {
    throw unencodableError(hole.site, 'the value holds a NUL character, which a shell cannot hold')
  }
  return text
}

export function bareWord({ harmless, startsWord, separator }: WordPlace, afterName = false): Encoder {
  return (hole, before, after) => {
    // Digits before `>` name a file descriptor, and `@` or `+` before `(` starts a pattern.
    const joins = (text: string) => afterName || (/^[<>]/.test(after) && /^\d+$/.test(text)) || after.startsWith('(')
    const word = (text: string) => (harmless.test(text) && !joins(text) ? text : quoteWord(text))
    const { value } = hole
    if (Array.isArray(value)) return words(hole, value, separator, word)
    const text = textOf(hole, hole.escaped('shell', word))
    return text === '' && (startsWord || afterName || before.endsWith('=')) ? "''" : text
  }
}

function words(hole: Hole, items: Data[], separator: string | undefined, word: (text: string) => string): string {
  const { site } = hole
  if (separator === undefined) {
    throw positionError(site, 'where one word belongs when it is a list', 'use -join, or parentheses for an array')
  }
  if (items.length === 0 && separator !== ' ') throw unencodableError(site, 'an empty list gives no pattern')
  if (items.some(isCollection)) throw unencodableError(site, 'a shell has no lists of lists or of maps')
  return items.map((value) => word(textOf(hole, stringPart({ site, value })))).join(separator)
}

export const inSingleQuotes: Encoder = (hole) => escapeSingleQuoted(textOf(hole))

export const inAnsiQuotes: Encoder = (hole, before) => {
  const text = textOf(hole).replace(
    /[\\'\x01-\x1f\x7f]/g,
    (found) => ANSI_ESCAPES.get(found) ?? `\\x${hexOf(found, 2)}`,
  )
  return /\\(?:[0-7]{1,2}|[xuU][\da-fA-F]{0,7}|c)$/.test(before) ? `'$'${text}` : text
}

const ANSI_ESCAPES = new Map([
  ['\\', '\\\\'],
  ["'", "\\'"],
  ['\n', '\\n'],
  ['\r', '\\r'],
  ['\t', '\\t'],
])

/** `afterName` tells that a variable's name comes just before, which the value must not lengthen. */
export function inDoubleQuotes(afterName: boolean): Encoder {
  return (hole, _, after) => {
    const text = textOf(hole).replace(/[$`"\\]/g, '\\$&')
    return afterName && /^[\p{L}\w]/u.test(text + after) ? `""${text}` : text
  }
}

/** In `"${name:-here}"`, single quotes are text, and a second pair of double quotes is what protects. */
export function inQuotedExpansion(afterName: boolean): Encoder {
  return (hole, before, after) => {
    // Bash parses what follows `<(` and `>(` here as a command, even in quotes.
    const text = inDoubleQuotes(false)(hole, before, after).replace(/([<>])\(/g, '$1""(')
    return /^[\w.-]+$/.test(text) && !afterName && !before.endsWith(':') ? text : `"${text}"`
  }
}

export const inLiteralDocument: Encoder = (hole) => textOf(hole)

export function inExpandingDocument(afterName: boolean): Encoder {
  return (hole, _, after) => {
    const text = textOf(hole).replace(/[$`\\]/g, '\\$&')
    // Quotes are text here, so an expansion that is always empty ends the name.
    return afterName && /^[\p{L}\w]/u.test(text + after) ? `\${_+}${text}` : text
  }
}

/** Arithmetic runs any command that it finds in a value, quoted or not, and reads a leading zero as octal. */
export const integer: Encoder = (hole, before) => {
  const text = hole.value instanceof Encoded ? '' : hole.text
  if (!/^-?(?:0|[1-9]\d*)$/.test(text)) throw positionError(hole.site, 'in arithmetic unless it is a whole number')
  return text.startsWith('-') && /[-:]$/.test(before) ? ` ${text}` : text
}

export const subscript = onlyMatching(/^[\w.-]+$/, "in an array's subscript unless it is a number or a plain word")
export const nameStart = onlyMatching(/^[a-z_]\w*$/i, "in a variable's name unless it is such a name")
export const namePart = onlyMatching(/^\w*$/, 'in a name unless it is a plain word')
export const comment: Encoder = (hole) => hole.comment
