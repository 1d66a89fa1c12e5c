import type { ReleaseRequest } from '../delivery/github-release.js'
import type { FormatName } from '../formats/index.js'
import type { DataMap } from '../language/values/data.js'
import type { OutputFile } from '../workspace/snapshot.js'
import type { Destination } from './destination.js'
import type { Job } from './options/job.js'
import type { PruneScope } from './prune.js'

/** What one template gave for one target. */
export interface Result {
  /** Relative to the run's root; undefined when the text goes to standard output or the step output. */
  readonly path: string | undefined
  /** The absolute path of the output's fixed folder. */
  readonly folder: string | undefined
  readonly bytes: Buffer
  /** For a file that is edited and not replaced: its bytes, given those that a destination has. */
  readonly revise?: (stored: Uint8Array | undefined) => Buffer
  /** Kept only when there is no path. */
  readonly text: string | undefined
  readonly mode: number
  readonly format: FormatName
  readonly holdsSecret: boolean
  /** The absolute path of its template, if that is a file. */
  readonly template: string | undefined
  readonly item: string | undefined
  /** The template and target, for messages. */
  readonly label: string
  /** The bindings that placeholders are filled from. */
  readonly scope: DataMap
}

export type FileResult = Result & OutputFile

/** What one job gave for one environment. */
export interface Batch {
  readonly job: Job
  readonly scope: DataMap
  readonly results: readonly Result[]
  readonly destination: Destination
  readonly prune: PruneScope | undefined
  readonly release?: ReleaseRequest | undefined
}

export function isFile(result: Result): result is FileResult {
  return result.path !== undefined
}

export function filesOf(batches: readonly Batch[]): FileResult[] {
  return batches.flatMap(({ results }) => results.filter(isFile))
}

/** Several results as one text. YAML results become the documents of one stream, and JSON among them does too. */
export function joinResults(results: readonly Result[]): string {
  const hasYaml = results.some(({ format }) => format === 'yaml')
  const isDocument = (format: FormatName | undefined): boolean => format === 'yaml' || (hasYaml && format === 'json')
  let joined = ''
  let lastFormat: FormatName | undefined
  for (const { text = '', format } of results) {
    if (results.length > 1 && text.trim() === '') continue
    const lineEnd = /\r\n/.test(text) ? '\r\n' : '\n'
    if (lastFormat !== undefined && !joined.endsWith('\n')) joined += lineEnd
    if (isDocument(lastFormat) && isDocument(format) && !/^---(?:\s|$)/.test(text)) {
      joined += (text.startsWith('%') ? '...' : '---') + lineEnd
    }
    joined += text
    lastFormat = format
  }
  return joined
}
