import { join, resolve } from 'node:path'
import { RenderError } from '../diagnostics/error.js'
import { realPath, type Workspace } from './workspace.js'

export interface FoundFile {
  readonly path: string
  /** Its path below the folder that was searched, with forward slashes. */
  readonly below: string
}

/** Says whether to take a file or to enter a folder. */
type Filter = (entry: FoundFile, isFolder: boolean) => boolean

const GLOB_CHARACTER = /[*?[{]/

export function isGlob(pattern: string): boolean {
  return GLOB_CHARACTER.test(pattern)
}

/** The files below a folder, in a fixed order. A link may lead only into that folder or the working directory. */
export function filesBelow(workspace: Workspace, folder: string, accept: Filter): FoundFile[] {
  const found: FoundFile[] = []
  const visit = (current: string, prefix: string, ancestors: readonly string[]): void => {
    const real = realPath(current)
    if (ancestors.includes(real)) return
    for (const name of workspace.list(current)) {
      const entry = { path: join(current, name), below: prefix + name }
      const stats = name === '.git' ? undefined : workspace.stat(entry.path)
      if (!(stats?.isFile() || stats?.isDirectory()) || !accept(entry, stats.isDirectory())) continue
      if (leadsAway(workspace, entry.path, folder)) {
        throw new RenderError('path', `${workspace.nameOf(entry.path)} is a link that leaves the working directory`, {
          hint: 'remove the link, or name the file itself',
        })
      }
      if (stats.isDirectory()) visit(entry.path, `${entry.below}/`, [...ancestors, real])
      else found.push(entry)
    }
  }
  visit(folder, '', [])
  return found
}

/** The files that match a glob, each with its path below the glob's fixed start. */
export async function filesMatching(workspace: Workspace, base: string, glob: string): Promise<FoundFile[]> {
  const { picomatch } = await import('./picomatch.js')
  const names = glob.split('/')
  const fixed = names.findIndex(isGlob)
  const start = resolve(base, names.slice(0, fixed).join('/') || (glob.startsWith('/') ? '/' : '.'))
  if (!workspace.stat(start)?.isDirectory()) return []
  const rest = names.slice(fixed)
  const matches = picomatch(rest.join('/'), { dot: true })
  const depth = glob.includes('**') ? Infinity : rest.length
  // A wide glob meets links that have nothing to do with it, such as those of a virtual environment.
  const enters = ({ path, below }: FoundFile): boolean =>
    below.split('/').length < depth && !leadsAway(workspace, path, start)
  return filesBelow(workspace, start, (entry, isFolder) => (isFolder ? enters(entry) : matches(entry.below)))
}

function leadsAway(workspace: Workspace, path: string, folder: string): boolean {
  return !workspace.isInside(path, folder) && !workspace.isInside(path)
}
