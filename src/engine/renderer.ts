import { RenderError } from '../diagnostics/error.js'
import { LIMITS, limitError } from '../diagnostics/limits.js'
import { spanAt, type Source } from '../diagnostics/source.js'
import { withTimeout } from '../diagnostics/timeout.js'
import type { FormatName } from '../formats/index.js'
import type { Command } from '../language/builtins/command.js'
import { compileTemplate, type Program } from '../language/index.js'
import { withRollback } from '../language/values/rollback.js'
import { addedCommands, commandTable } from './commands/index.js'
import { TemplateSkipped } from './commands/partials.js'
import { createCollector } from './outputs.js'
import { Render, type RendererSettings, type RenderScope } from './render.js'
import { TemplateFiles } from './template-files.js'

/** Joins the language to the formats. */
export class Renderer {
  private readonly files: TemplateFiles
  private knownCommands: ReadonlyMap<string, Command> | undefined

  constructor(readonly settings: RendererSettings) {
    this.files = new TemplateFiles(settings)
  }

  /** The absolute paths of the partials that have been read. */
  get partialPaths(): Iterable<string> {
    return this.files.partialPaths
  }

  /** `path` is the template's absolute path, beside which its partials are looked for. */
  compile(source: Source, path?: string): Program {
    if (source.text.length > LIMITS.templateBytes) throw limitError('templateBytes', { file: source.file })
    if (path !== undefined) this.files.register(source, path)
    return compileTemplate(source, this.settings)
  }

  /** Undefined when the template skipped itself. */
  render(template: Program, format: FormatName, scope: RenderScope): string | undefined {
    for (const found of template.warnings) scope.onWarning(found)
    try {
      return this.sandboxed(scope, (render) => {
        const output = createCollector(format, render, this.settings.safe)
        render.run(template, output)
        return output.finish(render.assembly)
      })
    } catch (error) {
      if (error instanceof TemplateSkipped) return undefined
      // A template with no text and no tags has no other place to blame.
      throw error instanceof RenderError ? error.at(spanAt(template.source, 0)) : error
    }
  }

  /** Runs work with the helpers loaded, within the limits, and undoes what it changed in the bindings. */
  sandboxed<T>(scope: RenderScope, work: (render: Render) => T): T {
    return withRollback(() => {
      const render = new Render(this.settings, scope, () => this.commands())
      try {
        return withTimeout(this.settings.timeout, () => {
          for (const script of scope.scripts ?? []) render.loadFunctions(script)
          for (const helper of this.settings.helpers) render.load(helper)
          return work(render)
        })
      } catch (error) {
        throw render.explain(error)
      }
    })
  }

  private commands(): ReadonlyMap<string, Command> {
    return (this.knownCommands ??= commandTable([...addedCommands(this.files), ...this.settings.functions]))
  }
}
