import { basename } from 'node:path'
import { RenderError } from '../diagnostics/error.js'
import { LIMITS, limitError } from '../diagnostics/limits.js'
import type { Source } from '../diagnostics/source.js'
import { isMarked, withoutMark } from '../engine/choose-format.js'
import { usageError } from '../engine/settings.js'
import { TEMPORARY_SUFFIX } from '../workspace/disk.js'
import { decode, UTF8, type Encoding } from '../workspace/encoding.js'
import { filesBelow, filesMatching, isGlob, type FoundFile } from '../workspace/find.js'
import { isWithin, withForwardSlashes } from '../workspace/paths.js'
import type { TextFile, Workspace } from '../workspace/workspace.js'
import type { Door } from './door.js'
import type { Job } from './options/job.js'
import { PRUNE_LIST } from './prune-list.js'

const INLINE_MODE = 0o644

/** A template, or a file of a template folder that is copied as it is. */
export type TemplateEntry =
  | (FoundFile & { readonly kind: 'template' | 'copy' })
  | { readonly kind: 'inline'; readonly path: undefined; readonly below: string | undefined; readonly file: TextFile }

/** Says whether a file lies where results go. `searched` is the folder in which it was found. */
export type IsOutput = (path: string, searched: string) => boolean

export async function findTemplates(
  job: Job,
  workspace: Workspace,
  door: Door,
  isOutput: IsOutput,
): Promise<TemplateEntry[]> {
  const { templates = [], templateText } = job.strongestOf('templates', 'templateText')
  const found = new Map<string, TemplateEntry>()
  for (const name of templates) {
    if (name.startsWith('!') && workspace.stat(job.pathOf('templates', name)) === undefined) {
      await exclude(name.slice(1), found, job, workspace)
      continue
    }
    const entries =
      name === '-' ? [await standardInput(workspace, door)] : await entriesNamed(name, job, workspace, isOutput)
    if (entries.length === 0) {
      throw new RenderError('file', `there is nothing to render in ${name}`, {
        hint: 'in a folder, templates end in .eps, .eps1, .tpl, .tmpl or .template, and names that start with _ are skipped; a glob also renders files with no mark',
      })
    }
    for (const entry of entries) {
      if (found.get(entry.path ?? name)?.kind !== 'template') found.set(entry.path ?? name, entry)
    }
  }
  const entries = [...found.values()]
  if (templateText !== undefined) entries.push(inline({ file: 'template-text', text: templateText }, UTF8))
  if (!job.inPlace) return entries
  // A glob also matches what an earlier run made from a marked template.
  const generated = new Set(entries.flatMap(({ path }) => (path && isMarked(path) ? withoutMark(path) : [])))
  return entries.filter(({ kind, path }) => kind === 'template' && !generated.has(path))
}

/** `!path` takes back the files, or the folders of files, that earlier entries gave. */
async function exclude(name: string, found: Map<string, TemplateEntry>, job: Job, workspace: Workspace): Promise<void> {
  const matches = isGlob(name) ? await filesMatching(workspace, job.baseOf('templates'), withForwardSlashes(name)) : []
  for (const { path } of matches) found.delete(path)
  for (const path of found.keys()) if (isWithin(job.pathOf('templates', name), path)) found.delete(path)
  if (found.size === 0) throw new RenderError('file', `there is nothing to render once ${name} is left out`)
}

async function entriesNamed(
  name: string,
  job: Job,
  workspace: Workspace,
  isOutput: IsOutput,
): Promise<TemplateEntry[]> {
  const path = job.pathOf('templates', name)
  const stats = workspace.stat(path)
  if (stats?.isDirectory()) {
    const accept = (file: FoundFile): boolean =>
      !basename(file.path).startsWith('_') && !isOurs(file.path) && !isOutput(file.path, path)
    const files = filesBelow(workspace, path, accept)
    const entries = files.map((file): TemplateEntry => ({ ...file, kind: isMarked(file.below) ? 'template' : 'copy' }))
    return entries.some(({ kind }) => kind === 'template') ? entries : []
  }
  if (stats !== undefined) return [{ kind: 'template', path, below: basename(path) }]
  if (!isGlob(name)) throw workspace.notFound(path)
  const matches = await filesMatching(workspace, job.baseOf('templates'), withForwardSlashes(name))
  if (matches.length === 0) throw new RenderError('file', `no file matches ${name}`)
  return matches
    .filter((file) => !isOurs(file.path) && !isOutput(file.path, file.path.slice(0, -file.below.length)))
    .map((file) => ({ ...file, kind: 'template' }))
}

/** Leaves out an output folder that lies inside the folder searched, so that results are not taken for templates. */
export function outputsIn(folders: readonly string[]): IsOutput {
  return (path, searched) => folders.some((folder) => isWithin(folder, path) && !isWithin(folder, searched))
}

function isOurs(path: string): boolean {
  return basename(path) === PRUNE_LIST || path.endsWith(TEMPORARY_SUFFIX)
}

async function standardInput(workspace: Workspace, door: Door): Promise<TemplateEntry> {
  if (door.readStandardInput === undefined) {
    throw usageError('only the command line reads standard input', 'use template-text')
  }
  const file = 'standard input'
  const bytes = await door.readStandardInput()
  if (bytes.length > LIMITS.templateBytes) throw limitError('templateBytes', { file })
  const { text, encoding } = decode(bytes, file, workspace.options.encoding)
  return inline({ file, text }, encoding)
}

export function inline(source: Source, encoding: Encoding): TemplateEntry {
  return { kind: 'inline', path: undefined, below: undefined, file: { source, encoding, mode: INLINE_MODE } }
}
