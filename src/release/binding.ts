import type { Data, DataMap } from '../language/values/data.js'
import type { Change } from './changes.js'
import type { Commit } from './history.js'
import { bodyOf, subjectOf } from './message.js'
import type { Release } from './release.js'
import { SECTION_TITLES } from './sections.js'

export interface ReleaseBinding {
  readonly data: DataMap
  /** The maps that occur in it more than once: the commits, then the changes. */
  readonly repeated: readonly DataMap[]
}

/** `$release`. A member that does not apply is null, so that only a misspelt one is missing. */
export function releaseBinding(release: Release): ReleaseBinding {
  const commits = new Map(release.commits.map((commit) => [commit, commitData(commit, release)]))
  const changes = release.changes.map((change) => changeData(change, release, commits))
  const groups = SECTION_TITLES.flatMap((title) => {
    const members = changes.filter((_, index) => release.changes[index]?.section === title)
    return members.length === 0 ? [] : [mapOf({ title, changes: members })]
  })
  const { tag, version, name, previousTag, timestamp, prerelease, compareUrl, nextVersion, sha } = release
  const data = mapOf({
    tag,
    version,
    name,
    previousTag,
    date: dayOf(timestamp),
    timestamp,
    prerelease,
    compareUrl,
    nextVersion,
    sha,
    changes,
    groups,
    commits: [...commits.values()],
    contributors: [...new Set(release.changes.flatMap(({ author, coAuthors }) => [author, ...coAuthors]))],
  })
  return { data, repeated: [...commits.values(), ...changes] }
}

export function dayOf(timestamp: string): string {
  return timestamp.slice(0, timestamp.indexOf('T'))
}

function changeData(change: Change, { repositoryUrl }: Release, commits: ReadonlyMap<Commit, Data>): DataMap {
  const { title, type, scope, breaking, breakingNote, body, sha, number, author, login } = change
  return mapOf({
    title,
    type,
    scope,
    breaking,
    breakingNote,
    body,
    sha,
    number,
    url: repositoryUrl && (number === undefined ? `${repositoryUrl}/commit/${sha}` : `${repositoryUrl}/pull/${number}`),
    labels: [...change.labels],
    author,
    login,
    coAuthors: [...change.coAuthors],
    commits: change.commits.map((commit) => commits.get(commit) ?? null),
  })
}

function commitData({ sha, message, author, authoredAt }: Commit, { repositoryUrl, people }: Release): DataMap {
  return mapOf({
    sha,
    title: subjectOf(message),
    body: bodyOf(message),
    author: people.nameOf(author),
    date: dayOf(new Date(authoredAt).toISOString()),
    url: repositoryUrl && `${repositoryUrl}/commit/${sha}`,
  })
}

function mapOf(members: Readonly<Record<string, Data | undefined>>): DataMap {
  const map: DataMap = new Map()
  for (const name in members) map.set(name, members[name] ?? null)
  return map
}
