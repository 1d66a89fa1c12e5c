import type { Command } from '../builtins/command.js'
import { requireText } from '../values/text.js'
import { discard } from './flow.js'
import { Machine } from './machine.js'

const setStrictMode: Command = {
  name: 'Set-StrictMode',
  summary: 'Is accepted and changes nothing: the `missing` option decides what an undefined name does.',
  parameters: [{ name: 'Version' }, { name: 'Off', switch: true }],
  start: discard,
}

const setAlias: Command = {
  name: 'Set-Alias',
  aliases: ['sal', 'New-Alias', 'nal'],
  summary: 'Gives a function or a command another name.',
  parameters: [
    { name: 'Name', position: 0, mandatory: true },
    { name: 'Value', position: 1, mandatory: true },
    { name: 'Scope' },
    { name: 'Option' },
    { name: 'Description' },
    { name: 'Force', switch: true },
  ],
  start({ args, runtime }) {
    if (!(runtime instanceof Machine)) return undefined
    const text = (name: string): string => requireText(args.get(name) ?? null)
    const scope = runtime.scopeNamed(/^(?:global|script)$/i.test(text('Scope')) ? 'global' : 'local')
    scope.defineAlias(text('Name'), text('Value'))
    return undefined
  },
}

/** The commands that act on the interpreter itself, by lower-case name and alias. */
export const SCOPE_COMMANDS: ReadonlyMap<string, Command> = new Map(
  [setStrictMode, setAlias].flatMap((command) =>
    [command.name, ...(command.aliases ?? [])].map((name) => [name.toLowerCase(), command] as const),
  ),
)
