import { eventPullRequest } from '../github/event.js'
import { SOURCE_TRAILER } from '../github/trailer.js'
import { askGit } from './checkout.js'
import type { RepositoryRequest } from './request.js'

/** Names the pull request branch that a commit was made for. Only a branch that ends in such a commit is forced. */
const BRANCH_TRAILER = 'Rendered-For'
const OUTSIDE_ACTIONS = 'local'

export async function commitMessage(request: RepositoryRequest, pullRequestBranch?: string): Promise<string> {
  const trailers = [`${SOURCE_TRAILER}: ${await sourceOf(request)}`]
  if (pullRequestBranch !== undefined) trailers.push(`${BRANCH_TRAILER}: ${pullRequestBranch}`)
  const text = request.redact(request.message).replaceAll('\0', '').replaceAll('\r\n', '\n').trim()
  return `${text}${endsInTrailers(text) ? '\n' : '\n\n'}${trailers.join('\n')}\n`
}

/** Whom a commit on a pull request branch belongs to: undefined unless eps-render made it for that branch. */
export function sourceRepositoryOf(message: string, pullRequestBranch: string): string | undefined {
  const [source, branch] = message.trimEnd().split('\n').slice(-2)
  const prefix = `${SOURCE_TRAILER}: `
  if (branch !== `${BRANCH_TRAILER}: ${pullRequestBranch}` || !source?.startsWith(prefix)) return undefined
  return source.slice(prefix.length).split('@', 1)[0]
}

export function ownSourceRepository({ context }: RepositoryRequest): string {
  return context.repository ?? OUTSIDE_ACTIONS
}

async function sourceOf(request: RepositoryRequest): Promise<string> {
  const { context, workingDirectory } = request
  // A pull request's run is for a test merge, which no branch keeps.
  const head = context.ref?.startsWith('refs/pull/') ? eventPullRequest(context)?.headSha : undefined
  const sha = head ?? context.sha ?? (await askGit(workingDirectory, ['rev-parse', '--verify', 'HEAD']))
  return ownSourceRepository(request) + (sha === undefined ? '' : `@${sha}`)
}

/** Git reads trailers in the last paragraph only, so ours join the user's, such as Co-authored-by. */
function endsInTrailers(text: string): boolean {
  const start = text.lastIndexOf('\n\n')
  const lastParagraph = text.slice(start + '\n\n'.length).split('\n')
  return start !== -1 && lastParagraph.every((line) => /^[\w-]+: /.test(line))
}
