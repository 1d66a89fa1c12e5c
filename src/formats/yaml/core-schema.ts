import { SpelledNumber, type Settled } from '../../language/values/data.js'
import { readNumber } from '../shared/scalars.js'

const MAY_BE_TYPED = /^[-+.\d~nNtTfF]/
const NULL = /^(?:~|null|Null|NULL)$/
const BOOLEAN = /^(?:true|True|TRUE|false|False|FALSE)$/
const INTEGER = /^(?:[-+]?\d+|0o[0-7]+|0x[\da-fA-F]+)$/
const FLOAT = /^[-+]?(?:\.\d+|\d+(?:\.\d*)?)(?:[eE][-+]?\d+)?$/
const INFINITY = /^[-+]?\.(?:inf|Inf|INF)$/
const NOT_A_NUMBER = /^\.(?:nan|NaN|NAN)$/

/** What a plain scalar means in YAML 1.2. */
export function resolvePlain(text: string): Settled {
  if (!MAY_BE_TYPED.test(text)) return text === '' ? null : text
  if (INTEGER.test(text)) return readNumber(text, true)
  if (FLOAT.test(text)) return readNumber(text, false)
  if (BOOLEAN.test(text)) return text.length === 4
  if (INFINITY.test(text)) return new SpelledNumber(text, text.startsWith('-') ? -Infinity : Infinity)
  if (NOT_A_NUMBER.test(text)) return new SpelledNumber(text, NaN)
  return NULL.test(text) ? null : text
}

/** The tags of the core schema, by their short names. `!` alone marks a string or any collection. */
export function coreTagName(tag: string): string | undefined {
  if (tag === '!') return ''
  const match = /^(?:!!(\w+)|!<tag:yaml\.org,2002:(\w+)>)$/.exec(tag)
  const name = match?.[1] ?? match?.[2] ?? ''
  return ['str', 'int', 'float', 'bool', 'null', 'map', 'seq'].includes(name) ? name : undefined
}

/** What a scalar with a tag of the core schema means, or undefined if it is not of that type. */
export function resolveTagged(text: string, name: string): Settled | undefined {
  if (name === 'str' || name === '') return text
  const value = resolvePlain(text)
  const fits =
    (name === 'null' && value === null) ||
    (name === 'bool' && typeof value === 'boolean') ||
    (name === 'int' && INTEGER.test(text)) ||
    (name === 'float' && (typeof value === 'number' || value instanceof SpelledNumber))
  return fits ? value : undefined
}
