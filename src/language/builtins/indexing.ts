import { chargeReading } from '../../diagnostics/budget.js'
import type { Runtime } from '../runtime.js'
import { itemsOf } from '../values/convert.js'
import { PsList } from '../values/list.js'
import { PsMap } from '../values/map.js'
import { Missing, plain } from '../values/marked.js'
import { ScriptError } from '../values/script-error.js'
import type { Plain, Value } from '../values/value.js'
import { typeOf } from './type-registry.js'
import { positionIn } from './types/arguments.js'
import { isPosition } from './types/collections/kinds.js'

/** `$target[index]`, where the index may be a list. Undefined when there is nothing at it. */
export function getIndex(target: Value, index: Value, runtime: Runtime): Value | undefined {
  const self = indexable(target, index)
  if (typeof index === 'number' && self instanceof PsList) return self.items.at(index)
  if (typeof index === 'string' && self instanceof PsMap && self.kind === 'bound') return self.get(index)
  const indexes = itemsOf(index)
  if (indexes === undefined) return getOne(self, index, runtime)
  if (!typeOf(self).definition.index) return undefined
  const slice: Value[] = []
  for (const each of indexes) {
    const item = getOne(self, each, runtime)
    runtime.budget.list(slice.length + 1, 1)
    if (item !== undefined || (self instanceof PsMap && !isPosition(self, each))) slice.push(item ?? null)
  }
  return new PsList(slice)
}

/** `$target[index] = value`. */
export function setIndex(target: Value, index: Value, value: Value, runtime: Runtime): void {
  const self = indexable(target, index)
  const type = typeOf(self)
  if (!type.definition.setIndex) throw new ScriptError(`cannot assign to an index of a [${type.toText()}]`)
  if (itemsOf(index)) throw new ScriptError('cannot assign to several indexes at once')
  type.definition.setIndex(self, index, value, runtime)
}

function getOne(self: Plain, index: Value, runtime: Runtime): Value | undefined {
  if (typeof self === 'string') chargeReading(self)
  const { definition } = typeOf(self)
  if (definition.index) return definition.index(self, index, runtime)
  // Whatever has no indexer acts as a list of one.
  return positionIn(1, index) === 0 ? self : undefined
}

function indexable(target: Value, index: Value): Plain {
  const self = plain(target)
  if (self === null) throw target instanceof Missing ? target.toError() : new ScriptError('cannot index into null')
  if (plain(index) === null) throw index instanceof Missing ? index.toError() : new ScriptError('the index is null')
  return self
}
