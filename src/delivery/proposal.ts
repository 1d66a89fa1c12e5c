import { RenderError } from '../diagnostics/error.js'
import { NOTHING_DELIVERED, type Attempt, type Delivered } from './attempt.js'
import { commitMessage, ownSourceRepository, sourceRepositoryOf } from './commit-message.js'
import { pullRequestText } from './pull-request-text.js'
import {
  addMissingLabels,
  editPullRequest,
  findPullRequests,
  openPullRequest,
  type PullRequest,
} from './pull-requests.js'
import type { Commit } from './remote.js'
import type { PullRequestSettings } from './request.js'

const MOST_BASE_MERGES = 20
const OTHER_BRANCH = 'or name another branch with `pull-request-branch`'

/** Makes the pull request branch the base plus one commit, with a pull request, or takes both away if nothing differs. */
export async function propose(attempt: Attempt, settings: PullRequestSettings): Promise<Delivered | 'moved'> {
  const { remote, changes } = attempt
  const head = await remote.tipOf(settings.branch)
  const open = head === undefined ? [] : await findPullRequests(remote.repository, settings.branch)
  const objection = head && (await objectionToReplacing(attempt, settings.branch, head, open))
  if (changes.length === 0) {
    if (objection) attempt.request.log.info(`left alone: ${objection.message}`)
    else if (open[0] !== undefined) await withdraw(attempt, settings.branch, open[0])
    return NOTHING_DELIVERED
  }
  if (objection) throw objection
  let commitSha: string | undefined
  if (head === undefined || !isCurrent(head, attempt)) {
    commitSha = await remote.createCommit(attempt.tip, changes, await commitMessage(attempt.request, settings.branch))
    const move = { branch: settings.branch, from: head?.sha, to: commitSha, force: true }
    if (!(await remote.moveBranch(move))) return 'moved'
    attempt.landed(`committed ${commitSha} to ${settings.branch} of ${remote.repository.fullName}`)
  }
  const { number, html_url: url } = await openOrUpdate(attempt, settings, open[0])
  return { commitSha, pullRequest: { number, url } }
}

function isCurrent(head: Commit, { tip, tree }: Attempt): boolean {
  return head.tree.sha === tree && head.parents.some(({ sha }) => sha === tip.sha)
}

/** A branch may be forced only if it holds nothing but this source's proposal for this base. */
async function objectionToReplacing(
  attempt: Attempt,
  branch: string,
  head: Commit,
  open: readonly PullRequest[],
): Promise<RenderError | undefined> {
  const objection = (problem: string, fix: string) =>
    new RenderError('branch', `the branch ${branch} of ${attempt.remote.repository.fullName} ${problem}`, {
      hint: `${fix}, ${OTHER_BRANCH}`,
    })
  const other = open.find(({ base }) => base.ref !== attempt.branch)
  if (other) {
    const problem = `has pull request #${other.number} into ${other.base.ref}, not ${attempt.branch}`
    return objection(problem, 'close that pull request')
  }
  const commit = await belowBaseMerges(attempt, head)
  const source = sourceRepositoryOf(commit.message, branch)
  if (source === undefined) {
    const problem = `has the commit ${commit.sha}, which eps-render did not make for it`
    return objection(problem, 'delete the branch once its work is merged or no longer needed')
  }
  if (source.toLowerCase() === ownSourceRepository(attempt.request).toLowerCase()) return undefined
  return objection(`holds what was rendered from ${source}`, 'delete the branch')
}

/** Looks past the merges that GitHub's "Update branch" button makes, which hold nobody's work. */
async function belowBaseMerges({ remote, branch: base }: Attempt, head: Commit): Promise<Commit> {
  let commit = head
  for (let merges = 0; merges < MOST_BASE_MERGES; merges++) {
    const [first, second] = commit.parents
    if (!first || !second || !commit.message.startsWith(`Merge branch '${base}' into `)) break
    commit = await remote.commitAt(first.sha)
  }
  return commit
}

async function openOrUpdate(
  attempt: Attempt,
  settings: PullRequestSettings,
  open: PullRequest | undefined,
): Promise<PullRequest> {
  const { request, changes, landed } = attempt
  const { repository } = attempt.remote
  const text = pullRequestText(settings, changes, request.redact)
  const pullRequest = open ?? (await openPullRequest(repository, settings.branch, attempt.branch, text))
  if (open === undefined) landed(`opened ${pullRequest.html_url}`)
  if (pullRequest.title !== text.title || pullRequest.body?.replaceAll('\r\n', '\n') !== text.body) {
    await editPullRequest(repository, pullRequest.number, text)
    landed(`updated ${pullRequest.html_url}`)
  }
  await addMissingLabels(repository, pullRequest, settings.labels.map(request.redact))
  return pullRequest
}

async function withdraw({ remote, landed }: Attempt, branch: string, pullRequest: PullRequest): Promise<void> {
  await editPullRequest(remote.repository, pullRequest.number, { state: 'closed' })
  landed(`closed ${pullRequest.html_url}, as nothing differs any more`)
  await remote.deleteBranch(branch)
}
