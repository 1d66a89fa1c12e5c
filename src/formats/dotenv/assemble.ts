import type { InsertSite } from '../../language/output.js'
import type { AssemblyContext, Piece } from '../format.js'
import { invalidOutputError, positionError } from '../shared/errors.js'
import {
  addUniqueKey,
  checkVariableName,
  entriesOfLine,
  flatSegments,
  flatText,
  replaceWithLines,
} from '../shared/key-value.js'
import { Hole } from '../shared/holes.js'
import { inside, type Range } from '../shared/lines.js'
import { fillHoles, joinSegments, SegmentedTemplate } from '../shared/segments.js'
import { scanDotenv, type Assignment, type LoneName } from './scan.js'
import { spellValue } from './spell.js'

export function assembleDotenv(pieces: readonly Piece[], context: AssemblyContext): string {
  const template = new SegmentedTemplate(pieces, context)
  for (const line of scanDotenv(template.text)) {
    if (line.kind === 'assignment') {
      writeName(template, line.name, context)
      writeValue(template, line, context)
    } else if (line.kind === 'name') {
      writeEntries(template, line, context)
    }
    if ('comment' in line) template.fillComment(line.comment)
  }
  return checked(template)
}

function writeName(template: SegmentedTemplate, name: Range, context: AssemblyContext): void {
  const insert = template.firstInsert(name)
  if (!insert) return
  const segments = template.segments(name)
  checkName(joinSegments(segments), insert.site, context)
  fillHoles(segments)
}

function checkName(name: string, site: InsertSite, context: AssemblyContext): void {
  checkVariableName(name, site)
  if (/^\d|[.-]/.test(name)) {
    const hint = 'use letters, digits and underscores, and start with no digit'
    context.warn('portability', 'Compose and Node accept this name, but a shell does not', site.span, hint)
  }
}

function writeValue(
  template: SegmentedTemplate,
  { value, quoting, comment }: Assignment,
  context: AssemblyContext,
): void {
  const site = template.firstInsert(value)?.site
  if (!site) return
  if (quoting !== 'bare' && quoting !== "'" && quoting !== '"') {
    const where = quoting === '`' ? 'between backticks, which a shell runs' : 'where quotes do not enclose the value'
    throw positionError(site, where, 'put one pair of quotes around the whole value, or none')
  }
  const segments = quoting === 'bare' ? flatSegments(template, value, '.env') : template.segments(inside(value))
  const spelling = spellValue(segments, quoting, site, context)
  template.replace(value, beforeComment(spelling, comment), site)
}

/** Compose takes a comment for the value when nothing stands before it. */
function beforeComment(spelling: string, comment: Range): string {
  return spelling === '' && comment.end > comment.start ? "''" : spelling
}

function writeEntries(
  template: SegmentedTemplate,
  { start, name: tag, comment }: LoneName,
  context: AssemblyContext,
): void {
  const insert = template.soleInsert(tag)
  if (!insert) return
  const { site } = insert
  const lines = Array.from(entriesOfLine(insert), ([name, value]) => {
    checkName(name, site, context)
    const segment = { hole: new Hole(insert, context), text: flatText(value, site, '.env') }
    const spelling = spellValue([segment], 'bare', site, context)
    return `${name}=${beforeComment(spelling, comment)}`
  })
  replaceWithLines(template, start, tag, site, lines)
}

function checked(template: SegmentedTemplate): string {
  const text = template.finish()
  const output = template.assembly
  const names = new Set<string>()
  for (const line of scanDotenv(text)) {
    if (line.kind === 'unknown') {
      throw invalidOutputError('.env', 'this line is neither NAME=value nor a comment', output.spanAt(line.start))
    }
    if (line.kind !== 'assignment') continue
    if (line.quoting === 'unclosed') {
      throw invalidOutputError('.env', 'this quote is never closed', output.spanAt(line.value.start))
    }
    addUniqueKey(names, text.slice(line.name.start, line.name.end), '.env', output, line.name.start)
  }
  return text
}
