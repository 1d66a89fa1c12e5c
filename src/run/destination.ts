import { findText, replacePlaceholders, requirePlaceholder } from '../bindings/placeholders.js'
import type { DataMap } from '../language/values/data.js'
import type { Job } from './options/job.js'
import type { Session } from './session.js'

/** Where one job's files go for one environment. Batches with equal destinations share a commit. */
export interface Destination {
  /** The files belong to another branch or repository, so nothing is written to the disk. */
  readonly remote: boolean
  readonly commits: boolean
  readonly repository: string | undefined
  readonly branch: string | undefined
  readonly pullRequestBranch: string | undefined
}

export function destinationOf(job: Job, scope: DataMap, session: Session): Destination {
  const { commits } = job
  const filled = (option: string, pattern: string | undefined): string | undefined =>
    pattern && (commits || session.dryRun)
      ? replacePlaceholders(pattern, (name) => requirePlaceholder(scope, name, option))
      : undefined
  const repository = filled('repository', job.get('repository'))
  const named = filled('branch', job.get('branch'))?.replace(/^refs\/heads\//, '')
  const branch = repository === undefined && named === currentBranch(session) ? undefined : named
  const pullRequestBranch = job.get('pullRequest')
    ? (filled('pull-request-branch', job.get('pullRequestBranch')) ??
      defaultPullRequestBranch(repository, branch, job.get('changelog') && findText(scope, 'release.tag'), session))
    : undefined
  return { remote: repository !== undefined || branch !== undefined, commits, repository, branch, pullRequestBranch }
}

function currentBranch({ door: { env } }: Session): string | undefined {
  return env.GITHUB_HEAD_REF || /^refs\/heads\/(.+)/.exec(env.GITHUB_REF ?? '')?.[1]
}

/** Differs by source, by base and by a changelog's tag, since one branch can serve only one pull request. */
function defaultPullRequestBranch(
  repository: string | undefined,
  branch: string | undefined,
  tag: string | undefined,
  session: Session,
): string {
  const source = repository === undefined ? undefined : session.context.repository?.split('/')[1]
  return ['eps-render/update', source, ...[branch, tag].map((name) => name?.replaceAll('/', '-'))]
    .filter(Boolean)
    .join('-')
}
