import { RenderError } from '../diagnostics/error.js'
import { limitError, LIMITS } from '../diagnostics/limits.js'
import type { Change, OutputFile, Snapshot } from '../workspace/snapshot.js'
import type { BlobReader } from './blob-reader.js'
import { emptyTreeId, isFile, modeOf, MODES, objectId, treeId, type Entry, type Folder } from './git-objects.js'
import type { TreeReader } from './tree-reader.js'

const OBSTACLES = new Map<string, string>([
  [MODES.link, 'a symbolic link'],
  [MODES.submodule, 'a submodule'],
  [MODES.folder, 'a folder'],
])

/** The files of one commit. It compares by git's hashes, so it fetches only what is read. */
export class TreeSnapshot implements Snapshot {
  constructor(
    /** Undefined in a repository that has no commit yet. */
    readonly sha: string | undefined,
    private readonly trees: TreeReader,
    private readonly blobs: BlobReader,
  ) {}

  async compare(file: OutputFile): Promise<'absent' | 'same' | 'different'> {
    const stored = await this.entryAt(file.path)
    if (!isFile(stored)) return 'absent'
    const { mode, sha } = this.entryFor(file, stored)
    if (mode === stored.mode && sha === stored.sha) return 'same'
    // Its diff will want the stored text.
    this.blobs.expect(stored)
    return 'different'
  }

  async has(path: string): Promise<boolean> {
    return isFile(await this.entryAt(path))
  }

  async read(path: string): Promise<Uint8Array | undefined> {
    const stored = await this.entryAt(path)
    return isFile(stored) ? this.blobs.read(stored) : undefined
  }

  async entryAt(path: string): Promise<Entry | undefined> {
    let entry = this.root()
    for (const name of path.split('/')) entry = (await this.entriesOf(entry)).get(name)
    return entry
  }

  /**
   * The hash that the tree will have with these changes, or undefined if nothing is left in it. Refuses a change that
   * would take the place of a link, a submodule or other files, which GitHub would do without a word.
   */
  async shaAfter(changes: readonly Change[]): Promise<string | undefined> {
    changes.forEach(checkPath)
    return (await this.folderAfter(this.root(), '', changes))?.sha
  }

  private async folderAfter(
    stored: Entry | undefined,
    prefix: string,
    changes: readonly Change[],
  ): Promise<Entry | undefined> {
    const entries = new Map(await this.entriesOf(stored))
    for (const [name, group] of groupByName(changes, prefix.length)) {
      const entry = await this.entryAfter(entries.get(name), prefix + name, group)
      if (entry === undefined) entries.delete(name)
      else entries.set(name, entry)
    }
    return entries.size === 0 ? undefined : { mode: MODES.folder, sha: treeId(entries, this.sha ?? '') }
  }

  private async entryAfter(
    stored: Entry | undefined,
    path: string,
    changes: readonly Change[],
  ): Promise<Entry | undefined> {
    const own = changes.find((change) => change.path === path)
    const below = changes.filter((change) => change.path !== path)
    let entry = own?.kind === 'deleted' ? undefined : stored
    if (below[0] !== undefined) {
      if (entry !== undefined && entry.mode !== MODES.folder) throw obstacleError(below[0].path, path, entry)
      entry = await this.folderAfter(entry, `${path}/`, below)
    }
    if (own === undefined || own.kind === 'deleted') return entry
    if (entry !== undefined && OBSTACLES.has(entry.mode)) throw obstacleError(path, path, entry)
    return this.entryFor(own.file, entry)
  }

  private entryFor(file: OutputFile, stored: Entry | undefined): Entry {
    return { mode: modeOf(file, stored), sha: objectId('blob', file.bytes, this.sha ?? '') }
  }

  private root(): Entry | undefined {
    return this.sha === undefined ? undefined : { mode: MODES.folder, sha: this.sha }
  }

  private async entriesOf(entry: Entry | undefined): Promise<Folder> {
    // Git knows the empty tree without storing it, and GitHub answers 404 for it.
    if (entry?.mode !== MODES.folder || entry.sha === emptyTreeId(entry.sha)) return new Map()
    return this.trees.folder(entry.sha)
  }
}

function groupByName(changes: readonly Change[], start: number): Map<string, Change[]> {
  const groups = new Map<string, Change[]>()
  for (const change of changes) {
    const [name = ''] = change.path.slice(start).split('/', 1)
    const group = groups.get(name) ?? []
    group.push(change)
    groups.set(name, group)
  }
  return groups
}

function checkPath({ path }: Change): void {
  const names = path.split('/')
  if (names.length > LIMITS.nesting) throw limitError('nesting', { file: path })
  if (names.some((name) => /^(\.{0,2}|\.git)$|\0/i.test(name))) {
    throw new RenderError('path', `cannot commit ${path}: the path leads outside the repository or into .git`, {
      hint: 'let `output` be a relative path inside the repository',
    })
  }
}

function obstacleError(path: string, obstaclePath: string, obstacle: Entry): RenderError {
  const kind = OBSTACLES.get(obstacle.mode) ?? 'a file'
  return new RenderError('path', `cannot commit ${path}: on the branch, ${obstaclePath} is ${kind}`, {
    hint: 'remove it from the branch, or let `output` lie elsewhere',
  })
}
