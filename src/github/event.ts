import type { RunContext } from './context.js'

/** The pull request that started the run. */
export interface EventPullRequest {
  readonly headBranch: string
  readonly headSha: string
  /** The base branch, once the pull request is merged. */
  readonly mergedInto: string | undefined
  readonly fromFork: boolean
  readonly fromDependabot: boolean
}

export function eventPullRequest({ event, repository }: RunContext): EventPullRequest | undefined {
  const field = (...keys: string[]) => keys.reduce(member, member(event, 'pull_request'))
  const text = (...keys: string[]) => [field(...keys)].find((value) => typeof value === 'string')
  const headBranch = text('head', 'ref')
  const headSha = text('head', 'sha')
  if (headBranch === undefined || headSha === undefined) return undefined
  return {
    headBranch,
    headSha,
    mergedInto: field('merged') === true ? text('base', 'ref') : undefined,
    // The head's repository is null once a fork is deleted.
    fromFork: text('head', 'repo', 'full_name')?.toLowerCase() !== repository?.toLowerCase(),
    fromDependabot: text('user', 'login') === 'dependabot[bot]',
  }
}

function member(value: unknown, key: string): unknown {
  return typeof value === 'object' && value !== null ? Reflect.get(value, key) : undefined
}
