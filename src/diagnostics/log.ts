import type { Warning } from './error.js'

/** Where a run says what it is doing. The run clears every message of secrets before anyone sees it. */
export interface Log {
  info(message: string): void
  warn(warning: Warning): void
}
