import type { Span } from '../../diagnostics/source.js'
import { limitError, LIMITS } from '../../diagnostics/limits.js'
import type { Command } from '../builtins/command.js'
import { allCommands, findCommand } from '../builtins/commands/index.js'
import { unknownCommand } from '../subset/refusals.js'
import type { UserFunction } from './code.js'
import type { Machine } from './machine.js'
import { SCOPE_COMMANDS } from './scope-commands.js'

const MODULE_PREFIX = /^microsoft\.powershell\.\w+\\/

/** A user's function shadows the host's commands, and those shadow the language's. */
export function resolveCommand(m: Machine, lowerCaseName: string): UserFunction | Command | undefined {
  let key = lowerCaseName
  for (let hops = 0; hops < LIMITS.nesting; hops++) {
    const own = m.frame.scope.findCommand(key)
    if (typeof own === 'object') return own
    if (own === undefined) return builtIn(m, key) ?? builtIn(m, key.replace(MODULE_PREFIX, ''))
    key = own.toLowerCase()
  }
  throw limitError('nesting')
}

function builtIn(m: Machine, key: string): Command | undefined {
  return m.options.commands().get(key) ?? findCommand(key) ?? SCOPE_COMMANDS.get(key)
}

/** `declared` are functions that code defines, though it may not have got to them. */
export function noSuchCommand(m: Machine, name: string, span: Span, declared: Iterable<string> = []): Error {
  const { scope } = m.frame
  const functions = scope.chain().flatMap((each) => [...(each.functions?.values() ?? [])])
  const known = [...functions, ...m.options.commands().values(), ...allCommands(), ...SCOPE_COMMANDS.values()]
  return unknownCommand(name, span, [...declared, ...known.map((each) => each.name)], scope.visibleNames())
}
