import type { Budget } from '../../../diagnostics/budget.js'
import { RenderError } from '../../../diagnostics/error.js'
import { LIMITS, limitError } from '../../../diagnostics/limits.js'
import type { Runtime } from '../../runtime.js'
import { formatValue } from '../../text/composite-format.js'
import { quoteJson } from '../../text/quote-json.js'
import { replaceEach } from '../../text/replace-each.js'
import { unicodeEscape } from '../../text/unicode-escape.js'
import { isNumeric, itemsOf } from '../../values/convert.js'
import { JSON_NUMBER } from '../../values/data.js'
import { PsList } from '../../values/list.js'
import { PsMap } from '../../values/map.js'
import { Missing, plain, Spelled } from '../../values/marked.js'
import { doubleOf, isInteger, type Numeric } from '../../values/numbers.js'
import { ScriptError } from '../../values/script-error.js'
import { describeValue, requireText, toText } from '../../values/text.js'
import { PsObject, type Value } from '../../values/value.js'
import { addedMembers, inAddedOrder } from '../added-members.js'
import { getMember, propertyNames } from '../members.js'
import { PsEnum } from '../types/enums.js'
import { SHORTEST_ISO } from '../types/time/date-format.js'
import { PsMoment } from '../types/time/values.js'

const ESCAPES = {
  Default: /[\u0085\u2028\u2029]/g,
  EscapeNonAscii: /[\u0080-\uffff]/g,
  EscapeHtml: /\\.|[\u0085\u2028\u2029<>&']/g,
} as const

export interface JsonStyle {
  readonly compress: boolean
  readonly escapes: keyof typeof ESCAPES
  readonly enumsAsStrings: boolean
  /** Collections deeper than this become their text. */
  readonly depth: number
}

const LEADING_ZERO = /^[-+]?0\d/
const WRITTEN_AS_TEXT = new Set(['System.Char', 'System.Guid', 'System.Uri', 'System.RuntimeType'])

/** Writes JSON as PowerShell does, which differs from `JSON.stringify` in its numbers, dates and escapes. */
export class JsonWriter {
  /** Whether something lay deeper than the style allows. */
  truncated = false
  private text = ''
  private readonly budget: Budget

  constructor(
    private readonly style: JsonStyle,
    private readonly runtime: Runtime,
  ) {
    this.budget = runtime.budget
  }

  write(value: Value): string {
    this.writeValue(value, 0)
    return this.text
  }

  private writeValue(value: Value, depth: number): void {
    const scalar = this.scalarText(value)
    if (scalar !== undefined) return this.append(scalar)
    if (depth > this.style.depth) {
      this.truncated = true
      return this.append(this.quote(requireText(value)))
    }
    if (depth >= LIMITS.nesting) throw limitError('nesting', { hint: 'look for a list or map that contains itself' })
    const items = itemsOf(value)
    if (items) return this.writeAll('[]', items, depth, (item) => this.writeValue(item, depth + 1))
    this.writeAll('{}', this.membersOf(value), depth, ([name, member]) => {
      this.append(this.quote(name) + (this.style.compress ? ':' : ': '))
      this.writeValue(member, depth + 1)
    })
  }

  private writeAll<Item>(brackets: string, items: Iterable<Item>, depth: number, write: (item: Item) => void): void {
    const lineAt = (level: number) => (this.style.compress ? '' : `\n${'  '.repeat(level)}`)
    const line = lineAt(depth + 1)
    let count = 0
    for (const item of items) {
      this.append((count++ === 0 ? brackets.charAt(0) : ',') + line)
      write(item)
    }
    this.append(count === 0 ? brackets : lineAt(depth) + brackets.charAt(1))
  }

  private membersOf(value: Value): [string, Value][] {
    if (!(value instanceof PsMap)) return this.propertiesOf(value, propertyNames(value))
    const entries = value.entries().map(([key, member]): [string, Value] => {
      if (typeof key === 'string') return [key, member]
      throw new ScriptError(`JSON keys are strings, and ${describeValue(key)} is not one`, { hint: 'quote the key' })
    })
    const added = addedMembers(value).flatMap(({ kind, name }) => (kind === 'ScriptMethod' ? [] : [name]))
    return inAddedOrder(value, entries.concat(this.propertiesOf(value, added)), ([name]) => name)
  }

  private propertiesOf(value: Value, names: string[]): [string, Value][] {
    return names.map((name) => [name, getMember(value, name, this.runtime) ?? null])
  }

  private scalarText(given: Value): string | undefined {
    if (given instanceof Missing) throw given.toError()
    const value = plain(given)
    if (typeof value === 'string') return this.quote(value)
    if (value === null || typeof value === 'boolean') return String(value)
    if (isNumeric(value)) return (given instanceof Spelled ? keptSpelling(given) : undefined) ?? numberText(value)
    if (value instanceof PsList || !(value instanceof PsObject) || value.enumerate) return undefined
    if (value instanceof PsEnum && !this.style.enumsAsStrings) return String(value.value)
    if (value instanceof PsMoment) return this.quote(value.format(SHORTEST_ISO))
    const isText = value instanceof PsEnum || WRITTEN_AS_TEXT.has(value.typeName) || propertyNames(value).length === 0
    return isText ? this.quote(toText(value)) : undefined
  }

  private quote(text: string): string {
    this.budget.string(text.length)
    return replaceEach(quoteJson(text), ESCAPES[this.style.escapes], (found) => {
      if (found.length > 1 && found !== '\\"') return found
      return unicodeEscape(found.slice(-1))
    })
  }

  private append(text: string): void {
    this.budget.string(this.text.length + text.length, text.length)
    this.text += text
  }
}

function keptSpelling({ spelling }: Spelled): string | undefined {
  if (!LEADING_ZERO.test(spelling)) return JSON_NUMBER.test(spelling) ? spelling : undefined
  const message = `JSON cannot hold the number ${spelling}: readers disagree on its leading zero`
  const hint = 'quote it where it is defined to keep it as text, or write it without the zero'
  throw new RenderError('unencodable', message, { hint })
}

function numberText(value: Numeric): string {
  const text = formatValue(value, '')
  if (isInteger(value)) return text
  if (!Number.isFinite(doubleOf(value))) return `"${text}"`
  return /[.E]/.test(text) ? text : `${text}.0`
}
