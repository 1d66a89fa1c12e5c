import { binaryOperator } from '../../operators/index.js'
import { toBoolean } from '../../values/convert.js'
import { oneOrArray } from '../../values/list.js'
import { plain } from '../../values/marked.js'
import { ScriptBlock } from '../../values/script-block.js'
import { describeValue, toText } from '../../values/text.js'
import type { Value } from '../../values/value.js'
import type { Parameter, Stage } from '../command.js'
import { callMethod, hasMember } from '../members.js'
import { PsType } from '../ps-type.js'
import { findType, isInstance } from '../type-registry.js'
import { evaluate } from '../types/script-block.js'
import { defineCommand, named, switches } from './define.js'
import type { Invocation } from './invocation.js'
import { absentProperty, hasWildcard, selectorOf } from './properties.js'

const COMPARISONS = 'EQ NE GT LT GE LE Like NotLike Match NotMatch Contains NotContains In NotIn'.split(' ')
const OPERATOR_SWITCHES: Parameter[] = [
  ...COMPARISONS.flatMap((name) => [{ name, aliases: [`I${name}`], switch: true }, ...switches(`C${name}`)]),
  ...switches('Is', 'IsNot', 'Not'),
]
const OPERATORS = OPERATOR_SWITCHES.map(({ name }) => name)

export const forEachObject = defineCommand({
  name: 'ForEach-Object',
  aliases: ['%', 'foreach'],
  summary: 'Runs a block for each item, or reads a property or calls a method of each.',
  input: 'InputObject',
  parameters: [
    { name: 'Process', position: 0 },
    { name: 'RemainingScripts', remaining: true },
    { name: 'ArgumentList', aliases: ['Args'] },
    ...named('Begin', 'End', 'MemberName', 'InputObject', 'Parallel', 'ThrottleLimit'),
  ],
  start(call) {
    call.refuse(['Parallel', 'ThrottleLimit'], 'leave it out: the block then runs for one item after another')
    const first = call.value('Process')
    const rest = call.items('RemainingScripts')
    const member = call.value('MemberName') ?? (typeof plain(first ?? null) === 'object' ? undefined : first)
    if (member === undefined) return runBlocks(call, [...(first === null ? [null] : call.items('Process')), ...rest])
    const positional = call.has('MemberName') && first !== undefined ? [first] : []
    return readMember(call, member, [...positional, ...rest, ...call.items('ArgumentList')])
  },
})

/** Of several blocks, the first is the begin block and the last the end block, unless those are named. */
function runBlocks(call: Invocation, given: readonly Value[]): Stage {
  if (given.length === 0) throw call.fault('a script block or the name of a member is needed')
  const { runtime, emit } = call
  const blocks = given.map((block) => call.asBlock('Process', block))
  const begin = call.has('Begin') || blocks.length < 2 ? call.block('Begin') : blocks.shift()
  const end = call.has('End') || blocks.length < 2 ? call.block('End') : blocks.pop()
  const process = (item: Value): void => {
    for (const block of blocks) if (block) runtime.invoke(block, { item, inCallerScope: true }, emit)
  }
  if (begin) runtime.invoke(begin, { inCallerScope: true }, emit)
  return {
    process,
    end() {
      if (!call.bound.piped && !call.has('InputObject')) process(null)
      if (end) runtime.invoke(end, { inCallerScope: true }, emit)
    },
  }
}

function readMember(call: Invocation, member: Value, args: readonly Value[]): Stage {
  const selector = selectorOf(call, toText(member))
  const { name } = selector
  return {
    process(item) {
      if (plain(item) === null && args.length === 0) return call.emit(item)
      const property = args.length === 0 ? selector.read(item) : undefined
      if (property !== undefined) return call.emitItems(property)
      if (args.length === 0 && (hasWildcard(name) || !hasMember(item, name))) {
        return call.emit(absentProperty(item, name, call.runtime))
      }
      const result = callMethod(item, name, args, call.runtime)
      if (result !== undefined) call.emitItems(result)
    },
  }
}

export const whereObject = defineCommand({
  name: 'Where-Object',
  aliases: ['?', 'where'],
  summary: 'Keeps the items for which a block, or a comparison of one property, is true.',
  input: 'InputObject',
  parameters: [
    { name: 'Property', position: 0 },
    { name: 'Value', position: 1 },
    ...named('FilterScript', 'InputObject'),
    ...OPERATOR_SWITCHES,
  ],
  start(call) {
    const keeps = conditionOf(call)
    return {
      process(item) {
        if (keeps(item)) call.emit(item)
      },
    }
  },
})

function conditionOf(call: Invocation): (item: Value) => boolean {
  const subject = call.block('FilterScript') ?? plain(call.value('Property') ?? null)
  if (subject === null) throw call.fault('a script block or the name of a property is needed')
  if (subject instanceof ScriptBlock) {
    if (call.has('Value')) throw call.fault('a script block takes no value to compare with', 'compare inside the block')
    return (item) => toBoolean(evaluate(subject, { item, inCallerScope: true }, call.runtime) ?? null)
  }
  const selector = selectorOf(call, toText(subject))
  const test = comparisonOf(call)
  return (item) => test(selector.read(item) ?? null)
}

function comparisonOf(call: Invocation): (property: Value) => boolean {
  const name = call.oneOf(OPERATORS)
  const value = call.value('Value')
  if (name === undefined || name === 'Not') {
    if (value !== undefined) throw call.fault('a value needs an operator before it, such as -eq')
    return (property) => toBoolean(property) === (name === undefined)
  }
  if (value === undefined) throw call.fault(`-${name} needs a value to compare with`)
  const operator = binaryOperator(`-${name.toLowerCase()}`)
  if (operator && name !== 'Is' && name !== 'IsNot') {
    return (property) => toBoolean(operator(property, value, call.runtime))
  }
  // As an argument, [int] is a bare word and not a type.
  const type = value instanceof PsType ? value : findType(toText(value).replace(/^\[(.*)\]$/, '$1'))
  if (!type) throw call.fault(`${describeValue(value)} is not a known type`)
  return (property) => isInstance(property, type) === (name === 'Is')
}

export const teeObject = defineCommand({
  name: 'Tee-Object',
  aliases: ['tee'],
  summary: 'Passes items on and also saves them in a variable.',
  input: 'InputObject',
  parameters: [
    { name: 'FilePath', aliases: ['Path'], position: 0 },
    ...named('Variable', 'InputObject', 'LiteralPath'),
  ],
  start(call) {
    call.refuse(['FilePath', 'LiteralPath'], 'a template writes no files; use -Variable')
    const variable = call.text('Variable')
    if (variable === undefined) throw call.fault('-Variable is needed')
    const items: Value[] = []
    return {
      process(item) {
        call.runtime.budget.list(items.push(item), 1)
        call.emit(item)
      },
      end: () => call.runtime.setVariable(variable, oneOrArray(items)),
    }
  },
})
