import { dirname, resolve } from 'node:path'
import { replacePlaceholders, requirePlaceholder } from '../bindings/placeholders.js'
import type { ReleaseRequest } from '../delivery/github-release.js'
import { RenderError } from '../diagnostics/error.js'
import { usageError } from '../engine/settings.js'
import type { DataMap } from '../language/values/data.js'
import { withSection } from '../release/changelog.js'
import { fittedBody } from '../release/release-body.js'
import type { Release } from '../release/release.js'
import { decode, encode } from '../workspace/encoding.js'
import { entersGit, relativePath, staysBelow, withForwardSlashes } from '../workspace/paths.js'
import type { Destination } from './destination.js'
import type { JobSetup } from './job-setup.js'
import type { Job } from './options/job.js'
import { modeOf, type Content } from './producer.js'
import type { Result } from './results.js'
import type { Session } from './session.js'

const NEW_FILE_MODE = 0o644

interface ChangelogRequest {
  readonly setup: JobSetup
  readonly session: Session
  readonly release: Release
  readonly notes: Content
  readonly destination: Destination
  readonly scope: DataMap
}

/** Its bytes are for the checkout's file. Every other destination revises its own. */
export function changelogResult(request: ChangelogRequest): Result | undefined {
  const { setup, session, release, notes, destination, scope } = request
  const { job, workspace } = setup
  const pattern = job.get('changelog')
  if (pattern === undefined) return undefined
  const absolute = resolve(destination.remote ? session.root : job.baseOf('changelog'), filled(pattern, scope))
  const [path, folder] = [relativePath(session.root, absolute), dirname(absolute)]
  if (entersGit(path)) throw new RenderError('path', `the changelog ${pattern} leads into .git`)
  if (!destination.remote) session.disk.refuseLinks(absolute, folder)
  const local = !destination.remote && workspace.stat(absolute) ? workspace.read(absolute, 'stringLength') : undefined
  const revise = (stored: Uint8Array = new Uint8Array()): Buffer => {
    const { text, encoding } = decode(Buffer.from(stored), path, workspace.options.encoding)
    return encode(withSection(text, release, notes.text ?? ''), encoding, path)
  }
  const mode = modeOf(local?.mode ?? NEW_FILE_MODE, notes.holdsSecret, setup)
  const origin = { template: undefined, item: undefined, label: 'the changelog', scope }
  return { ...notes, ...origin, path, folder, mode, text: undefined, bytes: revise(local?.bytes), revise }
}

function filled(pattern: string, scope: DataMap): string {
  return replacePlaceholders(withForwardSlashes(pattern), (name) => {
    const text = requirePlaceholder(scope, name, 'changelog')
    if (staysBelow(text)) return text
    throw new RenderError('path', `{${name}} would steer the changelog ${pattern} out of its folder`)
  })
}

/** Refuses what cannot be published now, before anything is written. */
export function plannedRelease(
  job: Job,
  release: Release,
  notes: Content,
  session: Session,
): ReleaseRequest | undefined {
  const state = job.get('release')
  if (state === undefined) return undefined
  const { tag, repository, prerelease, compareUrl = '' } = release
  const { context, token, log, secrets, dryRun } = session
  if (notes.holdsSecret) {
    throw new RenderError('secret', 'the notes hold a secret, so they are refused for the release', {
      hint: 'take it out of release-template; if a commit or a pull request has it, replace the secret',
    })
  }
  if (dryRun) {
    log.info(`a run would ${state} the release ${tag ?? 'once there is a tag'}`)
    return undefined
  }
  if (tag === undefined) {
    throw usageError('release needs a tag', 'run on the push of a tag, or name one with release-tag')
  }
  if (token === undefined) throw usageError('release needs a GitHub token', 'set GITHUB_TOKEN, or the token option')
  if (repository === undefined) throw usageError('there is no repository to release in', 'set GITHUB_REPOSITORY')
  const body = fittedBody(secrets.redact(notes.text ?? ''), compareUrl)
  return { context, token, log, repository, tag, body, prerelease, draft: state === 'draft' }
}
