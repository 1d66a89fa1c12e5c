import { isCollection, settle, SpelledNumber, type Data, type DataMap } from '../../language/values/data.js'
import { valueAt } from '../key-path.js'
import { compilePattern } from './dialects.js'
import { pointerSteps } from './pointer.js'

/** Finds the parts of a schema that describe a value. */
export class SchemaReader {
  constructor(readonly root: DataMap) {}

  /** These schemas and all that they bring in: always by `allOf`, and by choice too if `alternatives` is set. */
  expand(schemas: readonly (Data | undefined)[], alternatives: boolean): DataMap[] {
    const found = new Set<DataMap>()
    const keywords = alternatives ? ['allOf', 'anyOf', 'oneOf', 'then', 'else'] : ['allOf']
    const visit = (schema: Data | undefined): void => {
      if (!(schema instanceof Map) || found.has(schema)) return
      found.add(schema)
      visit(this.resolve(schema.get('$ref')))
      for (const keyword of keywords) listOf(schema.get(keyword)).forEach(visit)
    }
    schemas.forEach(visit)
    return [...found]
  }

  private resolve(reference: Data | undefined): Data | undefined {
    return typeof reference === 'string' ? valueAt(this.root, pointerSteps(reference)) : undefined
  }
}

export function listOf(data: Data | undefined): readonly Data[] {
  if (data === undefined) return []
  return Array.isArray(data) ? data : [data]
}

export function jsonTypeOf(data: Data): string {
  if (isCollection(data)) return Array.isArray(data) ? 'array' : 'object'
  const scalar = settle(data)
  return scalar === null ? 'null' : scalar instanceof SpelledNumber ? 'number' : typeof scalar
}

/** The names that these schemas declare, each with its schemas. */
export function declaredProperties(schemas: readonly DataMap[]): Map<string, Data[]> {
  const declared = new Map<string, Data[]>()
  for (const schema of schemas) {
    const properties = schema.get('properties')
    if (!(properties instanceof Map)) continue
    for (const [name, property] of properties) declared.set(name, [...(declared.get(name) ?? []), property])
  }
  return declared
}

/** The schemas of a key that none declares by name. */
export function undeclaredProperty(schemas: readonly DataMap[], key: string): (Data | undefined)[] {
  return schemas.flatMap((schema) => {
    const patterns = schema.get('patternProperties')
    const matching =
      patterns instanceof Map ? [...patterns].filter(([pattern]) => compilePattern(pattern).test(key)) : []
    return matching.length > 0 ? matching.map(([, property]) => property) : [schema.get('additionalProperties')]
  })
}

export function itemSchemas(schemas: readonly DataMap[], index: number): (Data | undefined)[] {
  return schemas.map((schema) => {
    const [items, tuple] = [schema.get('items'), schema.get('prefixItems')]
    if (Array.isArray(items)) return items[index] ?? schema.get('additionalItems')
    return listOf(tuple)[index] ?? items
  })
}
