import { getIndex, getMember, propertyNames } from '../builtins/members.js'
import { findType } from '../builtins/type-registry.js'
import type { Runtime } from '../runtime.js'
import { formatComposite } from '../text/composite-format.js'
import { PsCollection, PsList } from '../values/list.js'
import { PsMap } from '../values/map.js'
import { Missing, plain } from '../values/marked.js'
import { requireText } from '../values/text.js'
import type { Value } from '../values/value.js'

const PATH_STEP = /\[(-?\d+)\]|[^.[]+/g

/** With a map on the right, placeholders may be its keys or paths through it, such as `{db.hosts[0]}`. */
export function format(left: Value, right: Value, runtime: Runtime): string {
  const lookUp = right instanceof PsMap ? (path: string) => follow(right, path, runtime) : undefined
  return formatComposite(requireText(left), argumentsOf(right).map(showConverted), runtime, { lookUp })
}

/** Only what .NET takes for an `object[]` is spread: an `[int[]]` or a growing list is one argument. */
function argumentsOf(right: Value): readonly Value[] {
  const list = plain(right)
  if (!(list instanceof PsList) || list.kind !== 'array') return [right]
  const holdsValues =
    list.elementType !== 'System.Object' && findType(list.elementType)?.derivesFrom('System.ValueType')
  return holdsValues ? [right] : list.items
}

/** The result of `.ForEach([type])` shows its items, where other collections show their type. */
function showConverted(argument: Value): Value {
  const isConverted =
    argument instanceof PsCollection && argument.elementType !== 'System.Management.Automation.PSObject'
  return isConverted ? requireText(argument) : argument
}

function follow(map: PsMap, path: string, runtime: Runtime): Value {
  const found = map.get(path)
  const value = found === undefined ? walk(map, path, runtime) : found
  return value instanceof PsList ? requireText(value, runtime.listSeparator()) : value
}

function walk(map: PsMap, path: string, runtime: Runtime): Value {
  let value: Value = map
  for (const [name, index] of path.matchAll(PATH_STEP)) {
    const owner: Value = value
    if (owner instanceof Missing) return owner
    const next: Value | undefined =
      index === undefined || owner === null
        ? getMember(owner, name, runtime)
        : getIndex(owner, Number(index) | 0, runtime)
    if (next === undefined) return runtime.missing(`{${path}}`, name, () => propertyNames(owner))
    value = next
  }
  return value
}
