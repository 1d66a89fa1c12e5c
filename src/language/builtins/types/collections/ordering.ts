import type { Runtime } from '../../../runtime.js'
import { compareNumbers, compareText, compareValues } from '../../../values/compare.js'
import { isNumeric, toBoolean, toInt32, typeNameOf } from '../../../values/convert.js'
import { plain } from '../../../values/marked.js'
import { ScriptBlock } from '../../../values/script-block.js'
import { describeValue, toText } from '../../../values/text.js'
import type { Value } from '../../../values/value.js'
import { blockArgument } from '../arguments.js'
import { operationFault } from '../faults.js'
import { evaluate } from '../script-block.js'
import { PsComparer } from '../text/comparison.js'

export type Order = (left: Value, right: Value) => number

/** .NET's default order, which converts nothing. Null comes first. */
export function naturalOrder(leftValue: Value, rightValue: Value): number {
  const [left, right] = [plain(leftValue), plain(rightValue)]
  if (left === null || right === null) return Number(left !== null) - Number(right !== null)
  if (typeof left === 'string' && typeof right === 'string') return compareText(left, right, true)
  if (isNumeric(left) && isNumeric(right)) return compareNumbers(left, right) || 0
  if (typeNameOf(left) === typeNameOf(right)) return compareValues(left, right, true)
  throw operationFault(
    `cannot order ${describeValue(left)} and ${describeValue(right)}`,
    'Sort-Object orders values of mixed types',
  )
}

export function orderOf(comparer: PsComparer | undefined): Order {
  return comparer ? (left, right) => comparer.compare(toText(left), toText(right)) : naturalOrder
}

/** The order that a comparer or a script block gives, or else the default one. */
export function orderArgument(argument: Value | undefined, runtime: Runtime): Order {
  if (!(argument instanceof ScriptBlock)) return orderOf(argument instanceof PsComparer ? argument : undefined)
  return (left, right) => toInt32(evaluate(argument, { args: [left, right] }, runtime) ?? null)
}

/** A script block as a .NET predicate, which gets the item as its argument. */
export function predicateArgument(argument: Value | undefined, runtime: Runtime): (item: Value) => boolean {
  const block = blockArgument(argument)
  return (item) => toBoolean(evaluate(block, { args: [item] }, runtime) ?? null)
}

/** The item's index, or the complement of the index where it would go. */
export function binarySearch(items: readonly Value[], wanted: Value, order: Order): number {
  let [low, high] = [0, items.length - 1]
  while (low <= high) {
    const middle = (low + high) >> 1
    const side = order(items[middle] ?? null, wanted)
    if (side === 0) return middle
    if (side < 0) low = middle + 1
    else high = middle - 1
  }
  return ~low
}
