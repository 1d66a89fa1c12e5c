import type { Log } from '../diagnostics/log.js'
import type { RunContext } from '../github/context.js'
import type { Change, Snapshot } from '../workspace/snapshot.js'

export interface PullRequestSettings {
  readonly branch: string
  readonly title: string
  /** Goes above the list of changed files. */
  readonly body: string | undefined
  readonly labels: readonly string[]
}

/** One commit to one destination. Placeholders are already filled in. */
export interface RepositoryRequest {
  readonly context: RunContext
  readonly token: string | undefined
  readonly log: Log
  /** A folder of the checkout, whose git settings say how line ends are stored. */
  readonly workingDirectory: string
  /** As `owner/name`; undefined for the run's own. */
  readonly repository: string | undefined
  /** Undefined for the default: the run's branch, the pull request's head, or the default branch. */
  readonly branch: string | undefined
  readonly message: string
  readonly pullRequest: PullRequestSettings | undefined
  /** Works out the changes and writes nothing, so a read token is enough. */
  readonly dryRun: boolean
  /** Works out the changes against a tip, with paths relative to the repository. Called again after a lost race. */
  readonly plan: (tip: Snapshot) => Promise<readonly Change[]>
  /** Clears text of secrets before it is sent as a message, title or body. */
  readonly redact: (text: string) => string
}

export interface RepositoryOutcome {
  /** The changes of the last plan, with line ends as git stores them, and the tip that they were made against. */
  readonly changes: readonly Change[]
  readonly tip: Snapshot
  readonly commitSha: string | undefined
  readonly pullRequest: { readonly number: number; readonly url: string } | undefined
}
