import {
  closeSync,
  fstatSync,
  lstatSync,
  openSync,
  readdirSync,
  readlinkSync,
  readSync,
  realpathSync,
  statSync,
  type Stats,
} from 'node:fs'
import { basename, dirname, join, resolve } from 'node:path'
import { RenderError } from '../diagnostics/error.js'
import { LIMITS, limitError } from '../diagnostics/limits.js'
import type { Source } from '../diagnostics/source.js'
import { didYouMean } from '../diagnostics/suggest.js'
import { decode, type Encoding } from './encoding.js'
import { onDisk } from './faults.js'
import { entersGit, isWithin, relativePath, withForwardSlashes } from './paths.js'

export type SizeLimit = 'templateBytes' | 'bindingsBytes' | 'stringLength'

export interface StoredFile {
  readonly bytes: Buffer
  readonly mode: number
}

export interface TextFile {
  readonly source: Source
  readonly encoding: Encoding
  readonly mode: number
}

export interface WorkspaceOptions {
  /** Of files that have no BOM. */
  readonly encoding?: string | undefined
  /** Messages name files relative to this folder; by default, the root. */
  readonly shownFrom?: string | undefined
  /** Hears of every path that is looked at, so that a caller can watch them. */
  readonly onAccess?: ((path: string) => void) | undefined
}

/** The one gate for reading. Files that options name may lie anywhere; a template's paths pass through `confine`. */
export class Workspace {
  readonly root: string

  constructor(
    root: string,
    readonly options: WorkspaceOptions = {},
  ) {
    this.root = resolve(root)
  }

  /** A path as messages show it. */
  nameOf(path: string): string {
    const from = this.options.shownFrom ?? this.root
    return isWithin(from, path) ? relativePath(from, path) || '.' : path
  }

  /** Follows links. Undefined when nothing is there. */
  stat(path: string): Stats | undefined {
    this.options.onAccess?.(path)
    return onDisk('read', this.nameOf(path), () => statIfPresent(path))
  }

  /** The names in a folder, in an order that does not depend on the machine. */
  list(folder: string): string[] {
    this.options.onAccess?.(folder)
    return onDisk('read', this.nameOf(folder), () => readdirSync(folder).sort())
  }

  read(path: string, limit: SizeLimit): StoredFile {
    if (this.stat(path) === undefined) throw this.notFound(path)
    return onDisk('read', this.nameOf(path), () => {
      const descriptor = openSync(path, 'r')
      try {
        return readOpenFile(descriptor, limit, this.nameOf(path))
      } finally {
        closeSync(descriptor)
      }
    })
  }

  readText(path: string, limit: SizeLimit): TextFile {
    const { bytes, mode } = this.read(path, limit)
    const file = this.nameOf(path)
    const { text, encoding } = decode(bytes, file, this.options.encoding)
    return { source: { file, text }, encoding, mode }
  }

  notFound(path: string): RenderError {
    const neighbours = statIfPresent(dirname(path))?.isDirectory() ? this.list(dirname(path)) : []
    const isBare = this.stat(this.root)?.isDirectory() && this.list(this.root).length === 0
    const hint =
      didYouMean(basename(path), neighbours) ??
      (path.includes(',') ? 'paths are not split at commas: give one a line, or repeat the flag' : undefined) ??
      (isBare ? `${this.root} is empty; is the repository checked out?` : `it was looked for at ${path}`)
    return new RenderError('file', `cannot find ${this.nameOf(path)}`, { hint })
  }

  /** Whether a path, with its links followed, lies in the folder and outside `.git`. */
  isInside(path: string, folder = this.root): boolean {
    return onDisk('read', this.nameOf(path), () => {
      const [realFolder, real] = [realPath(folder), realPath(path)]
      return isWithin(realFolder, real) && !entersGit(relativePath(realFolder, real))
    })
  }

  /** The absolute form of a path that a template gave, which must lie inside the root. */
  confine(path: string, from = this.root): string {
    const absolute = resolve(from, withForwardSlashes(path))
    if (this.isInside(absolute)) return absolute
    throw new RenderError('path', `${path} lies outside the working directory or inside .git`, {
      hint: 'a template reads only below the working directory, links followed; choose a wider one, or pass the file as a binding',
    })
  }
}

export function statIfPresent(path: string, stat: typeof statSync = statSync): Stats | undefined {
  try {
    return stat(path, { throwIfNoEntry: false })
  } catch (error) {
    if ((error as { code?: unknown }).code === 'ENOTDIR') return undefined
    throw error
  }
}

/** Reads to the end whatever the size claims, since pipes claim none. */
export function readOpenFile(descriptor: number, limit: SizeLimit, file: string): StoredFile {
  const stats = fstatSync(descriptor)
  const chunks: Buffer[] = []
  let total = 0
  for (let room = stats.size + 1; ; room = 65_536) {
    if (Math.max(total, stats.size) > LIMITS[limit]) throw limitError(limit, { file })
    const chunk = Buffer.allocUnsafe(room)
    const count = readSync(descriptor, chunk)
    if (count === 0) break
    chunks.push(chunk.subarray(0, count))
    total += count
  }
  return { bytes: Buffer.concat(chunks, total), mode: stats.isFile() ? stats.mode & 0o777 : 0o644 }
}

/** For a path that does not exist, the real path of its nearest parent that does, plus the rest. */
export function realPath(path: string): string {
  if (statIfPresent(path) !== undefined || dirname(path) === path) return realpathSync.native(path)
  const parent = realPath(dirname(path))
  // A link to nowhere counts as its target, or a template could learn what exists outside.
  const isLink = statIfPresent(path, lstatSync)?.isSymbolicLink() === true
  return isLink ? realPath(resolve(parent, readlinkSync(path))) : join(parent, basename(path))
}
