import type { Runtime } from '../runtime.js'
import { areEqual, compareValues } from '../values/compare.js'
import { itemsOf } from '../values/convert.js'
import { PsList } from '../values/list.js'
import type { Value } from '../values/value.js'
import type { BinaryOperator } from './operator.js'

/** A test's answer for a scalar, and for a list the items that pass it. */
export function testOrFilter(left: Value, test: (item: Value) => boolean, { budget }: Runtime): Value {
  const items = itemsOf(left)
  if (!items) return test(left)
  const passed: Value[] = []
  for (const item of items) if (test(item)) passed.push(item)
  budget.list(passed.length)
  return new PsList(passed)
}

export function equality(wanted: boolean, caseSensitive: boolean): BinaryOperator {
  return (left, right, runtime) => {
    if (typeof left === 'number' && typeof right === 'number') return (left === right) === wanted
    if (typeof left !== 'object') return areEqual(left, right, caseSensitive) === wanted
    return testOrFilter(left, (item) => areEqual(item, right, caseSensitive) === wanted, runtime)
  }
}

export function ordering(holds: (order: number) => boolean, caseSensitive: boolean): BinaryOperator {
  return (left, right, runtime) => {
    if (typeof left === 'number' && typeof right === 'number') return holds(left - right)
    return testOrFilter(left, (item) => holds(compareValues(item, right, caseSensitive)), runtime)
  }
}

export function contains(list: Value, wanted: Value, caseSensitive: boolean): boolean {
  for (const item of itemsOf(list) ?? [list]) if (areEqual(item, wanted, caseSensitive)) return true
  return false
}
