import { DefaultArtifactClient } from '@actions/artifact'
import { mkdir, mkdtemp, rm, writeFile } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { RenderError } from '../diagnostics/error.js'
import type { Log } from '../diagnostics/log.js'
import type { RunContext } from '../github/context.js'
import type { OutputFile } from '../workspace/snapshot.js'
import { checkArtifactName, checkArtifactPaths } from './artifact-names.js'

export interface ArtifactRequest {
  readonly name: string
  readonly files: readonly OutputFile[]
  /** Undefined for the repository's default. */
  readonly retentionDays: number | undefined
  readonly context: RunContext
  readonly log: Log
}

export interface UploadedArtifact {
  readonly id: number
  readonly url: string | undefined
}

// The library's errors carry nothing but their text.
const HINTS: readonly (readonly [RegExp, string])[] = [
  [
    /\(409\)/,
    'this run already has an artifact of that name: put {environment} or a value of the matrix in `artifact`',
  ],
  [
    /GHES/,
    'GitHub Enterprise Server lacks this service: write the files with `output`, and upload them in a later step',
  ],
  [/ACTIONS_R|backend IDs/, 'only the Action can upload an artifact: a `run:` step has no access to the service'],
  [/quota/, 'delete old artifacts, or lower `artifact-retention-days`'],
  [/No files/, 'an artifact needs at least one rendered file'],
]

export async function uploadArtifact(request: ArtifactRequest): Promise<UploadedArtifact> {
  const { name, files, context, log } = request
  checkArtifactName(name)
  checkArtifactPaths(files.map((file) => file.path))
  const id = await uploadCopies(request).catch((error: unknown) => {
    throw uploadError(name, error)
  })
  log.info(`uploaded the artifact ${name}`)
  const { serverUrl, repository, runId } = context
  return { id, url: repository && runId && `${serverUrl}/${repository}/actions/runs/${runId}/artifacts/${id}` }
}

/** The library reads from disk, where the rendered files need not be, so it gets copies in a private folder. */
async function uploadCopies({ name, files, retentionDays }: ArtifactRequest): Promise<number> {
  const folder = await mkdtemp(join(tmpdir(), 'eps-render-'))
  try {
    for (const file of files) {
      await mkdir(dirname(join(folder, file.path)), { recursive: true })
      await writeFile(join(folder, file.path), file.bytes)
    }
    const paths = files.map((file) => join(folder, file.path))
    const { id } = await new DefaultArtifactClient().uploadArtifact(name, paths, folder, { retentionDays })
    if (id === undefined) throw new Error('the service gave it no ID')
    return id
  } finally {
    await rm(folder, { recursive: true, force: true })
  }
}

function uploadError(name: string, error: unknown): RenderError {
  const [reason = ''] = (error instanceof Error ? error.message : String(error)).split('\n', 1)
  const hint = HINTS.find(([pattern]) => pattern.test(reason))?.[1] ?? 'run the job again'
  return new RenderError('artifact', `could not upload the artifact ${name}: ${reason.replace(/\.$/, '')}`, { hint })
}
