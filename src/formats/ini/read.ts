import { chargeNextEntry } from '../../diagnostics/budget.js'
import type { RenderError } from '../../diagnostics/error.js'
import type { Source } from '../../diagnostics/source.js'
import { UntypedText, type Data, type DataMap } from '../../language/values/data.js'
import type { DataDocument } from '../format.js'
import { invalidDataError } from '../shared/errors.js'
import { locatedOnDemand, type EntryOffsets } from '../shared/entry-offsets.js'
import { inside, type Range } from '../shared/lines.js'
import { scanIni, unquote, type Entry, type Line } from './scan.js'

/** Each section is a map, under its whole name. Keys above the first section lie at the top. */
export function readIni(source: Source): DataDocument {
  const read = (offsets?: EntryOffsets): Data => new IniReader(source, offsets).read()
  return locatedOnDemand(read(), read)
}

class IniReader {
  private readonly root: DataMap = new Map()
  private section = this.root
  private lastKey = ''

  constructor(
    private readonly source: Source,
    private readonly offsets: EntryOffsets | undefined,
  ) {}

  read(): Data {
    for (const line of scanIni(this.source.text)) this.readLine(line)
    return this.root.size === 0 ? null : this.root
  }

  private readLine(line: Line): void {
    switch (line.kind) {
      case 'section':
        return this.openSection(line.name)
      case 'entry':
        return this.add(line.key, this.valueOf(line))
      case 'continuation':
        return this.continueValue(line.value)
      case 'flag':
        if (/^[\w.-]+$/.test(this.slice(line.key))) return this.add(line.key, 'true')
        throw this.error('this line is no key = value, section or comment', line.key.start, 'start a comment with ;')
      case 'unclosed-section':
        throw this.error("a section's name must end in ], with only a comment after it", line.start)
    }
  }

  private openSection(range: Range): void {
    const name = this.slice(range)
    const section = this.root.get(name) ?? new Map<string, Data>()
    if (!(section instanceof Map)) throw this.error('a key above has the name of this section', range.start)
    if (!this.root.has(name)) this.offsets?.set(this.root, name, range.start)
    chargeNextEntry(this.root)
    this.root.set(name, section)
    this.section = section
  }

  private add(range: Range, text: string): void {
    const spelling = this.slice(range)
    const key = spelling.endsWith('[]') ? spelling.slice(0, -2) : spelling
    if (key === '') throw this.error('this value has no key', range.start)
    const earlier = this.section.get(key)
    const value = new UntypedText(text)
    this.lastKey = key
    if (earlier === undefined) {
      const entry = key === spelling ? value : [value]
      if (Array.isArray(entry)) this.offsets?.set(entry, 0, range.start)
      chargeNextEntry(this.section)
      this.section.set(key, entry)
      this.offsets?.set(this.section, key, range.start)
    } else if (key !== spelling && Array.isArray(earlier)) {
      this.offsets?.set(earlier, earlier.length, range.start)
      earlier.push(value)
    } else {
      const hint = 'remove one of the two; for a list, end the key in [] each time'
      throw this.error('a key is set twice in one section, which readers disagree on', range.start, hint)
    }
  }

  private continueValue(range: Range): void {
    const earlier = this.section.get(this.lastKey)
    if (!(earlier instanceof UntypedText)) throw this.error('an indented line cannot continue a list', range.start)
    const separator = earlier.text === '' ? '' : '\n'
    this.section.set(this.lastKey, new UntypedText(earlier.text + separator + this.slice(range)))
  }

  private valueOf({ value, isQuoted }: Entry): string {
    if (isQuoted) return unquote(this.slice(inside(value)), this.source.text.charAt(value.start))
    const text = this.slice(value)
    const hash = text.search(/\s#/)
    if (hash === -1) return text
    const hint = 'for a comment, put a space after the #; for text, put the value in quotes'
    throw this.error('this # could start a comment or be part of the value', value.start + hash + 1, hint)
  }

  private slice({ start, end }: Range): string {
    return this.source.text.slice(start, end)
  }

  private error(reason: string, offset: number, hint?: string): RenderError {
    return invalidDataError('INI', reason, this.source, offset, hint)
  }
}
