import { RenderError } from '../diagnostics/error.js'
import { git, linesOf } from './git.js'

/** What a folder's clone can tell. */
export interface Clone {
  /** Why its history will not do, if so. */
  readonly lack: string | undefined
  /** It was cloned with --no-tags, so it may have only some. */
  readonly skipsTags: boolean
  readonly head: string | undefined
  /** As `owner/name`, if its origin is on the given server. */
  readonly repository: string | undefined
}

export async function inspectClone(folder: string, serverUrl: string): Promise<Clone> {
  const optional = (...args: string[]): Promise<string> => git(folder, args).catch(() => '')
  const [lack, head, settings] = await Promise.all([
    lackOf(folder),
    optional('rev-parse', '--verify', '--quiet', 'HEAD'),
    optional('config', '--get-regexp', '^remote\\.origin\\.(url|tagopt)$'),
  ])
  const setting = (name: string): string | undefined =>
    linesOf(settings)
      .find((line) => line.startsWith(`remote.origin.${name} `))
      ?.replace(/^\S+ /, '')
  return {
    lack,
    skipsTags: setting('tagopt') === '--no-tags',
    head: head.trim() || undefined,
    repository: repositoryAt(setting('url') ?? '', serverUrl),
  }
}

async function lackOf(folder: string): Promise<string | undefined> {
  try {
    const isShallow = (await git(folder, ['rev-parse', '--is-shallow-repository'])).trim() === 'true'
    return isShallow ? 'the clone is shallow' : undefined
  } catch (error) {
    if (error instanceof RenderError) return error.message
    throw error
  }
}

/** Takes both URLs and git's `user@host:path`. */
function repositoryAt(remote: string, serverUrl: string): string | undefined {
  const address = remote.includes('://') ? remote : `ssh://${remote.replace(':', '/')}`
  if (!URL.canParse(address) || !URL.canParse(serverUrl)) return undefined
  const { hostname, pathname } = new URL(address)
  if (hostname.toLowerCase() !== new URL(serverUrl).hostname) return undefined
  return /^\/([\w-]+\/[\w.-]+)$/.exec(pathname.replace(/(?:\.git)?\/?$/, ''))?.[1]
}
