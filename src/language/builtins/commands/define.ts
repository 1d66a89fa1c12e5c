import { toItems } from '../../values/convert.js'
import { plain } from '../../values/marked.js'
import type { Value } from '../../values/value.js'
import type { Command, Parameter, Stage } from '../command.js'
import { Invocation } from './invocation.js'

export interface CommandDefinition extends Omit<Command, 'start'> {
  /** The parameter that takes pipeline input. With no pipeline, its argument is the input. */
  readonly input?: string
  /** Whether a list that arrives as one input is taken item by item. */
  readonly unrollsInput?: boolean
  /** Groups of parameters, of each of which a call may use only one. */
  readonly exclusive?: readonly (readonly string[])[]
  start(call: Invocation): Stage
}

/** A command that sees its input the same way, whether it is piped or given as an argument. */
export function defineCommand(definition: CommandDefinition): Command {
  const { name, aliases = [], summary, parameters, input, unrollsInput, exclusive = [] } = definition
  return {
    name,
    aliases,
    summary,
    parameters,
    start(bound) {
      const call = new Invocation(name, bound)
      for (const names of exclusive) call.oneOf(names)
      const given = input === undefined ? undefined : call.value(input)
      if (bound.piped && given !== undefined) {
        throw call.fault(`-${input} is taken from the pipeline, so it cannot be given too`, 'name the other arguments')
      }
      const stage = definition.start(call)
      const process = (item: Value): void => {
        if (!unrollsInput || plain(item) === null) return stage.process?.(item)
        for (const each of toItems(item)) stage.process?.(each)
      }
      if (bound.piped) return unrollsInput ? { ...stage, process } : stage
      return {
        end() {
          if (given !== undefined) process(given)
          stage.end?.()
        },
      }
    },
  }
}

export function named(...names: string[]): Parameter[] {
  return names.map((name) => ({ name }))
}

export function switches(...names: string[]): Parameter[] {
  return names.map((name) => ({ name, switch: true }))
}

/** A stage that needs all its input before it can answer. */
export function collecting(call: Invocation, finish: (items: Value[]) => void): Stage {
  const items: Value[] = []
  return {
    process(item) {
      call.runtime.budget.list(items.length + 1, 1)
      items.push(item)
    },
    end: () => finish(items),
  }
}

export function withoutNulls(items: readonly Value[]): Value[] {
  return items.filter((item) => plain(item) !== null)
}
