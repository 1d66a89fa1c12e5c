import {
  isCollection,
  settle,
  SpelledNumber,
  textOf,
  UntypedText,
  type Data,
  type DataMap,
} from '../../language/values/data.js'
import { matchKey } from '../key-path.js'
import { OverridingText } from '../layer.js'
import {
  declaredProperties,
  itemSchemas,
  jsonTypeOf,
  listOf,
  undeclaredProperty,
  type SchemaReader,
} from './document.js'

type Schemas = readonly (Data | undefined)[]

/** What a schema supplies where nothing is bound. A map is made up only if its defaults alone would satisfy it. */
export function defaultsOf(reader: SchemaReader, schemas: Schemas, within: readonly DataMap[] = []): Data | undefined {
  const all = reader.expand(schemas, false).filter((schema) => !within.includes(schema))
  const declared = all
    .map((schema) => schema.get('default'))
    .find((value) => value !== undefined && fitsTypes(value, all))
  if (declared !== undefined && !(declared instanceof Map)) return declared
  const defaults: DataMap = new Map(declared)
  for (const [name, properties] of declaredProperties(all)) {
    const value = defaults.has(name) ? undefined : defaultsOf(reader, properties, [...within, ...all])
    if (value !== undefined) defaults.set(name, value)
  }
  if (declared !== undefined || within.length === 0) return defaults
  const required = all.flatMap((schema) => listOf(schema.get('required')))
  return defaults.size > 0 && required.every((name) => typeof name === 'string' && defaults.has(name))
    ? defaults
    : undefined
}

/** Generated schemas have defaults such as `null` for a string and `"[]"` for a list, which were never meant to be used. */
function fitsTypes(value: Data, schemas: readonly DataMap[]): boolean {
  const type = jsonTypeOf(value)
  return schemas.every((schema) => {
    const types = listOf(schema.get('type'))
    return types.length === 0 || types.includes(type) || (type === 'number' && types.includes('integer'))
  })
}

/**
 * Gives untyped text its declared type and keys their declared spelling. It also fills in the defaults that the
 * weakest layer could not hold: those inside lists, and inside maps that it does not have.
 */
export function conform(reader: SchemaReader, schemas: Schemas, data: Data, supplied: Data | undefined): Data {
  const all = reader.expand(schemas, true)
  if (data instanceof UntypedText) return typed(data, all)
  if (Array.isArray(data)) return data.map((item, at) => conform(reader, itemSchemas(all, at), item, undefined))
  if (!(data instanceof Map)) return data
  const declared = declaredProperties(all)
  const conformed: DataMap = new Map()
  for (const [spelling, value] of data) {
    const match = matchKey(declared, spelling)
    const key = match === undefined || data.has(match) ? spelling : match
    const below = supplied instanceof Map ? supplied.get(key) : undefined
    conformed.set(key, conform(reader, declared.get(key) ?? undeclaredProperty(all, key), value, below))
  }
  const defaults = supplied === undefined ? defaultsOf(reader, schemas) : undefined
  if (defaults instanceof Map) for (const [key, value] of defaults) if (!conformed.has(key)) conformed.set(key, value)
  return conformed
}

/** Text that fits no declared type stays a string, for validation to report. */
function typed(untyped: UntypedText, schemas: readonly DataMap[]): Data {
  const { text } = untyped
  const types = schemas.flatMap((schema) => listOf(schema.get('type')))
  const choices = schemas.flatMap((schema) => [...listOf(schema.get('enum')), ...listOf(schema.get('const'))])
  const choice = choices.find((candidate) => !isCollection(candidate) && textOf(candidate) === text)
  if (choice !== undefined) return choice
  const settled = settle(untyped)
  if (types.length === 0) return untyped instanceof OverridingText ? text : untyped
  const isNumeric = types.includes('number') || types.includes('integer')
  if (typeof settled === 'boolean' && types.includes('boolean')) return new UntypedText(text)
  if (typeof settled === 'number' && (types.includes('number') || (isNumeric && Number.isInteger(settled)))) {
    return settled
  }
  if (types.includes('string')) return text
  if (isNumeric && /^[-+]?\d+$/.test(text)) return new SpelledNumber(String(BigInt(text)), BigInt(text))
  if (isNumeric && /^[-+]?(?:\d+\.\d*|\.?\d+)(?:e[-+]?\d+)?$/i.test(text)) return new SpelledNumber(text, Number(text))
  return types.includes('null') && /^(?:null)?$/.test(text) ? null : text
}
