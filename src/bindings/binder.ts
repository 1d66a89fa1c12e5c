import { RenderError, type Warning } from '../diagnostics/error.js'
import type { Renderer } from '../engine/renderer.js'
import type { DataPath } from '../formats/format.js'
import { compileScript, type Program } from '../language/index.js'
import type { Data, DataMap } from '../language/values/data.js'
import { PsMap } from '../language/values/map.js'
import type { Value } from '../language/values/value.js'
import { staysBelow, withForwardSlashes } from '../workspace/paths.js'
import type { Workspace } from '../workspace/workspace.js'
import type { Converter } from './converter.js'
import {
  documentLayer,
  findFiles,
  readDocument,
  readValuesSource,
  valuesFormatOf,
  type ValuesFileEntry,
} from './files.js'
import { matchKey } from './key-path.js'
import { mergeLayers, type Layer } from './layer.js'
import { mentions, placeholdersIn, replacePlaceholders, requirePlaceholder } from './placeholders.js'
import { Schema } from './schema/schema.js'
import { scriptData } from './script-values.js'
import type { Secrets } from './secrets.js'
import { warningWithoutValues, withoutValues } from './withholding.js'

export interface BinderSettings {
  readonly workspace: Workspace
  /** Each with the folder that its path starts from. */
  readonly files: readonly (ValuesFileEntry & { readonly base: string })[]
  /** The layers above the files: `values`, `env-prefix` and the `set` family. */
  readonly inline: readonly Layer[]
  readonly schemaPath: string | undefined
  /** `$github`, `$inputs` and `$release`, which any layer may take the place of. */
  readonly context: DataMap
  /** Runs .ps1 and .psd1 files. */
  readonly renderer: Renderer
  readonly environment: ReadonlyMap<string, Value>
  readonly secrets: Secrets
  /** `$secrets`, if the job declares any. */
  readonly declaredSecrets: PsMap | undefined
  readonly converter: Converter
  readonly warn: (warning: Warning) => void
}

/** The bindings of one environment, or of one item in it. */
export interface Bound {
  readonly data: DataMap
  readonly layers: readonly Layer[]
  /** The scripts among the files, whose functions templates may call. */
  readonly scripts: readonly Program[]
  /** A script read a secret, so any of its variables may hold one. */
  readonly holdsSecret: boolean
  readonly violations: () => RenderError[]
}

/** Reads each source once, and layers the sources for each environment. */
export class Binder {
  /** The absolute paths of the files that were read. */
  readonly inputs = new Set<string>()
  private readonly documents = new Map<string, Layer>()
  private schema: Promise<Schema> | undefined

  constructor(private readonly settings: BinderSettings) {}

  /** Whether some values file is named after the item, so that each item needs its own layers. */
  get variesByItem(): boolean {
    return this.settings.files.some(({ pattern }) => mentions(pattern, 'item'))
  }

  /** `fixed` holds `environment` and `item`, which no layer can change. */
  async bind(fixed: DataMap): Promise<Bound> {
    const { workspace, files, inline, secrets } = this.settings
    const schema = await this.loadSchema()
    const layers = schema ? [schema.defaults] : []
    const scripts: Program[] = []
    let holdsSecret = false
    for (const { at, pattern, optional, base } of files) {
      if (mentions(pattern, 'item') && !fixed.has('item')) continue
      for (const path of await findFiles(workspace, base, this.fill(pattern, layers, fixed), optional)) {
        if (valuesFormatOf(path) !== 'powershell') {
          layers.push(this.readLayer(path, at))
          continue
        }
        secrets.wasRead = holdsSecret
        const script = compileScript(this.readSource(path))
        layers.push(...this.runScript(script, at, this.complete(mergeLayers(layers), fixed), scripts))
        scripts.push(script)
        holdsSecret = secrets.wasRead
      }
    }
    const all = [...layers, ...inline]
    const merged = schema?.merge(all) ?? mergeLayers(all)
    const violations = (): RenderError[] => schema?.violations(merged, fixed, all) ?? []
    return { data: this.complete(merged, fixed), layers: all, scripts, holdsSecret, violations }
  }

  private complete(merged: DataMap, fixed: DataMap): DataMap {
    const data = new Map(merged)
    for (const [name, value] of this.settings.context) if (matchKey(merged, name) === undefined) data.set(name, value)
    for (const [name, value] of fixed) data.set(matchKey(merged, name) ?? name, value)
    return data
  }

  /** A path's placeholders see the files before it and everything given inline. */
  private fill(pattern: string, layers: readonly Layer[], fixed: DataMap): string {
    const needsLayers = placeholdersIn(pattern).some(({ name }) => !fixed.has(name))
    // An entry that indexes a list cannot apply until the file with that list is read.
    const inline = this.settings.inline.filter(({ at }) => at.every((step) => typeof step === 'string'))
    const scope = needsLayers ? this.complete(mergeLayers([...layers, ...inline]), fixed) : fixed
    return replacePlaceholders(withForwardSlashes(pattern), (name) => {
      const text = requirePlaceholder(scope, name, 'bindings')
      if (staysBelow(text)) return text
      throw new RenderError('path', `{${name}} would steer the bindings path ${pattern} out of its folder`)
    })
  }

  private readSource(path: string): ReturnType<typeof readValuesSource> {
    this.inputs.add(path)
    return readValuesSource(this.settings.workspace, path, this.settings.warn)
  }

  private readLayer(path: string, at: DataPath): Layer {
    const key = JSON.stringify([path, at])
    let layer = this.documents.get(key)
    if (layer === undefined) {
      const source = this.readSource(path)
      layer = documentLayer(source.file ?? path, source, readDocument(source, valuesFormatOf(path)), at)
      this.documents.set(key, layer)
    }
    return layer
  }

  /** A script binds its variables, and the map that it gives, as a .psd1 file does. */
  private runScript(script: Program, at: DataPath, earlier: DataMap, scripts: readonly Program[]): Layer[] {
    const { source } = script
    return this.evaluate(script, earlier, scripts).map((data) =>
      documentLayer(source.file ?? '', source, { data, locate: (path) => assignmentOf(source.text, path) }, at),
    )
  }

  private evaluate(script: Program, earlier: DataMap, scripts: readonly Program[]): Data[] {
    const { renderer, converter, environment, secrets, declaredSecrets, warn } = this.settings
    const bindings = converter.bindings(earlier)
    if (declaredSecrets) bindings.set('secrets', declaredSecrets)
    const onWarning = (found: Warning): void => warn(secrets.wasRead ? warningWithoutValues(found) : found)
    try {
      return renderer.sandboxed({ bindings, environment, scripts, onWarning }, (render) => {
        const given = render.load(script).filter((value) => value instanceof PsMap)
        return [render.definedVariables(), ...given].map((map) => scriptData(map, render.budget))
      })
    } catch (error) {
      throw secrets.wasRead ? withoutValues(error) : error
    }
  }

  private async loadSchema(): Promise<Schema | undefined> {
    const { schemaPath, workspace, renderer } = this.settings
    if (schemaPath === undefined) return undefined
    const read = (path: string): Layer => this.readLayer(path, [])
    return (this.schema ??= Schema.load(schemaPath, workspace.nameOf(schemaPath), renderer.settings.timeout, read))
  }
}

/** Where a script seems to assign a key: each name in turn, followed by an equals sign. */
function assignmentOf(script: string, path: DataPath): number | undefined {
  const assignments = [...script.matchAll(/(?<![\w-])([\w-]+)['"}]?[ \t]*=/g)]
  let found: number | undefined
  for (const step of path) {
    const isStep = ({ 1: name, index }: RegExpExecArray): boolean => index > (found ?? -1) && name === step
    found = assignments.find(isStep)?.index ?? found
  }
  return found
}
