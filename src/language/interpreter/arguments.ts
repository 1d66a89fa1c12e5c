import type { Budget } from '../../diagnostics/budget.js'
import type { Argument as ArgumentNode } from '../syntax/tree.js'
import { itemsOf } from '../values/convert.js'
import { PsMap } from '../values/map.js'
import { Marked, Missing } from '../values/marked.js'
import { toText } from '../values/text.js'
import type { Value } from '../values/value.js'
import type { Context } from './context.js'
import { compileExpression } from './expressions.js'
import { orNull } from './flow.js'
import type { Machine } from './machine.js'

/** What binding a call takes for each of its arguments. */
const BYTES_PER_ARGUMENT = 128

/** One thing written after a command: a value, `-Name`, or `-Name:value`. */
export interface Argument {
  readonly name: string | undefined
  readonly value: Value | undefined
  /** It comes from a splatted map, and so gives way to one that is written out. */
  readonly splatted?: boolean
}

/** A `-Name` that no parameter took. It is text in `$args`, and a parameter again when `@args` passes it on. */
export class ParameterWord extends Marked {
  readonly plain: string

  constructor(
    readonly name: string,
    takesValue: boolean,
  ) {
    super()
    this.plain = `-${name}${takesValue ? ':' : ''}`
  }
}

export function positional(value: Value): Argument {
  return { name: undefined, value }
}

export function compileArguments(nodes: readonly ArgumentNode[], context: Context): (m: Machine) => Argument[] {
  const compiled = nodes.map((node) => ({
    name: node.kind === 'named' ? node.name : undefined,
    evaluate: node.value && compileExpression(node.value, context),
    isSplat: node.kind === 'splat',
  }))
  return (m) => {
    const args: Argument[] = []
    for (const { name, evaluate, isSplat } of compiled) {
      const value = evaluate && orNull(evaluate(m))
      if (isSplat) addSplatted(args, value ?? null, m.budget)
      else args.push({ name, value })
    }
    m.budget.charge(args.length * BYTES_PER_ARGUMENT)
    return args
  }
}

function addSplatted(args: Argument[], splat: Value, budget: Budget): void {
  if (splat instanceof Missing) throw splat.toError()
  if (splat instanceof PsMap && splat.kind !== 'object') {
    for (const [key, value] of splat.entries()) {
      budget.step()
      args.push({ name: toText(key).replace(/^-/, ''), value, splatted: true })
    }
    return
  }
  let waiting: string | undefined
  for (const item of itemsOf(splat) ?? [splat]) {
    budget.step()
    if (!(item instanceof ParameterWord)) args.push({ name: waiting, value: item })
    else if (!item.plain.endsWith(':')) args.push({ name: item.name, value: undefined })
    waiting = item instanceof ParameterWord && item.plain.endsWith(':') ? item.name : undefined
  }
}
