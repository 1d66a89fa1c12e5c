import { didYouMean } from '../../diagnostics/suggest.js'
import { oneOf, usageError } from '../../engine/settings.js'
import type { RunOptions } from '../public.js'
import { PARSERS } from './parse.js'
import { OPTION_NAMES, OPTIONS, spellingOf, type KindOf, type OptionName } from './table.js'
import { inlineValues, type InlineValues } from './values.js'

interface ValueOfKind {
  text: string
  verbatim: string
  lines: readonly string[]
  names: readonly string[]
  filter: readonly string[]
  pairs: readonly string[]
  switch: boolean
  number: number
  map: readonly InlineValues[]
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
  if (typeof value === 'string' && kind !== 'filter' && (kind === 'verbatim' ? value : value.trim()) === '') {
    return undefined
  }
  const checked = (text: string): string => {
    PARSERS[name]?.(text)
    return choices ? oneOf(option, text, choices) : text
  }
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
      return [value].flat().map(inlineValues)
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
  const hint =
    name === 'bindings' || OPTIONS[name].kind === 'pairs'
      ? 'a map of values goes in values'
      : 'quote text that starts with { or ['
  throw usageError(`${spellingOf(name)} takes text, not a list or a map`, hint)
}

function numberOf(option: string, text: string): number {
  if (Number(text) > 0) return Number(text)
  throw usageError(`${option} must be a number above zero`)
}

function entriesOf(name: OptionName, value: unknown): string[] {
  const { kind } = OPTIONS[name]
  const entries = Array.isArray(value) ? value.map((entry) => textOf(name, entry)) : linesOf(textOf(name, value))
  if (kind === 'pairs') return entries.filter((entry) => entry.trim() !== '')
  const split = entries.flatMap((entry) => jsonNames(entry) ?? (kind === 'lines' ? entry : entry.split(/[,\n]/)))
  const trimmed = split.map((entry) => entry.trim()).filter((entry) => entry !== '')
  return kind === 'lines' ? trimmed : [...new Set(trimmed)]
}

/** In a workflow a list is a block of text, in which people write comments and dashes as in the YAML around it. */
function linesOf(text: string): string[] {
  const lines = text.split(/\r?\n/).filter((line) => !/^\s*(?:#\s|#?$)/.test(line))
  const isDashed = lines.every((line) => /^\s*- /.test(line))
  return jsonNames(text) ?? (isDashed ? lines.map((line) => line.replace(/^\s*- /, '')) : lines)
}

/** Workflow steps pass lists on as JSON arrays, as our own outputs do. */
function jsonNames(text: string): string[] | undefined {
  if (!/^\s*\[\s*["\]]/.test(text)) return undefined
  try {
    return (JSON.parse(text) as unknown[]).map(String)
  } catch {
    return undefined
  }
}
