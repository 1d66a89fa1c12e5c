import { RenderError } from '../diagnostics/error.js'
import { reading, type Repository } from '../github/repository.js'
import { MODES, type Entry, type Folder } from './git-objects.js'

/** Reads a repository's trees. One request brings a tree with all below it, unless that is more than GitHub lists. */
export class TreeReader {
  private readonly folders = new Map<string, Promise<Folder>>()

  constructor(private readonly repository: Repository) {}

  folder(sha: string): Promise<Folder> {
    const folder = this.folders.get(sha) ?? this.fetch(sha)
    this.folders.set(sha, folder)
    return folder
  }

  private async fetch(sha: string): Promise<Folder> {
    const { client, at, fullName } = this.repository
    const purpose = reading(`list the files of ${fullName}`)
    const route = 'GET /repos/{owner}/{repo}/git/trees/{tree_sha}'
    const deep = await client.read(route, { ...at, tree_sha: sha, recursive: '1' }, purpose)
    if (!deep.truncated) return this.keepAll(deep.tree)
    const flat = await client.read(route, { ...at, tree_sha: sha }, purpose)
    if (!flat.truncated) return new Map(flat.tree.map((entry) => [entry.path, entry]))
    throw new RenderError('github', `a folder of ${fullName} has more entries than GitHub lists`, {
      hint: 'spread its files over subfolders, or let `output` lie elsewhere',
    })
  }

  /** Splits a recursive listing into folders, keeps each under its own hash, and gives the top one. */
  private keepAll(listing: readonly (Entry & { readonly path: string })[]): Folder {
    const top = new Map<string, Entry>()
    const byPath = new Map([['', top]])
    for (const { path, sha } of listing.filter((entry) => entry.mode === MODES.folder)) {
      const folder = new Map<string, Entry>()
      byPath.set(`${path}/`, folder)
      this.folders.set(sha, Promise.resolve(folder))
    }
    for (const { path, mode, sha, size } of listing) {
      const nameStart = path.lastIndexOf('/') + 1
      byPath.get(path.slice(0, nameStart))?.set(path.slice(nameStart), { mode, sha, size })
    }
    return top
  }
}
