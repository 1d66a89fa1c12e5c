import type { Runtime } from '../../runtime.js'
import { toText } from '../../values/text.js'
import { method, type TypeDefinition } from '../type.js'
import { textArgument } from './arguments.js'
import { defineEnum } from './enums.js'

const targetType = defineEnum('System.EnvironmentVariableTarget', ['Process', 'User', 'Machine'])

/** Fills in each `%NAME%` that is set. The closing `%` of one that is not may open the next. */
function expand(text: string, runtime: Runtime): string {
  let result = ''
  let start = 0
  for (let end = text.indexOf('%', 1); end !== -1; end = text.indexOf('%', start + 1)) {
    const value = text[start] === '%' ? runtime.getEnvironment(text.slice(start + 1, end)) : undefined
    const piece = value === undefined ? text.slice(start, end) : toText(value)
    runtime.budget.string(result.length + piece.length, piece.length + 16)
    result += piece
    start = value === undefined ? end : end + 1
  }
  return result + text.slice(start)
}

export const environmentTypes: TypeDefinition[] = [
  targetType,
  {
    name: 'System.Environment',
    statics: {
      NewLine: { get: () => '\n' },
      GetEnvironmentVariable: method([1, 2], (_, [name, target = 0], runtime) => {
        return targetType.convert(target).value === 0 ? (runtime.getEnvironment(textArgument(name)) ?? null) : null
      }),
      ExpandEnvironmentVariables: method(1, (_, [text], runtime) => expand(textArgument(text), runtime)),
    },
  },
]
