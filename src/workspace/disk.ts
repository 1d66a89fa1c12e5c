import {
  chmodSync,
  existsSync,
  lstatSync,
  mkdirSync,
  readFileSync,
  renameSync,
  rmdirSync,
  rmSync,
  writeFileSync,
} from 'node:fs'
import { basename, dirname, join, resolve } from 'node:path'
import { RenderError } from '../diagnostics/error.js'
import { onDisk } from './faults.js'
import { isWithin, ON_WINDOWS, relativePath } from './paths.js'
import type { Change, OutputFile, Snapshot } from './snapshot.js'
import { statIfPresent } from './workspace.js'

/** Fixed, so that the next run replaces whatever a killed one left. */
export const TEMPORARY_SUFFIX = '.eps-render-tmp'
const LONGEST_KEPT_NAME = 200
const LARGE_PRIME = 2n ** 255n - 19n

/** The one gate for writing: the files on disk, by their paths relative to a folder. */
export class Disk implements Snapshot {
  private readonly linkFree = new Set<string>()

  constructor(readonly root: string) {}

  compare(file: OutputFile): Promise<'absent' | 'same' | 'different'> {
    const stats = this.stat(file.path)
    if (stats === undefined) return Promise.resolve('absent')
    if (!stats.isFile()) {
      throw new RenderError(
        'file',
        `cannot write ${file.path}: ${stats.isDirectory() ? 'a folder' : 'a device'} is there`,
        {
          hint: 'to write into a folder, end the output with a slash; for standard output, leave the output out',
        },
      )
    }
    const sameMode = ON_WINDOWS || (stats.mode & 0o777) === file.mode
    const same = sameMode && stats.size === file.bytes.length && this.readPresent(file.path).equals(file.bytes)
    return Promise.resolve(same ? 'same' : 'different')
  }

  /** Undefined where there is no file, and on Windows, which has no such modes. */
  modeOf(path: string): number | undefined {
    const stats = ON_WINDOWS ? undefined : this.stat(path)
    return stats && stats.mode & 0o777
  }

  has(path: string): Promise<boolean> {
    return Promise.resolve(this.stat(path)?.isFile() ?? false)
  }

  async read(path: string): Promise<Uint8Array | undefined> {
    return (await this.has(path)) ? this.readPresent(path) : undefined
  }

  /** Refuses a path that is a link or passes through one: below the root, or below its folder if that lies outside. */
  refuseLinks(path: string, folder: string): void {
    const trusted = isWithin(this.root, path) ? this.root : folder
    for (let step = path; step !== trusted && isWithin(trusted, step); step = dirname(step)) {
      if (this.linkFree.has(step)) continue
      if (this.stat(step)?.isSymbolicLink()) {
        throw new RenderError('path', `${relativePath(this.root, path)} would be reached through a link`, {
          hint: `${relativePath(this.root, step)} is a link: remove it, or name the real folder`,
        })
      }
      this.linkFree.add(step)
    }
  }

  /** Writes every file under a temporary name before any takes its place, so a full disk changes nothing. */
  apply(changes: readonly Change[]): void {
    const files = changes.flatMap((change) => (change.kind === 'deleted' ? [] : [change.file]))
    const created: string[] = []
    try {
      for (const file of files) onDisk('write', file.path, () => this.stage(file, created))
      for (const { path } of changes.filter(({ kind }) => kind === 'deleted')) {
        onDisk('delete', path, () => rmSync(resolve(this.root, path), { force: true }))
      }
      for (const { path } of files) {
        onDisk('write', path, () => this.replace(path))
      }
    } catch (error) {
      for (const path of created.reverse()) ignoreFailure(() => removeFileOrEmptyFolder(path))
      throw error
    }
    for (const { kind, path } of changes) if (kind === 'deleted') this.removeEmptyParents(path)
  }

  /** Removes what a killed run left of these files. */
  removeLeftovers(paths: Iterable<string>): void {
    for (const path of paths) {
      const temporary = this.temporaryPath(path)
      if (existsSync(temporary)) ignoreFailure(() => rmSync(temporary))
    }
  }

  private stage({ path, bytes, mode }: OutputFile, created: string[]): void {
    const temporary = this.temporaryPath(path)
    makeFolders(dirname(temporary), created)
    if (statIfPresent(temporary, lstatSync)) rmSync(temporary)
    created.push(temporary)
    writeFileSync(temporary, bytes, { mode, flag: 'wx' })
    // The umask may have taken bits away.
    chmodSync(temporary, mode)
  }

  private replace(path: string): void {
    const absolute = resolve(this.root, path)
    // Windows will not rename over a read-only file.
    if (ON_WINDOWS) ignoreFailure(() => chmodSync(absolute, 0o666))
    renameSync(this.temporaryPath(path), absolute)
  }

  private temporaryPath(path: string): string {
    const absolute = resolve(this.root, path)
    return join(dirname(absolute), `.${shortened(basename(absolute))}${TEMPORARY_SUFFIX}`)
  }

  private removeEmptyParents(path: string): void {
    ignoreFailure(() => {
      for (let folder = dirname(resolve(this.root, path)); !isWithin(folder, this.root); folder = dirname(folder)) {
        rmdirSync(folder)
      }
    })
  }

  private stat(path: string): ReturnType<typeof statIfPresent> {
    return onDisk('read', path, () => statIfPresent(resolve(this.root, path), lstatSync))
  }

  private readPresent(path: string): Buffer {
    return onDisk('read', path, () => readFileSync(resolve(this.root, path)))
  }
}

/** A name of the greatest length must leave room for the suffix. */
function shortened(name: string): string {
  if (Buffer.byteLength(name) <= LONGEST_KEPT_NAME) return name
  return (BigInt(`0x${Buffer.from(name).toString('hex')}`) % LARGE_PRIME).toString(36)
}

function makeFolders(folder: string, created: string[]): void {
  if (statIfPresent(folder)?.isDirectory()) return
  if (dirname(folder) !== folder) makeFolders(dirname(folder), created)
  // Recursive, so that another run making the same folder is no fault.
  if (mkdirSync(folder, { recursive: true }) !== undefined) created.push(folder)
}

function removeFileOrEmptyFolder(path: string): void {
  if (lstatSync(path).isDirectory()) rmdirSync(path)
  else rmSync(path)
}

function ignoreFailure(attempt: () => void): void {
  try {
    attempt()
  } catch {
    // What is absent or still in use is left as it is.
  }
}
