import { PsChar } from '../../values/char.js'
import { castError, toInt32, toItems, tryNumberType } from '../../values/convert.js'
import { PsList } from '../../values/list.js'
import { Missing, plain } from '../../values/marked.js'
import { doubleOf, isInteger } from '../../values/numbers.js'
import { ScriptBlock } from '../../values/script-block.js'
import { ScriptError } from '../../values/script-error.js'
import { requireText } from '../../values/text.js'
import { PsObject, type Value } from '../../values/value.js'
import { overloadFault, rangeFault } from './faults.js'

/** Gives the arguments back if a method takes that many. */
export function checkArity(name: string, arity: readonly [number, number], args: readonly Value[]): readonly Value[] {
  if (args.length >= arity[0] && args.length <= arity[1]) return args
  const [fewest, most] = arity
  const wanted = fewest === most ? `${most}` : most === Infinity ? `at least ${fewest}` : `${fewest} to ${most}`
  throw overloadFault(`${name} takes ${wanted} argument${/\b1$/.test(wanted) ? '' : 's'}, not ${args.length}`)
}

export function textArgument(argument: Value = null): string {
  return typeof argument === 'string' ? argument : requireText(argument)
}

export function intArgument(argument: Value = null): number {
  return typeof argument === 'number' ? argument : toInt32(argument)
}

/** A count or a size. */
export function sizeArgument(argument: Value = null): number {
  const size = intArgument(argument)
  if (size < 0) throw rangeFault(`a count or size cannot be negative, and ${size} is`)
  return size
}

/** One character, as a string. This is also the cast to `[char]`. */
export function charArgument(argument: Value = null): string {
  const value = plain(argument)
  if (value instanceof PsChar) return String.fromCharCode(value.code)
  if (value === null) return '\0'
  if (typeof value === 'string' && value.length === 1) return value
  const code = isInteger(value) ? doubleOf(value) : value instanceof PsObject ? value.toInteger?.() : undefined
  if (code === undefined || code < 0 || code > 0xffff) throw castError(argument, 'one character')
  return String.fromCharCode(code)
}

export function blockArgument(argument: Value = null): ScriptBlock {
  if (argument instanceof ScriptBlock) return argument
  throw argument instanceof Missing ? argument.toError() : overloadFault('this argument must be a script block')
}

/** An array. A scalar stands for an array of one, as when a pipeline gave one item. */
export function listArgument(argument: Value = null): PsList {
  if (argument instanceof PsList) return argument
  if (plain(argument) !== null) return new PsList([...toItems(argument)])
  throw argument instanceof Missing ? argument.toError() : overloadFault('this argument must be an array')
}

/** A `params` parameter: the items of a lone list, or else the arguments themselves. */
export function restArguments(args: readonly Value[]): readonly Value[] {
  const [first] = args
  return args.length === 1 && first instanceof PsList ? first.items : args
}

/** A position from 0 to `last`. */
export function offsetArgument(argument: Value | undefined, last: number): number {
  const offset = intArgument(argument)
  if (offset >= 0 && offset <= last) return offset
  throw rangeFault(
    last < 0 ? `there is no index ${offset}, as it is empty` : `the index ${offset} is not between 0 and ${last}`,
  )
}

/** The start and end of the stretch that a start and a count name. Either may be left out. */
export function rangeArguments(length: number, startArgument?: Value, countArgument?: Value): [number, number] {
  const start = offsetArgument(startArgument, length)
  const count = countArgument === undefined ? length - start : sizeArgument(countArgument)
  if (start + count <= length) return [start, start + count]
  throw rangeFault(`cannot take ${count} from index ${start}, as the length is ${length}`)
}

/** Where an index points in a sequence, a negative one counting from the end. -1 when it points nowhere. */
export function positionIn(length: number, index: Value): number {
  const offset = tryNumberType(index, 'Int32')
  return typeof offset !== 'number' || offset >= length || offset < -length ? -1 : (offset + length) % length
}

/** The result, or undefined in place of a fault that a template could catch. */
export function attempt<T>(work: () => T): T | undefined {
  try {
    return work()
  } catch (error) {
    if (error instanceof ScriptError) return undefined
    throw error
  }
}
