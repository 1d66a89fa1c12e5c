import { warning } from '../diagnostics/error.js'
import { changeOf, type Change } from './changes.js'
import type { Commit, History, Range } from './history.js'
import { isOwnMessage, printable } from './message.js'
import { People } from './people.js'
import { findEnds, type Ends, type Selection } from './range.js'
import { cancelledCommits } from './reverts.js'
import { sectionOf } from './sections.js'
import { openSource, type SourceSettings } from './source.js'
import { sortIntoUnits, type Sorted, type Unit } from './units.js'
import { bumped } from './versions.js'

const FIRST_VERSION = '0.1.0'
const OWN_BRANCHES = 'eps-render/update'
const UNRELEASED = 'Unreleased'

export interface Release {
  /** Undefined, like `version`, when the revision is no tag. */
  readonly tag: string | undefined
  readonly version: string | undefined
  /** What to call it in a heading. */
  readonly name: string
  readonly family: string
  readonly sha: string
  readonly previousTag: string | undefined
  /** In ISO 8601 and UTC. */
  readonly timestamp: string
  readonly prerelease: boolean
  readonly nextVersion: string
  /** As `owner/name`. It and the addresses are undefined for a project that is not known to be on GitHub. */
  readonly repository: string | undefined
  readonly repositoryUrl: string | undefined
  readonly compareUrl: string | undefined
  readonly changes: readonly Change[]
  readonly commits: readonly Commit[]
  readonly people: People
}

export async function readRelease(selection: Selection, settings: SourceSettings): Promise<Release> {
  const { history, repository, hosted } = await openSource(settings)
  const ends = await findEnds(history, selection)
  const range = { from: ends.start?.sha, to: ends.end.sha }
  const all = (await history.commitsIn(range)).map(tidied)
  const [{ pullRequests, logins }, isWanted] = await Promise.all([
    hosted(all),
    pathFilter(history, selection, range, all),
  ])
  const sorted = sortIntoUnits(all, range.to, pullRequests)
  const people = new People(logins)
  const changes = unitsToList(sorted, isWanted).flatMap((unit) => changeOf(unit, people) ?? [])
  const listed = new Set(changes.flatMap((change) => change.commits))
  const commits = sorted.commits.filter(
    (commit) => listed.has(commit) || (isWanted(commit) && !isOwnMessage(commit.message)),
  )
  settings.log.info(describeRange(ends, selection, history, commits.length, changes.length))
  if (all.length > 0 && !all.some(isWanted)) {
    const hint = 'check release-paths, which start at the working directory'
    settings.log.warn(
      warning('release-range', `no commit of the release changes ${selection.paths.join(', ')}`, { hint }),
    )
  }
  const repositoryUrl = repository && `${settings.context.serverUrl}/${repository}`
  const compareUrl = repositoryUrl && `${repositoryUrl}/${comparisonOf(ends, changes)}`
  const nextVersion = nextVersionOf(ends, changes)
  return { ...identityOf(ends), nextVersion, repository, repositoryUrl, compareUrl, changes, commits, people }
}

/** Also evens out the white space that git keeps and the API drops. */
function tidied(commit: Commit): Commit {
  const author = { name: printable(commit.author.name), email: printable(commit.author.email) }
  return { ...commit, author, message: printable(commit.message).trim() }
}

async function pathFilter(
  history: History,
  { paths }: Selection,
  range: Range,
  commits: readonly Commit[],
): Promise<(commit: Commit) => boolean> {
  if (paths.length === 0 || commits.length === 0) return () => true
  const oldest = commits.reduce((time, { committedAt }) => Math.min(time, committedAt), Infinity)
  const touching = await history.touching(paths, range, oldest)
  return ({ sha, parents }) => parents.length < 2 && touching.has(sha)
}

/** Each with the commits that still count. */
function unitsToList(sorted: Sorted, isWanted: (commit: Commit) => boolean): Unit[] {
  const cancelled = cancelledCommits(sorted)
  // Of a commit and its copy, git may see only one as having changed a path.
  const copies = sorted.commits.filter((commit) => sorted.standIns.has(commit.sha) && isWanted(commit))
  const copied = new Set(copies.map(({ sha }) => sorted.standIns.get(sha)))
  return sorted.units.flatMap((unit) => {
    if (unit.pullRequest?.branch.startsWith(OWN_BRANCHES)) return []
    const commits = unit.commits.filter((commit) => !cancelled.has(commit) && !isOwnMessage(commit.message))
    return commits.some((commit) => isWanted(commit) || copied.has(commit)) ? { ...unit, commits } : []
  })
}

function identityOf({ start, end, family, time }: Ends) {
  const tag = end.isTag ? end.name : undefined
  const version = end.version?.text ?? tag
  return {
    tag,
    version,
    name: (family === '' ? version : tag) ?? UNRELEASED,
    family,
    sha: end.sha,
    previousTag: start?.name,
    timestamp: new Date(time).toISOString().replace('.000', ''),
    prerelease: end.version?.prerelease !== undefined,
  }
}

/** With no tag it ends at the last change, so that committing the notes does not alter them. */
function comparisonOf({ start, end }: Ends, changes: readonly Change[]): string {
  const inUrl = (name: string): string => name.split('/').map(encodeURIComponent).join('/')
  const to = end.isTag ? inUrl(end.name) : (changes.at(-1) ?? start ?? end).sha
  return start ? `compare/${start.isTag ? inUrl(start.name) : start.sha}...${to}` : `commits/${to}`
}

function nextVersionOf({ start, end }: Ends, changes: readonly Change[]): string {
  if (start?.version === undefined) return end.version?.text ?? FIRST_VERSION
  if (changes.length === 0) return start.version.text
  if (changes.some(({ breaking }) => breaking)) return bumped(start.version, 'major')
  const hasFeature = changes.some(({ section }) => section === sectionOf('feat', undefined))
  return bumped(start.version, hasFeature ? 'minor' : 'patch')
}

function describeRange(
  { start, end }: Ends,
  { paths }: Selection,
  history: History,
  commits: number,
  changes: number,
): string {
  const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`
  const range = start ? `${start.name}..${end.name}` : `everything up to ${end.name}, as there is no earlier tag`
  const where = paths.length > 0 ? ` under ${paths.join(', ')}` : ''
  return `Release notes for ${range}: ${counted(changes, 'change')} in ${counted(commits, 'commit')}${where}, from ${history.name}.`
}
