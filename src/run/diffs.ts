import { posix } from 'node:path'
import { decode, WINDOWS_1252 } from '../workspace/encoding.js'
import type { Change, Snapshot } from '../workspace/snapshot.js'
import { PRUNE_LIST } from './prune-list.js'
import type { FileChange } from './public.js'
import type { Session } from './session.js'

/** A summary cannot show more, and each diff of a branch costs a read. */
const MOST_DIFFS_OF_A_WRITE = 250
/** Diffs take many times the memory of their files, and a run keeps them all. */
const MOST_BYTES_SHOWN = 64 * 1024 * 1024
const LARGEST_SHOWN = 16 * 1024 * 1024
const MOST_LINES = 1_000_000
const TOO_LARGE = 'the difference is too large to show\n'

/** The changes as users see them. Call it before they are applied to the snapshot. */
export async function describeChanges(
  changes: readonly Change[],
  before: Snapshot,
  secretPaths: ReadonlySet<string>,
  session: Session,
): Promise<FileChange[]> {
  const most = session.dryRun ? Infinity : session.door.showsDiffs ? MOST_DIFFS_OF_A_WRITE : 0
  const visible = changes.filter(({ path }) => posix.basename(path) !== PRUNE_LIST)
  const room = { bytes: MOST_BYTES_SHOWN }
  return Promise.all(
    visible.map(async (change, index) => {
      const { path, kind } = change
      const diff = secretPaths.has(path) || index >= most ? undefined : await diffOf(change, before, room)
      const holdsSecret = secretPaths.has(path) || (diff?.startsWith('---') === true && wasPrivate(change, before))
      return { path, kind, holdsSecret, diff: holdsSecret ? undefined : diff && session.secrets.redact(diff) }
    }),
  )
}

/** A file that stops being private most likely held a secret until now, which its diff would show. */
function wasPrivate(change: Change, before: Snapshot): boolean {
  const isPrivate = (mode: number | undefined): boolean => mode !== undefined && (mode & 0o077) === 0
  return change.kind === 'modified' && isPrivate(before.modeOf?.(change.path)) && !isPrivate(change.file.mode)
}

/** A deleted file has none, since nothing says whether it held a secret. */
async function diffOf(change: Change, before: Snapshot, room: { bytes: number }): Promise<string | undefined> {
  if (change.kind === 'deleted') return undefined
  const { path, file } = change
  if (file.bytes.length > LARGEST_SHOWN) return TOO_LARGE
  const oldBytes = change.kind === 'added' ? Buffer.alloc(0) : await before.read(path)
  const size = file.bytes.length + (oldBytes?.length ?? 0)
  if (size > Math.min(room.bytes, 2 * LARGEST_SHOWN)) return TOO_LARGE
  const oldText = readable(oldBytes)
  const newText = readable(file.bytes)
  if (change.kind === 'modified' && oldBytes && Buffer.compare(oldBytes, file.bytes) === 0) {
    return modeChange(before.modeOf?.(path), file.mode)
  }
  if (oldText === undefined || newText === undefined || newText + oldText === '') return undefined
  if (oldText === newText) return 'only the encoding or the BOM differs\n'
  if (oldText.replaceAll('\r\n', '\n') === newText.replaceAll('\r\n', '\n')) return 'only the line ends differ\n'
  if ([oldText, newText].some((text) => text.split('\n', MOST_LINES).length === MOST_LINES)) return TOO_LARGE
  room.bytes -= size
  const header = `--- ${change.kind === 'added' ? '/dev/null' : `a/${path}`}\n+++ b/${path}\n`
  const hunks = oldText === '' ? undefined : (await import('./line-diff.js')).lineDiff(oldText, newText)
  return header + (hunks ?? replacement(oldText, newText))
}

function modeChange(oldMode: number | undefined, newMode: number): string {
  return `${oldMode === undefined ? '' : `old mode 0${oldMode.toString(8)}\n`}new mode 0${newMode.toString(8)}\n`
}

function replacement(oldText: string, newText: string): string {
  const side = (text: string, sign: string): { range: string; body: string } => {
    const lines = text.match(/[^\n]*\n|[^\n]+/g) ?? []
    const ending = text === '' || text.endsWith('\n') ? '' : '\n\\ No newline at end of file\n'
    return {
      range: `${sign}${Math.min(1, lines.length)},${lines.length}`,
      body: lines.map((line) => sign + line).join('') + ending,
    }
  }
  const [removed, added] = [side(oldText, '-'), side(newText, '+')]
  return `@@ ${removed.range} ${added.range} @@\n${removed.body}${added.body}`
}

/** Undefined for a binary file. */
function readable(bytes: Uint8Array | undefined): string | undefined {
  try {
    const text =
      bytes && decode(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length), undefined, WINDOWS_1252).text
    return text?.includes('\0') ? undefined : text
  } catch {
    return undefined
  }
}
