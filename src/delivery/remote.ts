import { RenderError } from '../diagnostics/error.js'
import type { DataOf } from '../github/client.js'
import { isRefusal } from '../github/failure.js'
import { reading, writing, type Repository } from '../github/repository.js'
import type { Change } from '../workspace/snapshot.js'
import { BlobReader } from './blob-reader.js'
import { explainRefusal, isRuleViolation } from './refusals.js'
import { TreeReader } from './tree-reader.js'
import { TreeSnapshot } from './tree-snapshot.js'
import { TreeWriter } from './tree-writer.js'

export type Commit = DataOf<'GET /repos/{owner}/{repo}/git/commits/{commit_sha}'>

export interface BranchMove {
  readonly branch: string
  /** Where the branch was last seen; undefined creates it. */
  readonly from: string | undefined
  readonly to: string
  /** Only ever set for our own pull request branch. */
  readonly force?: boolean
}

const FIRST_FILE = '.gitkeep'
const LOST_RACE = /fast.forward|already exists/i

/** The branches and commits of a repository on GitHub. What it has fetched or stored is kept across retries. */
export class Remote {
  private readonly trees: TreeReader
  private readonly blobs: BlobReader
  private readonly writer: TreeWriter

  constructor(readonly repository: Repository) {
    this.trees = new TreeReader(repository)
    this.blobs = new BlobReader(repository)
    this.writer = new TreeWriter(repository)
  }

  /** Undefined when the branch is missing, as every branch of an empty repository is. */
  async tipOf(branch: string): Promise<Commit | undefined> {
    const sha = await this.shaOf(branch)
    return sha === undefined ? undefined : this.commitAt(sha)
  }

  commitAt(sha: string): Promise<Commit> {
    const { client, at, fullName } = this.repository
    const purpose = reading(`read the commit ${sha} of ${fullName}`)
    return client.read('GET /repos/{owner}/{repo}/git/commits/{commit_sha}', { ...at, commit_sha: sha }, purpose)
  }

  snapshotOf(commit: Commit | undefined): TreeSnapshot {
    return new TreeSnapshot(commit?.tree.sha, this.trees, this.blobs)
  }

  /** Makes a commit that no branch points to yet. It names no author, so that GitHub signs it. */
  async createCommit(parent: Commit, changes: readonly Change[], message: string): Promise<string> {
    const { client, at, fullName } = this.repository
    try {
      const tree = await this.writer.write(this.snapshotOf(parent), changes)
      const commit = { ...at, message, tree, parents: [parent.sha] }
      const purpose = writing(`commit to ${fullName}`)
      const { sha } = await client.write('POST /repos/{owner}/{repo}/git/commits', commit, purpose, 'repeat')
      return sha
    } catch (error) {
      throw explainRefusal(error, changes)
    }
  }

  /** Gives false if someone else moved the branch first. */
  async moveBranch(move: BranchMove): Promise<boolean> {
    // A forced update takes no expected value, so the closest thing is a last look.
    if (move.force && move.from !== undefined && (await this.shaOf(move.branch)) !== move.from) return false
    try {
      await this.writeRef(move)
      return true
    } catch (error) {
      if (!isRefusal(error, 409, 422) || isRuleViolation(error)) throw explainRefusal(error)
      // Other faults share these statuses, and a read straight after another's write may not show it yet.
      if (LOST_RACE.test(error.reason) || (await this.shaOf(move.branch)) !== move.from) return false
      if (move.from !== undefined) throw explainRefusal(error)
      throw new RenderError('branch', error.message, {
        hint: 'choose another name: git cannot have both a branch `a` and a branch `a/b`',
      })
    }
  }

  async deleteBranch(branch: string): Promise<void> {
    const { client, at, fullName } = this.repository
    const purpose = writing(`delete the branch ${branch} of ${fullName}`)
    const ref = { ...at, ref: `heads/${branch}` }
    const isGone = async () => ((await this.shaOf(branch)) === undefined ? true : undefined)
    try {
      await client.write('DELETE /repos/{owner}/{repo}/git/refs/{ref}', ref, purpose, isGone)
    } catch (error) {
      if (!isRefusal(error, 404, 422) || !(await isGone())) throw error
    }
  }

  /**
   * The Git Data API does not work in an empty repository, so its first commit is of one empty file.
   * Gives false if someone else made one first.
   */
  async startRepository(message: string): Promise<boolean> {
    const { client, at, fullName, defaultBranch } = this.repository
    const file = { ...at, path: FIRST_FILE, content: '', message }
    const purpose = writing(`make the first commit of ${fullName}`)
    const findStart = () => this.shaOf(defaultBranch)
    try {
      await client.write('PUT /repos/{owner}/{repo}/contents/{path}', file, purpose, findStart)
      return true
    } catch (error) {
      if (!isRefusal(error, 409, 422) || (await findStart()) === undefined) throw explainRefusal(error)
      return false
    }
  }

  private writeRef({ branch, from, to, force = false }: BranchMove): Promise<unknown> {
    const { client, at, fullName } = this.repository
    const purpose = writing(`${from === undefined ? 'create' : 'update'} the branch ${branch} of ${fullName}`)
    const hasLanded = async () => ((await this.contains(branch, to, from)) ? true : undefined)
    if (from === undefined) {
      const created = { ...at, ref: `refs/heads/${branch}`, sha: to }
      return client.write('POST /repos/{owner}/{repo}/git/refs', created, purpose, hasLanded)
    }
    const updated = { ...at, ref: `heads/${branch}`, sha: to, force }
    return client.write('PATCH /repos/{owner}/{repo}/git/refs/{ref}', updated, purpose, hasLanded)
  }

  /** Whether a commit is on a branch, where others may have built on it since. */
  private async contains(branch: string, sha: string, lastSeen: string | undefined): Promise<boolean> {
    const tip = await this.shaOf(branch)
    if (tip === sha) return true
    if (tip === undefined || tip === lastSeen) return false
    const { client, at, fullName } = this.repository
    const range = { ...at, basehead: `${sha}...${tip}`, per_page: 1 }
    const purpose = reading(`read the history of ${fullName}`)
    return (await client.read('GET /repos/{owner}/{repo}/compare/{basehead}', range, purpose)).behind_by === 0
  }

  private async shaOf(branch: string): Promise<string | undefined> {
    const { client, at, fullName } = this.repository
    const purpose = reading(`read the branch ${branch} of ${fullName}`)
    try {
      const ref = { ...at, ref: `heads/${branch}` }
      const { object } = await client.read('GET /repos/{owner}/{repo}/git/ref/{ref}', ref, purpose)
      return object.sha
    } catch (error) {
      if (isRefusal(error, 404, 409)) return undefined
      throw error
    }
  }
}
