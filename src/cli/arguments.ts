import { didYouMean } from '../diagnostics/suggest.js'
import { usageError } from '../engine/settings.js'
import { OPTION_NAMES, OPTIONS, spellingOf, type OptionName } from '../run/options/table.js'

/** The switches that only the command line has. */
export const COMMAND_SWITCHES = {
  json: 'Print the outputs as JSON.',
  watch: 'Render again whenever a template or a values file changes.',
  help: 'Show this help.',
  version: 'Show the version.',
} as const
type CommandSwitch = keyof typeof COMMAND_SWITCHES

export const FLAG_NAMES = OPTION_NAMES.filter((name) => OPTIONS[name].scope !== 'job' && !OPTIONS[name].actionOnly)

const SHORT_FLAGS = new Map(Object.entries({ '-h': '--help', '-o': '--output' }))
/** What users of other renderers try first. */
const FOREIGN_FLAGS = new Map(
  Object.entries({
    '-f': 'values files go in --bindings',
    '-i': 'did you mean --in-place?',
    '-v': 'did you mean --version?',
    '--env': 'did you mean --environments or --env-prefix?',
    '--env-file': 'values files, .env included, go in --bindings',
    '--output-dir': 'use --output, and end the folder with a slash',
    '--set-literal': 'use --set-string, which takes its text literally',
  }),
)
const REPEATABLE: readonly string[] = ['lines', 'names', 'filter', 'pairs', 'map']

export interface Arguments {
  readonly options: Partial<Record<OptionName, string | string[]>>
  readonly switches: ReadonlySet<CommandSwitch>
}

export function parseArguments(words: readonly string[]): Arguments {
  const options: Arguments['options'] = {}
  const switches = new Set<CommandSwitch>()
  const give = (name: OptionName, value: string): void => {
    const repeats = REPEATABLE.includes(OPTIONS[name].kind)
    // As in the Action, an empty value counts as not given, filters aside.
    if (value !== '' || OPTIONS[name].kind === 'filter') {
      options[name] = repeats ? [options[name] ?? [], value].flat() : value
    }
  }
  const rest = [...words]
  for (let word = rest.shift(); word !== undefined; word = rest.shift()) {
    if (word === '--') for (const path of rest.splice(0)) give('templates', path)
    else if (word === '-' || !word.startsWith('-')) give('templates', word)
    else {
      const [, flag = '', attached] = /^([^=]*)(?:=(.*))?$/s.exec(word) ?? []
      const spelling = (SHORT_FLAGS.get(flag) ?? flag).replace(/^--/, '')
      const own = (Object.keys(COMMAND_SWITCHES) as CommandSwitch[]).find((name) => name === spelling)
      if (own !== undefined) switches.add(own)
      else give(...readFlag(flag, spelling, attached, rest))
    }
  }
  return { options, switches }
}

function readFlag(flag: string, spelling: string, attached: string | undefined, rest: string[]): [OptionName, string] {
  const named = (wanted: string): OptionName | undefined =>
    OPTION_NAMES.find((name) => OPTIONS[name].scope !== 'job' && spellingOf(name) === wanted)
  const undone = spelling.startsWith('no-') ? named(spelling.slice('no-'.length)) : undefined
  if (undone !== undefined && OPTIONS[undone].kind === 'switch' && attached === undefined) return [undone, 'false']
  const name = named(spelling)
  if (name === undefined) {
    const known = [...FLAG_NAMES.map(spellingOf), ...Object.keys(COMMAND_SWITCHES)]
    throw usageError(
      `there is no option ${flag}`,
      FOREIGN_FLAGS.get(flag) ?? didYouMean(spelling, known, '--') ?? 'see eps-render --help',
    )
  }
  if (OPTIONS[name].kind === 'switch') return [name, attached ?? 'true']
  const value = attached ?? (/^--[a-z]/.test(rest[0] ?? '') ? undefined : rest.shift())
  if (value === undefined) throw usageError(`${flag} needs a value`, `write ${flag}=text for one that starts with --`)
  return [name, value]
}
