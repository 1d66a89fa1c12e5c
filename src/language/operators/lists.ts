import type { Runtime } from '../runtime.js'
import { PsChar } from '../values/char.js'
import { castError, itemsOf, toInt32, toItems } from '../values/convert.js'
import { PsList } from '../values/list.js'
import { plain } from '../values/marked.js'
import { requireItemText, requireText } from '../values/text.js'
import type { Value } from '../values/value.js'

export function range(left: Value, right: Value, { budget }: Runtime): PsList {
  const [firstCode, lastCode] = [codeOf(left), codeOf(right)]
  const ofCharacters = firstCode !== undefined && lastCode !== undefined
  const [first, last] = ofCharacters ? [firstCode, lastCode] : [boundOf(left), boundOf(right)]
  const length = Math.abs(last - first) + 1
  budget.list(length)
  const items: Value[] = []
  for (let at = first; items.length < length; at += first < last ? 1 : -1) {
    items.push(ofCharacters ? new PsChar(at) : at)
  }
  return new PsList(items)
}

/** Text must spell a whole number in plain digits here, unlike in arithmetic. */
function boundOf(value: Value): number {
  const bound = plain(value)
  if (typeof bound === 'string' && !/^[-+]?\d+$/.test(bound.trim())) throw castError(value, 'the end of a range')
  return toInt32(value)
}

/** A digit in quotes counts as a number, and any other single character as itself. */
function codeOf(value: Value): number | undefined {
  const bound = plain(value)
  if (bound instanceof PsChar) return bound.code
  return typeof bound === 'string' && /^\D$/.test(bound) ? bound.charCodeAt(0) : undefined
}

export function join(left: Value, right: Value, { budget }: Runtime): string {
  const separator = requireText(right)
  if (!itemsOf(left)) return requireText(left)
  const items = toItems(left)
  budget.list(items.length, 2 * items.length)
  const texts = items.map(requireItemText)
  budget.string(texts.reduce((length, text) => length + separator.length + text.length, -separator.length))
  return texts.join(separator)
}
