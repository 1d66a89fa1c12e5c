import type { Command } from '../command.js'

const COMMANDS: readonly Command[] = []

let byName: Map<string, Command> | undefined

/** Finds a command by its name or an alias. */
export function findCommand(lowerCaseName: string): Command | undefined {
  byName ??= new Map(
    COMMANDS.flatMap((command) =>
      [command.name, ...(command.aliases ?? [])].map((name) => [name.toLowerCase(), command]),
    ),
  )
  return byName.get(lowerCaseName)
}

export function allCommands(): readonly Command[] {
  return COMMANDS
}
