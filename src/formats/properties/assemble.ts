import type { InsertSite } from '../../language/output.js'
import { isCollection, type Data } from '../../language/values/data.js'
import type { AssemblyContext, Insert, Piece } from '../format.js'
import type { Assembly } from '../shared/assembly.js'
import { invalidOutputError, positionError, unencodableError } from '../shared/errors.js'
import { escapeEach, unicodeEscape } from '../shared/escape-each.js'
import { addUniqueKey, entriesOfLine, flatSegments, replaceWithLines } from '../shared/key-value.js'
import { stringPart, wellFormed } from '../shared/scalars.js'
import { endsInEscape } from '../shared/scanning.js'
import { isInserted, joinSegments, Skeleton, type Segment } from '../shared/skeleton.js'
import { warnIfIndentedKey } from '../shared/warnings.js'
import { decode, MALFORMED_ESCAPE, scanProperties, type Entry } from './scan.js'

const FORMAT = 'properties'

// Java reads these files as Latin-1 or as UTF-8, and only ASCII is the same in both.
const SPECIAL_IN_VALUE = /[^ -[\]-~]/g
const SPECIAL_IN_KEY = /[^!-[\]-~]|[=:]/g

const ESCAPES = new Map([
  ['\t', '\\t'],
  ['\n', '\\n'],
  ['\r', '\\r'],
  ['\f', '\\f'],
])

export function assembleProperties(pieces: readonly Piece[], context: AssemblyContext): string {
  const skeleton = new Skeleton(pieces, context.budget)
  for (const line of scanProperties(skeleton.text)) {
    if (line.kind === 'comment') skeleton.fillComment(line.comment)
    else writeEntry(skeleton, line, context)
  }
  return checked(skeleton.finish())
}

function writeEntry(skeleton: Skeleton, { start, key, hasSign, value }: Entry, context: AssemblyContext): void {
  const alone = hasSign || value.end > value.start ? undefined : skeleton.soleInsert(key)
  if (alone) return replaceWithLines(skeleton, start, { start: key.start, end: value.end }, alone.site, linesOf(alone))
  const site = skeleton.firstInsert(key)?.site
  if (site) {
    const segments = skeleton.segments(key)
    warnIfIndentedKey(requireKey(joinSegments(segments), site), site, context)
    writeSegments(skeleton, segments, SPECIAL_IN_KEY, /^[#!]/)
  }
  if (!skeleton.firstInsert(value)) return
  writeSegments(skeleton, flatSegments(skeleton, value, FORMAT), SPECIAL_IN_VALUE, hasSign ? /^[ \t\f]/ : /^[ \t\f=:]/)
}

/** `leading` matches what needs a backslash at the start, be it a value or the text that an empty value leaves there. */
function writeSegments(skeleton: Skeleton, segments: readonly Segment[], special: RegExp, leading: RegExp): void {
  let guard: RegExp | undefined = leading
  for (const [index, segment] of segments.entries()) {
    const next = segments[index + 1]
    if (!isInserted(segment)) {
      if (next?.insert) checkEscapeIsComplete(segment.text, next.insert.site)
      guard = guardAfter(segment.text, guard)
      continue
    }
    const escaped = escapeEach(segment.text, special, escapeCharacter)
    const first = escaped === '' && next && !isInserted(next) ? next.text : escaped
    const isGuarded: boolean = guard?.test(first) ?? false
    skeleton.replace(segment, isGuarded ? `\\${escaped}` : escaped, segment.insert.site)
    if (isGuarded || escaped !== '') guard = undefined
  }
}

/** A continued line drops its leading white space. While nothing is written yet, the first guard holds too. */
function guardAfter(template: string, guard: RegExp | undefined): RegExp | undefined {
  const lastLine = template.slice(Math.max(template.lastIndexOf('\n'), template.lastIndexOf('\r')) + 1)
  if (lastLine === template || /[^ \t\f]/.test(lastLine)) return undefined
  return guard ? /^[ \t\f=:#!]/ : /^[ \t\f]/
}

function checkEscapeIsComplete(template: string, site: InsertSite): void {
  const digits = /u[\da-fA-F]{0,3}$/.exec(template.slice(-4))?.[0].length ?? 0
  if (!endsInEscape(template.slice(0, template.length - digits))) return
  throw positionError(site, 'after a backslash that starts an escape', 'for a backslash, write two')
}

function escapeCharacter(character: string): string {
  return ESCAPES.get(character) ?? (/[ -~]/.test(character) ? `\\${character}` : unicodeEscape(character))
}

function requireKey(key: string, site: InsertSite): string {
  if (key === '') throw unencodableError(site, 'a key cannot be empty')
  return key
}

/** Nested data takes the keys that Spring reads: `a.b` and `a[0]`. */
function linesOf(insert: Insert): string[] {
  const { site } = insert
  const lines: string[] = []
  const add = (key: string, value: Data): void => {
    if (Array.isArray(value)) value.forEach((item, index) => add(`${key}[${index}]`, item))
    else if (isCollection(value)) value.forEach((item, name) => add(`${key}.${name}`, item))
    else lines.push(lineOf(wellFormed(key, site), stringPart({ site, value })))
  }
  for (const [key, value] of entriesOfLine(insert)) add(requireKey(key, site), value)
  return lines
}

function lineOf(key: string, value: string): string {
  const escapedKey = escapeEach(key, SPECIAL_IN_KEY, escapeCharacter).replace(/^[#!]/, '\\$&')
  return `${escapedKey}=${escapeEach(value, SPECIAL_IN_VALUE, escapeCharacter).replace(/^ /, '\\ ')}`
}

function checked(output: Assembly): string {
  const text = output.text()
  const keys = new Set<string>()
  const malformed = (offset: number): Error =>
    invalidOutputError(FORMAT, MALFORMED_ESCAPE, output.spanAt(offset), 'for a backslash, write two')
  for (const line of scanProperties(text)) {
    if (line.kind === 'comment') continue
    addUniqueKey(keys, decode(text, line.key, malformed), FORMAT, output, line.key.start)
    decode(text, line.value, malformed)
  }
  return text
}
