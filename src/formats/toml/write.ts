import type { Budget } from '../../diagnostics/budget.js'
import { LIMITS, limitError } from '../../diagnostics/limits.js'
import { isCollection, settle, SpelledDate, type Data, type DataMap, type Scalar } from '../../language/values/data.js'
import { unencodableError } from '../shared/errors.js'
import { numberText, type NumberStyle } from '../shared/scalars.js'
import { quoteString, spellKey } from './strings.js'

const DIGITS = String.raw`\d(?:_?\d)*`
const DECIMAL = String.raw`[-+]?(?:inf|nan|(?:0|(?!0)${DIGITS})(?:\.${DIGITS})?(?:[eE][-+]?${DIGITS})?)`
const RADIX = String.raw`0x[\da-fA-F](?:_?[\da-fA-F])*|0o[0-7](?:_?[0-7])*|0b[01](?:_?[01])*`

const TOML_NUMBERS: NumberStyle = {
  format: 'TOML',
  spelling: new RegExp(`^(?:${DECIMAL}|${RADIX})$`),
  nonFinite: { infinity: 'inf', notANumber: 'nan' },
  // A float that prints as an integer too large for 64 bits must look like a float.
  respell: (text) => (/^-?\d+$/.test(text) && Math.abs(Number(text)) >= 2 ** 63 ? `${text}.0` : text),
}

/** A map as a document, and anything else as the value that follows a key. */
export function writeToml(data: Data, budget: Budget): string {
  return data instanceof Map ? documentLines(data, budget).join('\n') : inlineValue(data, budget)
}

export function documentLines(root: DataMap, budget: Budget): string[] {
  const lines: string[] = []
  const addTable = (table: DataMap, name: string, header: string | undefined, depth: number): void => {
    if (depth >= LIMITS.nesting) throw limitError('nesting')
    const plain = [...table].filter(([, value]) => !(value instanceof Map) && !isListOfTables(value))
    const isImplied = plain.length === 0 && table.size > 0 && header === `[${name}]`
    if (header !== undefined && !isImplied) {
      budget.string(header.length)
      if (lines.length > 0) lines.push('')
      lines.push(header)
    }
    for (const [key, value] of plain) lines.push(inlineEntry(key, value, budget, depth + 1))
    for (const [key, value] of table) {
      const inner = depth === 0 ? spellKey(key) : `${name}.${spellKey(key)}`
      if (value instanceof Map) addTable(value, inner, `[${inner}]`, depth + 1)
      else if (isListOfTables(value)) for (const item of value) addTable(item, inner, `[[${inner}]]`, depth + 1)
    }
  }
  addTable(root, '', undefined, 0)
  return lines
}

function isListOfTables(value: Data): value is DataMap[] {
  return Array.isArray(value) && value.length > 0 && value.every((item) => item instanceof Map)
}

export function inlineEntry(key: string, value: Data, budget: Budget, depth = 0): string {
  return `${spellKey(key)} = ${inlineValue(value, budget, depth)}`
}

export function inlineValue(data: Data, budget: Budget, depth = 0): string {
  if (!isCollection(data)) {
    const text = scalarText(data)
    budget.string(text.length)
    return text
  }
  if (depth >= LIMITS.nesting) throw limitError('nesting')
  if (Array.isArray(data)) return `[${data.map((item) => inlineValue(item, budget, depth + 1)).join(', ')}]`
  const entries = Array.from(data, ([key, value]) => inlineEntry(key, value, budget, depth + 1))
  return entries.length === 0 ? '{}' : `{ ${entries.join(', ')} }`
}

function scalarText(scalar: Scalar): string {
  if (scalar instanceof SpelledDate) return scalar.text
  const value = settle(scalar)
  if (value === null) {
    throw unencodableError(undefined, 'TOML has no null', 'leave the key out, or give a default with ??')
  }
  if (typeof value === 'string') return quoteString(value)
  return typeof value === 'boolean' ? String(value) : numberText(value, TOML_NUMBERS)
}
