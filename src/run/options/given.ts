import { documentLayer, readDocument } from '../../bindings/files.js'
import type { Layer } from '../../bindings/layer.js'
import { Budget } from '../../diagnostics/budget.js'
import { didYouMean } from '../../diagnostics/suggest.js'
import { fromHost } from '../../engine/host-values.js'
import { oneOf, usageError } from '../../engine/settings.js'
import { toData } from '../../language/values/data-conversion.js'
import type { RunOptions } from '../public.js'
import { OPTION_NAMES, OPTIONS, spellingOf, type KindOf, type OptionName } from './table.js'

interface ValueOfKind {
  text: string
  verbatim: string
  lines: readonly string[]
  names: readonly string[]
  filter: readonly string[]
  pairs: readonly string[]
  switch: boolean
  number: number
  map: readonly Layer[]
}

/** The options that one place gives, checked and typed. */
export type Given = { [Name in OptionName]?: ValueOfKind[KindOf<Name>] }

/** Options as a door or a program hands them over: text for any kind, or the kind's own type. */
export type RawOptions = RunOptions | Partial<Record<OptionName, unknown>>

export function readOptions(raw: RawOptions): Given {
  const known = OPTION_NAMES.filter((name) => OPTIONS[name].scope !== 'job')
  const given: Record<string, unknown> = {}
  for (const [key, value] of Object.entries(raw)) {
    const name = known.find((candidate) => candidate === key)
    if (name === undefined) throw usageError(`there is no option ${key}`, didYouMean(key, known))
    given[name] = readOption(name, value)
  }
  return given
}

/** Undefined when the value counts as not given. */
export function readOption(name: OptionName, value: unknown): ValueOfKind[keyof ValueOfKind] | undefined {
  const { kind, choices } = OPTIONS[name]
  const option = spellingOf(name)
  if (value === undefined || value === null) return undefined
  if (typeof value === 'string' && kind !== 'filter' && (kind === 'verbatim' ? value : value.trim()) === '')
    return undefined
  const checked = (text: string): string => (choices ? oneOf(option, text, choices) : text)
  switch (kind) {
    case 'verbatim':
      return textOf(name, value)
    case 'text':
      return checked(textOf(name, value).trim())
    case 'switch':
      return oneOf(option, textOf(name, value).trim(), ['true', 'false']) === 'true'
    case 'number':
      return numberOf(option, textOf(name, value))
    case 'map':
      return [value].flat().map(valuesLayer)
    default: {
      const entries = entriesOf(name, value).map(checked)
      return entries.length > 0 || kind === 'filter' || Array.isArray(value) ? entries : undefined
    }
  }
}

function textOf(name: OptionName, value: unknown): string {
  if (typeof value === 'number') return value.toString(name === 'fileMode' ? 8 : 10)
  if (typeof value === 'string' || typeof value === 'boolean') return String(value)
  if (value instanceof Date) return String(value.toJSON())
  throw usageError(`${spellingOf(name)} takes one value, not a list or a map`, 'quote text that starts with { or [')
}

function numberOf(option: string, text: string): number {
  if (Number(text) > 0) return Number(text)
  throw usageError(`${option} must be a number above zero`)
}

function entriesOf(name: OptionName, value: unknown): string[] {
  const { kind } = OPTIONS[name]
  const entries = Array.isArray(value) ? value.map((entry) => textOf(name, entry)) : textOf(name, value).split(/\r?\n/)
  if (kind === 'pairs') return entries.filter((entry) => entry.trim() !== '')
  const split = kind === 'lines' ? entries : entries.flatMap((entry) => entry.split(/[,\n]/))
  const trimmed = split.map((entry) => entry.trim()).filter((entry) => entry !== '')
  return kind === 'lines' ? trimmed : [...new Set(trimmed)]
}

function valuesLayer(values: unknown): Layer {
  const source = { file: 'values', text: typeof values === 'string' ? values : '' }
  const document =
    typeof values === 'string'
      ? readDocument(source, 'yaml')
      : { data: toData(fromHost(values), new Budget()), locate: () => undefined }
  return documentLayer('values', source, document, [])
}
