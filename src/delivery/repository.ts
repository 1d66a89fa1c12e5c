// Delivery works through GitHub's API and never pushes from the checkout. Each attempt reads the branch's tip as a
// snapshot, lets the caller plan its changes against that, stores them as a commit and moves the branch without force.
// If someone else moved it first, the attempt starts over. proposal.ts does the same for a pull request's branch.
import { setTimeout as sleep } from 'node:timers/promises'
import { RenderError } from '../diagnostics/error.js'
import { createClient } from '../github/client.js'
import { openRepository } from '../github/repository.js'
import { NOTHING_DELIVERED, type Attempt, type Delivered } from './attempt.js'
import { commitMessage } from './commit-message.js'
import { branchName, destinationOf, repositoryNameOf, type Destination } from './destination.js'
import { withStoredLineEnds } from './line-ends.js'
import { propose } from './proposal.js'
import { Remote, type Commit } from './remote.js'
import type { PullRequestSettings, RepositoryOutcome, RepositoryRequest } from './request.js'

// Every lost race is another run's win, so this many runs can start at once whatever their luck.
const MOST_ATTEMPTS = 50
const LONGEST_PAUSE_MS = 30_000

/** What stays the same from one attempt to the next. */
interface Delivery extends Pick<Attempt, 'request' | 'remote' | 'branch' | 'landed'> {
  readonly destination: Destination
  readonly pullRequest: PullRequestSettings | undefined
}

/** Commits the planned changes to a branch, or proposes them in a pull request. */
export async function deliverToRepository(request: RepositoryRequest): Promise<RepositoryOutcome> {
  const history: string[] = []
  const delivery = await prepare(request, (what) => {
    history.push(what)
    request.log.info(what)
  })
  try {
    return await deliver(delivery)
  } catch (error) {
    if (history.length === 0 || !(error instanceof RenderError)) throw error
    const message = `${error.message}; before that, the run ${history.join(' and ')}`
    throw new RenderError(error.code, message, { hint: error.hint, file: error.file, span: error.span })
  }
}

async function prepare(request: RepositoryRequest, landed: (what: string) => void): Promise<Delivery> {
  const name = repositoryNameOf(request)
  const destination = destinationOf(request)
  const pullRequest = request.pullRequest && {
    ...request.pullRequest,
    branch: branchName(request.pullRequest.branch, 'pull-request-branch', request.context),
  }
  if (request.token === undefined && !request.dryRun) {
    throw new RenderError('permission', `there is no token to commit to ${name} with`, {
      hint: 'set `token` or GITHUB_TOKEN to a token with `contents: write`',
    })
  }
  const remote = new Remote(await openRepository(createClient(request), name))
  const { defaultBranch } = remote.repository
  const branch = destination.kind === 'default' ? defaultBranch : destination.branch
  if (pullRequest?.branch === branch || pullRequest?.branch === defaultBranch) {
    const message = `\`pull-request-branch\` is ${pullRequest.branch}, which is the base or the default branch`
    const hint = 'name a branch that eps-render can have to itself; `branch` names the base'
    throw new RenderError('usage', message, { hint })
  }
  return { request, remote, destination, branch, pullRequest, landed }
}

async function deliver(delivery: Delivery): Promise<RepositoryOutcome> {
  const place = `${delivery.pullRequest?.branch ?? delivery.branch} of ${delivery.remote.repository.fullName}`
  for (let attempts = 1; ; attempts++) {
    const started = Date.now()
    const outcome = await tryOnce(delivery)
    if (outcome !== 'moved') return outcome
    if (attempts === MOST_ATTEMPTS) {
      throw new RenderError('branch', `could not commit to ${place}: others moved it first, ${attempts} times over`, {
        hint: 'let fewer jobs commit at once, with `max-parallel` or `concurrency`, and run this one again',
      })
    }
    delivery.request.log.info(`${place} has moved: working out the changes again`)
    // Rivals need about as long as we did, so they are spread over a growing number of such turns.
    await sleep(Math.random() * Math.min((Date.now() - started) * 2 ** attempts, LONGEST_PAUSE_MS))
  }
}

/** Gives `moved` when the branch is no longer where the changes were worked out. */
async function tryOnce(delivery: Delivery): Promise<RepositoryOutcome | 'moved'> {
  const { request, remote, pullRequest } = delivery
  const start = await findStart(delivery)
  const snapshot = remote.snapshotOf(start.commit)
  const changes = await withStoredLineEnds(await request.plan(snapshot), snapshot, request.workingDirectory)
  const tree = await snapshot.shaAfter(changes)
  const planned = { changes, tip: snapshot }
  if (request.dryRun) return { ...planned, ...NOTHING_DELIVERED }
  if (start.commit === undefined) {
    if (changes.length === 0) return { ...planned, ...NOTHING_DELIVERED }
    await startRepository(delivery)
    return 'moved'
  }
  const attempt = { ...delivery, tip: start.commit, changes, tree }
  // A commit creates its branch itself. A pull request needs its base to be there first.
  const needsBranch = !start.exists && (pullRequest !== undefined || changes.length === 0)
  if (needsBranch && !(await createBranch(attempt))) return 'moved'
  const delivered = await (pullRequest ? propose(attempt, pullRequest) : commit(attempt, start.exists))
  return delivered === 'moved' ? delivered : { ...planned, ...delivered }
}

interface Start {
  /** The branch's tip, or for a new branch the default branch's. An empty repository has none. */
  readonly commit: Commit | undefined
  /** Whether the branch is there already. */
  readonly exists: boolean
}

async function findStart({ remote, destination, branch }: Delivery): Promise<Start> {
  const tip = await (destination.kind === 'fork' ? remote.commitAt(destination.sha) : remote.tipOf(branch))
  const { defaultBranch, fullName } = remote.repository
  if (tip !== undefined || branch === defaultBranch) return { commit: tip, exists: tip !== undefined }
  if (destination.kind === 'named') return { commit: await remote.tipOf(defaultBranch), exists: false }
  throw new RenderError('branch', `the branch ${branch} of ${fullName} no longer exists`, {
    hint: 'restore it, or name another with `branch`',
  })
}

async function startRepository({ request, remote, landed }: Delivery): Promise<void> {
  const started = await remote.startRepository(await commitMessage({ ...request, message: 'Start the repository' }))
  if (started) landed(`made a first commit in the empty repository ${remote.repository.fullName}`)
}

async function commit(attempt: Attempt, exists: boolean): Promise<Delivered | 'moved'> {
  const { request, remote, branch, tip, changes } = attempt
  if (changes.length === 0) return NOTHING_DELIVERED
  const commitSha = await remote.createCommit(tip, changes, await commitMessage(request))
  if (!(await remote.moveBranch({ branch, from: exists ? tip.sha : undefined, to: commitSha }))) return 'moved'
  attempt.landed(`committed ${commitSha} to ${branch} of ${remote.repository.fullName}`)
  return { commitSha, pullRequest: undefined }
}

async function createBranch({ remote, branch, tip, landed }: Attempt): Promise<boolean> {
  const created = await remote.moveBranch({ branch, from: undefined, to: tip.sha })
  if (created) landed(`created the branch ${branch} of ${remote.repository.fullName}`)
  return created
}
