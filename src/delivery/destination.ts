import { RenderError } from '../diagnostics/error.js'
import type { RunContext } from '../github/context.js'
import { eventPullRequest } from '../github/event.js'
import type { RepositoryRequest } from './request.js'

/** Where the changes are to end up. For a pull request it is the base. */
export type Destination =
  /** A branch that the user named is created if it is missing; the run's own is not. */
  | { readonly kind: 'named' | 'run'; readonly branch: string }
  | { readonly kind: 'default' }
  /** The head of a pull request from a fork, which can only be compared with. */
  | { readonly kind: 'fork'; readonly branch: string; readonly sha: string }

const HEADS = 'refs/heads/'
// The rules of `git check-ref-format --branch`.
const BAD_BRANCH = /[\0- \x7f~^:?*[\\]|\.\.|@\{|\/\/|(^|\/)\.|\.lock(\/|$)|^[/-]|[/.]$|^(@|HEAD|)$/

export function repositoryNameOf({ repository, context }: RepositoryRequest): string {
  const name = repository ?? context.repository
  if (name !== undefined) return name
  throw new RenderError('usage', 'there is no repository to deliver to', {
    hint: 'set `repository` to owner/name, or set GITHUB_REPOSITORY',
  })
}

export function destinationOf({ branch, repository, context, dryRun }: RepositoryRequest): Destination {
  const pullRequest = repository === undefined ? eventPullRequest(context) : undefined
  // With `branch: ${{ github.head_ref }}`, the author of a fork must not get to choose one of our branches.
  const namesFork = pullRequest?.fromFork && pullRequest.mergedInto === undefined && branch === pullRequest.headBranch
  if (branch !== undefined && !namesFork) return { kind: 'named', branch: branchName(branch, 'branch', context) }
  if (repository !== undefined) return { kind: 'default' }
  if (pullRequest === undefined) return destinationOfRef(context.ref)
  if (pullRequest.mergedInto !== undefined) return { kind: 'run', branch: pullRequest.mergedInto }
  if (!pullRequest.fromFork) return { kind: 'run', branch: pullRequest.headBranch }
  if (dryRun) return { kind: 'fork', branch: pullRequest.headBranch, sha: pullRequest.headSha }
  throw new RenderError('branch', `cannot commit to ${pullRequest.headBranch}: the pull request comes from a fork`, {
    hint: 'use `check` or `dry-run` for forks, whose runs have a read-only token, and commit after the merge',
  })
}

function destinationOfRef(ref: string | undefined): Destination {
  if (ref?.startsWith(HEADS)) return { kind: 'run', branch: ref.slice(HEADS.length) }
  if (!ref?.startsWith('refs/pull/')) return { kind: 'default' }
  throw new RenderError('branch', `the run is for ${ref}, and its event names no head branch`, { hint: 'set `branch`' })
}

/** Takes `main` or `refs/heads/main`. */
export function branchName(given: string, option: string, context: RunContext): string {
  const name = given.startsWith(HEADS) ? given.slice(HEADS.length) : given
  if (context.ref === `refs/pull/${name}` || name.startsWith('refs/')) {
    throw new RenderError('usage', `\`${option}\` is ${name}, which is not a branch`, {
      hint: 'on a tag or a pull request, github.ref and github.ref_name name no branch: leave the option out',
    })
  }
  if (!BAD_BRANCH.test(name)) return name
  throw new RenderError('usage', `\`${option}\` is ${JSON.stringify(given)}, which git does not allow as a branch`, {
    hint: 'a name has no spaces, no .. and none of ~ ^ : ? * [ \\, and no part of it is empty or starts with a dot',
  })
}
