import { FORMAT_NAMES } from '../../formats/index.js'
import { MISSING_POLICIES, SYNTAXES } from '../../language/options.js'
import type { RunOptions } from '../public.js'

export interface Option {
  /**
   * `text` is trimmed and `verbatim` is not. `lines` is a list with one entry a line, and `names` also splits at
   * commas. A `filter` is names, of which none at all is a choice too. `pairs` are lines, or a map in a config file.
   */
  readonly kind: 'text' | 'verbatim' | 'lines' | 'names' | 'filter' | 'pairs' | 'switch' | 'number' | 'map'
  /** The heading under which the help and the reference list it. */
  readonly group: string
  /** What the help shows for its value. */
  readonly value?: string
  readonly choices?: readonly string[]
  /** `run` holds for a whole run, so not under `jobs`. `door` is never in a config file. `job` is only there. */
  readonly scope?: 'run' | 'door' | 'job'
  readonly actionOnly?: boolean
  /** The first sentence is the command line's help. */
  readonly description: string
}

function group<Rows extends Record<string, Omit<Option, 'group'>>>(heading: string, rows: Rows): Grouped<Rows> {
  const grouped = Object.entries(rows).map(([name, row]) => [name, { ...row, group: heading }])
  return Object.fromEntries(grouped) as Grouped<Rows>
}
type Grouped<Rows> = { [Name in keyof Rows]: Rows[Name] & { group: string } }

const files = group('Templates and output', {
  templates: {
    kind: 'lines',
    value: 'path',
    description:
      "Files, folders and globs to render. They are the command's positional arguments, with `-` for standard input. In a folder, files marked `.eps`, `.eps1`, `.tpl`, `.tmpl` or `.template` are rendered, names that start with `_` are skipped as partials, and other files are copied.",
  },
  templateText: { kind: 'verbatim', value: 'text', description: 'A template given inline.' },
  output: {
    kind: 'text',
    value: 'pattern',
    description:
      "Where results go, as in `out/{environment}/{path}`. `{path}` is the template's path less its mark, and any binding is a placeholder too. A value that ends in `/` means that folder plus `{path}`. Without it, results go to standard output or the step output `result`.",
  },
  inPlace: {
    kind: 'switch',
    description: 'Write each result beside its template, less the mark, or over the template if it has none.',
  },
  fileMode: {
    kind: 'text',
    value: 'octal',
    description:
      "The outputs' mode, such as `0640`, in place of their templates'. It also holds for files with secrets.",
  },
  environments: {
    kind: 'names',
    value: 'names',
    description: 'Render everything once for each name, with `$environment` set.',
  },
  forEach: {
    kind: 'text',
    value: 'key',
    description:
      "A bound list or map to render once for each item, with `$item` set. It repeats the templates whose output path has `{item...}` in it. A map's entry gets its key as `name` unless it has one.",
  },
  onlyEnvironments: {
    kind: 'filter',
    value: 'names',
    description: 'The environments to render this time. The default is `*`, and an empty filter selects none.',
  },
  onlyItems: {
    kind: 'filter',
    value: 'names',
    description: 'The items to render this time. The default is `*`, and an empty filter selects none.',
  },
  prune: {
    kind: 'switch',
    description:
      'Delete what an earlier run generated and this one does not. Generated paths are listed in `.eps-render-files` in the output folder.',
  },
} as const)

const values = group('Values', {
  bindings: {
    kind: 'lines',
    value: 'path',
    description:
      'Values files, later ones winning. They may be YAML, JSON, TOML, .env, INI, .properties, CSV, .psd1 or .ps1. Placeholders and globs work, `name=path` binds a file under one name, and a trailing `?` makes it optional.',
  },
  values: { kind: 'map', value: 'yaml', description: 'An inline YAML or JSON map.' },
  envPrefix: {
    kind: 'text',
    value: 'prefix',
    description: 'Bind the environment variables with this prefix. `__` nests, so `APP_DB__HOST` is `$db.host`.',
  },
  set: {
    kind: 'pairs',
    value: 'key=text',
    description:
      'Set one value, typed by its spelling, as in `a.b[0].c=3`. The text is taken literally. Empty text is an error, unless the entry is written `key?=text`, which skips it.',
  },
  setString: { kind: 'pairs', value: 'key=text', description: 'Set one value as a string.' },
  setJson: { kind: 'pairs', value: 'key=json', description: 'Set one value from JSON.' },
  setFile: { kind: 'pairs', value: 'key=path', description: "Set one value to a file's text." },
  secrets: {
    kind: 'names',
    value: 'names',
    description:
      'Names or globs of environment variables to bind under `$secrets`. An unset or empty one is an error unless its name ends in `?`.',
  },
  schema: {
    kind: 'text',
    value: 'path',
    description: 'A JSON Schema for the merged values. It also gives untyped text its type, and supplies defaults.',
  },
  explain: {
    kind: 'names',
    value: 'key',
    scope: 'run',
    description: "Print a binding's value and each layer that set it, and render nothing.",
  },
} as const)

const language = group('Language', {
  format: {
    kind: 'text',
    value: 'name',
    choices: ['auto', ...FORMAT_NAMES],
    description: "What values are escaped for. The default, `auto`, goes by the output's name, else the template's.",
  },
  syntax: {
    kind: 'text',
    value: 'name',
    choices: SYNTAXES,
    description: 'How templates are read. The default is `eps`.',
  },
  markers: { kind: 'text', value: 'pair', description: 'Other delimiters, separated by a space, as in `[[ ]]`.' },
  helpers: { kind: 'lines', value: 'path', description: '`.ps1` files whose functions every template may call.' },
  missing: {
    kind: 'text',
    value: 'policy',
    choices: MISSING_POLICIES,
    description:
      'What an undefined name becomes as text. The default is `error`. `keep` leaves the token as typed, in the `tokens` and `envsubst` syntaxes.',
  },
  throwForEmptyInsert: { kind: 'switch', description: 'Fail when a tag inserts nothing.' },
  safe: {
    kind: 'switch',
    description:
      'Let templates see their bindings and helpers only. They get no `$env:` and no files, and in the `expand` syntax no `$( )`.',
  },
  encoding: {
    kind: 'text',
    value: 'name',
    description: "The encoding of files that have no BOM. The default is UTF-8. Output keeps its template's.",
  },
  now: {
    kind: 'text',
    value: 'time',
    description: 'Fix the clock, as in `2026-01-31T12:00:00Z`. `SOURCE_DATE_EPOCH` does the same.',
  },
  timeout: {
    kind: 'number',
    value: 'seconds',
    description: 'The time allowed for one render or schema check. The default is 30.',
  },
} as const)

const delivery = group('Delivery', {
  commit: { kind: 'switch', description: "Commit the results through GitHub's API. No change means no commit." },
  commitMessage: { kind: 'text', value: 'text', description: "The commit's message. Placeholders work." },
  branch: {
    kind: 'text',
    value: 'name',
    description:
      "The branch to commit to, or the pull request's base. It is created if it is missing. The default is the run's branch, or the default branch on a tag or with `repository`.",
  },
  repository: {
    kind: 'text',
    value: 'owner/name',
    description: 'Another repository to commit to or compare with. Output paths are then relative to its root.',
  },
  token: {
    kind: 'text',
    value: 'token',
    scope: 'door',
    description: "The GitHub token. The default is the workflow's own, or `GITHUB_TOKEN` on the command line.",
  },
  pullRequest: {
    kind: 'switch',
    description: 'Propose the results in a pull request. It is kept current, and closed when the difference vanishes.',
  },
  pullRequestBranch: {
    kind: 'text',
    value: 'name',
    description:
      "The pull request's own branch. With `{environment}` in it there is a pull request for each. The default starts with `eps-render/update`.",
  },
  pullRequestTitle: {
    kind: 'text',
    value: 'text',
    description: "The pull request's title. The default is the first line of the commit's message.",
  },
  pullRequestBody: { kind: 'text', value: 'text', description: "Text above the pull request's list of changed files." },
  pullRequestLabels: { kind: 'names', value: 'names', description: "The pull request's labels." },
  artifact: {
    kind: 'text',
    value: 'name',
    actionOnly: true,
    description: 'Upload the results as an artifact of this name. With `{environment}` in it there is one for each.',
  },
  artifactRetentionDays: {
    kind: 'number',
    value: 'days',
    actionOnly: true,
    description: "How long the artifact is kept. The default is the repository's setting.",
  },
  allowSecrets: {
    kind: 'names',
    value: 'places',
    choices: ['artifact', 'commit'],
    description: 'Where files that hold a secret may go.',
  },
} as const)

const release = group('Release notes', {
  releaseTag: {
    kind: 'text',
    value: 'tag',
    description:
      "Bind `$release` to the history of this tag or ref. `auto` is the run's tag, else HEAD, and is the default once another release option is set. With no other template, the notes are the run's result.",
  },
  releaseSince: {
    kind: 'text',
    value: 'ref',
    description:
      'The tag or ref that the release starts after. The default is the highest lower version with the same prefix among its ancestors.',
  },
  releasePaths: {
    kind: 'lines',
    value: 'path',
    description: 'List only the changes that touch these folders or files.',
  },
  releaseTemplate: {
    kind: 'text',
    value: 'path',
    description:
      'The template of the notes. The default is the built-in one, `templates/release-notes.md.eps` in the package.',
  },
  changelog: {
    kind: 'text',
    value: 'path',
    description: "Put the notes under this file's title. They replace an earlier section of the same version.",
  },
  release: {
    kind: 'text',
    value: 'state',
    choices: ['publish', 'draft'],
    description: "Make the notes the body of the tag's GitHub release. It is created or updated.",
  },
} as const)

const general = group('The run', {
  dryRun: { kind: 'switch', scope: 'run', description: 'Show the diff and write nothing.' },
  check: { kind: 'switch', scope: 'run', description: 'Show the diff, write nothing, and fail when there is one.' },
  workingDirectory: {
    kind: 'text',
    value: 'path',
    description: 'The root for relative paths, and the edge of what a template can read.',
  },
  config: {
    kind: 'text',
    value: 'path',
    scope: 'door',
    description: 'The config file. The default is `eps-render.yml`, if it is present and no template is named.',
  },
  name: {
    kind: 'text',
    scope: 'job',
    description: "A job's name, in a config file only. Messages show it, and `prune` knows the job's files by it.",
  },
} as const)

const TABLE = { ...files, ...values, ...language, ...delivery, ...release, ...general } satisfies Record<
  keyof RunOptions | 'name',
  Option
>

export type OptionName = keyof typeof TABLE
export type KindOf<Name extends OptionName> = (typeof TABLE)[Name]['kind']

/** Every option, once. action.yml, the help, the reference page and the config file's schema are made from this. */
export const OPTIONS: Readonly<Record<OptionName, Option>> = TABLE
export const OPTION_NAMES = Object.keys(TABLE) as OptionName[]

/** An option as an input, a flag and a key of the config file. */
export function spellingOf(name: string): string {
  return name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)
}

export function optionSpelled(spelling: string): OptionName | undefined {
  return OPTION_NAMES.find((name) => spellingOf(name) === spelling)
}
