import { execFileSync } from 'node:child_process'
import { mkdirSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'

/** An environment in which git has an identity and none of the machine's settings. */
export const GIT_ENV = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith('GIT_'))),
  GIT_CONFIG_NOSYSTEM: '1',
  GIT_CONFIG_GLOBAL: join(import.meta.dirname, 'no-such-config'),
  GIT_AUTHOR_NAME: 'github-actions[bot]',
  GIT_AUTHOR_EMAIL: 'bot@example.com',
  GIT_COMMITTER_NAME: 'github-actions[bot]',
  GIT_COMMITTER_EMAIL: 'bot@example.com',
}

/** A real bare git repository. The fake's routes change it, and tests set it up and judge it, all through git. */
export class BareRepository {
  constructor(folder, defaultBranch) {
    this.folder = folder
    mkdirSync(folder, { recursive: true })
    this.git(['init', '--quiet', '--bare', '--template=', `--initial-branch=${defaultBranch}`])
  }

  gitBytes(args, input) {
    const env = { ...GIT_ENV, GIT_DIR: this.folder, GIT_INDEX_FILE: join(this.folder, 'scratch-index') }
    return execFileSync('git', args, { cwd: this.folder, env, input, stdio: 'pipe', maxBuffer: Infinity })
  }

  git(args, input) {
    return this.gitBytes(args, input).toString().replace(/\n$/, '')
  }

  /** The hash that a revision names, or undefined. */
  resolve(revision) {
    const answer = this.git(['cat-file', '--batch-check=%(objectname)'], `${revision}\n`)
    return answer.endsWith(' missing') ? undefined : answer
  }

  tip(branch) {
    return this.resolve(`refs/heads/${branch}`)
  }

  branches() {
    return this.git(['for-each-ref', '--format=%(refname:lstrip=2)', 'refs/heads']).split('\n').filter(Boolean)
  }

  /** `git log`, newest first. */
  log(...revisions) {
    const output = this.git(['log', '-z', '--format=%H%n%T%n%P%n%an%n%ae%n%aI%n%cI%n%B', ...revisions, '--'])
    return output
      .split('\0')
      .filter(Boolean)
      .map((record) => {
        const [sha, tree, parents, name, email, date, committed, ...lines] = record.split('\n')
        const message = lines.join('\n').trimEnd()
        return {
          sha,
          tree,
          parents: parents.split(' ').filter(Boolean),
          author: { name, email, date },
          committer: { date: committed },
          message,
        }
      })
  }

  /** `git ls-tree`, with the given flags. */
  list(revision, ...flags) {
    return this.git(['ls-tree', '-z', '--long', ...flags, revision])
      .split('\0')
      .filter(Boolean)
      .map((line) => {
        const [, mode, type, sha, size, path] = /^(\d+) (\w+) (\w+) +(\S+)\t(.*)$/s.exec(line)
        return { path, mode, type, sha, size: type === 'blob' ? Number(size) : undefined }
      })
  }

  /** The bytes of many blobs, from one git process. */
  readBlobs(shas) {
    const output = this.gitBytes(['cat-file', '--batch'], shas.map((sha) => `${sha}\n`).join(''))
    let at = 0
    return shas.map(() => {
      const start = output.indexOf('\n', at) + 1
      const [, type, size] = output.toString('latin1', at, start - 1).split(' ')
      at = type === 'missing' ? start : start + Number(size) + 1
      return type === 'blob' ? output.subarray(start, at - 1) : undefined
    })
  }

  /** The text of every file, by path. */
  files(revision) {
    const blobs = this.list(revision, '-r').filter(({ type }) => type === 'blob')
    const contents = this.readBlobs(blobs.map(({ sha }) => sha))
    return Object.fromEntries(blobs.map(({ path }, index) => [path, contents[index].toString()]))
  }

  modes(revision) {
    return Object.fromEntries(this.list(revision, '-r').map(({ path, mode }) => [path, mode]))
  }

  writeBlobs(contents) {
    if (contents.length === 0) return []
    const folder = join(this.folder, 'scratch')
    mkdirSync(folder, { recursive: true })
    contents.forEach((content, index) => writeFileSync(join(folder, String(index)), content))
    const paths = contents.map((_, index) => `scratch/${index}\n`).join('')
    return this.git(['hash-object', '-w', '--no-filters', '--stdin-paths'], paths).split('\n')
  }

  /** The tree that is `base` with entries of { path, mode } and a `content` or a `sha`; a null `sha` deletes. */
  writeTree(base, entries) {
    const written = this.writeBlobs(entries.filter((entry) => 'content' in entry).map(({ content }) => content))
    const lines = entries.map(({ path, mode, sha = written.shift() }) =>
      sha === null ? `0 ${'0'.repeat(40)}\t${path}\0` : `${mode} ${sha}\t${path}\0`,
    )
    if (base) this.git(['read-tree', base])
    else rmSync(join(this.folder, 'scratch-index'), { force: true })
    this.git(['update-index', '--add', '--replace', '-z', '--index-info'], lines.join(''))
    return this.git(['write-tree'])
  }

  writeCommit(tree, parents, message) {
    return this.git(['commit-tree', tree, ...parents.flatMap((parent) => ['-p', parent])], message)
  }

  setBranch(branch, sha) {
    this.git(['update-ref', `refs/heads/${branch}`, sha])
  }

  /** Commits as another user would. A file is its content, null to delete it, or { mode } with a `content` or `sha`. */
  commit(branch, files, message = 'Change files') {
    const entries = Object.entries(files).map(([path, file]) => {
      if (file === null) return { path, sha: null }
      return file.mode ? { path, ...file } : { path, mode: '100644', content: file }
    })
    const parent = this.tip(branch)
    const sha = this.writeCommit(this.writeTree(parent, entries), parent ? [parent] : [], message)
    this.setBranch(branch, sha)
    return sha
  }

  isAncestor(older, newer) {
    return this.git(['rev-list', '--count', `${newer}..${older}`]) === '0'
  }
}
