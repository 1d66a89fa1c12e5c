import { objectFields } from './objects.js'

const failure = (type, message) => Object.assign(new Error(message), { type })

/** `Repository.pullRequest`, and `Repository.object` for the commits that an `expression` names. */
export function historyFields(repository, grant) {
  const blobs = objectFields(repository)
  let commits
  const mergedPulls = () => {
    if (!grant['pull-requests']) throw failure('FORBIDDEN', 'Resource not accessible by integration')
    return repository.merged
  }
  return {
    object({ expression, oid }) {
      if (oid) return blobs.object({ oid })
      commits ??= new Map(repository.log('--all').map((commit) => [commit.sha, commit]))
      if (!commits.has(expression)) return null
      const associated = () => mergedPulls().filter((pull) => pull.commits.includes(expression))
      return {
        __typename: 'Commit',
        authors: { nodes: authorNodes(commits.get(expression), repository) },
        associatedPullRequests: ({ first }) => ({
          nodes: associated()
            .slice(0, first)
            .map((pull) => pullNode(pull, repository)),
        }),
      }
    },
    pullRequest({ number }) {
      const pull = mergedPulls().find((each) => each.number === number)
      if (pull) return pullNode(pull, repository)
      throw failure('NOT_FOUND', `Could not resolve to a PullRequest with the number of ${number}.`)
    },
  }
}

function authorNodes({ author, message }, { logins }) {
  const coAuthors = [...message.matchAll(/^Co-authored-by: .*<(.*)>/gim)].map(([, email]) => email)
  return [author.email, ...coAuthors].map((email) => ({
    email,
    user: logins.has(email) ? { login: logins.get(email) } : null,
  }))
}

function pullNode(pull, { fullName }) {
  const { number, title, body = '', labels = [], login, branch = 'topic', merged = true, base = fullName } = pull
  return {
    number,
    title,
    body,
    merged,
    headRefName: branch,
    author: login && { __typename: login.endsWith('[bot]') ? 'Bot' : 'User', login: login.replace('[bot]', '') },
    baseRepository: { nameWithOwner: base },
    mergeCommit: { oid: pull.commits.at(-1) },
    labels: { nodes: labels.map((name) => ({ name })) },
  }
}
