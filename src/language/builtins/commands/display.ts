import type { Runtime } from '../../runtime.js'
import { formatComposite, formatValue } from '../../text/composite-format.js'
import { isNumeric, itemsOf, toInt32, toItems } from '../../values/convert.js'
import { PsMap } from '../../values/map.js'
import { Marked, plain } from '../../values/marked.js'
import { isInteger } from '../../values/numbers.js'
import { requireText, toText } from '../../values/text.js'
import type { Value } from '../../values/value.js'
import { propertyNames } from '../members.js'
import { entriesOf, PsEntry } from '../types/collections/entry.js'
import { fitColumns, headerLines, listLines, rowLines, type Alignment, type Column } from './layout.js'
import { expandSelectors, nameSelector, type Selector } from './properties.js'

/** How `Format-Table` or `Format-List` was asked to show its items. */
export interface View {
  readonly shape?: 'table' | 'list'
  readonly selectors?: readonly Selector[]
  readonly groupBy?: Selector | undefined
  readonly autoSize?: boolean
  readonly hidesHeaders?: boolean
  readonly wraps?: boolean
}

const MOST_COLUMNS_BY_DEFAULT = 4
const MOST_ITEMS_IN_A_CELL = 4
const KEY_COLUMN_WIDTH = 30
const ENTRY_COLUMNS = ['Name', 'Value']
const ALIGNMENTS: readonly Alignment[] = ['Left', 'Center', 'Right']

/** Lays out objects and maps as a table or a list. Other values stand on lines of their own. */
export class Display {
  constructor(
    private readonly view: View,
    private readonly width: number,
    private readonly runtime: Runtime,
  ) {}

  *lines(items: readonly Value[]): Generator<string> {
    const start = items.findIndex((item) => this.isRecord(item))
    for (const item of start === -1 ? items : items.slice(0, start)) yield requireText(item)
    if (start === -1) return
    const first = items[start] ?? null
    const areEntries = this.isDictionary(first) || (first instanceof PsEntry && !this.view.selectors)
    const rows = items
      .slice(start)
      .flatMap((item) => (this.isDictionary(item) ? entriesOf(item, this.runtime) : [item]))
    if (rows.length > 0) yield ''
    for (const { heading, members } of this.groupsOf(rows)) {
      if (heading !== undefined) yield* [`   ${heading}`, '']
      const selectors = this.selectorsFor(members[0] ?? null)
      const shape = this.view.shape ?? (selectors.length > MOST_COLUMNS_BY_DEFAULT ? 'list' : 'table')
      yield* shape === 'list' ? this.list(members) : this.table(members, selectors, areEntries)
    }
  }

  private isRecord(item: Value): boolean {
    return (
      item instanceof PsMap ||
      item instanceof PsEntry ||
      (this.view.selectors !== undefined && typeof item === 'object' && !(item instanceof Marked))
    )
  }

  /** A dictionary is shown entry by entry, unless properties are named. */
  private isDictionary(item: Value): item is PsMap {
    return item instanceof PsMap && item.kind !== 'object' && !(item.kind === 'bound' && this.view.selectors)
  }

  private selectorsFor(item: Value): Selector[] {
    const { selectors } = this.view
    const names = item instanceof PsEntry ? ENTRY_COLUMNS : propertyNames(item)
    return selectors ? expandSelectors(selectors, item) : names.map((name) => nameSelector(name, this.runtime))
  }

  private groupsOf(rows: Value[]): { heading?: string; members: Value[] }[] {
    const { groupBy } = this.view
    const groups: { heading?: string; members: Value[] }[] = []
    for (const row of rows) {
      const heading = groupBy && `${groupBy.name}: ${toText(groupBy.read(row) ?? null)}`
      const last = groups.at(-1)
      if (last && last.heading === heading) last.members.push(row)
      else groups.push({ heading, members: [row] })
    }
    return groups
  }

  private *list(items: readonly Value[]): Generator<string> {
    for (const item of items) {
      if (!this.isRecord(item)) yield requireText(item)
      else {
        const fields = this.selectorsFor(item).map(
          (selector) => [selector.name, this.cell(selector, item, '')] as const,
        )
        yield* listLines(fields, this.width)
        yield ''
      }
    }
  }

  private *table(items: readonly Value[], selectors: readonly Selector[], areEntries: boolean): Generator<string> {
    const rows = items.map((item) =>
      this.isRecord(item) ? selectors.map((selector) => this.cell(selector, item, 'F')) : undefined,
    )
    const natural = selectors.map((selector, at): Column => {
      const given = selector.settings?.get('Width')
      const widest = rows.reduce((most, cells) => Math.max(most, cells?.[at]?.length ?? 0), selector.name.length)
      const usual = areEntries && at === 0 && !this.view.autoSize ? KEY_COLUMN_WIDTH : widest
      const width = given === undefined ? usual : Math.max(1, toInt32(given))
      this.runtime.budget.string(width * selectors.length, width)
      return { label: selector.name, width, alignment: alignmentOf(selector, areEntries ? null : (items[0] ?? null)) }
    })
    const columns = fitColumns(natural, this.width)
    if (!this.view.hidesHeaders) yield* headerLines(columns)
    for (const [at, cells] of rows.entries()) {
      yield* cells ? rowLines(columns, cells, this.view.wraps ?? false) : [requireText(items[at] ?? null)]
    }
    yield ''
  }

  private cell(selector: Selector, item: Value, fractionFormat: string): string {
    this.runtime.budget.step()
    const value = selector.read(item) ?? null
    const format = selector.settings?.get('FormatString')
    if (format !== undefined) {
      const text = toText(format)
      return text.includes('{0')
        ? formatComposite(text, [value], this.runtime)
        : formatValue(value, text, this.runtime.budget)
    }
    if (isNumeric(value) && !isInteger(value) && fractionFormat) return formatValue(value, fractionFormat)
    return cellText(value)
  }
}

function alignmentOf(selector: Selector, first: Value): Alignment {
  const given = toText(selector.settings?.get('Alignment') ?? null).toLowerCase()
  const value = first === null ? null : plain(selector.read(first) ?? null)
  const usual = isNumeric(value) || typeof value === 'boolean' ? 'Right' : 'Left'
  return ALIGNMENTS.find((alignment) => alignment.toLowerCase() === given) ?? usual
}

function cellText(value: Value): string {
  const isDictionary = value instanceof PsMap && value.kind !== 'object'
  if (!isDictionary && !itemsOf(value)) return requireText(value)
  const shown = isDictionary
    ? value.keys
        .slice(0, MOST_ITEMS_IN_A_CELL + 1)
        .map((key) => `[${toText(key)}, ${formatValue(value.get(key) ?? null, '')}]`)
    : toItems(value)
        .slice(0, MOST_ITEMS_IN_A_CELL + 1)
        .map((item) => (item === null ? '$null' : requireText(item)))
  return `{${shown.slice(0, MOST_ITEMS_IN_A_CELL).join(', ')}${shown.length > MOST_ITEMS_IN_A_CELL ? '…' : ''}}`
}
