import { dump } from 'js-yaml'
import { codes, notice, page, table } from './markdown.js'

const SOURCE = 'src/run/options/table.ts'

const KINDS = {
  text: 'text',
  verbatim: 'text',
  lines: 'list',
  pairs: 'list',
  names: 'names',
  filter: 'names',
  switch: 'switch',
  number: 'number',
  map: 'map',
}

async function loadTables(load) {
  const { OPTIONS, spellingOf } = await load('run/options/table.js')
  const { STEP_OUTPUTS } = await load('run/step-outputs.js')
  const options = Object.entries(OPTIONS).map(([name, option]) => ({
    ...option,
    name: spellingOf(name),
    description: option.description + (option.choices ? ` Choose from ${codes(option.choices)}.` : ''),
  }))
  return { options, outputs: Object.entries(STEP_OUTPUTS).map(([name, text]) => [spellingOf(name), text]) }
}

export async function actionFile(load) {
  const { options, outputs } = await loadTables(load)
  const { FILTER_DEFAULT } = await load('action/inputs.js')
  // Other defaults live in the code, so that they do not override the config file.
  const defaultOf = ({ name, kind }) =>
    name === 'token' ? '${{ github.token }}' : kind === 'filter' ? FILTER_DEFAULT : undefined
  const input = (option) => ({
    description: option.description,
    ...(defaultOf(option) && { default: defaultOf(option) }),
  })
  const action = {
    name: 'eps-render',
    description:
      'Render config files from templates and values, escaped for where each value lands, then commit or upload them.',
    branding: { icon: 'file-text', color: 'blue' },
    inputs: Object.fromEntries(
      options.filter(({ scope }) => scope !== 'job').map((option) => [option.name, input(option)]),
    ),
    outputs: Object.fromEntries(outputs.map(([name, description]) => [name, { description }])),
    runs: { using: 'node24', main: 'dist/action.js' },
  }
  return `# ${notice(SOURCE)}\n${dump(action, { lineWidth: 110 })}`
}

export async function configSchema(load) {
  const { options } = await loadTables(load)
  const propertiesOf = (scopes) =>
    Object.fromEntries(
      options.filter(({ scope }) => scopes.includes(scope)).map((option) => [option.name, schemaOf(option)]),
    )
  const job = { $ref: '#/definitions/job' }
  const jobs = {
    description: 'Sets of options that inherit the top level and make one run.',
    anyOf: [
      { type: 'array', items: job, minItems: 1 },
      { type: 'object', additionalProperties: job, minProperties: 1 },
    ],
  }
  const closed = (properties) => ({ type: 'object', additionalProperties: false, properties })
  return JSON.stringify({
    $schema: 'http://json-schema.org/draft-07/schema#',
    $comment: notice(SOURCE),
    title: 'eps-render.yml',
    ...closed({ $schema: { type: 'string' }, ...propertiesOf([undefined, 'run', 'job']), jobs }),
    definitions: { job: closed(propertiesOf([undefined, 'job'])) },
  })
}

function schemaOf({ kind, choices, description }) {
  const scalar = choices ? { enum: choices } : { type: ['string', 'number'] }
  const list = { type: ['string', 'number', 'array', ...(kind === 'pairs' ? ['object'] : [])], items: scalar }
  const byKind = {
    text: scalar,
    list,
    names: list,
    switch: { type: 'boolean' },
    number: { type: 'number', exclusiveMinimum: 0 },
    map: { type: ['object', 'string'] },
  }
  return { description, ...byKind[KINDS[kind]] }
}

export async function optionsPage(load) {
  const { options, outputs } = await loadTables(load)
  const row = ({ name, kind, description, actionOnly }) => [
    codes([name]),
    KINDS[kind],
    description + (actionOnly ? ' Action only.' : ''),
  ]
  const groups = [...new Set(options.map(({ group }) => group))].map(
    (heading) =>
      `## ${heading}\n\n${table(['Option', 'Kind', 'Meaning'], options.filter(({ group }) => group === heading).map(row))}`,
  )
  return page(
    'Options',
    SOURCE,
    "An option has one name as an Action input, as a `--flag` and as a key of [the config file](files.md#the-config-file). It is camelCase in [the library's](library.md) `run`.",
    'A list has one entry a line in the Action, and is a repeated flag on the command line. Names also split at commas, a line that starts with `#` and a space is a comment, and a JSON array of strings is a list too. A switch is `true` or `false` in the Action, and a bare flag that `--no-` undoes. An empty input counts as not given, except for the two `only-` filters.',
    ...groups,
    '## Outputs\n\nThe Action sets these step outputs, and the command prints them with `--json`.',
    table(
      ['Output', 'Holds'],
      outputs.map(([name, text]) => [codes([name]), text]),
    ),
    '## Exit codes\n\nResults go to standard output and everything else, diffs included, to standard error.',
    table(
      ['Code', 'Meaning'],
      [
        ['0', 'Done.'],
        ['1', 'A fault in a template, data or delivery.'],
        ['2', 'Wrong usage.'],
        ['3', '`check` found a difference.'],
      ],
    ),
  )
}
