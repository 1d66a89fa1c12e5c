import { Budget } from '../diagnostics/budget.js'
import { warning, type Warning } from '../diagnostics/error.js'
import type { Span } from '../diagnostics/source.js'
import type { AssemblyContext } from '../formats/format.js'
import type { Command } from '../language/builtins/command.js'
import { Interpreter, type Program } from '../language/index.js'
import type { MissingPolicy, SyntaxOptions } from '../language/options.js'
import type { PsMap } from '../language/values/map.js'
import type { Value } from '../language/values/value.js'
import type { Workspace } from '../workspace/workspace.js'

export const DEFAULT_TIMEOUT_SECONDS = 30

/** What stays the same from one render to the next. */
export interface RendererSettings extends SyntaxOptions {
  readonly missing: MissingPolicy
  readonly throwForEmptyInsert: boolean
  /** In milliseconds since 1970; undefined for the real time of each render. */
  readonly now: number | undefined
  readonly timeout: number
  readonly helpers: readonly Program[]
  readonly functions: readonly Command[]
  /** Undefined when templates may read no files. */
  readonly workspace: Workspace | undefined
  /** The user asked for `text`, so partials print as EPS would, whatever their names. */
  readonly textOnly: boolean
}

/** What one render sees. */
export interface RenderScope {
  readonly bindings: PsMap
  readonly environment: ReadonlyMap<string, Value>
  readonly secrets?: PsMap | undefined
  /** Bindings files whose functions templates may call. */
  readonly scripts?: readonly Program[]
  readonly onWarning: (warning: Warning) => void
}

/** One render under way. */
export class Render extends Interpreter {
  readonly assembly: AssemblyContext

  constructor(settings: RendererSettings, scope: RenderScope, commands: () => ReadonlyMap<string, Command>) {
    const { bindings, secrets, onWarning } = scope
    const { missing, throwForEmptyInsert, safe, now = Date.now() } = settings
    const environment = safe ? new Map<string, Value>() : scope.environment
    const fallback = (name: string): Value | undefined => secrets?.get(name) ?? environment.get(name)
    const budget = new Budget()
    super({ bindings, environment, fallback, commands, missing, throwForEmptyInsert, safe, now, budget, onWarning })
    const warned = new Set<Span>()
    this.assembly = {
      budget,
      warn(code, message, span, hint) {
        if (!warned.has(span)) onWarning(warning(code, message, { span, hint }))
        warned.add(span)
      },
    }
  }
}
