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
  /** Undefined for `text`, where values print as EPS prints them. */
  readonly format: Format | undefined
  /** The file names that choose it. The first row that matches wins. */
  readonly names?: RegExp
  /** How the text must start for a file name to choose it. */
  readonly starts?: RegExp
  /** A partial that holds this has lines whose leading spaces are data, so it is spliced in unindented. */
  readonly verbatim?: RegExp
}

const TABLE = {
  json: { format: json, names: /\.jsonc?$/ },
  yaml: { format: yaml, names: /\.ya?ml$/ },
  toml: { format: toml, names: /\.toml$/, verbatim: /"""|'''/ },
  xml: { format: xml, names: /\.(?:xml|config|csproj|props|nuspec|plist|svg)$/, starts: /^</, verbatim: /<!\[CDATA\[/ },
  html: { format: html, names: /\.html?$/, verbatim: /<(?:pre|textarea)\b/i },
  markdown: { format: markdown, names: /\.md$/ },
  ini: { format: ini, names: /\.ini$/ },
  properties: { format: properties, names: /\.properties$/ },
  shell: { format: shell, names: /\.(?:sh|bash)$/, verbatim: /<</ },
  powershell: { format: powershell, names: /\.ps[dm]?1$/, verbatim: /@["']/ },
  hcl: { format: hcl, names: /\.(?:tf|tfvars|hcl)$/, verbatim: /<<(?!-)/ },
  csv: { format: csv, names: /\.csv$/, verbatim: /"/ },
  dotenv: { format: dotenv, names: /^\.env\.|\.env$/, verbatim: /["']/ },
  'docker-env': { format: dockerEnv },
  text: { format: undefined },
} satisfies Record<string, FormatRow>

export type FormatName = keyof typeof TABLE
export const FORMATS: Readonly<Record<FormatName, FormatRow>> = TABLE
export const FORMAT_NAMES = Object.keys(TABLE) as FormatName[]

/** The format that a file's name chooses, if any. */
export function formatOfName(fileName: string): FormatName | undefined {
  const lowerCase = fileName.toLowerCase()
  return FORMAT_NAMES.find((name) => FORMATS[name].names?.test(lowerCase))
}
