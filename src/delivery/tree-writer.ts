import { isUtf8 } from 'node:buffer'
import { RenderError } from '../diagnostics/error.js'
import { GitHubError, isRefusal } from '../github/failure.js'
import { writing, type Repository } from '../github/repository.js'
import type { Change, OutputFile } from '../workspace/snapshot.js'
import { batches } from './batches.js'
import { emptyTreeId, modeOf, MODES, objectId, type FileMode } from './git-objects.js'
import type { TreeSnapshot } from './tree-snapshot.js'

const MIB = 1024 * 1024
// GitHub times out on large trees, so a commit's tree is a chain of small ones.
const BATCH = { items: 125, bytes: 8 * MIB }
const SMALLEST_SPLIT = 32
const LARGEST_INLINE = MIB
const LARGEST_FILE = 40 * MIB

interface TreeItem {
  readonly path: string
  readonly mode: FileMode
  readonly type: 'blob'
  readonly sha?: string | null
  readonly content?: string
}

/** Stores files and trees. Nothing that it does shows in the repository until a branch points to it. */
export class TreeWriter {
  private readonly uploaded = new Set<string>()

  constructor(private readonly repository: Repository) {}

  /** Gives the hash of the tree that is `base` with the changes. */
  async write(base: TreeSnapshot, changes: readonly Change[]): Promise<string> {
    const deletions = changes.filter((change) => change.kind === 'deleted')
    const files = changes.flatMap((change) => (change.kind === 'deleted' ? [] : [change.file]))
    files.forEach(checkSize)
    // Deletions go first and apart, as they may make room for a file. GitHub makes no tree that is empty.
    const emptied = (await base.shaAfter(deletions)) === undefined
    const removals = deletions.map(({ path }): TreeItem => ({ path, mode: MODES.file, type: 'blob', sha: null }))
    const cleared = emptied ? undefined : await this.chain(base.sha, removals)
    const items: TreeItem[] = []
    for (const file of files) items.push(await this.itemFor(file, base))
    return (await this.chain(cleared, items)) ?? emptyTreeId(base.sha ?? '')
  }

  /** Text goes inside the tree's request: a blob for each file would use up GitHub's 80 writes a minute. */
  private async itemFor(file: OutputFile, base: TreeSnapshot): Promise<TreeItem> {
    const stored = await base.entryAt(file.path)
    const item = { path: file.path, mode: modeOf(file, stored), type: 'blob' } as const
    const bytes = Buffer.from(file.bytes.buffer, file.bytes.byteOffset, file.bytes.length)
    const isText = bytes.length > 0 && bytes.length <= LARGEST_INLINE && isUtf8(bytes) && !bytes.includes(0)
    if (isText) return { ...item, content: bytes.toString() }
    const sha = objectId('blob', bytes, base.sha ?? '')
    if (sha !== stored?.sha && !this.uploaded.has(sha)) {
      const { client, at, fullName } = this.repository
      const blob = { ...at, content: bytes.toString('base64'), encoding: 'base64' }
      const purpose = writing(`commit ${file.path} to ${fullName}`)
      await client.write('POST /repos/{owner}/{repo}/git/blobs', blob, purpose, 'repeat')
      this.uploaded.add(sha)
    }
    return { ...item, sha }
  }

  private async chain(base: string | undefined, items: readonly TreeItem[]): Promise<string | undefined> {
    let tree = base
    for (const batch of batches(items, BATCH, (item) => item.content?.length ?? 0)) {
      tree = await this.extend(tree, batch)
    }
    return tree
  }

  private async extend(base: string | undefined, items: TreeItem[]): Promise<string> {
    const { client, at, fullName } = this.repository
    try {
      const tree = { ...at, base_tree: base, tree: items }
      const purpose = writing(`commit to ${fullName}`)
      const { sha } = await client.write('POST /repos/{owner}/{repo}/git/trees', tree, purpose, 'repeat')
      return sha
    } catch (error) {
      if (items.length < SMALLEST_SPLIT || !isTimeout(error)) throw error
      const half = Math.ceil(items.length / 2)
      return this.extend(await this.extend(base, items.slice(0, half)), items.slice(half))
    }
  }
}

function isTimeout(error: unknown): boolean {
  if (isRefusal(error, 422)) return /timed out|too large/i.test(error.reason)
  return error instanceof GitHubError && (error.status === 502 || error.status === 504)
}

function checkSize({ path, bytes }: OutputFile): void {
  if (bytes.length <= LARGEST_FILE) return
  throw new RenderError('limit', `cannot commit ${path}: GitHub's API takes files of at most 40 MiB`, {
    hint: 'deliver it as an `artifact`, or write it with `output` and commit it with git',
  })
}
