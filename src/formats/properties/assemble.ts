import type { InsertSite } from '../../language/output.js'
import { replaceEach } from '../../language/text/replace-each.js'
import { isCollection, type Data } from '../../language/values/data.js'
import type { AssemblyContext, Insert, Piece } from '../format.js'
import { invalidOutputError, positionError, unencodableError } from '../shared/errors.js'
import { capitalUnicodeEscape } from '../shared/escapes.js'
import { addUniqueKey, entriesOfLine, flatSegments, replaceWithLines } from '../shared/key-value.js'
import { stringPart, wellFormed } from '../shared/scalars.js'
import { endsInEscape } from '../shared/lines.js'
import { isHole, joinSegments, SegmentedTemplate, type Segment } from '../shared/segments.js'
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
  const template = new SegmentedTemplate(pieces, context)
  for (const line of scanProperties(template.text)) {
    if (line.kind === 'comment') template.fillComment(line.comment)
    else writeEntry(template, line, context)
  }
  return checked(template)
}

function writeEntry(
  template: SegmentedTemplate,
  { start, key, hasSign, value }: Entry,
  context: AssemblyContext,
): void {
  const alone = hasSign || value.end > value.start ? undefined : template.soleInsert(key)
  if (alone) return replaceWithLines(template, start, { start: key.start, end: value.end }, alone.site, linesOf(alone))
  const site = template.firstInsert(key)?.site
  if (site) {
    const segments = template.segments(key)
    warnIfIndentedKey(requireKey(joinSegments(segments), site), site, context)
    writeSegments(segments, SPECIAL_IN_KEY, /^[#!]/)
  }
  if (!template.firstInsert(value)) return
  writeSegments(flatSegments(template, value, FORMAT), SPECIAL_IN_VALUE, hasSign ? /^[ \t\f]/ : /^[ \t\f=:]/)
}

/** `leading` matches what needs a backslash at the start, be it a value or the text that an empty value leaves there. */
function writeSegments(segments: readonly Segment[], special: RegExp, leading: RegExp): void {
  let guard: RegExp | undefined = leading
  for (const [index, segment] of segments.entries()) {
    const next = segments[index + 1]
    if (!isHole(segment)) {
      if (next?.hole) checkEscapeIsComplete(segment.text, next.hole.site)
      guard = guardAfter(segment.text, guard)
      continue
    }
    const escaped = replaceEach(segment.text, special, escapeCharacter)
    const first = escaped === '' && next && !isHole(next) ? next.text : escaped
    const isGuarded: boolean = guard?.test(first) ?? false
    segment.hole.output = isGuarded ? `\\${escaped}` : escaped
    if (isGuarded || escaped !== '') guard = undefined
  }
}

/** A continued line drops its leading white space. While nothing is written yet, the first guard holds too. */
function guardAfter(text: string, guard: RegExp | undefined): RegExp | undefined {
  const lastLine = text.slice(Math.max(text.lastIndexOf('\n'), text.lastIndexOf('\r')) + 1)
  if (lastLine === text || /[^ \t\f]/.test(lastLine)) return undefined
  return guard ? /^[ \t\f=:#!]/ : /^[ \t\f]/
}

function checkEscapeIsComplete(text: string, site: InsertSite): void {
  const digits = /u[\da-fA-F]{0,3}$/.exec(text.slice(-4))?.[0].length ?? 0
  if (!endsInEscape(text.slice(0, text.length - digits))) return
  throw positionError(site, 'after a backslash that starts an escape', 'for a backslash, write two')
}

function escapeCharacter(character: string): string {
  return ESCAPES.get(character) ?? (/[ -~]/.test(character) ? `\\${character}` : capitalUnicodeEscape(character))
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
  const escapedKey = replaceEach(key, SPECIAL_IN_KEY, escapeCharacter).replace(/^[#!]/, '\\$&')
  return `${escapedKey}=${replaceEach(value, SPECIAL_IN_VALUE, escapeCharacter).replace(/^ /, '\\ ')}`
}

function checked(template: SegmentedTemplate): string {
  const text = template.finish()
  const output = template.assembly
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
