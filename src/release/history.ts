// The one model of history, which local git and GitHub's API both fill.

export interface Person {
  readonly name: string
  readonly email: string
}

export interface Commit {
  readonly sha: string
  readonly parents: readonly string[]
  readonly message: string
  readonly author: Person
  /** In milliseconds since 1970, as all times here. */
  readonly authoredAt: number
  readonly committedAt: number
}

export interface Tag {
  readonly name: string
  /** Of the commit, also for an annotated tag. */
  readonly sha: string
}

/** The commits that `to` has and `from` lacks. Both are hashes; a first release has no `from`. */
export interface Range {
  readonly from: string | undefined
  readonly to: string
}

export interface History {
  /** For the log. */
  readonly name: string
  /** What to do about a revision that is not there. */
  readonly whenAbsent: string
  readonly tags: readonly Tag[]
  commitAt(revision: string): Promise<Commit | undefined>
  /** When an annotated tag was made. A lightweight one has no time of its own. */
  taggedAt(tag: Tag): Promise<number | undefined>
  /** The first of the tags that is the commit or an ancestor of it. */
  firstReachable<T extends Tag>(tags: readonly T[], sha: string): Promise<T | undefined>
  /** In any order. */
  commitsIn(range: Range): Promise<Commit[]>
  /** The hashes of the range's commits that change one of the paths. None of them is older than `oldest`. */
  touching(paths: readonly string[], range: Range, oldest: number): Promise<Set<string>>
}

/** A merged pull request. */
export interface PullRequest {
  readonly number: number
  readonly title: string
  readonly body: string
  readonly labels: readonly string[]
  /** Undefined when the account is deleted. */
  readonly login: string | undefined
  readonly branch: string
}

/** What only GitHub knows about commits. */
export interface Hosted {
  /** By the hash of a commit that it brought, or of a copy of one. */
  readonly pullRequests: ReadonlyMap<string, PullRequest>
  /** By e-mail address, in lower case. */
  readonly logins: ReadonlyMap<string, string>
}
