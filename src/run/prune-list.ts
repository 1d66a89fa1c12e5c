import { RenderError } from '../diagnostics/error.js'
import { spanAt } from '../diagnostics/source.js'
import { decode } from '../workspace/encoding.js'
import { staysBelow } from '../workspace/paths.js'

/** It has no extension, so that deployment tools pass it by. */
export const PRUNE_LIST = '.eps-render-files'

const VERSION = 1
const FIELDS = ['path', 'job', 'environment', 'item', 'source', 'template'] as const

/** One generated file and its owner. */
export interface Listed {
  /** Relative to the list. */
  readonly path: string
  /** The job's name, or else its output pattern from the list's folder on. */
  readonly job?: string | undefined
  readonly environment?: string | undefined
  readonly item?: string | undefined
  /** The repository that it was rendered from, when that is another. */
  readonly source?: string | undefined
  readonly template?: string | undefined
}

/** A first line with the version, then a JSON object a line, sorted so that diffs and merges stay small. */
export function writePruneList(entries: readonly Listed[]): Buffer {
  const lines = entries.map((entry) => JSON.stringify(entry, [...FIELDS]))
  return Buffer.from([`eps-render-files ${VERSION}`, ...[...new Set(lines)].sort(), ''].join('\n'))
}

export function readPruneList(bytes: Uint8Array, file: string): Listed[] {
  const { text } = decode(Buffer.from(bytes), file)
  const refuse = (message: string, start: number, hint: string): RenderError =>
    new RenderError('prune-list', message, { span: spanAt({ file, text }, start), hint })
  const [header, ...lines] = text.matchAll(/[^\r\n]+/g)
  const version = /^eps-render-files (\d+)$/.exec(header?.[0] ?? '')?.[1]
  const repair = 'restore it from version control, or delete it and remove stale files by hand once'
  if (version === undefined) throw refuse('this is not a list of generated files', 0, repair)
  if (Number(version) !== VERSION) throw refuse(`the list has format version ${version}`, 0, 'upgrade eps-render')
  return lines.map(({ 0: line, index }) => {
    const entry = parseEntry(line)
    if (entry === undefined) throw refuse('this line of the list is damaged', index, repair)
    if (!staysBelow(entry.path)) throw refuse("this path leads out of the list's folder or into .git", index, repair)
    return entry
  })
}

function parseEntry(line: string): Listed | undefined {
  try {
    const entry = JSON.parse(line) as Listed
    return typeof entry.path === 'string' && Object.values(entry).every((field) => typeof field === 'string')
      ? entry
      : undefined
  } catch {
    return undefined
  }
}
