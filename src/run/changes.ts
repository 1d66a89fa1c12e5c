import { posix } from 'node:path'
import { RenderError } from '../diagnostics/error.js'
import { staysBelow } from '../workspace/paths.js'
import type { Change, OutputFile, Snapshot } from '../workspace/snapshot.js'
import { planPruning } from './prune.js'
import { filesOf, type Batch } from './results.js'

/** What must change for a destination to hold these batches. `generated` are paths that no prune may delete. */
export async function planChanges(
  batches: readonly Batch[],
  snapshot: Snapshot,
  generated: ReadonlySet<string>,
): Promise<Change[]> {
  const { lists, deletions } = await planPruning(batches, snapshot, generated)
  const changes: Change[] = []
  const files: OutputFile[] = []
  for (const file of filesOf(batches)) {
    files.push(file.revise ? { ...file, bytes: file.revise(await snapshot.read(file.path)) } : file)
  }
  for (const file of [...files, ...lists]) {
    const state = await snapshot.compare(file)
    if (state !== 'same') changes.push({ kind: state === 'absent' ? 'added' : 'modified', path: file.path, file })
  }
  return [...changes, ...deletions]
}

/** Translates between the run's paths and a repository's, when the run's root is a folder of the repository. */
export class Subfolder {
  constructor(private readonly prefix: string) {}

  inRepository(path: string): string {
    const joined = posix.join(this.prefix, path)
    if (staysBelow(joined)) return joined
    throw new RenderError('path', `${path} lies outside the repository, so it cannot be committed`)
  }

  view(tip: Snapshot): Snapshot {
    return {
      compare: (file) => tip.compare({ ...file, path: this.inRepository(file.path) }),
      has: (path) => tip.has(this.inRepository(path)),
      read: (path) => tip.read(this.inRepository(path)),
    }
  }

  toRepository(change: Change): Change {
    return moved(change, this.inRepository(change.path))
  }

  fromRepository(change: Change): Change {
    return moved(change, posix.relative(`/${this.prefix}`, `/${change.path}`))
  }
}

function moved(change: Change, path: string): Change {
  return change.kind === 'deleted' ? { ...change, path } : { ...change, path, file: { ...change.file, path } }
}
