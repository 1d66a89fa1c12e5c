import { Budget, chargeReading } from '../../diagnostics/budget.js'
import { extensions, withComputed } from './extension.js'
import { floatText } from './float-text.js'
import { PsList } from './list.js'
import { PsMap } from './map.js'
import { Marked, Missing, plain, Spelled } from './marked.js'
import { typeNameOf } from './type-name.js'
import { PsDouble, type Value } from './value.js'

const LONGEST_QUOTED = 60
/** What a text costs besides its characters. */
const CHARACTERS_PER_TEXT = 16

/** What `"$value"` gives. A missing value gives nothing. */
export function toText(value: Value, separator = ' '): string {
  if (typeof value !== 'string') return wholeText(value, separator, false)
  chargeReading(value)
  return value
}

/** The text of a value that is on its way into the output, where a missing one is an error. */
export function requireText(value: Value, separator = ' '): string {
  return typeof value === 'string' ? value : wholeText(value, separator, true)
}

/** The text of one item of a list that is being joined. A collection gives only the name of its type. */
export function requireItemText(item: Value): string {
  return itemText(item, true)
}

/** A value as a message shows it. */
export function describeValue(value: Value): string {
  const bare = plain(value)
  if (bare === null) return '$null'
  if (bare instanceof PsList) return 'a list'
  if (bare instanceof PsMap) return bare.kind === 'object' ? 'an object' : 'a map'
  const text = toText(value)
  // Cutting a long text short could leave part of a secret that no longer matches its mask.
  if (text.length > LONGEST_QUOTED) return `a text of ${text.length} characters`
  return typeof bare === 'string' ? `'${text}'` : text
}

function wholeText(value: Value, separator: string, required: boolean): string {
  if (typeof value === 'object' && value !== null && !(value instanceof Marked || value instanceof PsDouble)) {
    if (value instanceof PsMap) return ownText(value) ?? mapText(value, required)
    const items = value instanceof PsList ? value.items : value.enumerate?.()
    if (items) return join(items, separator, (item) => itemText(item, required))
  }
  return itemText(value, required)
}

function itemText(value: Value, required: boolean): string {
  if (typeof value === 'string') return value
  if (typeof value === 'boolean') return value ? 'True' : 'False'
  if (typeof value !== 'object') return String(value)
  if (value === null) return ''
  if (value instanceof Marked) {
    if (required && value instanceof Missing) throw value.toError()
    return value instanceof Spelled ? value.spelling : itemText(value.plain, required)
  }
  if (value instanceof PsDouble) return floatText(value.value, 15)
  if (value instanceof PsMap) return ownText(value) ?? (value.kind === 'object' ? '' : typeNameOf(value))
  return value instanceof PsList || value.enumerate ? typeNameOf(value) : value.toText()
}

function ownText(map: PsMap): string | undefined {
  return extensions.get(map)?.text()
}

function mapText(object: PsMap, required: boolean): string {
  if (object.kind !== 'object') return typeNameOf(object)
  if (object.size === 0) return ''
  return `@{${join(withComputed(object, 'text').entries(), '; ', ([key, value]) => `${itemText(key, false)}=${itemText(value, required)}`)}}`
}

function join<Item>(items: Iterable<Item>, separator: string, textOf: (item: Item) => string): string {
  const budget = new Budget()
  const texts: string[] = []
  let length = -separator.length
  for (const item of items) {
    const text = textOf(item)
    budget.string((length += separator.length + text.length), text.length + CHARACTERS_PER_TEXT)
    texts.push(text)
  }
  budget.string(length)
  return texts.join(separator)
}
