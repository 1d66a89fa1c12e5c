import { notFound, ok, page } from '../replies.js'

export const historyRoutes = {
  'GET /repos/{owner}/{repo}/tags': { needs: 'contents: read', handle: listTags },
  'GET /repos/{owner}/{repo}/git/tags/{tag_sha}': { needs: 'contents: read', handle: getTag },
  'GET /repos/{owner}/{repo}/commits': { needs: 'contents: read', handle: listCommits },
}

export function describeCommit({ sha, tree, parents, author, committer, message }) {
  const commit = { message, author, committer, tree: { sha: tree } }
  return { sha, commit, parents: parents.map((parent) => ({ sha: parent })) }
}

function listTags(request) {
  const format = '--format=%(refname:lstrip=2) %(*objectname) %(objectname)'
  const lines = request.repository.git(['for-each-ref', '--sort=-refname', format, 'refs/tags']).split('\n')
  const tags = lines.filter(Boolean).map((line) => line.split(/ +/))
  return page(
    tags.map(([name, sha]) => ({ name, commit: { sha } })),
    request,
  )
}

function getTag({ repository, parameters: { tag_sha: sha } }) {
  const [, seconds] = /^tagger .*> (\d+) /m.exec(repository.git(['cat-file', 'tag', sha]))
  return ok({ sha, tagger: { date: new Date(seconds * 1000).toISOString() } })
}

function listCommits(request) {
  const { repository, query } = request
  const tip = repository.resolve(`${query.sha ?? 'HEAD'}^{commit}`)
  if (!tip) return notFound()
  const since = query.since ? [`--since=${query.since}`] : []
  const touching = query.path && repository.git(['rev-list', ...since, tip, '--', query.path])
  const commits = repository.log(...since, tip).filter(({ sha }) => touching?.includes(sha) ?? true)
  return page(commits, request, (slice) => slice.map(describeCommit))
}
