import type { Command, CommandCall, Parameter, Stage } from '../../language/builtins/command.js'
import { toBoolean } from '../../language/values/convert.js'
import { PsList, unrolled } from '../../language/values/list.js'
import { plain } from '../../language/values/marked.js'
import { ScriptError } from '../../language/values/script-error.js'
import { requireText } from '../../language/values/text.js'
import type { Value } from '../../language/values/value.js'

export const INPUT: Parameter = { name: 'InputObject', aliases: ['Value', 'Text'], position: 0 }

export function isSet({ args }: CommandCall, name: string): boolean {
  return toBoolean(args.get(name) ?? false)
}

export function textArgument({ args }: CommandCall, name: string): string | undefined {
  const value = args.get(name)
  return value === undefined ? undefined : requireText(value)
}

/** Hands over each piped item, or else the argument. */
export function eachInput(call: CommandCall, take: (item: Value) => void, parameter = INPUT.name): Stage | undefined {
  if (call.piped) return { process: take }
  const argument = call.args.get(parameter)
  if (argument === undefined) throw new ScriptError(`give -${parameter}, or pipe it in`)
  take(argument)
  return undefined
}

/** Hands over all the input at once: the argument whole, or the piped items. */
export function allInput(call: CommandCall, take: (items: readonly Value[]) => void): Stage | undefined {
  const items: Value[] = []
  const stage = eachInput(call, (item) => call.runtime.budget.list(items.push(item), 1))
  if (stage) return { ...stage, end: () => take(items) }
  take(items)
  return undefined
}

/** Lines, as `Get-Content` gives them, are one text. */
export function joinLines(items: readonly Value[], { runtime }: CommandCall): string {
  const text = requireText(new PsList(unrolled(items, runtime.budget)), '\n')
  runtime.budget.string(text.length)
  return text
}

/** A command that maps each string of its input to a value. */
export function textCommand(name: string, summary: string, map: (text: string, call: CommandCall) => Value): Command {
  return {
    name,
    summary,
    parameters: [INPUT],
    start: (call) =>
      eachInput(call, (input) => {
        const bare = plain(input)
        for (const item of bare instanceof PsList ? bare.items : [input]) call.emit(map(requireText(item), call))
      }),
  }
}
