// Sorts the commits of a range into units: one for each pull request or direct commit, however it was merged.
import type { Commit, PullRequest } from './history.js'
import { bodyOf, originsOf, pullRequestNamedBy, subjectOf } from './message.js'

export interface Unit {
  readonly pullRequest: PullRequest | undefined
  readonly number: number | undefined
  /** Empty when a merge's message does not give it. */
  readonly title: string
  readonly body: string
  /** Oldest first. The last is the one that landed it. */
  readonly commits: Commit[]
}

export interface Sorted {
  /** Every commit, parents before their children, in an order that only the graph decides. */
  readonly commits: Commit[]
  readonly units: Unit[]
  /** For the hash of each cherry-picked commit and each copy, the one commit that stands for them. */
  readonly standIns: ReadonlyMap<string, Commit>
  /** A merge and the commits that it brought, or any other commit alone. */
  readonly broughtBy: (commit: Commit) => Commit[]
}

/** A commit in its place in the graph. */
interface Step {
  readonly commit: Commit
  /** The tip of the line of first parents that it lies on. */
  readonly line: string
  /** The nearest merge that brought it in and says what for. */
  readonly merge: Commit | undefined
  /** The index of the first step that it brought in, or its own. */
  readonly first: number
}

export function sortIntoUnits(
  commits: readonly Commit[],
  tip: string,
  pullRequests: ReadonlyMap<string, PullRequest>,
): Sorted {
  const steps = walk(commits, tip)
  const standIns = findStandIns(steps)
  const units = new Map<string, Unit>()
  for (const { commit, merge } of steps) {
    if ((standIns.get(commit.sha) ?? commit) !== commit) continue
    const standsAlone = isTitledMerge(commit) || pullRequestNamedBy(commit.message) !== undefined
    const lead = standsAlone ? commit : (merge ?? commit)
    const pullRequest = pullRequests.get(commit.sha) ?? pullRequests.get(lead.sha)
    if (isMerge(lead) && !isTitledMerge(lead) && pullRequest === undefined) continue
    const started = startUnit(lead, pullRequest)
    // A number that GitHub has not confirmed may be an issue's, which several commits can name.
    const key = pullRequest
      ? `#${pullRequest.number}`
      : started.number
        ? `#${started.number} ${started.title}`
        : lead.sha
    const unit = units.get(key) ?? started
    unit.commits.push(commit)
    // A unit takes the place of its last commit.
    if (unit !== started) units.delete(key)
    units.set(key, unit)
  }
  const ordered = steps.map(({ commit }) => commit)
  const broughtBy = (commit: Commit): Commit[] => {
    const index = isMerge(commit) ? ordered.indexOf(commit) : -1
    return index === -1 ? [commit] : ordered.slice(steps[index]?.first, index + 1)
  }
  return { commits: ordered, units: [...units.values()], standIns, broughtBy }
}

export function isMerge({ parents }: Commit): boolean {
  return parents.length > 1
}

/** Unlike "Merge branch 'x'", which says nothing, so that its commits must speak for themselves. */
function isTitledMerge(commit: Commit): boolean {
  return isMerge(commit) && (!/^merged?\b/i.test(commit.message) || pullRequestNamedBy(commit.message) !== undefined)
}

function startUnit({ message }: Commit, pullRequest: PullRequest | undefined): Unit {
  const text = pullRequest ?? pullRequestNamedBy(message)
  const { title, body } = text ?? { title: subjectOf(message), body: bodyOf(message) }
  return { pullRequest, number: text?.number, title, body, commits: [] }
}

/** Follows first parents, oldest first, and takes in a merge's other lines just before the merge. */
function walk(commits: readonly Commit[], tip: string): Step[] {
  const unseen = new Map(commits.map((commit) => [commit.sha, commit]))
  const steps: Step[] = []
  const stack: (() => void)[] = []
  const follow = (line: string, merge: Commit | undefined): void => {
    for (let next = unseen.get(line); next; next = unseen.get(next.parents[0] ?? '')) {
      const commit = next
      unseen.delete(commit.sha)
      stack.push(() => {
        const first = steps.length
        stack.push(() => steps.push({ commit, line, merge, first }))
        for (const side of commit.parents.slice(1).reverse()) {
          stack.push(() => follow(side, isTitledMerge(commit) ? commit : merge))
        }
      })
    }
  }
  // Merges can nest as deep as the history is long, which is too deep for recursion.
  follow(tip, undefined)
  while (stack.length > 0) stack.pop()?.()
  return steps
}

/** A copy names its origin, or else keeps its author, time and subject on another line of history. */
function findStandIns(steps: readonly Step[]): Map<string, Commit> {
  const standIns = new Map<string, Commit>()
  const bySha = new Map(steps.map((step) => [step.commit.sha, step]))
  const firstSeen = new Map<string, Step>()
  for (const step of steps) {
    const { sha, message, author, authoredAt } = step.commit
    const identity = `${authoredAt} ${author.email} ${subjectOf(message)}`
    const twin = firstSeen.get(identity)
    if (twin === undefined) firstSeen.set(identity, step)
    const origins = originsOf(message)
    if (twin === undefined && origins.length === 0) continue
    // On one line, a commit can only be picked again after it was reverted, and is then a change of its own.
    const original = [...origins.map((origin) => bySha.get(origin)), twin].find(
      (other) => other && other.line !== step.line,
    )
    const standIn = original && (standIns.get(original.commit.sha) ?? original.commit)
    if (standIn) standIns.set(sha, standIn)
    for (const origin of origins) if (!bySha.has(origin)) standIns.set(origin, standIn ?? step.commit)
  }
  return standIns
}
