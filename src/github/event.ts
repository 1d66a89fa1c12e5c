import type { RunContext } from './context.js'

/** The pull request that started the run. */
export interface EventPullRequest {
  readonly headBranch: string
  readonly headSha: string
  readonly baseBranch: string
  readonly merged: boolean
  readonly fromFork: boolean
  readonly fromDependabot: boolean
}

export function eventPullRequest({ event }: RunContext): EventPullRequest | undefined {
  const field = (...keys: string[]) => keys.reduce(member, member(event, 'pull_request'))
  const headBranch = field('head', 'ref')
  const headSha = field('head', 'sha')
  const baseBranch = field('base', 'ref')
  if (typeof headBranch !== 'string' || typeof headSha !== 'string' || typeof baseBranch !== 'string') return undefined
  return {
    headBranch,
    headSha,
    baseBranch,
    merged: field('merged') === true,
    // The head's repository is null once a fork is deleted.
    fromFork: field('head', 'repo', 'full_name') !== field('base', 'repo', 'full_name'),
    fromDependabot: field('user', 'login') === 'dependabot[bot]',
  }
}

function member(value: unknown, key: string): unknown {
  return typeof value === 'object' && value !== null ? Reflect.get(value, key) : undefined
}
