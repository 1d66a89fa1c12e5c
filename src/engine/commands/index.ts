import type { Command } from '../../language/builtins/command.js'
import type { TemplateFiles } from '../template-files.js'
import { dataCommands } from './data.js'
import { escapeCommands } from './escape.js'
import { fileCommands } from './files.js'
import { partialCommands } from './partials.js'

/** The commands that eps-render adds to the language. */
export function addedCommands(files: TemplateFiles): Command[] {
  return [...partialCommands(files), ...escapeCommands, ...dataCommands, ...fileCommands(files)]
}

export function commandTable(commands: readonly Command[]): Map<string, Command> {
  const table = new Map<string, Command>()
  for (const command of commands) {
    for (const name of [command.name, ...(command.aliases ?? [])]) table.set(name.toLowerCase(), command)
  }
  return table
}
