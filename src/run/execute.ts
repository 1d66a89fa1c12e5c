import { Secrets } from '../bindings/secrets.js'
import { checkConflicts } from './conflicts.js'
import type { Door } from './door.js'
import { explainKeys } from './explain.js'
import { redactedError } from './failures.js'
import { secretsOf, setUpJob } from './job-setup.js'
import { readOptions, type RawOptions } from './options/given.js'
import { resolveJobs } from './options/jobs.js'
import type { RunResult } from './public.js'
import { publish, type Published } from './publish.js'
import { JobRun } from './render-job.js'
import { filesOf, joinResults, type Batch } from './results.js'
import { Filter } from './selection.js'
import { Session, tokenOf } from './session.js'

/** A shorter token is a stand-in, and masking it would garble ordinary words. */
const SHORTEST_TOKEN = 8

/** A run's result, with what only the Action and the command line need. */
export interface Outcome {
  readonly result: RunResult
  readonly mode: 'write' | 'dry-run' | 'check' | 'explain'
  /** The folder that the result's paths start from. */
  readonly root: string
  /** The text of the results that have no file. Only the command's standard output may show it, secrets and all. */
  readonly printed: Buffer | undefined
}

export async function execute(options: RawOptions, door: Door): Promise<Outcome> {
  const secrets = new Secrets(door.onSecret)
  try {
    const token = tokenOf(typeof options.token === 'string' ? options.token.trim() || undefined : undefined, door.env)
    if (token !== undefined && token.length >= SHORTEST_TOKEN) secrets.add(token)
    const jobs = resolveJobs(readOptions(options), door)
    const session = new Session(jobs, door, secrets)
    // Every job's secrets are known before any job reads a file.
    for (const job of jobs.jobs) for (const secret of secretsOf(job, session).values()) secrets.add(secret)
    const runs: JobRun[] = []
    for (const job of jobs.jobs) runs.push(new JobRun(await setUpJob(job, session), session))
    Filter.refuseUnknown(
      runs.map((job) => job.environmentFilter),
      'only-environments',
      'environments',
    )
    const [first] = jobs.jobs
    const keys = first.get('explain')
    if (keys !== undefined) return await explain(keys, runs, session)
    const batches = await renderAll(runs, session)
    const mode = first.get('check') ? 'check' : session.dryRun ? 'dry-run' : 'write'
    return outcomeOf(runs, batches, await publish(batches, session), mode, session)
  } catch (error) {
    throw redactedError(error, secrets)
  }
}

async function renderAll(runs: readonly JobRun[], session: Session): Promise<Batch[]> {
  const batches: Batch[] = []
  for (const job of runs) for (const batch of await job.render()) batches.push(batch)
  checkConflicts(batches, session)
  session.failures.throwIfAny()
  if (batches.length > 0) {
    Filter.refuseUnknown(
      runs.map((job) => job.itemFilter),
      'only-items',
      'for-each',
    )
  }
  return batches
}

async function explain(keys: readonly string[], runs: readonly JobRun[], session: Session): Promise<Outcome> {
  const text = session.secrets.redact(await explainKeys(keys, runs))
  const { result, root } = outcomeOf(runs, [], { changes: [], changed: false }, 'explain', session)
  return { result: { ...result, result: text }, mode: 'explain', root, printed: Buffer.from(text) }
}

function outcomeOf(
  runs: readonly JobRun[],
  batches: readonly Batch[],
  published: Published,
  mode: Outcome['mode'],
  { root, secrets }: Session,
): Outcome {
  const texts = batches.flatMap(({ results }) => results.filter(({ path }) => path === undefined))
  const text = batches.some(({ job }) => !job.writesFiles) ? joinResults(texts) : undefined
  const changes = published.changes.map((change) => ({ ...change, path: secrets.redact(change.path) }))
  const release = runs.find(({ setup }) => setup.release)?.setup.release?.shared.release
  const result: RunResult = {
    result: texts.some(({ holdsSecret }) => holdsSecret) ? undefined : text,
    files: filesOf(batches).map(({ path }) => secrets.redact(path)),
    changedFiles: changes.map(({ path }) => path),
    changed: published.changed,
    changes,
    commitSha: published.commitSha,
    pullRequestNumber: published.pullRequest?.number,
    pullRequestUrl: published.pullRequest?.url,
    artifactId: published.artifact?.id,
    artifactUrl: published.artifact?.url,
    releaseUrl: published.releaseUrl,
    version: release?.version,
    nextVersion: release?.nextVersion,
  }
  // One result keeps its template's encoding and BOM.
  const printed = texts.length === 1 ? texts[0]?.bytes : text === undefined ? undefined : Buffer.from(text)
  return { result, mode, root, printed }
}
