import { EMPTY_TREE } from '../bare-repository.js'
import { created, notFound, ok, refusal } from '../replies.js'

export const gitObjectRoutes = {
  'GET /repos/{owner}/{repo}/git/blobs/{file_sha}': { needs: 'contents: read', handle: unlessEmpty(getBlob) },
  'POST /repos/{owner}/{repo}/git/blobs': { needs: 'contents: write', handle: unlessEmpty(createBlob) },
  'GET /repos/{owner}/{repo}/git/trees/{tree_sha}': { needs: 'contents: read', handle: unlessEmpty(getTree) },
  'POST /repos/{owner}/{repo}/git/trees': { needs: 'contents: write', handle: unlessEmpty(createTree) },
  'GET /repos/{owner}/{repo}/git/commits/{commit_sha}': { needs: 'contents: read', handle: unlessEmpty(getCommit) },
  'POST /repos/{owner}/{repo}/git/commits': { needs: 'contents: write', handle: unlessEmpty(createCommit) },
}

export function unlessEmpty(handle) {
  return (request) => (request.repository.isEmpty() ? refusal(409, 'Git Repository is empty.') : handle(request))
}

function getBlob({ repository, parameters: { file_sha: sha } }) {
  const [bytes] = repository.readBlobs([sha])
  if (!bytes) return notFound()
  return ok({
    sha,
    size: bytes.length,
    encoding: 'base64',
    content: bytes.toString('base64').replace(/.{60}/g, '$&\n'),
  })
}

function createBlob({ repository, body }) {
  return created({ sha: repository.writeBlob(Buffer.from(body.content, body.encoding ?? 'utf-8')) })
}

function getTree({ github, repository, parameters: { tree_sha: sha }, query }) {
  if (sha === EMPTY_TREE) return notFound()
  const entries = 'recursive' in query ? repository.listTree(sha) : repository.list(sha)
  const { listedEntries } = github.limits
  return ok({ sha, truncated: entries.length > listedEntries, tree: entries.slice(0, listedEntries) })
}

function createTree({ github, repository, grant, body: { base_tree: base, tree: entries } }) {
  if (entries.some(({ path }) => path.startsWith('.github/workflows/')) && grant.workflows !== 'write') {
    return refusal(403, 'Resource not accessible by integration')
  }
  if (entries.length > github.limits.writtenEntries) {
    return refusal(422, "Sorry, your request timed out. It's likely that your input was too large to process.")
  }
  if (entries.length === 0 || entries.some((entry) => 'sha' in entry === 'content' in entry)) {
    return refusal(422, 'Must supply either tree.sha or tree.content. Request will fail if both are present.')
  }
  const stored = new Set(base && repository.listTree(base).flatMap(({ type, path }) => (type === 'tree' ? [] : path)))
  const liesUnderFile = (path) => [...path.matchAll(/\//g)].some(({ index }) => stored.has(path.slice(0, index)))
  if (entries.some(({ path, sha }) => (sha === null ? !stored.has(path) : liesUnderFile(path)))) {
    return refusal(422, 'GitRPC::BadObjectState')
  }
  const sha = repository.writeTree(base, entries)
  return sha === EMPTY_TREE ? notFound() : created({ sha, truncated: false })
}

function getCommit({ repository, parameters }) {
  const commit = repository.commitAt(parameters.commit_sha)
  return commit ? ok(describeCommit(commit)) : notFound()
}

function createCommit({ repository, body: { tree, parents = [], message } }) {
  return created(describeCommit({ sha: repository.writeCommit(tree, parents, message), tree, parents, message }))
}

function describeCommit({ sha, tree, parents, author, message }) {
  return { sha, message, author, tree: { sha: tree }, parents: parents.map((parent) => ({ sha: parent })) }
}
