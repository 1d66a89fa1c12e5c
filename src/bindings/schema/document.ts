import { dirname, resolve } from 'node:path'
import { RenderError } from '../../diagnostics/error.js'
import type { Data, DataMap } from '../../language/values/data.js'
import { valueAt } from '../key-path.js'

const BUNDLED = 'x-bundled-files'

/** A schema with the files that it refers to copied in, so that every `$ref` points inside it. */
export function bundleSchema(path: string, read: (path: string) => Data): DataMap {
  const pointers = new Map([[path, '#']])
  const bundled: DataMap = new Map()

  const pointerTo = (file: string): string => {
    if (!pointers.has(file)) {
      const name = String(pointers.size)
      pointers.set(file, `#/${BUNDLED}/${name}`)
      const copy = relink(read(file), file)
      // Its own address would become the base of the pointers in it.
      if (copy instanceof Map) ['$id', '$schema'].forEach((key) => copy.delete(key))
      bundled.set(name, copy)
    }
    return pointers.get(file) ?? '#'
  }

  const relink = (node: Data, file: string): Data => {
    if (Array.isArray(node)) return node.map((item) => relink(item, file))
    if (!(node instanceof Map)) return node
    const copy: DataMap = new Map(Array.from(node, ([key, value]) => [key, relink(value, file)]))
    const reference = node.get('$ref')
    const [, target, fragment = ''] = (typeof reference === 'string' && /^([^#:]*)(?:#(\/.*)?)?$/.exec(reference)) || []
    if (target !== undefined) copy.set('$ref', pointerTo(target ? resolve(dirname(file), target) : file) + fragment)
    return copy
  }

  const root = relink(read(path), path)
  if (!(root instanceof Map)) throw new RenderError('schema', 'a schema must be a map', { file: path })
  return root.set(BUNDLED, bundled)
}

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
    if (typeof reference !== 'string' || !reference.startsWith('#')) return undefined
    const steps = reference.split('/').slice(1)
    return valueAt(
      this.root,
      steps.map((step) => decodeURIComponent(step).replaceAll('~1', '/').replaceAll('~0', '~')),
    )
  }
}

export function listOf(data: Data | undefined): readonly Data[] {
  if (data === undefined) return []
  return Array.isArray(data) ? data : [data]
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
      patterns instanceof Map ? [...patterns].filter(([pattern]) => new RegExp(pattern, 'u').test(key)) : []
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
