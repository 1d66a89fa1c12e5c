import { git, linesOf } from './git.js'
import type { Commit, History, Range, Tag } from './history.js'

const COMMIT_FIELDS = ['%H', '%P', '%an', '%ae', '%at', '%ct', '%B']
// Plumbing, so that no log.* setting changes the output. No commit can hold a NUL.
const LIST_COMMITS = ['rev-list', '--encoding=UTF-8', `--format=%x00${COMMIT_FIELDS.join('%x00')}%x00`]

/** History from a complete clone. Each question takes one or two git processes, however long the history is. */
export class LocalHistory implements History {
  readonly name = 'local git'
  readonly whenAbsent = 'name a tag, branch or commit that exists; git fetch --tags gets new tags'

  private constructor(
    private readonly folder: string,
    readonly tags: readonly Tag[],
    private readonly tagTimes: ReadonlyMap<string, number>,
  ) {}

  /** `folder` is the top of the checkout. */
  static async open(folder: string): Promise<LocalHistory> {
    const format = '--format=%(objectname) %(refname:lstrip=2) %(taggerdate:unix)'
    const refs = linesOf(await git(folder, ['for-each-ref', format, 'refs/tags'])).map((line) => line.split(' '))
    const objects = refs.map(([object = '']) => object)
    const commits = await commitsBehind(folder, objects)
    const tags = refs.flatMap(([, name = ''], index) => (commits[index] ? { name, sha: commits[index] } : []))
    const times = refs.flatMap(([, name = '', seconds]) => (seconds ? [[name, timeOf(seconds)] as const] : []))
    return new LocalHistory(folder, tags, new Map(times))
  }

  async commitAt(revision: string): Promise<Commit | undefined> {
    const [sha] = await commitsBehind(this.folder, [revision])
    return sha === undefined ? undefined : (await this.list(['--max-count=1', sha]))[0]
  }

  taggedAt({ name }: Tag): Promise<number | undefined> {
    return Promise.resolve(this.tagTimes.get(name))
  }

  async firstReachable<T extends Tag>(tags: readonly T[], sha: string): Promise<T | undefined> {
    if (tags.length === 0) return undefined
    const args = ['for-each-ref', `--merged=${sha}`, '--format=%(refname:lstrip=2)', 'refs/tags']
    const reachable = new Set(linesOf(await git(this.folder, args)))
    return tags.find(({ name }) => reachable.has(name))
  }

  commitsIn(range: Range): Promise<Commit[]> {
    return this.list(revisionsOf(range))
  }

  async touching(paths: readonly string[], range: Range): Promise<Set<string>> {
    return new Set(linesOf(await git(this.folder, ['rev-list', ...revisionsOf(range), '--', ...paths])))
  }

  private async list(revisions: readonly string[]): Promise<Commit[]> {
    const fields = (await git(this.folder, [...LIST_COMMITS, ...revisions, '--'])).split('\0')
    const commits: Commit[] = []
    // Git puts a line of its own before each record.
    for (let at = 1; at < fields.length; at += COMMIT_FIELDS.length + 1) {
      const record = fields.slice(at, at + COMMIT_FIELDS.length)
      const [sha = '', parents, name = '', email = '', authored, committed, message = ''] = record
      commits.push({
        sha,
        parents: parents ? parents.split(' ') : [],
        message,
        author: { name, email },
        authoredAt: timeOf(authored),
        committedAt: timeOf(committed),
      })
    }
    return commits
  }
}

/** The commit that each revision leads to, if any. */
async function commitsBehind(folder: string, revisions: readonly string[]): Promise<(string | undefined)[]> {
  if (revisions.length === 0) return []
  const input = revisions.map((revision) => `${revision}^{commit}\n`).join('')
  const answers = linesOf(await git(folder, ['cat-file', '--batch-check=%(objectname)'], input))
  return answers.map((answer) => (/^[\da-f]+$/.test(answer) ? answer : undefined))
}

function revisionsOf({ from, to }: Range): string[] {
  return from === undefined ? [to] : [to, `^${from}`]
}

function timeOf(seconds: string | undefined): number {
  return new Date(Number(seconds) * 1000).getTime() || 0
}
