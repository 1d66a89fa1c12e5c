import { findText, replacePlaceholders } from '../bindings/placeholders.js'
import type { RepositoryOutcome, RepositoryRequest } from '../delivery/request.js'
import { relativePath } from '../workspace/paths.js'
import { planChanges, Subfolder } from './changes.js'
import type { Destination } from './destination.js'
import { filesOf, type Batch } from './results.js'
import type { Session } from './session.js'

/** The batches that go to one destination, and so into one commit. */
export class Commit {
  readonly batches: Batch[] = []
  private readonly subfolder: Subfolder

  private constructor(
    readonly destination: Destination,
    private readonly session: Session,
  ) {
    this.subfolder = new Subfolder(destination.remote ? '' : relativePath(session.checkoutRoot, session.root))
  }

  /** A dry run compares with the checkout where that stands for the branch, so it needs no token. */
  static group(batches: readonly Batch[], session: Session): Commit[] {
    // A tag's files say nothing about the default branch, to which a run on a tag commits.
    const readsBranch = session.token !== undefined && session.door.env.GITHUB_REF?.startsWith('refs/tags/') === true
    const comparesWithCheckout = session.dryRun && !readsBranch
    const commits = new Map<string, Commit>()
    for (const batch of batches) {
      const { destination } = batch
      if (!destination.remote && (!destination.commits || comparesWithCheckout)) continue
      const key = JSON.stringify(destination)
      const commit = commits.get(key) ?? new Commit(destination, session)
      commits.set(key, commit)
      commit.batches.push(batch)
      for (const { path } of filesOf([batch])) commit.subfolder.inRepository(path)
    }
    return [...commits.values()]
  }

  /** The outcome's paths are relative to the run's root. */
  async deliver(generated: ReadonlySet<string>): Promise<RepositoryOutcome> {
    const { deliverToRepository } = await import('../delivery/repository.js')
    const outcome = await deliverToRepository(this.request(generated))
    const changes = outcome.changes.map((change) => this.subfolder.fromRepository(change))
    return { ...outcome, changes, tip: this.subfolder.view(outcome.tip) }
  }

  private request(generated: ReadonlySet<string>): RepositoryRequest {
    const { session, subfolder, batches } = this
    const { repository, branch, pullRequestBranch } = this.destination
    const message = this.text('commitMessage') ?? this.defaultMessage()
    const labels = batches.flatMap((batch) =>
      (batch.job.get('pullRequestLabels') ?? []).map((label) => fill(label, [batch])),
    )
    const title = (this.text('pullRequestTitle') ?? message).split('\n')[0] ?? ''
    return {
      context: session.context,
      token: session.token,
      log: session.log,
      workingDirectory: session.root,
      repository,
      branch,
      message,
      pullRequest:
        pullRequestBranch === undefined
          ? undefined
          : { branch: pullRequestBranch, title, body: this.text('pullRequestBody'), labels: [...new Set(labels)] },
      dryRun: session.dryRun,
      plan: async (tip) =>
        (await planChanges(batches, subfolder.view(tip), generated)).map((change) => subfolder.toRepository(change)),
      redact: (text) => session.secrets.redact(text),
    }
  }

  /** Jobs that word it differently each get a paragraph. */
  private text(option: 'commitMessage' | 'pullRequestTitle' | 'pullRequestBody'): string | undefined {
    const patterns = new Set(this.batches.flatMap(({ job }) => job.get(option) ?? []))
    const texts = Array.from(patterns, (pattern) =>
      fill(
        pattern,
        this.batches.filter(({ job }) => job.get(option) === pattern),
      ),
    )
    return texts.length === 0 ? undefined : texts.join('\n\n')
  }

  private defaultMessage(): string {
    const files = filesOf(this.batches)
    if (files.length > 0 && files.every(({ revise }) => revise)) {
      return fill('Update the changelog for {release.tag}', this.batches).replace(' for {release.tag}', '')
    }
    const named = this.batches.filter(({ job }) => job.get('environments'))
    return named.length === 0 ? 'Update rendered files' : fill('Update rendered files for {environment}', named)
  }
}

/** A placeholder lists its distinct values. Braces that name no binding are the user's own text. */
function fill(pattern: string, batches: readonly Batch[]): string {
  return replacePlaceholders(pattern, (name, typed) => {
    const scopes = batches.flatMap(({ scope, results }) => [scope, ...results.map((result) => result.scope)])
    const texts = new Set([...new Set(scopes)].flatMap((scope) => findText(scope, name) ?? []))
    return texts.size === 0 ? typed : [...texts].join(', ')
  })
}
