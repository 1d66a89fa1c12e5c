import type { InsertSite } from '../../language/output.js'
import type { Data, DataMap } from '../../language/values/data.js'
import type { AssemblyContext, Insert, Piece } from '../format.js'
import { invalidOutputError, positionError } from '../shared/errors.js'
import { Hole } from '../shared/holes.js'
import { addUniqueKey, entriesOfLine, flatSegments, flatText, replaceWithLines } from '../shared/key-value.js'
import { inside, type Range } from '../shared/lines.js'
import { fillHoles, joinSegments, SegmentedTemplate, type Segment } from '../shared/segments.js'
import { scanIni, unquote, type Entry, type Line } from './scan.js'
import { checkNameEdges, fitsBare, fitsDoubleQuotes, fitsSingleQuotes, namePart, oneLine, quoteValue } from './spell.js'

const FORMAT = 'INI'
// PHP repeats these keys to make a list.
const LIST_KEY = /\[\]$|^(?:zend_)?extension$/

export function assembleIni(pieces: readonly Piece[], context: AssemblyContext): string {
  const template = new SegmentedTemplate(pieces, context)
  const writer = new IniWriter(template, context)
  for (const line of scanIni(template.text)) writer.writeLine(line)
  return checked(template)
}

class IniWriter {
  /** A map that opened sections of its own, after which a key would land in the wrong one. */
  private openedBy: InsertSite | undefined
  /** What stands between key and value in the template's last entry. */
  private sign = ' = '

  constructor(
    private readonly template: SegmentedTemplate,
    private readonly context: AssemblyContext,
  ) {}

  writeLine(line: Line): void {
    if (line.kind === 'section') {
      this.openedBy = undefined
      this.writeName(line.name, 'section')
    } else if (line.kind === 'entry') {
      this.checkSectionIsKept()
      this.writeName(line.key, 'key')
      this.writeValue(line)
    } else if (line.kind === 'flag') {
      this.writeFlag(line.start, line.key)
    } else if (line.kind === 'continuation') {
      this.writeContinuation(line.start, line.value)
    }
    this.template.fillComment(line.comment)
  }

  private checkSectionIsKept(): void {
    if (!this.openedBy) return
    const where = 'above a key when it holds sections, since that key would join the last of them'
    throw positionError(this.openedBy, where, 'move the tag below the key')
  }

  private writeName(range: Range, kind: 'key' | 'section'): void {
    const site = this.template.firstInsert(range)?.site
    if (!site) return
    const segments = this.template.segments(range)
    fillHoles(segments, ({ text, hole }) => namePart(text, kind, hole.site))
    checkNameEdges(joinSegments(segments), kind, site)
  }

  private writeValue({ key, value, isQuoted }: Entry): void {
    const { template } = this
    const sign = template.slice({ start: key.end, end: value.start })
    if (sign.trim() === '=' && value.end > value.start) this.sign = sign
    const site = template.firstInsert(value)?.site
    if (!site) return
    const quote = isQuoted ? template.text.charAt(value.start) : ''
    const segments = isQuoted ? template.segments(inside(value)) : flatSegments(template, value, FORMAT)
    fillHoles(segments, ({ text, hole }) => oneLine(text, hole.site))
    if (fitsInPlace(segments, quote)) return
    const meaning = segments.map(({ text, hole }) => (hole ? text : unquote(text, quote))).join('')
    template.replace(value, quoteValue(meaning, site, this.context), site)
  }

  private writeFlag(lineStart: number, key: Range): void {
    const insert = this.template.soleInsert(key)
    if (insert && addsEntries(insert)) return this.writeMap(lineStart, key, insert)
    this.checkSectionIsKept()
    this.writeName(key, 'key')
  }

  /** Quotes mean nothing on these lines, so each must be harmless as it is. A list gives one line for each item. */
  private writeContinuation(lineStart: number, range: Range): void {
    const { template } = this
    const site = template.firstInsert(range)?.site
    if (!site) return
    const alone = template.soleInsert(range)
    if (alone && addsEntries(alone)) return this.writeMap(lineStart, range, alone)
    const lines = Array.isArray(alone?.value)
      ? alone.value.map((item) => flatText(item, site, FORMAT))
      : [joinSegments(template.segments(range))]
    if (lines.some((line) => /^[[;#]|\s[;#]/.test(oneLine(line, site)) || line !== line.trim())) {
      throw positionError(site, 'on a continued line when it would be read as a section, a comment or padding')
    }
    replaceWithLines(template, lineStart, range, site, lines)
  }

  private writeMap(lineStart: number, tag: Range, insert: Insert): void {
    const { site } = insert
    const keys: DataMap = new Map()
    const sections: string[][] = []
    for (const [name, value] of entriesOfLine(insert)) {
      if (value instanceof Map) sections.push([`[${wholeName(name, 'section', site)}]`, ...this.linesOf(value, site)])
      else keys.set(name, value)
    }
    if (keys.size > 0) this.checkSectionIsKept()
    if (sections.length > 0) this.openedBy = site
    replaceWithLines(this.template, lineStart, tag, site, [this.linesOf(keys, site), ...sections].flat())
  }

  private linesOf(entries: DataMap, site: InsertSite): string[] {
    return Array.from(entries, ([key, value]) => wholeName(key, 'key', site) + this.afterKey(value, site))
  }

  private afterKey(value: Data, site: InsertSite): string {
    const text = oneLine(flatText(value, site, FORMAT), site)
    if (text === '') return this.sign.trimEnd()
    const isBare = fitsBare([{ text, hole: new Hole({ site, value }, this.context) }])
    return this.sign + (isBare ? text : quoteValue(text, site, this.context))
  }
}

function addsEntries({ value }: Insert): boolean {
  return value instanceof Map || value === null || value === ''
}

function wholeName(name: string, kind: 'key' | 'section', site: InsertSite): string {
  checkNameEdges(name, kind, site)
  return namePart(name, kind, site)
}

function fitsInPlace(segments: readonly Segment[], quote: string): boolean {
  if (quote === '"') return segments.every(({ text, hole }) => !hole || fitsDoubleQuotes(text))
  return quote === "'" ? fitsSingleQuotes(joinSegments(segments)) : fitsBare(segments)
}

function checked(template: SegmentedTemplate): string {
  const text = template.finish()
  const output = template.assembly
  const keys = new Set<string>()
  let section = ''
  for (const line of scanIni(text)) {
    const fail = (reason: string): Error => invalidOutputError(FORMAT, reason, output.spanAt(line.start))
    if (line.kind === 'unclosed-section') throw fail("a section's name must end in ], with only a comment after it")
    if (line.kind === 'section') section = text.slice(line.name.start, line.name.end)
    if (line.kind !== 'entry') continue
    const key = text.slice(line.key.start, line.key.end)
    if (key === '') throw fail('this value has no key')
    if (!LIST_KEY.test(key)) addUniqueKey(keys, `${section}\n${key}`, FORMAT, output, line.key.start)
  }
  return text
}
