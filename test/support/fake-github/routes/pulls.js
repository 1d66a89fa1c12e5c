import { created, invalid, notFound, ok, page, refusal } from '../replies.js'

export const pullRoutes = {
  'GET /repos/{owner}/{repo}/pulls': { needs: 'pull-requests: read', handle: listPulls },
  'POST /repos/{owner}/{repo}/pulls': { needs: 'pull-requests: write', handle: createPull },
  'PATCH /repos/{owner}/{repo}/pulls/{pull_number}': { needs: 'pull-requests: write', handle: updatePull },
  'POST /repos/{owner}/{repo}/issues/{issue_number}/labels': { needs: 'pull-requests: write', handle: addLabels },
}

function listPulls(request) {
  const { state = 'open', head, base } = request.query
  const { pulls, owner } = request.repository
  // GitHub ignores a `head` that lacks its owner.
  const isFrom = (pull) => !head?.includes(':') || head === `${owner}:${pull.head}`
  const found = pulls.filter(
    (pull) => [pull.state, 'all'].includes(state) && isFrom(pull) && (base ?? pull.base) === pull.base,
  )
  return page(found.map(describePull), request)
}

function createPull({ github, repository, body: { head, base, title, body = '' } }) {
  const { pulls, owner, fullName } = repository
  if (!repository.actionsMayOpenPulls) {
    return refusal(403, 'GitHub Actions is not permitted to create or approve pull requests.')
  }
  if (pulls.some((pull) => pull.state === 'open' && pull.head === head && pull.base === base)) {
    return invalid('PullRequest', `A pull request already exists for ${owner}:${head}.`)
  }
  if (repository.isAncestor(`refs/heads/${head}`, `refs/heads/${base}`)) {
    return invalid('PullRequest', `No commits between ${base} and ${head}`)
  }
  const number = pulls.length + 1
  const pull = {
    number,
    url: `${github.serverUrl}/${fullName}/pull/${number}`,
    state: 'open',
    head,
    base,
    title,
    body,
    labels: [],
  }
  const fault = textFault(pull)
  if (fault) return fault
  pulls.push(pull)
  return created(describePull(pull))
}

function updatePull({ repository, parameters, body }) {
  const pull = repository.pulls[parameters.pull_number - 1]
  if (!pull) return notFound()
  return textFault({ ...pull, ...body }) ?? ok(describePull(Object.assign(pull, body)))
}

function addLabels({ repository, parameters, body }) {
  const pull = repository.pulls[parameters.issue_number - 1]
  if (!pull) return notFound()
  pull.labels = [...new Set([...pull.labels, ...body.labels])]
  return ok(describePull(pull).labels)
}

function textFault({ title, body }) {
  if (!title || title.length > 256) {
    return invalid('PullRequest', 'title is blank or too long (maximum is 256 characters)')
  }
  return body.length > 65_536 ? invalid('PullRequest', 'body is too long (maximum is 65536 characters)') : undefined
}

function describePull({ number, url, state, head, base, title, body, labels }) {
  const names = labels.map((name) => ({ name }))
  return {
    number,
    html_url: url,
    state,
    title,
    body: body || null,
    head: { ref: head },
    base: { ref: base },
    labels: names,
  }
}
