import type { Repository } from '../github/repository.js'
import type { Commit, Hosted, PullRequest } from './history.js'
import { originsOf, pullRequestNamedBy } from './message.js'

const BATCH_SIZE = 100
const BATCHES_AT_ONCE = 4

const PULL_FIELDS = `fragment Pull on PullRequest {
  number title body merged headRefName
  author { __typename login }
  baseRepository { nameWithOwner }
  mergeCommit { oid }
  labels(first: 100) { nodes { name } }
}`
const COMMIT_FIELDS = `fragment Details on Commit {
  authors(first: 20) { nodes { email user { login } } }
  associatedPullRequests(first: 3) { nodes { ...Pull } }
}
${PULL_FIELDS}`

type Connection<Node> = { readonly nodes: readonly (Node | null)[] | null } | null | undefined

interface PullNode {
  readonly number: number
  readonly title: string
  readonly body: string
  readonly merged: boolean
  readonly headRefName: string
  readonly author: { readonly __typename: string; readonly login: string } | null
  readonly baseRepository: { readonly nameWithOwner: string } | null
  readonly mergeCommit: { readonly oid: string } | null
  readonly labels: Connection<{ readonly name: string }>
}

interface CommitNode {
  readonly authors?: Connection<{ readonly email: string | null; readonly user: { readonly login: string } | null }>
  readonly associatedPullRequests?: Connection<PullNode>
}

/** The pull requests and accounts behind commits, a hundred commits to a request. */
export async function readHosted(repository: Repository, commits: readonly Commit[]): Promise<Hosted> {
  const shas = commits.flatMap(({ sha, message }) => [sha, ...originsOf(message)])
  const nodes = await lookUp<string, CommitNode>(repository, shas, COMMIT_FIELDS, (sha) => {
    return `object(expression: "${sha}") { ...Details }`
  })
  const logins = new Map<string, string>()
  for (const { email, user } of [...nodes.values()].flatMap(({ authors }) => nodesOf(authors))) {
    if (email && user) logins.set(email.toLowerCase(), user.login)
  }
  const pullRequests = new Map<string, PullRequest>()
  for (const { sha, message } of commits) {
    const [found] = [sha, ...originsOf(message)].flatMap((each) => bringerOf(each, nodes.get(each), repository) ?? [])
    if (found) pullRequests.set(sha, pullRequestOf(found))
  }
  const strays = commits.filter(({ sha }) => !pullRequests.has(sha))
  for (const [sha, found] of await namedPullRequests(repository, strays)) pullRequests.set(sha, found)
  return { pullRequests, logins }
}

/** A commit is also associated with open pull requests, with those that carried it further, and with a fork's parent's. */
function bringerOf(sha: string, node: CommitNode | undefined, { fullName }: Repository): PullNode | undefined {
  const merged = nodesOf(node?.associatedPullRequests).filter(
    (pull) => pull.merged && pull.baseRepository?.nameWithOwner === fullName,
  )
  return merged.find(({ mergeCommit }) => mergeCommit?.oid === sha) ?? merged[0]
}

/** GitHub cannot trace a plain cherry-pick, but its subject still has the pull request's title and number. */
async function namedPullRequests(repository: Repository, commits: readonly Commit[]): Promise<[string, PullRequest][]> {
  const named = commits.flatMap(({ sha, message }) => {
    const found = pullRequestNamedBy(message)
    return found ? { sha, ...found } : []
  })
  const numbers = named.map(({ number }) => number)
  const nodes = await lookUp<number, PullNode>(repository, numbers, PULL_FIELDS, (number) => {
    return `pullRequest(number: ${number}) { ...Pull }`
  })
  return named.flatMap(({ sha, number, title }) => {
    const node = nodes.get(number)
    return node?.merged && node.title.trim() === title ? [[sha, pullRequestOf(node)]] : []
  })
}

/** The keys are hashes and numbers, so they can stand in the query. What GitHub does not have is left out. */
async function lookUp<Key, Node>(
  { client, at, fullName }: Repository,
  keys: readonly Key[],
  fragments: string,
  fieldFor: (key: Key) => string,
): Promise<Map<Key, Node>> {
  const purpose = { to: `read the pull requests of ${fullName}`, needs: 'pull-requests: read' }
  const waiting = [...new Set(keys)]
  const found = new Map<Key, Node>()
  const work = async (): Promise<void> => {
    while (waiting.length > 0) {
      const batch = waiting.splice(-BATCH_SIZE)
      const fields = batch.map((key, index) => `n${index}: ${fieldFor(key)}`).join('\n')
      const query = `query ($owner: String!, $repo: String!) { repository(owner: $owner, name: $repo) {\n${fields}\n} }\n${fragments}`
      const { repository } = await client.graphql<{ repository: Record<string, Node | null> }>(query, at, purpose)
      batch.forEach((key, index) => {
        const node = repository[`n${index}`]
        if (node) found.set(key, node)
      })
    }
  }
  try {
    await Promise.all(Array.from({ length: BATCHES_AT_ONCE }, work))
  } finally {
    // When one request fails, the others stop too.
    waiting.length = 0
  }
  return found
}

function pullRequestOf({ number, title, body, labels, author, headRefName }: PullNode): PullRequest {
  // GraphQL alone gives a bot's name without its mark.
  const login = author?.__typename === 'Bot' ? `${author.login}[bot]` : author?.login
  return { number, title, body, labels: nodesOf(labels).map(({ name }) => name), login, branch: headRefName }
}

function nodesOf<Node>(connection: Connection<Node>): Node[] {
  return (connection?.nodes ?? []).flatMap((node) => node ?? [])
}
