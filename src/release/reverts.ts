import type { Commit } from './history.js'
import type { Sorted, Unit } from './units.js'

const SHORTEST_HASH = 7
const REVERTING = /^(?:revert|reapply)\b/i
const BY_HASH = /\b(?:This reverts commit|^Refs:) ((?:[\da-f]{7,64}\b(?:, )?)+)/gm
const BY_NUMBER = /^Reverts (?:[\w.-]+\/[\w.-]+)?#(\d+)/m
const BY_TITLE = /^revert(?: "(.*)"|: (.*))$/i

/** The commits that cancel out inside the range. The newest go first, so a reverted revert leaves its change standing. */
export function cancelledCommits(sorted: Sorted): Set<Commit> {
  const cancelled = new Set<Commit>()
  let targets: Targets | undefined
  const cancel = (reverts: readonly Commit[], undone: readonly (readonly Commit[] | undefined)[]): void => {
    for (const commit of undone.flatMap((commits) => commits ?? [])) cancelled.add(commit)
    // What also undoes something of an earlier release is news.
    if (!undone.includes(undefined)) for (const commit of reverts) cancelled.add(commit)
  }
  for (const unit of sorted.units.toReversed()) {
    const reverts = unit.commits.filter((commit) => REVERTING.test(commit.message) && !cancelled.has(commit))
    if (reverts.length === 0 && (!REVERTING.test(unit.title) || unit.commits.every((each) => cancelled.has(each)))) {
      continue
    }
    targets ??= new Targets(sorted)
    const hashed = reverts.filter(({ message }) => hashesIn(message).length > 0)
    for (const commit of hashed.reverse()) {
      if (!cancelled.has(commit)) cancel([commit], hashesIn(commit.message).map(targets.byHash))
    }
    if (hashed.length === 0) cancel(unit.commits, [targets.namedBy(unit)?.commits])
  }
  return cancelled
}

function hashesIn(message: string): string[] {
  return [...message.matchAll(BY_HASH)].flatMap(([, list = '']) => list.split(', ').filter(Boolean))
}

/** Finds what a revert refers to. */
class Targets {
  private readonly byShortHash = new Map<string, [sha: string, commit: Commit][]>()
  private readonly named = new Map<Unit, Unit | undefined>()

  constructor(private readonly sorted: Sorted) {
    const { commits, units, standIns } = sorted
    for (const entry of new Map([...commits.map((commit) => [commit.sha, commit] as const), ...standIns])) {
      const short = entry[0].slice(0, SHORTEST_HASH)
      this.byShortHash.set(short, [...(this.byShortHash.get(short) ?? []), entry])
    }
    const earlier = new Map<string | number | undefined, Unit>()
    for (const unit of units) {
      const { number, title, body } = unit
      const [, quoted, plain] = BY_TITLE.exec(title) ?? []
      const reference = Number(BY_NUMBER.exec(body)?.[1]) || (quoted ?? plain)
      if (reference !== undefined) this.named.set(unit, earlier.get(reference))
      for (const name of [number, title, `${title} (#${number})`]) earlier.set(name, unit)
    }
  }

  /** To revert a merge is to revert all that it brought. */
  readonly byHash = (hash: string): readonly Commit[] | undefined => {
    const [, commit] = this.byShortHash.get(hash.slice(0, SHORTEST_HASH))?.find(([sha]) => sha.startsWith(hash)) ?? []
    return commit && this.sorted.broughtBy(commit)
  }

  /** By the pull request's number, as GitHub's revert button writes it, or else by title. */
  namedBy(revert: Unit): Unit | undefined {
    return this.named.get(revert)
  }
}
