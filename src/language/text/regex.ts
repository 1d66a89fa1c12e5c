// .NET patterns run on JavaScript's engine: regex/parse.ts reads one into a tree, and regex/translate.ts writes that out
// as a RegExp with the same meaning.
import { PsMap } from '../values/map.js'
import { BoundedCache, checkPatternLength } from './bounded-cache.js'
import { isNumber } from './regex/groups.js'
import { Pattern, type Found } from './regex/pattern.js'
import { Scanner } from './regex/scanner.js'
import { replaceEach } from './replace-each.js'

export type { Found, Pattern } from './regex/pattern.js'
export { REGEX_OPTIONS } from './regex/tree.js'

const ESCAPED_BLANKS = new Map(Object.entries({ '\t': 't', '\n': 'n', '\f': 'f', '\r': 'r' }))

const cache = new BoundedCache<Pattern>()

/** A .NET pattern, ready to run. The options are a sum of `REGEX_OPTIONS`. */
export function compileRegex(pattern: string, options = 0): Pattern {
  checkPatternLength(pattern)
  return cache.get(options, pattern, () => new Pattern(pattern, options))
}

/** What `$Matches` holds after this match. The whole match comes last, as PowerShell's table lists it. */
export function matchesTable({ groups: { names } }: Pattern, found: Found): PsMap {
  const table = new PsMap('hashtable')
  for (let slot = names.length - 1; slot >= 0; slot--) {
    const [name = '', text] = [names[slot], found.groups[slot]]
    if (text !== undefined) table.insert(table.size, isNumber(name) ? Number(name) : name, text)
  }
  return table
}

/** `[regex]::Escape()`. The result is at most twice as long. */
export function escapeRegex(text: string): string {
  return replaceEach(text, /[\t\n\f\r #$()*+.?[\\^{|]/g, (special) => `\\${ESCAPED_BLANKS.get(special) ?? special}`)
}

/** `[regex]::Unescape()`. */
export function unescapeRegex(text: string): string {
  const scanner = new Scanner(text)
  let result = ''
  while (!scanner.atEnd) {
    result += scanner.skip('\\') ? String.fromCharCode(scanner.characterEscape()) : scanner.take(/[^\\]+/y)?.[0]
  }
  return result
}
