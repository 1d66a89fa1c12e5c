import { RenderError, warning } from '../diagnostics/error.js'
import type { Log } from '../diagnostics/log.js'
import type { RunContext } from '../github/context.js'
import { inspectClone, type Clone } from './clone.js'
import type { Commit, History, Hosted } from './history.js'
import { LocalHistory } from './local-history.js'

export interface SourceSettings {
  /** The top of the checkout. */
  readonly folder: string
  readonly context: RunContext
  readonly token: string | undefined
  readonly log: Log
}

export interface Source {
  readonly history: History
  /** As `owner/name`; undefined for a project that is not known to be on GitHub. */
  readonly repository: string | undefined
  readonly hosted: (commits: readonly Commit[]) => Promise<Hosted>
}

const NOT_HOSTED: Hosted = { pullRequests: new Map(), logins: new Map() }

/** Local git if it has the whole history, and else the API. With a token, GitHub adds what it knows to either. */
export async function openSource(settings: SourceSettings): Promise<Source> {
  const { folder, context, token } = settings
  const clone = await inspectClone(folder, context.serverUrl)
  const name = clone.repository ?? context.repository
  if (token === undefined || name === undefined) {
    return { history: await withoutApi(clone, settings), repository: name, hosted: () => Promise.resolve(NOT_HOSTED) }
  }
  const { ApiHistory, createClient, openRepository, readHosted } = await import('./github.js')
  const repository = await openRepository(createClient(settings), name)
  const history =
    clone.lack === undefined && !clone.skipsTags
      ? await LocalHistory.open(folder)
      : await ApiHistory.open(repository, clone.head ?? context.sha)
  return { history, repository: repository.fullName, hosted: (commits) => readHosted(repository, commits) }
}

function withoutApi({ lack, skipsTags }: Clone, { folder, token, log }: SourceSettings): Promise<History> {
  if (lack !== undefined) {
    const api = token === undefined ? 'give a token' : 'set GITHUB_REPOSITORY'
    throw new RenderError('history', `release notes need the whole history, but ${lack}`, {
      hint: `check out with fetch-depth: 0 (git fetch --unshallow --tags), or ${api} to read it from GitHub`,
    })
  }
  if (skipsTags) {
    const hint = 'run git fetch --tags, and git config --unset remote.origin.tagOpt'
    log.warn(warning('release-range', 'the clone was made with --no-tags, so it may lack the previous tag', { hint }))
  }
  return LocalHistory.open(folder)
}
