import type { BlockCall, Runtime } from '../../runtime.js'
import { PsCollection, PsList } from '../../values/list.js'
import type { ScriptBlock } from '../../values/script-block.js'
import type { Value } from '../../values/value.js'
import { method, type TypeDefinition } from '../type.js'
import { blockArgument, restArguments, textArgument } from './arguments.js'

/** Runs a block and adds its output to a list. */
export function collect(block: ScriptBlock, call: BlockCall, runtime: Runtime, output: Value[] = []): Value[] {
  runtime.invoke(block, call, (item) => {
    runtime.budget.list(output.length + 1, 1)
    output.push(item)
  })
  return output
}

/** A block's output as one value: undefined for none, the item for one, else an array. */
export function evaluate(block: ScriptBlock, call: BlockCall, runtime: Runtime): Value | undefined {
  const output = collect(block, call, runtime)
  return output.length > 1 ? new PsList(output) : output[0]
}

export const scriptBlockType: TypeDefinition<ScriptBlock> = {
  name: 'System.Management.Automation.ScriptBlock',
  accelerators: ['scriptblock'],
  statics: { Create: method(1, (_, [code], runtime) => runtime.compileBlock(textArgument(code))) },
  members: {
    Invoke: method(
      [0, Infinity],
      (self, args, runtime) => new PsCollection(collect(self, { args: restArguments(args) }, runtime)),
    ),
    InvokeReturnAsIs: method([0, Infinity], (self, args, runtime) =>
      evaluate(self, { args: restArguments(args) }, runtime),
    ),
    GetNewClosure: method(0, (self, _, runtime) => runtime.capture(self)),
  },
}

/** Casts that name the kind of function a method expects. A script block already serves as each. */
export const delegateTypes: TypeDefinition[] = [
  'Action',
  'Action`1',
  'Comparison`1',
  'Func`1',
  'Func`2',
  'Func`3',
  'Predicate`1',
].map((name) => ({
  name: `System.${name}`,
  convert: blockArgument,
}))
