import type { Runtime } from '../../../runtime.js'
import type { PsMap } from '../../../values/map.js'
import { onRollback } from '../../../values/rollback.js'
import { requireItemText } from '../../../values/text.js'
import { PsObject, type Value } from '../../../values/value.js'
import type { Members, TypeDefinition } from '../../type.js'
import { checkArity } from '../arguments.js'
import { asElement, TypedMap } from './kinds.js'

const ENTRY = 'System.Collections.DictionaryEntry'
const PAIR = 'System.Collections.Generic.KeyValuePair`2'

/** One key with its value, as enumerating a dictionary gives them. */
export class PsEntry extends PsObject {
  constructor(
    readonly key: Value,
    public value: Value,
    readonly typeName = ENTRY,
  ) {
    super()
  }

  toText(): string {
    return `[${entryText(this.key)}, ${entryText(this.value)}]`
  }
}

/** Entries may nest without end, so an inner one gives only its type. */
function entryText(value: Value): string {
  return value instanceof PsEntry ? value.typeName : requireItemText(value)
}

export function entriesOf(map: PsMap, runtime: Runtime): PsEntry[] {
  runtime.budget.list(map.size, map.size * 4)
  const typeArguments = map instanceof TypedMap ? map.type.typeArguments.map((type) => type.fullName) : []
  const typeName = typeArguments.length > 0 ? `${PAIR}[${typeArguments.join(',')}]` : ENTRY
  return map.keys.map((key, at) => new PsEntry(key, map.values[at] ?? null, typeName))
}

/** An entry is a copy, so this leaves its dictionary as it is. */
function setValue(entry: PsEntry, value: Value): void {
  const old = entry.value
  onRollback(() => (entry.value = old))
  entry.value = value
}

function entryType(name: string, members: Members<PsEntry>): TypeDefinition<PsEntry> {
  return {
    name,
    bases: ['System.ValueType'],
    construct(args, runtime, { fullName, typeArguments: [keyType, valueType] }) {
      const [key = null, value = null] = checkArity('an entry', [2, 2], args)
      return new PsEntry(asElement(key, keyType, runtime), asElement(value, valueType, runtime), fullName)
    },
    members: { Key: { get: (self) => self.key }, Value: { get: (self) => self.value, set: setValue }, ...members },
  }
}

export const entryTypes: TypeDefinition[] = [
  entryType(ENTRY, { Name: { get: (self) => self.key } }),
  entryType(PAIR, {}),
]
