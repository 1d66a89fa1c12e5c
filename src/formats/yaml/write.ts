import type { Budget } from '../../diagnostics/budget.js'
import { LIMITS, limitError } from '../../diagnostics/limits.js'
import type { InsertSite } from '../../language/output.js'
import { isCollection, settle, type Data, type DataMap } from '../../language/values/data.js'
import { literalBlock, type BlockRoom, type LineStyle } from './literal-block.js'
import { checkKeyLength, inlineScalar } from './scalars.js'

export const INDENT = 2

export type Collection = Data[] | DataMap

export function sizeOf(collection: Collection): number {
  return Array.isArray(collection) ? collection.length : collection.size
}

/** A whole document, with no final line break. */
export function writeYaml(data: Data, budget: Budget): string {
  const writer = new YamlWriter({ lineEnd: '\n', budget })
  return isCollection(data) && sizeOf(data) > 0 ? writer.block(data, 0, 'stripped') : writer.inline(data, false)
}

/** Writes one value. */
export class YamlWriter {
  private text = ''

  constructor(
    private readonly style: LineStyle,
    private readonly site?: InsertSite,
  ) {}

  /** The value on one line, with brackets for collections. */
  inline(data: Data, inFlow: boolean): string {
    this.addInline(data, inFlow, 0)
    return this.text
  }

  /** The entries of a collection that has some. The first line is not indented: it starts at `column`. */
  block(collection: Collection, column: number, room: BlockRoom): string {
    this.addEntries(collection, column, room, 0)
    return this.text
  }

  private addInline(data: Data, inFlow: boolean, depth: number): void {
    if (!isCollection(data)) return this.add(inlineScalar(settle(data), inFlow, this.site))
    this.checkDepth(depth)
    let separator = ''
    this.add(Array.isArray(data) ? '[' : '{')
    for (const [key, item] of data.entries()) {
      this.add(typeof key === 'number' ? separator : `${separator}${this.key(key, true)}: `)
      this.addInline(item, true, depth + 1)
      separator = ', '
    }
    this.add(Array.isArray(data) ? ']' : '}')
  }

  private addEntries(collection: Collection, column: number, lastRoom: BlockRoom, depth: number): void {
    this.checkDepth(depth)
    const newline = this.style.lineEnd + ' '.repeat(column)
    let left = sizeOf(collection)
    for (const [key, item] of collection.entries()) {
      const room = --left === 0 ? lastRoom : 'any'
      this.add(typeof key === 'number' ? '-' : `${this.key(key, false)}:`)
      if (isCollection(item) && sizeOf(item) > 0) {
        this.add(typeof key === 'number' ? ' ' : newline + ' '.repeat(INDENT))
        this.addEntries(item, column + INDENT, room, depth + 1)
      } else {
        this.addLeaf(item, column, room, depth + 1)
      }
      if (left > 0) this.add(newline)
    }
  }

  private addLeaf(data: Data, parentColumn: number, room: BlockRoom, depth: number): void {
    const value = isCollection(data) ? data : settle(data)
    const isLines = typeof value === 'string' && value.includes('\n')
    const block = isLines && literalBlock(value, { parentColumn, indent: parentColumn + INDENT, room }, this.style)
    this.add(block ? ` ${block.first}${block.rest}` : ' ')
    if (!block) this.addInline(value, false, depth)
  }

  private key(key: string, inFlow: boolean): string {
    return checkKeyLength(inlineScalar(key, inFlow, this.site), this.site)
  }

  private checkDepth(depth: number): void {
    if (depth >= LIMITS.nesting) throw limitError('nesting', { span: this.site?.span })
  }

  private add(part: string): void {
    this.style.budget.string(this.text.length + part.length, part.length)
    this.text += part
  }
}
