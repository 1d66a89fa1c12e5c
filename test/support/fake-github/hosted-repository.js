import { BareRepository } from './bare-repository.js'

/** A repository with what GitHub keeps beside it. */
export class HostedRepository extends BareRepository {
  /** The rule that bars updates of a branch, by branch. */
  rules = new Map()
  /** Each is { number, url, state, head, base, title, body, labels }. */
  pulls = []
  /** The pull requests that the history came from, as history.js records them but with hashes. */
  merged = []
  /** By e-mail address. */
  logins = new Map()
  /** As they were sent, with an `id`. */
  releases = []
  actionsMayOpenPulls = true
  isPublic = false
  #hasCommits = false
  // A hash always names the same object, so git is asked about each once.
  #commits = new Map()
  #trees = new Map()

  constructor(folder, fullName, defaultBranch) {
    super(folder, defaultBranch)
    const [owner, name] = fullName.split('/')
    Object.assign(this, { owner, name, fullName, defaultBranch })
  }

  isEmpty() {
    this.#hasCommits ||= this.tip(this.defaultBranch) !== undefined || this.branches().length > 0
    return !this.#hasCommits
  }

  commitAt(sha) {
    if (!this.#commits.get(sha)) this.#commits.set(sha, this.log('-1', '--ignore-missing', sha)[0])
    return this.#commits.get(sha)
  }

  /** Everything below a tree, folders included. */
  listTree(sha) {
    if (!this.#trees.has(sha)) this.#trees.set(sha, this.list(sha, '-r', '-t'))
    return this.#trees.get(sha)
  }
}
