import { RenderError } from '../diagnostics/error.js'
import type { DataOf } from '../github/client.js'
import { isRefusal } from '../github/failure.js'
import { reading, type Repository } from '../github/repository.js'
import type { Commit, History, Range, Tag } from './history.js'

const COMMITS = 'GET /repos/{owner}/{repo}/commits'
const COMPARE = 'GET /repos/{owner}/{repo}/compare/{basehead}'
/** A comparison this long may have been cut short with no sign of it. */
const LONGEST_COMPARISON = 10_000

/** History from GitHub, a hundred commits to a request. */
export class ApiHistory implements History {
  readonly name = "GitHub's API"
  readonly whenAbsent = 'name a tag, branch or commit that has been pushed'

  private constructor(
    private readonly repository: Repository,
    readonly tags: readonly Tag[],
    private readonly head: string,
  ) {}

  /** `head` is the commit that HEAD stands for. */
  static async open(repository: Repository, head = repository.defaultBranch): Promise<ApiHistory> {
    const { client, at, fullName } = repository
    const tags: Tag[] = []
    for await (const page of client.pages(
      'GET /repos/{owner}/{repo}/tags',
      at,
      reading(`list the tags of ${fullName}`),
    )) {
      for (const { name, commit } of page) tags.push({ name, sha: commit.sha })
    }
    return new ApiHistory(repository, tags, head)
  }

  async commitAt(revision: string): Promise<Commit | undefined> {
    const { client, at, fullName } = this.repository
    const sha = revision.replace(/^HEAD(?=$|[~^])/, () => this.head)
    const purpose = reading(`find ${revision} in ${fullName}`)
    const found = await client.read(COMMITS, { ...at, sha, per_page: 1 }, purpose).catch(absent)
    return found?.map(commitOf)[0]
  }

  async taggedAt({ name }: Tag): Promise<number | undefined> {
    const { client, at, fullName } = this.repository
    const purpose = reading(`read the tag ${name} of ${fullName}`)
    const { object } = await client.read(
      'GET /repos/{owner}/{repo}/git/ref/{ref}',
      { ...at, ref: `tags/${name}` },
      purpose,
    )
    if (object.type !== 'tag') return undefined
    const tag = await client.read(
      'GET /repos/{owner}/{repo}/git/tags/{tag_sha}',
      { ...at, tag_sha: object.sha },
      purpose,
    )
    return timeOf(tag.tagger)
  }

  async firstReachable<T extends Tag>(tags: readonly T[], sha: string): Promise<T | undefined> {
    const { client, at, fullName } = this.repository
    for (const tag of tags) {
      const parameters = { ...at, basehead: `${tag.sha}...${sha}`, per_page: 1 }
      // Commits with no common ancestor cannot be compared.
      const found = await client
        .read(COMPARE, parameters, reading(`compare with ${tag.name} in ${fullName}`))
        .catch(absent)
      if (found?.behind_by === 0) return tag
    }
    return undefined
  }

  async commitsIn({ from, to }: Range): Promise<Commit[]> {
    if (from === undefined) return this.list({ sha: to })
    const { client, at, fullName } = this.repository
    const commits: Commit[] = []
    let total = 0
    const purpose = reading(`read the history of ${fullName}`)
    for await (const page of client.pages(COMPARE, { ...at, basehead: `${from}...${to}` }, purpose)) {
      total = page.total_commits
      if (total >= LONGEST_COMPARISON) return this.difference(from, to)
      for (const commit of page.commits) commits.push(commitOf(commit))
    }
    if (commits.length === total) return commits
    throw new RenderError('history', `GitHub gave ${commits.length} of the release's ${total} commits`, {
      hint: 'check out with fetch-depth: 0, so that the history comes from git',
    })
  }

  async touching(paths: readonly string[], { to }: Range, oldest: number): Promise<Set<string>> {
    const since = new Date(Math.max(oldest - 1000, 0)).toISOString().replace('.000', '')
    const shas = new Set<string>()
    for (const path of paths) for (const { sha } of await this.list({ sha: to, path, since })) shas.add(sha)
    return shas
  }

  private async difference(from: string, to: string): Promise<Commit[]> {
    const released = new Set((await this.list({ sha: from })).map(({ sha }) => sha))
    return (await this.list({ sha: to })).filter(({ sha }) => !released.has(sha))
  }

  private async list(filter: { sha: string; path?: string; since?: string }): Promise<Commit[]> {
    const { client, at, fullName } = this.repository
    const commits: Commit[] = []
    for await (const page of client.pages(COMMITS, { ...at, ...filter }, reading(`read the history of ${fullName}`))) {
      for (const commit of page) commits.push(commitOf(commit))
    }
    return commits
  }
}

function commitOf({ sha, parents, commit: { message, author, committer } }: DataOf<typeof COMMITS>[number]): Commit {
  return {
    sha,
    parents: parents.map((parent) => parent.sha),
    message,
    author: { name: author?.name ?? '', email: author?.email ?? '' },
    authoredAt: timeOf(author),
    committedAt: timeOf(committer),
  }
}

function timeOf(signature: { readonly date?: string } | null): number {
  return Date.parse(signature?.date ?? '') || 0
}

function absent(error: unknown): undefined {
  if (isRefusal(error, 404, 409, 422)) return undefined
  throw error
}
