import { posix } from 'node:path'
import { RenderError } from '../diagnostics/error.js'
import { didYouMean } from '../diagnostics/suggest.js'
import type { Commit, History, Tag } from './history.js'
import { compareVersions, familyOf, parseVersion, type Version } from './versions.js'

/** Which release is wanted. */
export interface Selection {
  /** Undefined for HEAD under the version tag that it has, if any. */
  readonly revision: string | undefined
  readonly since: string | undefined
  /** Relative to the top of the repository. */
  readonly paths: readonly string[]
}

/** One end of the range. */
export interface End {
  /** The tag, or else the revision as it was given. */
  readonly name: string
  readonly sha: string
  readonly isTag: boolean
  readonly version: Version | undefined
}

export interface Ends {
  readonly start: End | undefined
  readonly end: End
  /** The package's part of its tags, such as `api/`. */
  readonly family: string
  readonly time: number
}

type VersionTag = End & { readonly version: Version }

export async function findEnds(history: History, { revision, since, paths }: Selection): Promise<Ends> {
  const [named, commit] = await locate(history, 'release-tag', revision ?? 'HEAD')
  const [given] = since === undefined ? [] : await locate(history, 'release-since', since)
  const all = versionTags(history.tags)
  const known = named.version ?? given?.version
  const family = known ? familyOf(known) : guessFamily(all, named.sha, paths, given !== undefined)
  const tags = all.filter(({ version }) => familyOf(version) === family)
  const isItsTag = ({ sha }: Tag): boolean => sha === named.sha && sha !== given?.sha
  const end = (revision === undefined ? tags.find(isItsTag) : undefined) ?? named
  const start = given ?? (await history.firstReachable(candidatesBefore(end, tags), end.sha))
  const taggedAt = end.isTag ? await history.taggedAt(end) : undefined
  return { start, end, family, time: taggedAt ?? commit.committedAt }
}

/** A tag wins over a branch of the same name, as in git. */
async function locate(history: History, option: string, revision: string): Promise<[End, Commit]> {
  const tag = history.tags.find(({ name }) => name === revision || `refs/tags/${name}` === revision)
  const commit = /[\0-\x1f]/.test(revision) ? undefined : await history.commitAt(tag?.sha ?? revision)
  if (commit !== undefined) {
    const end = { name: tag?.name ?? revision, sha: commit.sha, isTag: tag !== undefined }
    return [{ ...end, version: tag && parseVersion(tag.name) }, commit]
  }
  const names = history.tags.map(({ name }) => name)
  throw new RenderError('history', `${option} is ${revision}, which ${history.name} does not know`, {
    hint: didYouMean(revision, names) ?? history.whenAbsent,
  })
}

/** Highest first, and less the tags such as `v1` that follow a fuller one around. */
function versionTags(tags: readonly Tag[]): VersionTag[] {
  const parsed = tags.flatMap((tag) => {
    const version = parseVersion(tag.name)
    return version ? { ...tag, isTag: true, version } : []
  })
  const aliases = new Set(
    parsed.flatMap(({ sha, version: { prefix, numbers } }) =>
      numbers.slice(1).map((_, index) => `${sha} ${prefix}${numbers.slice(0, index + 1).join('.')}`),
    ),
  )
  return parsed
    .filter(({ sha, name }) => !aliases.has(`${sha} ${name}`))
    .sort((a, b) => compareVersions(b.version, a.version) || (a.name < b.name ? 1 : -1))
}

/** The tags that could be the previous one, best first. */
function candidatesBefore(end: End, tags: readonly VersionTag[]): VersionTag[] {
  const { version } = end
  const isStable = (tag: VersionTag): boolean => tag.version.prerelease === undefined
  if (version === undefined) {
    const earlier = tags.filter(({ sha }) => !end.isTag || sha !== end.sha)
    return preferring(earlier, isStable)
  }
  const lower = tags.filter((tag) => compareVersions(tag.version, version) < 0)
  const fitting = version.prerelease === undefined ? lower.filter(isStable) : lower
  // Tags that differ only by the `v` count too, for a project that has changed its spelling.
  return preferring(fitting, (tag) => tag.version.prefix === version.prefix)
}

function preferring<T>(items: readonly T[], isBetter: (item: T) => boolean): T[] {
  return [...items.filter(isBetter), ...items.filter((item) => !isBetter(item))]
}

/** With no version to go by: the package that the paths name, else the root's, else the only one in sight. */
function guessFamily(tags: readonly VersionTag[], sha: string, paths: readonly string[], hasStart: boolean): string {
  const familiesOf = (some: readonly VersionTag[]): string[] => [...new Set(some.map((tag) => familyOf(tag.version)))]
  const families = familiesOf(tags)
  const [ofPath] = paths.flatMap((path) =>
    families.filter((family) => posix.basename(family.slice(0, -1)) === posix.basename(path)),
  )
  if (ofPath !== undefined) return ofPath
  if (families.includes('')) return ''
  const here = familiesOf(tags.filter((tag) => tag.sha === sha))
  const [only = '', ...others] = here.length === 1 ? here : families
  if (others.length === 0 || hasStart) return others.length === 0 ? only : ''
  throw new RenderError('history', `the tags belong to several packages, such as ${only} and ${others[0]}`, {
    hint: 'name the tag with release-tag, or the previous one with release-since',
  })
}
