import type { InsertSite } from '../../language/output.js'
import type { AssemblyContext, Format, Piece } from '../format.js'
import { invalidOutputError, unencodableError } from '../shared/errors.js'
import {
  addUniqueKey,
  checkVariableName,
  entriesOfLine,
  flatSegments,
  flatText,
  replaceWithLines,
} from '../shared/key-value.js'
import { afterLineEnd, endOfLine, skipBlanks, trimmed, type Range } from '../shared/lines.js'
import { fillHoles, joinSegments, SegmentedTemplate } from '../shared/segments.js'

const FORMAT = 'docker-env'

/** The files of `docker --env-file` and kubectl, where all that follows the first `=` is the value, quotes included. */
export const dockerEnv: Format = { assemble }

type Line =
  | { readonly kind: 'comment'; readonly comment: Range }
  | { readonly kind: 'name'; readonly start: number; readonly name: Range }
  | { readonly kind: 'assignment'; readonly name: Range; readonly value: Range }

function* scan(text: string): Generator<Line> {
  for (let start = 0, end: number; start < text.length; start = afterLineEnd(text, end)) {
    const first = skipBlanks(text, start)
    end = endOfLine(text, first)
    const equals = first + text.slice(first, end).indexOf('=')
    if (first === end) continue
    if (text[first] === '#') yield { kind: 'comment', comment: { start: first, end } }
    else if (equals < first) yield { kind: 'name', start, name: trimmed(text, first, end) }
    else yield { kind: 'assignment', name: { start: first, end: equals }, value: { start: equals + 1, end } }
  }
}

function assemble(pieces: readonly Piece[], context: AssemblyContext): string {
  const template = new SegmentedTemplate(pieces, context)
  for (const line of scan(template.text)) {
    if (line.kind === 'comment') template.fillComment(line.comment)
    else if (line.kind === 'name') writeEntries(template, line.start, line.name)
    else writeAssignment(template, line.name, line.value)
  }
  return checked(template)
}

function writeAssignment(template: SegmentedTemplate, name: Range, value: Range): void {
  const site = template.firstInsert(name)?.site
  const segments = template.segments(name)
  if (site) checkVariableName(joinSegments(segments), site)
  fillHoles(segments)
  fillHoles(flatSegments(template, value, FORMAT), ({ text, hole }) => oneLine(text, hole.site))
}

function writeEntries(template: SegmentedTemplate, lineStart: number, tag: Range): void {
  const insert = template.soleInsert(tag)
  if (!insert) return
  const { site } = insert
  const lines = Array.from(entriesOfLine(insert), ([name, value]) => {
    checkVariableName(name, site)
    return `${name}=${oneLine(flatText(value, site, FORMAT), site)}`
  })
  // Spaces after the tag would become part of the last value.
  replaceWithLines(template, lineStart, { start: tag.start, end: endOfLine(template.text, tag.end) }, site, lines)
}

function oneLine(text: string, site: InsertSite): string {
  if (!/[\r\n\0]/.test(text)) return text
  const message = `a ${FORMAT} value cannot hold ${text.includes('\0') ? 'a NUL character' : 'a line break'}`
  throw unencodableError(site, message, 'encode the value, as with ConvertTo-Base64')
}

function checked(template: SegmentedTemplate): string {
  const text = template.finish()
  const output = template.assembly
  const names = new Set<string>()
  for (const line of scan(text)) {
    if (line.kind === 'comment') continue
    const name = text.slice(line.name.start, line.name.end)
    if (name === '' || /\s/.test(name)) {
      const hint = 'write NAME=value, with no export and no space before the ='
      throw invalidOutputError(FORMAT, 'a name is empty or holds white space', output.spanAt(line.name.start), hint)
    }
    addUniqueKey(names, name, FORMAT, output, line.name.start)
  }
  return text
}
