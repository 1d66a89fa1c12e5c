import { RenderError } from '../diagnostics/error.js'
import { createClient, type ClientSettings, type DataOf } from '../github/client.js'
import { isRefusal } from '../github/failure.js'
import { openRepository, reading, writing, type Repository } from '../github/repository.js'

export interface ReleaseRequest extends ClientSettings {
  /** As `owner/name`. */
  readonly repository: string
  readonly tag: string
  readonly body: string
  readonly draft: boolean
  readonly prerelease: boolean
}

type StoredRelease = DataOf<'GET /repos/{owner}/{repo}/releases/tags/{tag}'>

/** GitHub then chooses by date and version, so that a fix for an old line does not become the latest release. */
const LATEST = { make_latest: 'legacy' } as const

/** Creates or updates the tag's release, and gives its address. */
export async function publishRelease(request: ReleaseRequest): Promise<string> {
  const repository = await openRepository(createClient(request), request.repository)
  const found = await findRelease(repository, request.tag)
  const release = found ? await update(repository, found, request) : await create(repository, request)
  return release.html_url
}

async function findRelease({ client, at, fullName }: Repository, tag: string): Promise<StoredRelease | undefined> {
  const purpose = reading(`look for the release ${tag} of ${fullName}`)
  try {
    return await client.read('GET /repos/{owner}/{repo}/releases/tags/{tag}', { ...at, tag }, purpose)
  } catch (error) {
    if (!isRefusal(error, 404)) throw error
  }
  // Only the list has the drafts.
  for await (const page of client.pages('GET /repos/{owner}/{repo}/releases', at, purpose)) {
    const found = page.find((release) => release.tag_name === tag)
    if (found) return found
  }
  return undefined
}

async function create(repository: Repository, request: ReleaseRequest): Promise<StoredRelease> {
  const { client, at, fullName } = repository
  const { tag, body, draft, prerelease, log } = request
  await requireTag(repository, tag)
  const fields = { tag_name: tag, name: tag, body, draft, prerelease, ...(draft || prerelease ? {} : LATEST) }
  const purpose = writing(`create the release ${tag} of ${fullName}`)
  const find = (): Promise<StoredRelease | undefined> => findRelease(repository, tag)
  try {
    const created = await client.write('POST /repos/{owner}/{repo}/releases', { ...at, ...fields }, purpose, find)
    log.info(`${draft ? 'drafted' : 'published'} the release ${created.html_url}`)
    return created
  } catch (error) {
    // Another job may have been quicker.
    const rival = isRefusal(error, 422) ? await find() : undefined
    if (rival === undefined) throw error
    return update(repository, rival, request)
  }
}

/** Keeps the name and the assets, and never turns a published release back into a draft. */
async function update(
  { client, at, fullName }: Repository,
  found: StoredRelease,
  request: ReleaseRequest,
): Promise<StoredRelease> {
  const { tag, body, log } = request
  const draft = found.draft && request.draft
  const prerelease = found.prerelease || request.prerelease
  const plain = (text: string): string => text.replaceAll('\r\n', '\n').trim()
  if (plain(found.body ?? '') === plain(body) && draft === found.draft && prerelease === found.prerelease) {
    log.info(`the release ${found.html_url} is up to date`)
    return found
  }
  const publishes = found.draft && !draft
  // A draft loses its tag unless the tag is sent again.
  const fields = { tag_name: tag, body, draft, prerelease, ...(publishes && !prerelease ? LATEST : {}) }
  const updated = await client.write(
    'PATCH /repos/{owner}/{repo}/releases/{release_id}',
    { ...at, release_id: found.id, ...fields },
    writing(`update the release ${tag} of ${fullName}`),
    'repeat',
  )
  log.info(`${publishes ? 'published' : 'updated'} the release ${updated.html_url}`)
  return updated
}

/** GitHub would make a missing tag itself, at the tip of the default branch. */
async function requireTag({ client, at, fullName }: Repository, tag: string): Promise<void> {
  try {
    const purpose = reading(`find the tag ${tag} in ${fullName}`)
    await client.read('GET /repos/{owner}/{repo}/git/ref/{ref}', { ...at, ref: `tags/${tag}` }, purpose)
  } catch (error) {
    if (!isRefusal(error, 404, 409)) throw error
    throw new RenderError('release', `${fullName} has no tag ${tag}`, { hint: 'push the tag, then run again' })
  }
}
