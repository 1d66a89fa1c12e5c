import { createHash } from 'node:crypto'
import { isUtf8 } from 'node:buffer'
import { RenderError } from '../../diagnostics/error.js'
import { LIMITS, limitError } from '../../diagnostics/limits.js'
import type { Source } from '../../diagnostics/source.js'
import { FORMATS } from '../../formats/index.js'
import { readYamlDocuments } from '../../formats/yaml/index.js'
import type { Command, CommandCall } from '../../language/builtins/command.js'
import { repeatText } from '../../language/builtins/types/text/editing.js'
import { replaceEach } from '../../language/text/replace-each.js'
import { toInt32, toItems } from '../../language/values/convert.js'
import { fromData, toData } from '../../language/values/data-conversion.js'
import type { Data } from '../../language/values/data.js'
import { PsList, unrolled } from '../../language/values/list.js'
import { PsMap } from '../../language/values/map.js'
import { Encoded, plain } from '../../language/values/marked.js'
import { ScriptError } from '../../language/values/script-error.js'
import { describeValue } from '../../language/values/text.js'
import { typeNameOf } from '../../language/values/type-name.js'
import type { Value } from '../../language/values/value.js'
import { allInput, eachInput, INPUT, isSet, joinLines, textArgument, textCommand } from './input.js'

function writer(noun: string, name: 'yaml' | 'toml'): Command {
  return {
    name: `ConvertTo-${noun}`,
    summary: `Writes a value as ${noun.toUpperCase()}.`,
    parameters: [{ ...INPUT, aliases: ['Data'] }],
    start: (call) =>
      allInput(call, (items) => {
        const { budget } = call.runtime
        const value = items.length === 1 ? (items[0] ?? null) : new PsList([...items])
        call.emit(new Encoded(FORMATS[name].load()?.write?.(toData(value, budget), budget) ?? '', name, 'document'))
      }),
  }
}

function reader(noun: string, read: (source: Source) => readonly Data[]): Command {
  return {
    name: `ConvertFrom-${noun}`,
    summary: `Reads ${noun.toUpperCase()} text, and gives one value for each document.`,
    parameters: [INPUT],
    start: (call) =>
      allInput(call, (items) => {
        const text = joinLines(items, call)
        if (text.length > LIMITS.bindingsBytes) throw limitError('bindingsBytes')
        for (const data of catchably(() => read({ file: undefined, text }))) call.emit(fromData(data))
      }),
  }
}

/** Text that does not parse is a fault of the running code, as it is for ConvertFrom-Json. */
function catchably<T>(read: () => T): T {
  try {
    return read()
  } catch (error) {
    if (!(error instanceof RenderError) || error.code !== 'invalid-data') throw error
    throw new ScriptError(`${error.message}, at line ${error.line ?? 1} of the text`, { hint: error.hint })
  }
}

/** Bytes as they are, and anything else as UTF-8 text. */
function bytesOf(items: readonly Value[], call: CommandCall): Buffer {
  const units = unrolled(items, call.runtime.budget)
  const areBytes = units.length > 0 && units.every((unit) => typeNameOf(plain(unit)) === 'System.Byte')
  return areBytes ? Buffer.from(units.map(toInt32)) : Buffer.from(joinLines(items, call))
}

export function hashOf(bytes: Uint8Array, call: CommandCall): { algorithm: string; hex: string } {
  const algorithm = textArgument(call, 'Algorithm')?.toUpperCase() ?? 'SHA256'
  if (!/^(?:SHA(?:1|256|384|512)|MD5)$/.test(algorithm)) {
    throw new ScriptError('-Algorithm must be SHA1, SHA256, SHA384, SHA512 or MD5')
  }
  return { algorithm, hex: createHash(algorithm).update(bytes).digest('hex') }
}

function decodeBase64(text: string): string {
  const compact = replaceEach(text, /\s+/g, '')
  const bytes = Buffer.from(compact, 'base64')
  if (
    bytes.toString('base64url') !==
    replaceEach(compact.replace(/==?$/, ''), /[+/]/g, (sign) => (sign === '+' ? '-' : '_'))
  ) {
    throw new ScriptError('the text is not base64')
  }
  if (isUtf8(bytes)) return bytes.toString()
  throw new ScriptError('the decoded bytes are not UTF-8 text', { hint: 'use [Convert]::FromBase64String() for bytes' })
}

/** As bindings layers merge: maps merge, null deletes, and everything else replaces. */
function merge(base: PsMap, overlay: PsMap, call: CommandCall, depth: number): PsMap {
  if (depth > LIMITS.nesting) throw limitError('nesting')
  call.runtime.budget.list(base.size + overlay.size)
  const merged = base.copy('bound')
  for (const [key, value] of overlay.entries()) {
    const earlier = merged.get(key)
    if (earlier !== undefined && value === null) merged.delete(key)
    else {
      merged.set(
        key,
        earlier instanceof PsMap && value instanceof PsMap ? merge(earlier, value, call, depth + 1) : value,
      )
    }
  }
  return merged
}

const mergeMap: Command = {
  name: 'Merge-Map',
  summary: 'Merges maps into a new one, later ones winning, as layers of bindings merge.',
  parameters: [{ name: 'Map', position: 0, remaining: true }],
  start(call) {
    let merged = new PsMap('bound')
    const add = (item: Value): void => {
      for (const map of toItems(item).map(plain)) {
        if (map instanceof PsMap) merged = merge(merged, map, call, 0)
        else if (map !== null) throw new ScriptError(`Merge-Map takes maps, not ${describeValue(map)}`)
      }
    }
    const end = (): void => {
      toItems(call.args.get('Map') ?? null).forEach(add)
      call.emit(merged)
    }
    return { process: add, end }
  },
}

const formatIndent: Command = {
  name: 'Format-Indent',
  summary: 'Indents every line that is not empty by a number of spaces, 2 by default.',
  parameters: [
    INPUT,
    { name: 'Spaces', aliases: ['Count', 'Width'], position: 1 },
    { name: 'SkipFirst', switch: true },
  ],
  start(call) {
    // With piped input the first positional argument is the width.
    const [text, width] = [call.args.get(INPUT.name), call.args.get('Spaces')]
    const spaces = toInt32((call.piped ? (width ?? text) : width) ?? 2)
    if (spaces < 0) throw new ScriptError('-Spaces cannot be negative')
    return eachInput(call, (item) => {
      const whole = joinLines([item], call)
      const indent = repeatText(' ', spaces, call.runtime.budget)
      const lineStart = isSet(call, 'SkipFirst') ? /(?<=\n)(?!\r?(?:\n|$))/g : /(?<=^|\n)(?!\r?(?:\n|$))/g
      call.emit(replaceEach(whole, lineStart, indent))
    })
  },
}

export const dataCommands: readonly Command[] = [
  writer('Yaml', 'yaml'),
  writer('Toml', 'toml'),
  reader('Yaml', readYamlDocuments),
  reader('Toml', (source) => [FORMATS.toml.load()?.read?.(source).data ?? null]),
  {
    name: 'ConvertTo-Base64',
    summary: 'Encodes bytes, or text as UTF-8. Several piped strings are the lines of one text.',
    parameters: [INPUT],
    start: (call) =>
      allInput(call, (items) => {
        const bytes = bytesOf(items, call)
        call.runtime.budget.string(Math.ceil(bytes.length / 3) * 4)
        call.emit(bytes.toString('base64'))
      }),
  },
  textCommand('ConvertFrom-Base64', 'Decodes base64 to UTF-8 text.', decodeBase64),
  {
    name: 'Get-Hash',
    summary: 'Gives the SHA-256 of text or bytes in lower-case hex. A map is hashed as its JSON.',
    parameters: [INPUT, { name: 'Algorithm' }],
    start: (call) =>
      allInput(call, (items) => {
        const { budget } = call.runtime
        const asText = (item: Value): Value =>
          item instanceof PsMap ? (FORMATS.json.load()?.write?.(toData(item, budget), budget) ?? '') : item
        call.emit(hashOf(bytesOf(unrolled(items, budget).map(asText), call), call).hex)
      }),
  },
  formatIndent,
  mergeMap,
]
