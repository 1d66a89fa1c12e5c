import { PsCollection, PsList } from './list.js'
import { PsMap, type MapKind } from './map.js'
import { PsDouble, type Plain } from './value.js'

const MAP_TYPES: Record<MapKind, string> = {
  hashtable: 'System.Collections.Hashtable',
  bound: 'System.Collections.Hashtable',
  ordered: 'System.Collections.Specialized.OrderedDictionary',
  object: 'System.Management.Automation.PSCustomObject',
}

/** The full .NET name of a value's type, or `null`. */
export function typeNameOf(value: Plain): string {
  if (typeof value === 'string') return 'System.String'
  if (typeof value === 'number') return 'System.Int32'
  if (typeof value === 'boolean') return 'System.Boolean'
  if (typeof value === 'bigint') return 'System.Int64'
  if (value === null) return 'null'
  if (value instanceof PsDouble) return 'System.Double'
  if (value instanceof PsMap) return MAP_TYPES[value.kind]
  return value instanceof PsList ? listTypeName(value) : value.typeName
}

function listTypeName(list: PsList): string {
  const { kind, elementType } = list
  if (list instanceof PsCollection) return `System.Collections.ObjectModel.Collection\`1[${elementType}]`
  if (kind === 'array') return `${elementType}[]`
  return kind === 'List' ? `System.Collections.Generic.List\`1[${elementType}]` : 'System.Collections.ArrayList'
}
