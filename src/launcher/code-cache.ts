import {
  closeSync,
  fstatSync,
  lstatSync,
  mkdirSync,
  openSync,
  readFileSync,
  renameSync,
  unlinkSync,
  writeFileSync,
  type Stats,
} from 'node:fs'

/** One file of the bundle. */
export interface Chunk {
  readonly name: string
  readonly source: Buffer
}

/**
 * Keeps V8's bytecode for the bundle between runs. It is only ever a help, so any fault counts as a miss.
 *
 * An entry is the chunk's source, then its bytecode twice. V8 checks only the length of each, and can crash on damaged
 * bytecode. Comparing copies finds that in less time than Node takes to load a checksum.
 */
export class CodeCache {
  private constructor(private readonly folder: string) {}

  /** Undefined where no cache is wanted, or where it cannot be shown that only this user could have written it. */
  static open(env: NodeJS.ProcessEnv): CodeCache | undefined {
    const user = process.geteuid?.()
    if (user === undefined || env.NODE_DISABLE_COMPILE_CACHE) return undefined
    // A runner empties its folder after each job, so that no job leaves code for the next.
    const temporary = [env.RUNNER_TEMP, env.TMPDIR].find((path) => path?.startsWith('/')) ?? '/tmp'
    const folder = `${temporary}/eps-render-code-${user}`
    return attempt(() => {
      const stats = lstatSync(folder, { throwIfNoEntry: false })
      // Many machines see only one run, which would pay for filling the cache. So the first only leaves the folder.
      if (stats === undefined) mkdirSync(folder, { mode: 0o700 })
      return stats?.isDirectory() && isPrivate(stats) ? new CodeCache(folder) : undefined
    })
  }

  read(chunk: Chunk): Buffer | undefined {
    const entry = attempt(() => readPrivateFile(this.pathOf(chunk)))
    const start = chunk.source.length
    if (!entry?.subarray(0, start).equals(chunk.source)) return undefined
    const middle = (start + entry.length) >>> 1
    const bytecode = entry.subarray(start, middle)
    return bytecode.equals(entry.subarray(middle)) ? bytecode : undefined
  }

  write(chunk: Chunk, bytecode: Buffer): void {
    const path = this.pathOf(chunk)
    const temporary = `${path}.${process.pid}`
    attempt(() => {
      writeFileSync(temporary, Buffer.concat([chunk.source, bytecode, bytecode]), { mode: 0o600, flag: 'wx' })
      renameSync(temporary, path)
    })
    attempt(() => unlinkSync(temporary))
  }

  /** The length keeps most releases of eps-render from replacing each other's entries. */
  private pathOf({ name, source }: Chunk): string {
    return `${this.folder}/${process.version}-${process.arch}-${source.length}-${name}.bin`
  }
}

/** The folder may have been swapped since it was looked at, so the open file is checked too. */
function readPrivateFile(path: string): Buffer | undefined {
  const descriptor = openSync(path, 'r')
  try {
    return isPrivate(fstatSync(descriptor)) ? readFileSync(descriptor) : undefined
  } finally {
    closeSync(descriptor)
  }
}

function isPrivate({ uid, mode }: Stats): boolean {
  return uid === process.geteuid?.() && (mode & 0o077) === 0
}

function attempt<T>(work: () => T): T | undefined {
  try {
    return work()
  } catch {
    return undefined
  }
}
