import { FORMATS, type FormatName } from '../../formats/index.js'
import { wellFormed } from '../../formats/shared/scalars.js'
import type { Command } from '../../language/builtins/command.js'
import { escapeRegex } from '../../language/text/regex.js'
import { replaceEach } from '../../language/text/replace-each.js'
import { Encoded } from '../../language/values/marked.js'
import { textCommand } from './input.js'

const CHUNK_LENGTH = 1 << 20
// No escape here is longer than a URL's for a character of three bytes.
const MOST_GROWTH = 9

const QUOTED = 'Gives the inside of a double-quoted string.'
const ONE_WORD = 'Gives one quoted word.'

const BY_FORMAT: readonly (readonly [noun: string, format: FormatName, summary: string])[] = [
  ['Json', 'json', QUOTED],
  ['Yaml', 'yaml', QUOTED],
  ['Toml', 'toml', QUOTED],
  ['Xml', 'xml', 'Gives text or the inside of an attribute.'],
  ['Html', 'html', 'Gives text or the inside of an attribute.'],
  ['Markdown', 'markdown', 'Gives text that adds no markup and mentions nobody.'],
  ['Shell', 'shell', ONE_WORD],
  ['PowerShell', 'powershell', ONE_WORD],
  ['Csv', 'csv', 'Gives one field.'],
]

const NAMED_CONTROLS = new Map(
  Object.entries({
    '\0': '0',
    '\x07': 'a',
    '\b': 'b',
    '\t': 't',
    '\n': 'n',
    '\v': 'v',
    '\f': 'f',
    '\r': 'r',
    '\x1b': 'e',
  }),
)

function escapeFor(name: FormatName, text: string): string {
  const escape = FORMATS[name].load()?.escape
  if (!escape) throw new TypeError(`the format ${name} has no escape`)
  return escape(text)
}

function escapeControl(text: string): string {
  return replaceEach(text, /(?! )[\p{Cc}\p{Cf}\p{Cs}\p{Z}]/gu, (character) => {
    const code = (character.codePointAt(0) ?? 0).toString(16).toUpperCase()
    return `\`${NAMED_CONTROLS.get(character) ?? `u{${code}}`}`
  })
}

function escapeUrl(text: string): string {
  return replaceEach(
    encodeURIComponent(wellFormed(text)),
    /[!'()*]/g,
    (c) => `%${c.charCodeAt(0).toString(16).toUpperCase()}`,
  )
}

function escapeCommand(noun: string, summary: string, escape: (text: string) => string, format?: string): Command {
  return textCommand(`Escape-${noun}`, summary, (text, { runtime: { budget } }) => {
    // A long text is measured in chunks first, so that a refusal comes before the allocation.
    if (text.length * MOST_GROWTH > CHUNK_LENGTH) {
      let length = 0
      for (const [chunk] of text.matchAll(/[^]{1,65536}/gu)) budget.string((length += escape(chunk).length), 0)
      budget.string(length)
    }
    return format === undefined ? escape(text) : new Encoded(escape(text), format, 'escaped')
  })
}

export const escapeCommands: readonly Command[] = [
  ...BY_FORMAT.map(([noun, name, summary]) => escapeCommand(noun, summary, (text) => escapeFor(name, text), name)),
  escapeCommand('Url', 'Gives one part of a URL, percent-encoded.', escapeUrl, 'url'),
  escapeCommand('Regex', 'Gives a regular expression that matches just this text.', escapeRegex),
  escapeCommand('Control', 'Makes invisible characters visible, as backtick escapes.', escapeControl),
]
