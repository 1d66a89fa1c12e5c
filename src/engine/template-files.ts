import { basename, dirname, resolve } from 'node:path'
import { RenderError } from '../diagnostics/error.js'
import { LIMITS, limitError } from '../diagnostics/limits.js'
import type { Source } from '../diagnostics/source.js'
import type { FormatName } from '../formats/index.js'
import { compileTemplate, type Program } from '../language/index.js'
import type { SyntaxOptions } from '../language/options.js'
import type { Runtime } from '../language/runtime.js'
import { withForwardSlashes } from '../workspace/paths.js'
import type { Workspace } from '../workspace/workspace.js'
import { chooseFormat, withoutMark } from './choose-format.js'
import { Collector } from './outputs.js'
import type { RendererSettings } from './render.js'

const MOST_INLINE_PARTIALS = 64

export interface PartialTemplate {
  readonly program: Program
  /** Undefined when it takes its caller's. */
  readonly format: FormatName | undefined
}

/** The files that running templates ask for. Partials are compiled once. */
export class TemplateFiles {
  private readonly folders = new WeakMap<Source, string>()
  private readonly byPath = new Map<string, PartialTemplate>()
  private readonly byRequest = new Map<string, PartialTemplate>()
  private readonly inline = new Map<string, PartialTemplate>()
  private readonly syntax: SyntaxOptions

  constructor(private readonly settings: RendererSettings) {
    this.syntax = {
      syntax: 'eps',
      markers: settings.syntax === 'eps' ? settings.markers : undefined,
      safe: settings.safe,
    }
  }

  get partialPaths(): Iterable<string> {
    return this.byPath.keys()
  }

  register(source: Source, path: string): void {
    this.folders.set(source, dirname(path))
  }

  /** The workspace, unless the running template may read no files. */
  workspaceFor({ output }: Runtime): Workspace {
    const { workspace, safe } = this.settings
    if (safe || (output instanceof Collector && output.safe)) {
      throw new RenderError('unsupported', 'a safe template cannot read files', { hint: 'pass the text as a binding' })
    }
    if (workspace !== undefined) return workspace
    throw new RenderError('path', 'this template may read no files', { hint: 'name their folder in the root option' })
  }

  /** The absolute path of a data file: from the working directory, or else beside the running template. */
  locate(path: string, runtime: Runtime): string {
    const workspace = this.workspaceFor(runtime)
    return firstPresent(workspace, path, [workspace.root, this.folderOf(runtime, workspace)])
  }

  /** A partial beside the running template, or else from the working directory. */
  partialAt(request: string, runtime: Runtime): PartialTemplate {
    const workspace = this.workspaceFor(runtime)
    const folder = this.folderOf(runtime, workspace)
    const key = `${folder}\0${request}`
    const partial =
      this.byRequest.get(key) ?? this.load(firstPresent(workspace, request, [folder, workspace.root]), workspace)
    this.byRequest.set(key, partial)
    return partial
  }

  partialOf(text: string): PartialTemplate {
    if (this.inline.size >= MOST_INLINE_PARTIALS) this.inline.clear()
    const partial = this.inline.get(text) ?? {
      program: compileTemplate({ file: undefined, text }, this.syntax),
      format: undefined,
    }
    this.inline.set(text, partial)
    return partial
  }

  private folderOf(runtime: Runtime, workspace: Workspace): string {
    return this.folders.get(runtime.span.source) ?? workspace.root
  }

  private load(path: string, workspace: Workspace): PartialTemplate {
    let partial = this.byPath.get(path)
    if (partial === undefined) {
      const { source } = workspace.readText(path, 'templateBytes')
      this.register(source, path)
      partial = { program: compileTemplate(source, this.syntax), format: this.formatOf(path, source) }
      this.byPath.set(path, partial)
    }
    return partial
  }

  private formatOf(path: string, source: Source): FormatName | undefined {
    if (this.settings.textOnly) return 'text'
    const hasExtension = withoutMark(basename(path)).includes('.')
    return chooseFormat([path], source.text, this.syntax) ?? (hasExtension ? 'text' : undefined)
  }
}

/** Never looks outside the workspace, so that a template cannot even learn what exists there. */
function firstPresent(workspace: Workspace, path: string, folders: readonly string[]): string {
  if (path.length > LIMITS.pathLength) throw limitError('pathLength')
  const candidates = folders.map((folder) => resolve(folder, withForwardSlashes(path)))
  const present = candidates.find((candidate) => workspace.isInside(candidate) && workspace.stat(candidate))
  // Opening a named pipe waits for a writer, and no timeout can stop that.
  if (present !== undefined && workspace.stat(present)?.isFIFO()) throw workspace.notFound(present)
  return present ?? workspace.confine(path, folders[0])
}
