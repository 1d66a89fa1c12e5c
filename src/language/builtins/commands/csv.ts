import { formatValue } from '../../text/composite-format.js'
import { replaceEach } from '../../text/replace-each.js'
import { typeNameOf } from '../../values/convert.js'
import { PsMap } from '../../values/map.js'
import { Encoded, Missing, plain } from '../../values/marked.js'
import { describeValue, requireText } from '../../values/text.js'
import type { Value } from '../../values/value.js'
import { propertyNames } from '../members.js'
import { defineCommand, named, switches } from './define.js'
import type { Invocation } from './invocation.js'
import { matchesAny, propertyOf } from './properties.js'
import { joinCharged } from './strings.js'

export const convertToCsv = defineCommand({
  name: 'ConvertTo-Csv',
  summary: 'Writes objects or maps as lines of CSV, with the columns of the first.',
  input: 'InputObject',
  exclusive: [
    ['Delimiter', 'UseCulture'],
    ['QuoteFields', 'UseQuotes'],
    ['IncludeTypeInformation', 'NoTypeInformation'],
  ],
  parameters: [
    { name: 'InputObject', position: 0 },
    { name: 'Delimiter', position: 1 },
    { name: 'QuoteFields', aliases: ['QF'] },
    { name: 'UseQuotes', aliases: ['UQ'] },
    { name: 'IncludeTypeInformation', aliases: ['ITI'], switch: true },
    { name: 'NoTypeInformation', aliases: ['NTI'], switch: true },
    ...switches('NoHeader', 'UseCulture'),
  ],
  start(call) {
    call.requireInput('InputObject')
    const delimiter = call.character('Delimiter') ?? ','
    const needsQuotes = quotingOf(call, delimiter)
    const emitLine = (text: string) => call.emit(new Encoded(text, 'csv', 'document'))
    const emitRow = (names: readonly string[], valueOf: (name: string) => Value): void => {
      const fields = names.map((name) => {
        const value = valueOf(name)
        const text = formatValue(value, '')
        return plain(value) !== null && needsQuotes(name, text) ? `"${replaceEach(text, /"/g, '""')}"` : text
      })
      emitLine(joinCharged(call, fields, delimiter))
    }
    let columns: string[] | undefined
    return {
      process(item) {
        if (item instanceof Missing) throw item.toError()
        if (item === null) return
        if (!columns) {
          columns = propertyNames(item)
          if (call.flag('IncludeTypeInformation')) emitLine(`#TYPE ${typeNameOf(plain(item))}`)
          if (!call.flag('NoHeader')) emitRow(columns, (name) => name)
        }
        emitRow(columns, (name) => fieldOf(call, item, name))
      },
    }
  },
})

/** A map that lacks the key `count` or `values` has an empty field there, and not its size or its values. */
function fieldOf(call: Invocation, item: Value, name: string): Value {
  const isAbsent = item instanceof PsMap && !item.has(name) && !propertyNames(item).includes(name)
  return isAbsent ? null : (propertyOf(item, name, call.runtime) ?? null)
}

function quotingOf(call: Invocation, delimiter: string): (column: string, text: string) => boolean {
  if (call.has('QuoteFields')) {
    return matchesAny(call.texts('QuoteFields').map((name) => name.replace(/[*?[`]/g, '`$&')))
  }
  const when = call.choice('UseQuotes', ['Never', 'Always', 'AsNeeded']) ?? 'Always'
  return (_, text) => (when === 'AsNeeded' ? text.includes(delimiter) || /["\r\n]/.test(text) : when === 'Always')
}

export const convertFromCsv = defineCommand({
  name: 'ConvertFrom-Csv',
  summary: 'Reads CSV text into objects whose properties are strings.',
  input: 'InputObject',
  unrollsInput: true,
  exclusive: [['Delimiter', 'UseCulture']],
  parameters: [
    { name: 'InputObject', position: 0 },
    { name: 'Delimiter', position: 1 },
    ...named('Header'),
    ...switches('UseCulture'),
  ],
  start(call) {
    call.requireInput('InputObject')
    const delimiter = call.character('Delimiter') ?? ','
    let columns = call.has('Header') ? columnsOf(call, call.texts('Header')) : undefined
    return {
      process(item) {
        for (const fields of recordsOf(call, requireText(item), delimiter)) {
          const [first = ''] = fields
          if (fields.length <= 1 && first === '') continue
          if (columns) {
            call.runtime.budget.list(columns.length)
            call.emit(
              new PsMap(
                'object',
                columns.slice(),
                columns.map((_, at) => fields[at] ?? null),
              ),
            )
          } else if (!first.startsWith('#')) {
            columns = columnsOf(call, fields.at(-1) === '' ? fields.slice(0, -1) : fields)
          }
        }
      },
    }
  },
})

function columnsOf(call: Invocation, names: readonly string[]): string[] {
  let unnamed = 0
  const columns = names.map((name) => name || `H${++unnamed}`)
  const seen = new Set<string>()
  for (const name of columns) {
    if (seen.has(name.toLowerCase())) throw call.fault(`the column ${describeValue(name)} is there twice`)
    seen.add(name.toLowerCase())
  }
  return columns
}

/** PowerShell's reading, which refuses nothing: blanks before a field are dropped, and an open quote runs to the end. */
function* recordsOf(call: Invocation, text: string, delimiter: string): Generator<string[]> {
  const endsField = (at: number) =>
    at >= text.length || text[at] === delimiter || text[at] === '\n' || text[at] === '\r'
  let fields: string[] = []
  for (let at = 0; at < text.length; at++) {
    while (!endsField(at) && (text[at] === ' ' || text[at] === '\t')) at++
    const quoted = text[at] === '"' ? quotedField(text, at) : undefined
    const start = (at = quoted?.end ?? at)
    while (!endsField(at)) at++
    const rest = text.slice(start, at)
    const field = quoted ? quoted.text + rest.trimEnd() : rest
    const isLast = text[at] !== delimiter
    if (!isLast || field !== '' || quoted || at < text.length) call.runtime.budget.list(fields.push(field), 1)
    if (!isLast) continue
    yield fields
    fields = []
  }
  if (fields.length > 0) yield fields
}

function quotedField(text: string, opening: number): { text: string; end: number } {
  let closing = text.indexOf('"', opening + 1)
  while (closing !== -1 && text[closing + 1] === '"') closing = text.indexOf('"', closing + 2)
  if (closing === -1) closing = text.length
  return { text: replaceEach(text.slice(opening + 1, closing), /""/g, '"'), end: closing + 1 }
}
