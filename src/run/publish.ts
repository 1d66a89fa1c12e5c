import { resolve } from 'node:path'
import type { ReleaseRequest } from '../delivery/github-release.js'
import type { RepositoryOutcome } from '../delivery/request.js'
import { RenderError } from '../diagnostics/error.js'
import { isWithin, relativePath } from '../workspace/paths.js'
import type { Change, Snapshot } from '../workspace/snapshot.js'
import { planArtifacts, type PlannedArtifact } from './artifacts.js'
import { planChanges } from './changes.js'
import { Commit } from './commits.js'
import { describeChanges } from './diffs.js'
import { PRUNE_LIST } from './prune-list.js'
import type { FileChange } from './public.js'
import { filesOf, type Batch } from './results.js'
import type { Session } from './session.js'

/** What a run changed, or would change. */
export interface Published {
  readonly changes: FileChange[]
  /** Also true when only a prune list changed. */
  changed: boolean
  commitSha?: string | undefined
  pullRequest?: RepositoryOutcome['pullRequest']
  artifact?: { readonly id: number; readonly url: string | undefined }
  releaseUrl?: string
}

/** Checks all that can be checked, then writes to the disk, commits, uploads and releases. */
export async function publish(batches: readonly Batch[], session: Session): Promise<Published> {
  refuseSecrets(batches, session)
  const commits = Commit.group(batches, session)
  const artifacts = planArtifacts(batches, session)
  if (!session.dryRun && commits.length > 0 && session.token === undefined) {
    throw new RenderError('usage', 'committing needs a GitHub token', { hint: 'set GITHUB_TOKEN, or the token option' })
  }
  const publication = new Publication(batches, session)
  await publication.writeToDisk(new Set(commits.flatMap((commit) => commit.batches)))
  try {
    for (const commit of commits) await publication.commit(commit)
    if (!session.dryRun) for (const artifact of artifacts) await publication.upload(artifact)
    for (const release of releasesOf(batches)) await publication.release(release)
  } catch (error) {
    throw publication.withWhatLanded(error)
  }
  return publication.published
}

class Publication {
  readonly published: Published = { changes: [], changed: false }
  private readonly landed: string[] = []

  constructor(
    private readonly batches: readonly Batch[],
    private readonly session: Session,
  ) {}

  /** Files that are also committed are reported by their commit, since the branch may differ from the checkout. */
  async writeToDisk(committed: ReadonlySet<Batch>): Promise<void> {
    const { disk, root, inputs, dryRun } = this.session
    const local = this.batches.filter(({ destination }) => !destination.remote)
    const pruned = local.flatMap(({ prune }) => (prune ? resolve(root, prune.folder) : []))
    for (const folder of pruned) disk.refuseLinks(resolve(folder, PRUNE_LIST), folder)
    const spared = new Set([...pathsOf(local), ...Array.from(inputs, (path) => relativePath(root, path))])
    const changes = await planChanges(local, disk, spared)
    for (const path of changes.flatMap((change) => (change.kind === 'deleted' ? resolve(root, change.path) : []))) {
      disk.refuseLinks(path, pruned.find((folder) => isWithin(folder, path)) ?? root)
    }
    const uncommitted = local.filter((batch) => !committed.has(batch))
    await this.report(committed.size === 0 ? changes : await planChanges(uncommitted, disk, spared), disk, uncommitted)
    if (!dryRun) disk.removeLeftovers(pathsOf(local))
    if (dryRun || changes.length === 0) return
    disk.apply(changes)
    this.landed.push('the files on the disk')
  }

  async commit(commit: Commit): Promise<void> {
    const { repository, branch } = commit.destination
    const sameTree = this.batches.filter(
      ({ destination }) => destination.repository === repository && destination.branch === branch,
    )
    const { changes, tip, commitSha, pullRequest } = await commit.deliver(pathsOf(sameTree))
    this.published.commitSha ??= commitSha
    this.published.pullRequest ??= pullRequest
    if (commitSha !== undefined) this.landed.push(`commit ${commitSha}`)
    if (pullRequest !== undefined) this.landed.push(`pull request ${pullRequest.url}`)
    await this.report(changes, tip, commit.batches)
  }

  async upload(artifact: PlannedArtifact): Promise<void> {
    const { uploadArtifact } = await import('../delivery/artifact.js')
    const uploaded = await uploadArtifact({ ...artifact, context: this.session.context, log: this.session.log })
    this.published.artifact ??= uploaded
    this.landed.push(`artifact ${artifact.name}`)
  }

  async release(request: ReleaseRequest): Promise<void> {
    const { publishRelease } = await import('../delivery/github-release.js')
    const url = await publishRelease(request)
    this.published.releaseUrl ??= url
    this.landed.push(`release ${url}`)
  }

  withWhatLanded(error: unknown): unknown {
    if (!(error instanceof RenderError) || this.landed.length === 0) return error
    const { code, message, span, hint } = error
    return new RenderError(code, `${message} (already done: ${this.landed.join('; ')})`, { span, hint })
  }

  private async report(changes: readonly Change[], before: Snapshot, batches: readonly Batch[]): Promise<void> {
    const secretPaths = new Set(filesOf(batches).flatMap(({ path, holdsSecret }) => (holdsSecret ? path : [])))
    this.published.changed ||= changes.length > 0
    for (const change of await describeChanges(changes, before, secretPaths, this.session)) {
      this.published.changes.push(change)
    }
  }
}

function refuseSecrets(batches: readonly Batch[], session: Session): void {
  for (const batch of batches) {
    const { job } = batch
    const wanted = [...(job.commits ? ['commit'] : []), ...(job.get('artifact') === undefined ? [] : ['artifact'])]
    const refused = wanted.filter((place) => !job.get('allowSecrets')?.includes(place))
    const file = refused.length > 0 ? filesOf([batch]).find(({ holdsSecret }) => holdsSecret) : undefined
    if (file === undefined) continue
    const hint = `whoever can read the repository could read it there; to accept that, set allow-secrets: ${refused.join(', ')}`
    const message = `${file.path} holds a secret, so it is refused for ${refused.join(' and ')}`
    session.failures.add(new RenderError('secret', message, { hint }), undefined)
  }
  session.failures.throwIfAny()
}

/** One for each tag, as jobs may inherit the option. */
function releasesOf(batches: readonly Batch[]): ReleaseRequest[] {
  const releases = batches.flatMap(({ release }) => release ?? [])
  return releases.filter((release) => release === releases.find(({ tag }) => tag === release.tag))
}

function pathsOf(batches: readonly Batch[]): Set<string> {
  return new Set(filesOf(batches).map(({ path }) => path))
}
