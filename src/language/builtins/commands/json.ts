import { replaceEach } from '../../text/replace-each.js'
import { PsList } from '../../values/list.js'
import { Encoded } from '../../values/marked.js'
import { requireText } from '../../values/text.js'
import type { Value } from '../../values/value.js'
import { attempt } from '../types/arguments.js'
import { parseDate } from '../types/time/date-parse.js'
import { dateFromMilliseconds, offsetOfReading, PsDateTime } from '../types/time/values.js'
import { collecting, defineCommand, named, switches } from './define.js'
import type { Invocation } from './invocation.js'
import { JsonReader } from './json-reader.js'
import { JsonWriter } from './json-writer.js'
import { joinCharged } from './strings.js'

const DATE_KINDS = ['Default', 'Local', 'Utc', 'Offset', 'String'] as const
const ISO_TIMESTAMP = /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(?:\.\d{1,12})?(?:Z|[-+]\d\d(?::?\d\d)?)?$/
const MICROSOFT_TIMESTAMP = /^\/Date\((-?\d{1,14})([-+]\d{4})?\)\/$/
// A string with no closing quote runs to the end, so that no text is scanned twice.
const STRING = String.raw`"[^"\\]*(?:\\[^]?[^"\\]*)*(?:"|$)`

export const convertToJson = defineCommand({
  name: 'ConvertTo-Json',
  summary: 'Writes a value as JSON, to any depth unless -Depth is given.',
  input: 'InputObject',
  parameters: [
    { name: 'InputObject', position: 0 },
    ...switches('Compress', 'AsArray', 'EnumsAsStrings'),
    ...named('Depth', 'EscapeHandling'),
  ],
  start(call) {
    call.requireInput('InputObject')
    const depth = call.integer('Depth', 0, 100) ?? Infinity
    const escapes = call.choice('EscapeHandling', ['Default', 'EscapeNonAscii', 'EscapeHtml']) ?? 'Default'
    const style = { depth, escapes, compress: call.flag('Compress'), enumsAsStrings: call.flag('EnumsAsStrings') }
    return collecting(call, (items) => {
      const [only] = items
      if (only === undefined) return
      const writer = new JsonWriter(style, call.runtime)
      const json = writer.write(items.length > 1 || call.flag('AsArray') ? new PsList(items) : only)
      if (writer.truncated) call.warn(`ConvertTo-Json cut the value off at depth ${depth}`, 'leave out -Depth')
      call.emit(new Encoded(json, 'json', 'document'))
    })
  },
})

export const convertFromJson = defineCommand({
  name: 'ConvertFrom-Json',
  summary: 'Reads JSON text into objects, or into hashtables.',
  input: 'InputObject',
  parameters: [
    { name: 'InputObject', position: 0 },
    ...switches('AsHashtable', 'NoEnumerate'),
    ...named('Depth', 'DateKind'),
  ],
  start(call) {
    call.requireInput('InputObject')
    const kind = call.choice('DateKind', DATE_KINDS) ?? 'Default'
    const options = {
      asHashtable: call.flag('AsHashtable'),
      depth: call.integer('Depth', 1) ?? Infinity,
      revive: (text: string) => (kind === 'String' ? undefined : timestampOf(text, kind)) ?? text,
    }
    const read = (text: string) => new JsonReader(text, options, call.runtime.budget).read()
    return collecting(call, (items) => {
      if (items.includes(null)) throw call.fault('the text is null')
      const texts = items.map((item) => requireText(item))
      // Several strings are documents of their own if the first is one, and else the lines of one document.
      const separate = texts.length < 2 || attempt(() => read(texts[0] ?? '')) !== undefined
      for (const text of separate ? texts : [joinCharged(call, texts, '\n')]) {
        const value = read(text) ?? null
        if (call.flag('NoEnumerate')) call.emit(value)
        else call.emitItems(value)
      }
    })
  },
})

function timestampOf(text: string, kind: Exclude<(typeof DATE_KINDS)[number], 'String'>): Value | undefined {
  const microsoft = MICROSOFT_TIMESTAMP.exec(text)
  if (microsoft) return attempt(() => dateFromMilliseconds(Number(microsoft[1]), microsoft[2] ? 'Local' : 'Utc'))
  const reading = ISO_TIMESTAMP.test(text) ? parseDate(text, 0n) : undefined
  const moment = offsetOfReading(reading)
  if (!reading || !moment || kind === 'Offset') return moment
  const written = reading.zone === undefined ? 'Unspecified' : reading.zone === 'utc' ? 'Utc' : 'Local'
  return new PsDateTime(moment.instant, kind === 'Default' ? written : kind)
}

export const testJson = defineCommand({
  name: 'Test-Json',
  summary: 'Tells whether a text is valid JSON.',
  input: 'Json',
  parameters: [
    { name: 'Json', position: 0 },
    { name: 'Schema', position: 1 },
    ...named('Options', 'SchemaFile', 'Path', 'LiteralPath'),
  ],
  start(call) {
    call.refuse(['Schema', 'SchemaFile'], 'the schema option checks the bindings')
    call.refuse(['Path', 'LiteralPath'], 'pipe the text in from Get-Content -Raw')
    call.requireInput('Json')
    return {
      process(item) {
        const valid = isJson(call, requireText(item))
        if (!valid && /^stop$/i.test(call.action('Error'))) throw call.fault('the text is not valid JSON')
        call.emit(valid)
      },
    }
  },
})

function isJson(call: Invocation, given: string): boolean {
  const options = call.texts('Options').map((option) => option.toLowerCase())
  const blank = (text: string, pattern: string) =>
    replaceEach(text, new RegExp(`(${STRING})|${pattern}`, 'g'), (_, string?: string) => string ?? ' ')
  let text = options.includes('ignorecomments') ? blank(given, String.raw`//.*|/\*[^]*?(?:\*/|$)`) : given
  if (options.includes('allowtrailingcommas')) text = blank(text, String.raw`,(?=\s*[\]}])`)
  call.runtime.budget.string(text.length, text.length * 16)
  try {
    JSON.parse(text)
    return true
  } catch {
    return false
  }
}
