import type { ErrorCode } from '../diagnostics/codes/index.js'
import { RenderError } from '../diagnostics/error.js'
import type { RunContext } from './context.js'
import { eventPullRequest } from './event.js'
import type { Reply } from './transport.js'
import type { RateLimit } from './waiting.js'

/** What a request is for, in the words of its error. */
export interface Purpose {
  /** Completes "could not", as in `read the branch main of octo/app`. */
  readonly to: string
  /** The permission that it needs, as a workflow spells it: `contents: write`. */
  readonly needs: string
}

/** A request that failed for good. */
export class GitHubError extends RenderError {
  /** Undefined when no answer came. */
  readonly status: number | undefined
  /** GitHub's own words. */
  readonly reason: string

  constructor(code: ErrorCode, message: string, hint: string | undefined, { status, reason }: Reply) {
    super(code, message, { hint })
    this.status = status
    this.reason = reason
  }
}

/** Whether GitHub refused with one of these statuses, for a cause other than a rate limit. */
export function isRefusal(error: unknown, ...statuses: number[]): error is GitHubError {
  return error instanceof GitHubError && error.code !== 'rate-limit' && statuses.some((each) => each === error.status)
}

export function refusalError(reply: Reply, purpose: Purpose, context: RunContext, hasToken: boolean): GitHubError {
  const message = failureMessage(reply, purpose)
  if (reply.status !== 401 && reply.status !== 403 && reply.status !== 404) {
    return new GitHubError('github', message, undefined, reply)
  }
  const hint = hasToken
    ? accessHint(reply, purpose, context)
    : `set \`token\` or GITHUB_TOKEN to a token with \`${purpose.needs}\``
  return new GitHubError('permission', message, hint, reply)
}

export function outageError(reply: Reply, purpose: Purpose, context: RunContext, inDoubt: boolean): GitHubError {
  const message = failureMessage(reply, purpose) + (inDoubt ? '; the request may have taken effect' : '')
  const check =
    reply.status === undefined
      ? `check that this machine reaches ${context.apiUrl} (GITHUB_API_URL)`
      : 'wait until GitHub has recovered'
  return new GitHubError('github', message, `${check}, then run again: a second run does only what is left`, reply)
}

export function rateLimitError(reply: Reply, purpose: Purpose, { kind, waitMs }: RateLimit): GitHubError {
  const minutes = Math.max(Math.ceil(waitMs / 60_000), 1)
  const remedy =
    kind === 'primary'
      ? "give `token` a GitHub App's token, which has a higher limit"
      : 'let fewer jobs run at once, with `max-parallel` or `concurrency`'
  const message = `could not ${purpose.to}: GitHub's ${kind} rate limit is reached`
  return new GitHubError('rate-limit', message, `run again in ${minutes} min, or ${remedy}`, reply)
}

export function describeReply({ status, reason }: Reply): string {
  if (status === undefined) return `no answer from GitHub (${reason})`
  return `GitHub answered ${status}${reason === '' ? '' : ` (${reason})`}`
}

function failureMessage(reply: Reply, purpose: Purpose): string {
  return `could not ${purpose.to}: ${describeReply(reply)}`
}

function accessHint({ status, reason }: Reply, { needs }: Purpose, context: RunContext): string {
  if (status === 401) {
    return 'the token is wrong or has expired: check the secret that `token` or GITHUB_TOKEN comes from'
  }
  if (/archived/i.test(reason)) return 'unarchive the repository, or deliver to another one'
  if (/SAML/.test(reason)) return "authorize the token for the organization's single sign-on"
  const pullRequest = context.eventName === 'pull_request_target' ? undefined : eventPullRequest(context)
  if (needs.endsWith('write') && pullRequest?.fromFork) {
    return 'a run for a pull request from a fork has a read-only token: use `dry-run` or `check` there, and deliver after the merge'
  }
  if (needs.endsWith('write') && pullRequest?.fromDependabot) {
    return `a run that Dependabot starts has a read-only token unless the job's \`permissions\` has \`${needs}\``
  }
  const grant = `add \`${needs}\` to the job's \`permissions\``
  const elsewhere = `for another repository, give \`token\` an App token or a personal access token with that permission there`
  return `${status === 404 ? 'check the name, and ' : ''}${grant}; ${elsewhere}`
}
