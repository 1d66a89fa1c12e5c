import { posix, resolve } from 'node:path'
import { platform } from 'node:process'
import { RenderError } from '../diagnostics/error.js'
import { isFile, type Batch, type FileResult } from './results.js'
import type { Session } from './session.js'

const IGNORES_CASE = platform === 'win32' || platform === 'darwin'

/** Refuses results that would overwrite each other or what they were made from. */
export function checkConflicts(batches: readonly Batch[], session: Session): void {
  const trees = new Map<string, Map<string, FileResult>>()
  const inputs = new Set(Array.from(session.inputs, folded))
  const refuse = (message: string, hint: string): void =>
    session.failures.add(new RenderError('conflict', message, { hint }), undefined)
  for (const { job, destination, results } of batches) {
    const treeName = destination.remote ? JSON.stringify([destination.repository, destination.branch]) : 'disk'
    const tree = trees.get(treeName) ?? new Map<string, FileResult>()
    trees.set(treeName, tree)
    for (const file of results.filter(isFile)) {
      const absolute = resolve(session.root, file.path)
      const earlier = tree.get(folded(file.path))
      if (earlier !== undefined) {
        const hint =
          'end the output with a slash to make it a folder, or vary it with {path}, {environment} or {item.name}'
        return refuse(`${earlier.label} and ${file.label} would both be written to ${file.path}`, hint)
      }
      tree.set(folded(file.path), file)
      if (!destination.remote && inputs.has(folded(absolute)) && !(job.inPlace && absolute === file.template)) {
        refuse(
          `${file.label} would overwrite ${file.path}, which this run reads`,
          'choose another output, or use in-place to replace templates',
        )
      }
    }
  }
  for (const tree of trees.values()) {
    for (const [path, file] of tree) {
      const parent = parentsOf(path).find((folder) => tree.has(folder))
      if (parent !== undefined) {
        refuse(`${parent} would be both a file and the folder of ${file.path}`, 'choose another output')
      }
    }
  }
}

function folded(path: string): string {
  return IGNORES_CASE ? path.toLowerCase() : path
}

function parentsOf(path: string): string[] {
  const parent = posix.dirname(path)
  return parent === '.' || parent === path ? [] : [parent, ...parentsOf(parent)]
}
