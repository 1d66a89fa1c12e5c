import { existsSync } from 'node:fs'
import { posix, resolve } from 'node:path'
import { relativePath } from '../workspace/paths.js'
import type { Change, OutputFile, Snapshot } from '../workspace/snapshot.js'
import type { Destination } from './destination.js'
import type { Job } from './options/job.js'
import type { FolderPattern } from './output-pattern.js'
import { PRUNE_LIST, readPruneList, writePruneList, type Listed } from './prune-list.js'
import { isFile, type Batch, type FileResult } from './results.js'
import type { Filter } from './selection.js'
import type { Session } from './session.js'
import type { TemplateEntry } from './templates.js'

const LIST_MODE = 0o644

/** What one job answers for in one environment's list. */
export interface PruneScope {
  /** Relative to the run's root. */
  readonly folder: string
  entryFor(file: FileResult): Listed
  /** Whether the run was asked to render this, so that it is stale unless it was rendered again. */
  owns(entry: Listed): boolean
}

interface Rendered {
  readonly job: Job
  readonly pattern: FolderPattern
  readonly environment: string | undefined
  readonly destination: Destination
  readonly entries: readonly TemplateEntry[]
  readonly items: Filter
}

export function pruneScopeOf(
  { job, pattern, environment, destination, entries, items }: Rendered,
  session: Session,
): PruneScope {
  const folder = relativePath(session.root, pattern.folder) || '.'
  const name = job.get('name')
  const elsewhere = destination.repository?.toLowerCase() !== session.context.repository?.toLowerCase()
  const source = destination.repository !== undefined && elsewhere ? session.context.repository : undefined
  const owner = { job: name ?? pattern.tail, environment, source }
  const anchor = destination.remote ? session.checkoutRoot : pattern.folder
  const nameOf = (template: string | undefined): string | undefined => template && relativePath(anchor, template)
  const templates = new Set(entries.map(({ path }) => nameOf(path)))
  // Two steps with no names may share a folder. A template that still exists, but is not ours, is the other step's.
  const isOurTemplate = (template: string | undefined): boolean =>
    name !== undefined || templates.has(template) || (template !== undefined && !existsSync(resolve(anchor, template)))
  return {
    folder,
    entryFor: ({ path, item, template }) => ({
      path: relativePath(pattern.folder, resolve(session.root, path)),
      ...owner,
      item,
      template: nameOf(template),
    }),
    owns: (entry) =>
      entry.job === owner.job &&
      entry.environment === environment &&
      entry.source === source &&
      (entry.item === undefined || items.selects(entry.item)) &&
      isOurTemplate(entry.template),
  }
}

/** The lists as they should be, and the paths to delete: stale files, and lists with nothing left in them. */
export async function planPruning(
  batches: readonly Batch[],
  snapshot: Snapshot,
  generated: ReadonlySet<string>,
): Promise<{ lists: OutputFile[]; deletions: Change[] }> {
  const byFolder = new Map<string, (Batch & { prune: PruneScope })[]>()
  for (const { prune, ...batch } of batches) {
    if (prune) byFolder.set(prune.folder, [...(byFolder.get(prune.folder) ?? []), { ...batch, prune }])
  }
  const plans = await Promise.all(Array.from(byFolder, ([folder, sharing]) => planFolder(folder, sharing, snapshot)))
  const deletions: Change[] = []
  for (const path of new Set(plans.flatMap(({ stale }) => stale))) {
    if (!generated.has(path) && (await snapshot.has(path))) deletions.push({ kind: 'deleted', path })
  }
  return { lists: plans.flatMap(({ list }) => list ?? []), deletions }
}

async function planFolder(
  folder: string,
  batches: readonly (Batch & { prune: PruneScope })[],
  snapshot: Snapshot,
): Promise<{ list: OutputFile | undefined; stale: string[] }> {
  const path = posix.join(folder, PRUNE_LIST)
  const stored = await snapshot.read(path)
  const earlier = stored === undefined ? [] : readPruneList(stored, path)
  const current = batches.flatMap(({ prune, results }) => results.filter(isFile).map((file) => prune.entryFor(file)))
  const claim = (entry: Listed): string => JSON.stringify([entry.path, entry.source])
  const claimed = new Set(current.map(claim))
  const isOurs = (entry: Listed): boolean => claimed.has(claim(entry)) || batches.some(({ prune }) => prune.owns(entry))
  const entries = [...earlier.filter((entry) => !isOurs(entry)), ...current]
  const kept = new Set(entries.map((entry) => entry.path))
  const stale = earlier.filter((entry) => !kept.has(entry.path)).map((entry) => posix.join(folder, entry.path))
  if (entries.length === 0) return { list: undefined, stale: [...stale, path] }
  const bytes = writePruneList(entries)
  // A checkout may have changed its line ends or its mode, which is no reason to write it again.
  const isCurrent = stored !== undefined && writePruneList(earlier).equals(bytes)
  return { list: isCurrent ? undefined : { path, bytes, mode: LIST_MODE }, stale }
}
