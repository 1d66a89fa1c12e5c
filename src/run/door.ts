import type { Log } from '../diagnostics/log.js'
import type { DataMap } from '../language/values/data.js'

export type Environment = Readonly<Record<string, string | undefined>>

/** What the Action, the command line or the library gives a run. */
export interface Door {
  readonly env: Environment
  readonly log: Log
  /** Bindings that any layer may take the place of, such as `$github`. */
  readonly context?: DataMap
  readonly uploadsArtifacts?: boolean
  /** Wants diffs from a run that writes, too. */
  readonly showsDiffs?: boolean
  readonly readStandardInput?: () => Promise<Buffer>
  /** Hears of each form of each secret before anything is logged. */
  readonly onSecret?: (form: string) => void
  readonly onAccess?: (path: string) => void
  /** Hears of each file that is rendered. */
  readonly onProgress?: () => void
}
