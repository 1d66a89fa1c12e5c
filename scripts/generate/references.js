import { codes, page, table } from './markdown.js'

const byName = (a, b) => (a.name.toLowerCase() < b.name.toLowerCase() ? -1 : 1)

export async function errorsPage(load) {
  const { ERROR_CODES, WARNING_CODES } = await load('diagnostics/codes/index.js')
  const rows = (meanings) => Object.entries(meanings).map(([code, meaning]) => [codes([code]), meaning])
  return page(
    'Errors and warnings',
    'src/diagnostics/codes/',
    'An error has a code that never changes, its place, the source line, the targets that it happened for, the calls that led to it, and a hint. A run reports all its faults at once and writes nothing. In the Action each is an annotation on its file.',
    '```text\ntemplates/app.yaml.eps:4:17: error[missing]: $db.usr is not defined\n  4 |   user: <%= $db.usr %>\n    |                 ^^^\n  for environment dev; environment prod\n  hint: did you mean user?\n```',
    '## Errors',
    table(['Code', 'Meaning'], rows(ERROR_CODES)),
    '## Warnings',
    table(['Code', 'Meaning'], rows(WARNING_CODES)),
  )
}

export async function commandsPage(load) {
  const { allCommands } = await load('language/builtins/commands/index.js')
  const { SCOPE_COMMANDS } = await load('language/interpreter/scope-commands.js')
  const { addedCommands } = await load('engine/commands/index.js')
  const row = ({ name, aliases = [], summary, parameters }) => [
    codes([name, ...aliases]),
    summary,
    codes(parameters.map((parameter) => `-${parameter.name}`)),
  ]
  const tableOf = (commands) => table(['Command', 'Does', 'Parameters'], [...commands].sort(byName).map(row))
  return page(
    'Commands',
    'the tables of built-in commands',
    'Names and parameters ignore letter case, and a parameter may be shortened. A function of your own takes the place of a command of the same name. Any other command is refused before the render starts.',
    '## Added by eps-render',
    tableOf(addedCommands(undefined)),
    '## From PowerShell and EPS',
    tableOf([...allCommands(), ...new Set(SCOPE_COMMANDS.values())]),
  )
}

export async function typesPage(load) {
  const { allTypes } = await load('language/builtins/type-registry.js')
  const names = (members = {}) =>
    codes(
      Object.entries(members)
        .map(([name, member]) => ('call' in member ? `${name}()` : name))
        .sort(),
    )
  const row = (type) => [
    codes([type.name, ...(type.accelerators ?? [])]),
    [type.construct && '`new()`', names(type.statics)].filter(Boolean).join(', '),
    names(type.members),
  ]
  const types = [...allTypes()].map((type) => type.definition).sort(byName)
  const hasMembers = ({ statics, members, construct }) => statics || members || construct
  return page(
    'Types and members',
    'the tables of built-in types',
    'These are all the .NET types that a template can name, and their members. `System.` may be left out. A type also has the members of `System.Object`.',
    table(['Type', 'Static members', 'Members'], types.filter(hasMembers).map(row)),
    `These are for casts, \`-is\` and \`catch\`: ${codes(types.filter((type) => !hasMembers(type)).map(({ name }) => name))}.`,
  )
}
