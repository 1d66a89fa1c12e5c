import { Budget, chargeNextEntry } from '../../diagnostics/budget.js'
import { LIMITS, limitError } from '../../diagnostics/limits.js'
import { spanAt, type Source } from '../../diagnostics/source.js'
import { replaceEach } from '../../language/text/replace-each.js'
import { SpelledDate, SpelledNumber, type Data, type DataMap, type Scalar } from '../../language/values/data.js'
import type { DataDocument } from '../format.js'
import { locatedOnDemand, type EntryOffsets } from '../shared/entry-offsets.js'
import { inside } from '../shared/lines.js'
import { parsingData } from '../shared/syntax-fault.js'
import { findFault } from './check.js'
import { TomlScanner, type Token } from './scan.js'
import { decodeString } from './strings.js'

/** smol-toml judges the text. Its result has no spellings, key order or places, so the tree is built from tokens. */
export function readToml(source: Source): DataDocument {
  parsingData('TOML', source, () => {
    const fault = findFault(source.text)
    if (fault) throw fault
  })
  const read = (offsets?: EntryOffsets): Data => new TreeBuilder(source, offsets).build()
  return locatedOnDemand(read(), read)
}

interface Table {
  readonly map: DataMap
  readonly depth: number
}

class TreeBuilder {
  private readonly scanner: TomlScanner
  private readonly budget = new Budget()
  private token: Token | undefined
  private nodes = 0

  constructor(
    private readonly source: Source,
    private readonly offsets: EntryOffsets | undefined,
  ) {
    this.scanner = new TomlScanner(source.text)
  }

  build(): Data {
    const root: DataMap = new Map()
    let table: Table = { map: root, depth: 0 }
    for (this.advance(); this.token; this.advance()) {
      if (this.token.kind === 'key') this.readEntry(table)
      else if (this.isAt('[')) table = this.readHeader(root)
    }
    return root.size === 0 ? null : root
  }

  private readHeader(root: DataMap): Table {
    this.advance()
    const isArray = this.isAt('[')
    if (isArray) this.advance()
    const { parent, key, start } = this.readKey({ map: root, depth: 0 })
    if (isArray) {
      const existing = parent.map.get(key)
      const list = Array.isArray(existing) ? existing : this.add<Data[]>(parent.map, key, [], start)
      this.offsets?.set(list, list.length, start)
      list.push(new Map())
    }
    return this.enter(parent, key, start)
  }

  private readEntry(table: Table): void {
    const { parent, key, start } = this.readKey(table)
    this.advance()
    this.add(parent.map, key, this.readValue(parent.depth + 1), start)
  }

  /** Reads a dotted key, and stops at the mark after it. */
  private readKey(table: Table): { parent: Table; key: string; start: number } {
    for (let parent = table; ; this.advance()) {
      const key = this.text()
      const start = this.start
      this.advance()
      if (!this.isAt('.')) return { parent, key, start }
      parent = this.enter(parent, key, start)
    }
  }

  /** The table under a key, made if need be. In an array of tables that is the last one. */
  private enter({ map, depth }: Table, key: string, start: number): Table {
    const existing = map.get(key)
    const child = Array.isArray(existing) ? existing.at(-1) : existing
    this.checkDepth(depth + 1)
    return { map: child instanceof Map ? child : this.add(map, key, new Map<string, Data>(), start), depth: depth + 1 }
  }

  /** Reads a value, and stops at its last token. */
  private readValue(depth: number): Data {
    if (++this.nodes > LIMITS.bindingsNodes) {
      throw limitError('bindingsNodes', { span: spanAt(this.source, this.start) })
    }
    if (this.token?.kind === 'value') return this.token.quote ? this.text() : bareValue(this.text())
    this.checkDepth(depth)
    return this.isAt('[') ? this.readArray(depth) : this.readInlineTable(depth)
  }

  private readArray(depth: number): Data[] {
    const list: Data[] = []
    for (this.advance(); this.token && !this.isAt(']'); this.advance()) {
      if (this.isAt(',')) continue
      this.offsets?.set(list, list.length, this.start)
      list.push(this.readValue(depth + 1))
    }
    return list
  }

  private readInlineTable(depth: number): DataMap {
    const map: DataMap = new Map()
    for (this.advance(); this.token && !this.isAt('}'); this.advance()) {
      if (!this.isAt(',')) this.readEntry({ map, depth })
    }
    return map
  }

  private add<T extends Data>(map: DataMap, key: string, value: T, start: number): T {
    chargeNextEntry(map)
    map.set(key, value)
    this.offsets?.set(map, key, start)
    return value
  }

  private checkDepth(depth: number): void {
    if (depth >= LIMITS.nesting) throw limitError('nesting', { span: spanAt(this.source, this.start) })
  }

  private advance(): void {
    this.budget.step()
    do this.token = this.scanner.next()
    while (this.token?.kind === 'comment' || this.isAt('\n'))
  }

  private get start(): number {
    return this.token?.start ?? this.source.text.length
  }

  private isAt(mark: string): boolean {
    return this.token?.kind === 'mark' && this.source.text[this.start] === mark
  }

  private text(): string {
    if (!this.token) return ''
    const { quote } = this.token
    const { start, end } = inside(this.token, quote?.length ?? 0)
    const text = this.source.text.slice(start, end)
    return quote ? (decodeString(text, quote) ?? text) : text
  }
}

function bareValue(spelling: string): Scalar {
  if (spelling === 'true' || spelling === 'false') return spelling === 'true'
  if (/^\d\d(?::|\d\d-)/.test(spelling)) return new SpelledDate(spelling)
  const digits = replaceEach(spelling, /_/g, '')
  const isInteger = /^(?:0[xob].*|[-+]?\d+)$/.test(digits)
  const value = Number(digits.replace('inf', 'Infinity'))
  if (String(value) === spelling && (!isInteger || Number.isSafeInteger(value))) return value
  return new SpelledNumber(spelling, isInteger ? BigInt(digits) : value)
}
