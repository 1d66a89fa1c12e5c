// Loaded only by a run that has a release option, and with it all of release/.
import { resolve } from 'node:path'
import { usageError } from '../engine/settings.js'
import type { DataMap } from '../language/values/data.js'
import { releaseBinding, type ReleaseBinding } from '../release/binding.js'
import type { Selection } from '../release/range.js'
import { readRelease, type Release } from '../release/release.js'
import { isWithin, relativePath, withForwardSlashes } from '../workspace/paths.js'
import { destinationOf } from './destination.js'
import type { JobSetup } from './job-setup.js'
import type { Job } from './options/job.js'
import type { TargetScope, Template } from './producer.js'
import { changelogResult, plannedRelease } from './release-delivery.js'
import { notesTemplate } from './release-notes.js'
import type { Batch } from './results.js'
import type { Session } from './session.js'

/** What the jobs of one run share, since they may all inherit the same release options. */
interface Shared {
  readonly release: Release
  readonly binding: ReleaseBinding
  /** The changelogs that a job has taken on. */
  readonly changelogs: Set<string>
}

const sharedByRun = new WeakMap<Session, Map<string, Shared>>()

export async function openRelease(job: Job, session: Session): Promise<JobRelease> {
  const selection = selectionOf(job, session)
  const known = sharedByRun.get(session) ?? new Map<string, Shared>()
  const key = JSON.stringify(selection)
  const shared = known.get(key) ?? (await readShared(selection, session))
  sharedByRun.set(session, known.set(key, shared))
  return new JobRelease(shared, session)
}

async function readShared(selection: Selection, { checkoutRoot, context, token, log }: Session): Promise<Shared> {
  const release = await readRelease(selection, { folder: checkoutRoot, context, token, log })
  return { release, binding: releaseBinding(release), changelogs: new Set() }
}

/** One job's release. */
export class JobRelease {
  private template: Template | undefined

  constructor(
    readonly shared: Shared,
    private readonly session: Session,
  ) {}

  notes(setup: JobSetup): Template {
    return (this.template ??= notesTemplate(setup, this.shared.binding.data, this.session))
  }

  /** The changelog and the GitHub release. There are none if the notes' template skips itself. */
  deliveries(setup: JobSetup, scope: TargetScope, data: DataMap): Batch {
    const { job } = setup
    const { session } = this
    const { release, changelogs } = this.shared
    const destination = destinationOf(job, data, session)
    const batch = { job, scope: data, results: [], destination, prune: undefined }
    const notes = this.notes(setup).produce(scope, undefined)
    if (notes === undefined) return batch
    const changelog = changelogResult({ setup, session, release, notes, destination, scope: data })
    const claim = JSON.stringify([changelog?.path, destination, notes.text])
    const isFirst = changelogs.size < changelogs.add(claim).size
    return {
      ...batch,
      results: changelog && isFirst ? [changelog] : [],
      release: plannedRelease(job, release, notes, session),
    }
  }
}

function selectionOf(job: Job, session: Session): Selection {
  const tag = job.get('releaseTag') ?? 'auto'
  const { ref } = session.context
  const runTag = ref?.startsWith('refs/tags/') ? ref : undefined
  const paths = (job.get('releasePaths') ?? []).map((path) => pathInRepository(path, job, session))
  return {
    revision: tag === 'auto' ? runTag : tag,
    since: job.get('releaseSince'),
    paths: paths.includes('') ? [] : [...new Set(paths)],
  }
}

function pathInRepository(given: string, job: Job, session: Session): string {
  const plain = withForwardSlashes(given).replace(/(?:\/\*\*)?\/\*\*?$/, '')
  const path = resolve(job.baseOf('releasePaths'), plain)
  if (!isWithin(session.checkoutRoot, path)) throw usageError(`${given} in release-paths lies outside the repository`)
  if (/^!|[*?{]/.test(plain)) {
    throw usageError(`release-paths takes folders and files, and ${given} is a pattern`, 'list each folder on a line')
  }
  return relativePath(session.checkoutRoot, path)
}
