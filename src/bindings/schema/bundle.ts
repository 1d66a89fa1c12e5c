import { dirname, resolve } from 'node:path'
import { pathToFileURL } from 'node:url'
import { RenderError } from '../../diagnostics/error.js'
import type { Span } from '../../diagnostics/source.js'
import type { DataPath } from '../../formats/format.js'
import type { Data, DataMap } from '../../language/values/data.js'
import { follow, valueAt } from '../key-path.js'
import type { Layer } from '../layer.js'
import { modernize } from './dialects.js'
import { pointerSteps, pointerTo } from './pointer.js'

const BUNDLED = 'x-bundled-files'
/** Their values are data, in which a key such as `$ref` means nothing. */
const DATA_KEYWORDS = new Set(['const', 'default', 'enum', 'examples'])
/** Their keys are names, in which a word such as `id` means nothing. */
const NAMING_KEYWORDS = new Set([
  ...['properties', 'patternProperties', 'definitions', '$defs'],
  ...['dependencies', 'dependentSchemas', 'dependentRequired'],
])

/** Where a part of a schema stands: in the bundle, on the disk, and by the address that its `$ref`s start from. */
interface Position {
  readonly at: DataPath
  readonly file: string
  readonly base: string
}

interface Referrer extends Position {
  readonly schema: DataMap
  readonly reference: string
}

/** A schema with the files that it refers to copied in, so that every `$ref` is a pointer inside it. */
export class SchemaBundle {
  readonly root: DataMap
  private readonly files: { readonly layer: Layer; readonly at: DataPath }[] = []
  private readonly addresses = new Map<string, DataPath>()
  private readonly referrers: Referrer[] = []
  private readonly bundled: DataMap = new Map()

  constructor(
    path: string,
    private readonly read: (path: string) => Layer,
  ) {
    const root = this.copyFile(path, [])
    if (!(root instanceof Map)) throw this.fault([], 'it must be a map')
    this.root = root.set(BUNDLED, this.bundled)
    // Following a reference may bring in a file with more of them.
    for (const referrer of this.referrers) referrer.schema.set('$ref', pointerTo(this.targetOf(referrer)))
  }

  /** An error in the schema itself, at a path of the bundle. */
  fault(path: DataPath, reason: string, hint?: string): RenderError {
    return new RenderError('schema', `the schema is not valid: ${reason}`, { ...this.placeOf(path), hint })
  }

  private placeOf(path: DataPath): { readonly file: string | undefined; readonly span: Span | undefined } {
    const holder = this.files.findLast(({ at }) => at.every((step, index) => step === path[index]))
    const inside = holder && follow(holder.layer.data, path.slice(holder.at.length)).taken
    return { file: holder?.layer.name, span: inside?.length ? holder?.layer.locate?.(inside) : undefined }
  }

  private copyFile(file: string, at: DataPath): Data {
    const layer = this.read(file)
    const base = pathToFileURL(file).href
    this.files.push({ layer, at })
    this.addresses.set(base, at)
    return this.copy(layer.data, { at, file, base })
  }

  private copy(node: Data, position: Position): Data {
    const below = (from: Position, step: string | number): Position => ({ ...from, at: [...from.at, step] })
    if (Array.isArray(node)) return node.map((item, index) => this.copy(item, below(position, index)))
    if (!(node instanceof Map)) return node
    const own = this.register(node, position)
    const schema = modernize(node)
    for (const [keyword, value] of schema) {
      const inside = below(own, keyword)
      if (NAMING_KEYWORDS.has(keyword) && value instanceof Map) {
        schema.set(keyword, new Map(Array.from(value, ([name, part]) => [name, this.copy(part, below(inside, name))])))
      } else if (!DATA_KEYWORDS.has(keyword)) schema.set(keyword, this.copy(value, inside))
    }
    const reference = schema.get('$ref')
    if (typeof reference === 'string') this.referrers.push({ ...own, schema, reference })
    return schema
  }

  /** Notes the addresses that a schema gives itself. Generated schemas repeat them, so the first one counts. */
  private register(schema: DataMap, position: Position): Position {
    const [id, anchor] = [schema.get('$id') ?? schema.get('id'), schema.get('$anchor') ?? schema.get('$dynamicAnchor')]
    const [name, fragment] = splitReference(typeof id === 'string' ? id : '')
    const base = addressOf(name, position.base)
    for (const address of [base + fragment, ...(typeof anchor === 'string' ? [`${base}#${anchor}`] : [])]) {
      if (!this.addresses.has(address)) this.addresses.set(address, position.at)
    }
    return { ...position, base }
  }

  private targetOf({ reference, at, file, base }: Referrer): DataPath {
    const refuse = (reason: string, hint?: string): RenderError => this.fault([...at, '$ref'], reason, hint)
    const [name, fragment] = splitReference(reference)
    let document = addressOf(name, base)
    if (!this.addresses.has(document)) {
      if (name.includes(':')) {
        throw refuse('this $ref names a URL, and nothing is fetched', 'save that schema as a file, and name the file')
      }
      document = this.bundleFile(resolve(dirname(file), name))
    }
    const target = /^#[^/]/.test(fragment)
      ? this.addresses.get(document + fragment)
      : [...(this.addresses.get(document) ?? []), ...pointerSteps(fragment)]
    if (target === undefined || valueAt(this.root, target) === undefined) throw refuse(`${reference} leads nowhere`)
    return target
  }

  /** Gives the file's address. */
  private bundleFile(file: string): string {
    const address = pathToFileURL(file).href
    const name = String(this.files.length)
    if (!this.addresses.has(address)) this.bundled.set(name, this.copyFile(file, [BUNDLED, name]))
    return address
  }
}

function splitReference(reference: string): [name: string, fragment: string] {
  const [, name = '', fragment = ''] = /^([^#]*)(#.+)?/s.exec(reference) ?? []
  return [name, fragment]
}

function addressOf(name: string, base: string): string {
  return name === '' ? base : URL.canParse(name, base) ? new URL(name, base).href : name
}
