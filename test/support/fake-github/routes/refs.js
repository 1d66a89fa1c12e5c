import { created, notFound, ok, refusal } from '../replies.js'
import { unlessEmpty } from './git-objects.js'

export const refRoutes = {
  'GET /repos/{owner}/{repo}/git/ref/{ref}': { needs: 'contents: read', handle: unlessEmpty(getRef) },
  'POST /repos/{owner}/{repo}/git/refs': { needs: 'contents: write', handle: unlessEmpty(createRef) },
  'PATCH /repos/{owner}/{repo}/git/refs/{ref}': { needs: 'contents: write', handle: unlessEmpty(updateRef) },
  'DELETE /repos/{owner}/{repo}/git/refs/{ref}': { needs: 'contents: write', handle: unlessEmpty(deleteRef) },
}

const HEADS = 'refs/heads/'

const describeRef = (ref, sha, type = 'commit') => ({ ref, object: { type, sha } })

function getRef({ repository, parameters }) {
  const ref = `refs/${parameters.ref}`
  const tip = ref.startsWith(HEADS) && repository.tip(ref.slice(HEADS.length))
  if (tip) return ok(describeRef(ref, tip))
  const [sha, type] = repository.git(['cat-file', '--batch-check'], `${ref}\n`).split(' ')
  return type === 'missing' ? notFound() : ok(describeRef(ref, sha, type))
}

function createRef({ repository, body: { ref, sha } }) {
  if (!ref.startsWith('refs/')) return refusal(422, 'Reference name must start with refs/')
  if (repository.resolve(ref)) return refusal(422, 'Reference already exists')
  try {
    repository.git(['update-ref', ref, sha])
  } catch {
    return refusal(422, 'Reference update failed')
  }
  return created(describeRef(ref, sha))
}

function updateRef({ repository, parameters, body: { sha, force } }) {
  const ref = `refs/${parameters.ref}`
  const branch = ref.slice(HEADS.length)
  const old = repository.tip(branch)
  if (!old) return refusal(422, 'Reference does not exist')
  const rule = repository.rules.get(branch)
  if (rule) return refusal(422, `Repository rule violations found\n\n${rule}\n\n`)
  if (!force && !repository.isAncestor(old, sha)) return refusal(422, 'Update is not a fast forward')
  repository.setBranch(branch, sha)
  return ok(describeRef(ref, sha))
}

function deleteRef({ repository, parameters }) {
  const ref = `refs/${parameters.ref}`
  if (!repository.resolve(ref)) return refusal(422, 'Reference does not exist')
  repository.git(['update-ref', '-d', ref])
  for (const pull of repository.pulls) if (`refs/heads/${pull.head}` === ref) pull.state = 'closed'
  return { status: 204 }
}
