import { created, invalid, notFound, ok, page, refusal } from '../replies.js'

const LONGEST_BODY = 125_000

export const releaseRoutes = {
  'GET /repos/{owner}/{repo}/releases': { needs: 'contents: read', handle: listReleases },
  'GET /repos/{owner}/{repo}/releases/tags/{tag}': { needs: 'contents: read', handle: getRelease },
  'POST /repos/{owner}/{repo}/releases': { needs: 'contents: write', handle: createRelease },
  'PATCH /repos/{owner}/{repo}/releases/{release_id}': { needs: 'contents: write', handle: updateRelease },
}

/** Newest first. Drafts show only to those who may push. */
function listReleases(request) {
  const visible = request.repository.releases.filter(({ draft }) => !draft || request.grant.contents === 'write')
  return page(visible.map((release) => describeRelease(release, request)).reverse(), request)
}

function getRelease(request) {
  const release = published(request.repository, request.parameters.tag)
  return release ? ok(describeRelease(release, request)) : notFound()
}

function createRelease(request) {
  const { repository, body } = request
  if (body.body?.length > LONGEST_BODY) return invalid('Release', 'body is too long (maximum is 125000 characters)')
  if (published(repository, body.tag_name)) {
    return refusal(422, 'Validation Failed', {
      errors: [{ resource: 'Release', code: 'already_exists', field: 'tag_name' }],
    })
  }
  const release = { id: repository.releases.length + 1, draft: false, prerelease: false, ...body }
  repository.releases.push(release)
  return created(describeRelease(release, request))
}

function updateRelease(request) {
  const release = request.repository.releases.find(({ id }) => id === Number(request.parameters.release_id))
  if (!release) return notFound()
  Object.assign(release, release.draft && { tag_name: `untagged-${release.id}` }, request.body)
  return ok(describeRelease(release, request))
}

function published({ releases }, tag) {
  return releases.find((release) => release.tag_name === tag && !release.draft)
}

function describeRelease({ id, tag_name, name, body, draft, prerelease }, { github, repository }) {
  const html_url = `${github.serverUrl}/${repository.fullName}/releases/tag/${draft ? `untagged-${id}` : tag_name}`
  return { id, tag_name, name, body, draft, prerelease, html_url }
}
