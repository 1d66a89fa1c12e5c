import { dirname, resolve } from 'node:path'
import { replacePlaceholders, requirePlaceholder } from '../bindings/placeholders.js'
import { checkArtifactName, checkArtifactPaths } from '../delivery/artifact-names.js'
import { isWithin, relativePath } from '../workspace/paths.js'
import type { OutputFile } from '../workspace/snapshot.js'
import { isFile, type Batch, type FileResult } from './results.js'
import type { Session } from './session.js'

export interface PlannedArtifact {
  readonly name: string
  readonly files: readonly OutputFile[]
  readonly retentionDays: number | undefined
}

/** One artifact for each name, checked before anything is written. */
export function planArtifacts(batches: readonly Batch[], { root }: Session): PlannedArtifact[] {
  const byName = new Map<string, { files: FileResult[]; retentionDays: number | undefined }>()
  for (const { job, results } of batches) {
    const pattern = job.get('artifact')
    if (pattern === undefined) continue
    for (const file of results.filter(isFile)) {
      const name = replacePlaceholders(pattern, (key) => requirePlaceholder(file.scope, key, 'artifact'))
      const artifact = byName.get(name) ?? { files: [], retentionDays: job.get('artifactRetentionDays') }
      byName.set(name, artifact)
      artifact.files.push(file)
    }
  }
  return Array.from(byName, ([name, { files, retentionDays }]) => {
    // The top is the output's fixed folder, so that an artifact's layout does not depend on which files it has.
    const top = files.map(({ folder }) => folder ?? root).reduce(commonFolder)
    const stored = files.map(({ path, bytes, mode }) => ({ path: relativePath(top, resolve(root, path)), bytes, mode }))
    checkArtifactName(name)
    checkArtifactPaths(stored.map(({ path }) => path))
    return { name, files: stored, retentionDays }
  })
}

function commonFolder(folder: string, other: string): string {
  return isWithin(folder, other) || dirname(folder) === folder ? folder : commonFolder(dirname(folder), other)
}
