// A format gets a render's template text and values as separate pieces. It works out where each value stands from the
// text alone, encodes the value for that place, and checks the result. There are three ways to find the places:
// - shared/skeleton.ts, for JSON and YAML: each value is a letter, so that the text can be parsed as it is.
// - shared/holes.ts, for markup and code: a scanner of ours walks the text, and picks an encoder for each hole in it.
// - shared/segments.ts, for files of keys and values: the same holes, but each key or value is spelled as a whole.
import { csv } from './csv/index.js'
import { dockerEnv } from './docker-env/index.js'
import { dotenv } from './dotenv/index.js'
import type { Format } from './format.js'
import { hcl } from './hcl/index.js'
import { html } from './html/index.js'
import { ini } from './ini/index.js'
import { json } from './json/index.js'
import { markdown } from './markdown/index.js'
import { powershell } from './powershell/index.js'
import { properties } from './properties/index.js'
import { shell } from './shell/index.js'
import { toml } from './toml/index.js'
import { xml } from './xml/index.js'
import { yaml } from './yaml/index.js'

interface FormatRow {
  /** A function, so that the bundle reads only the formats in use. Undefined for `text`, which prints as EPS does. */
  readonly load: () => Format | undefined
  /** The file names that choose it. The first row that matches wins. */
  readonly names?: RegExp
  /** How the text must start for a file name to choose it. */
  readonly starts?: RegExp
  /** A partial that holds this has lines whose leading spaces are data, so it is spliced in unindented. */
  readonly verbatim?: RegExp
  /** A line that ends so is inside quotes, where a partial is one string value. */
  readonly openQuote?: RegExp
}

const OPEN_ATTRIBUTE = /=\s*(?:"[^"<>]*|'[^'<>]*)$/
const OPEN_STRING = /^(?:[^"'\\]|\\.|"(?:[^"\\]|\\.)*"|'[^']*')*(?:"(?:[^"\\]|\\.)*|'[^']*)$/

const TABLE = {
  json: { load: () => json, names: /\.jsonc?$/ },
  yaml: { load: () => yaml, names: /\.ya?ml$/ },
  toml: { load: () => toml, names: /\.toml$/, verbatim: /"""|'''/, openQuote: OPEN_STRING },
  xml: {
    load: () => xml,
    names: /\.(?:xml|config|csproj|props|nuspec|plist|svg)$/,
    starts: /^</,
    openQuote: OPEN_ATTRIBUTE,
    verbatim: /<!\[CDATA\[/,
  },
  html: { load: () => html, names: /\.html?$/, verbatim: /<(?:pre|textarea)\b/i, openQuote: OPEN_ATTRIBUTE },
  markdown: { load: () => markdown, names: /\.md$/ },
  ini: { load: () => ini, names: /\.ini$/ },
  properties: { load: () => properties, names: /\.properties$/ },
  shell: { load: () => shell, names: /\.(?:sh|bash)$/, verbatim: /<</, openQuote: OPEN_STRING },
  powershell: { load: () => powershell, names: /\.ps[dm]?1$/, verbatim: /@["']/, openQuote: OPEN_STRING },
  hcl: { load: () => hcl, names: /\.(?:tf|tfvars|hcl)$/, verbatim: /<<(?!-)/, openQuote: OPEN_STRING },
  csv: { load: () => csv, names: /\.csv$/, verbatim: /"/ },
  dotenv: { load: () => dotenv, names: /^\.env\.|\.env$/, verbatim: /["']/, openQuote: OPEN_STRING },
  'docker-env': { load: () => dockerEnv },
  text: { load: () => undefined },
} satisfies Record<string, FormatRow>

export type FormatName = keyof typeof TABLE
export const FORMATS: Readonly<Record<FormatName, FormatRow>> = TABLE
export const FORMAT_NAMES = Object.keys(TABLE) as FormatName[]

/** The format that a file's name chooses, if any. */
export function formatOfName(fileName: string): FormatName | undefined {
  const lowerCase = fileName.toLowerCase()
  return FORMAT_NAMES.find((name) => FORMATS[name].names?.test(lowerCase))
}
