import type { Change } from '../workspace/snapshot.js'
import type { Commit, Remote } from './remote.js'
import type { RepositoryOutcome, RepositoryRequest } from './request.js'

/** One try at a delivery: changes worked out against the tip of an existing branch. */
export interface Attempt {
  readonly request: RepositoryRequest
  readonly remote: Remote
  readonly branch: string
  readonly tip: Commit
  readonly changes: readonly Change[]
  /** The hash of the tip's tree with the changes. */
  readonly tree: string | undefined
  /** Tells of a write that took effect: in the log now, and in the error if a later step fails. */
  readonly landed: (what: string) => void
}

export type Delivered = Pick<RepositoryOutcome, 'commitSha' | 'pullRequest'>

export const NOTHING_DELIVERED: Delivered = { commitSha: undefined, pullRequest: undefined }
