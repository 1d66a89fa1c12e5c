import { createHash } from 'node:crypto'
import { platform } from 'node:os'
import type { OutputFile } from '../workspace/snapshot.js'

export const MODES = {
  file: '100644',
  executable: '100755',
  link: '120000',
  folder: '040000',
  submodule: '160000',
} as const

const SHA_256_DIGITS = 64
const OWNER_MAY_EXECUTE = 0o100

export type FileMode = typeof MODES.file | typeof MODES.executable

export interface Entry {
  readonly mode: string
  readonly sha: string
  readonly size?: number | undefined
}

/** The entries of one tree, by name. */
export type Folder = ReadonlyMap<string, Entry>

export function isFile(entry: Entry | undefined): entry is Entry {
  return entry?.mode.startsWith('100') === true
}

/** Windows has no executable bit to read from a template, so there a file keeps the one it has, as it does with git. */
export function modeOf(file: OutputFile, stored: Entry | undefined): FileMode {
  const executable =
    (file.mode & OWNER_MAY_EXECUTE) !== 0 || (platform() === 'win32' && stored?.mode === MODES.executable)
  return executable ? MODES.executable : MODES.file
}

/** Git's name for an object. `like` is any name from the same repository: its length tells SHA-1 from SHA-256. */
export function objectId(type: 'blob' | 'tree', bytes: Uint8Array, like: string): string {
  const hash = createHash(like.length === SHA_256_DIGITS ? 'sha256' : 'sha1')
  return hash.update(`${type} ${bytes.length}\0`).update(bytes).digest('hex')
}

export function treeId(folder: Folder, like: string): string {
  const records = Array.from(folder, ([name, { mode, sha }]) => ({
    // Git sorts by bytes, as if a folder's name ended in a slash.
    key: Buffer.from(mode === MODES.folder ? `${name}/` : name),
    bytes: Buffer.concat([Buffer.from(`${mode.replace(/^0/, '')} ${name}\0`), Buffer.from(sha, 'hex')]),
  }))
  records.sort((left, right) => Buffer.compare(left.key, right.key))
  return objectId('tree', Buffer.concat(records.map((record) => record.bytes)), like)
}

export function emptyTreeId(like: string): string {
  return like.length === SHA_256_DIGITS
    ? '6ef19b41225c5369f1c104d45d8d85efa9b057b53b14b4b9b939dd74decc5321'
    : '4b825dc642cb6eb9a060e54bf8d69288fbee4904'
}
