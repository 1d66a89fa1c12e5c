import { OPTIONS, spellingOf } from '../run/options/table.js'
import { COMMAND_SWITCHES, FLAG_NAMES } from './arguments.js'

const WIDTH = 100
const TEXT_COLUMN = 34

const INTRODUCTION = `Usage: eps-render [templates...] [options]

Renders config files from templates and values, escaping each value for the place where it lands.
With no template named, it follows eps-render.yml.

Examples:
  eps-render deploy/templates --bindings values.yaml --set image.tag=v2 | kubectl apply -f -
  eps-render deploy/templates --bindings values.yaml --bindings 'env/{environment}.yaml' \\
    --environments dev,prod --output 'rendered/{environment}/'
  eps-render appsettings.json.eps --secrets DB_PASSWORD --in-place
  eps-render - --syntax envsubst --format yaml < deployment.yaml
  eps-render --check
`

const CLOSING = `Repeat a flag to give a list. --no-<name> undoes a switch of the config file.
Exit codes: 0 done, 1 a fault in a template, data or delivery, 2 wrong usage, 3 --check found a difference.
`

export function helpText(): string {
  const sections = new Map<string, string[]>()
  for (const name of FLAG_NAMES.filter((flag) => flag !== 'templates')) {
    const { group, value, description, choices } = OPTIONS[name]
    const summary = `${description.split(/(?<=\.) (?=[A-Z`])/)[0]}${choices ? ` One of: ${choices.join(', ')}.` : ''}`
    sections.set(group, [
      ...(sections.get(group) ?? []),
      entry(`--${spellingOf(name)}${value ? ` <${value}>` : ''}`, summary),
    ])
  }
  sections.set(
    'The command',
    Object.entries(COMMAND_SWITCHES).map(([name, text]) => entry(`--${name}`, text)),
  )
  return [
    INTRODUCTION,
    ...Array.from(sections, ([heading, entries]) => `${heading}:\n${entries.join('')}`),
    CLOSING,
  ].join('\n')
}

function entry(flag: string, text: string): string {
  const lines = text.replaceAll('`', '').match(new RegExp(`\\S.{0,${WIDTH - TEXT_COLUMN - 1}}(?= |$)`, 'g')) ?? []
  return lines.map((line, index) => `${(index === 0 ? `  ${flag}` : '').padEnd(TEXT_COLUMN - 1)} ${line}\n`).join('')
}
