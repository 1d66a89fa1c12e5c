import { execFileSync } from 'node:child_process'
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { data, fileChange } from './fast-import.js'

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

export const EMPTY_TREE = '4b825dc642cb6eb9a060e54bf8d69288fbee4904'
// A small import would else start a second process, to unpack itself.
const CONFIG = '[core]\nbare = true\nfsync = none\n[fastimport]\nunpackLimit = 0\n'
const COMMITTER = `${GIT_ENV.GIT_COMMITTER_NAME} <${GIT_ENV.GIT_COMMITTER_EMAIL}>`

/**
 * A real bare git repository. The fake's routes change it, and tests set it up and judge it. Git makes and reads every
 * object. Starting it is most of what a test costs, so a branch, which is a file that holds a hash, is used directly.
 */
export class BareRepository {
  #seconds = Math.floor(Date.now() / 1000)

  constructor(folder, defaultBranch) {
    this.folder = folder
    for (const name of ['objects', 'refs/heads']) mkdirSync(join(folder, name), { recursive: true })
    writeFileSync(join(folder, 'HEAD'), `ref: refs/heads/${defaultBranch}\n`)
    writeFileSync(join(folder, 'config'), CONFIG)
  }

  gitBytes(args, input, variables) {
    const env = { ...GIT_ENV, GIT_DIR: this.folder, ...variables }
    return execFileSync('git', args, { cwd: this.folder, env, input, stdio: 'pipe', maxBuffer: Infinity })
  }

  git(args, input, variables) {
    return this.gitBytes(args, input, variables).toString().replace(/\n$/, '')
  }

  /** The hash that a revision names, or undefined. */
  resolve(revision) {
    const answer = this.git(['cat-file', '--batch-check=%(objectname)'], `${revision}\n`)
    return answer.endsWith(' missing') ? undefined : answer
  }

  tip(branch) {
    try {
      return readFileSync(join(this.folder, 'refs/heads', branch), 'utf8').trim()
    } catch (error) {
      if (['ENOENT', 'ENOTDIR', 'EISDIR'].includes(error.code)) return undefined
      throw error
    }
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

  writeBlob(bytes) {
    return this.git(['hash-object', '-w', '--no-filters', '--stdin'], bytes)
  }

  /** The tree that is the tree `base` with entries of { path, mode } and a `content` or a `sha`; a null `sha` deletes. */
  writeTree(base, entries) {
    const start = base && base !== EMPTY_TREE ? [{ path: '', mode: '040000', sha: base }] : []
    // The commit is only a frame for the tree, and the reset leaves it with no ref.
    const frame = `commit refs/scratch\ncommitter ${COMMITTER} 0 +0000\ndata 0\n`
    const listing = this.#import([
      frame,
      ...[...start, ...entries].flatMap(fileChange),
      'ls ""\n',
      'reset refs/scratch\n',
    ])
    return /^040000 tree (\w+)/.exec(listing)?.[1] ?? EMPTY_TREE
  }

  writeCommit(tree, parents, message) {
    const date = this.#nextDate()
    const args = ['commit-tree', tree, ...parents.flatMap((parent) => ['-p', parent])]
    return this.git(args, message, { GIT_AUTHOR_DATE: date, GIT_COMMITTER_DATE: date })
  }

  setBranch(branch, sha) {
    const file = join(this.folder, 'refs/heads', branch)
    mkdirSync(dirname(file), { recursive: true })
    writeFileSync(file, `${sha}\n`)
  }

  /** Commits as another user would. A file is its content, null to delete it, or { mode } with a `content` or `sha`. */
  commit(branch, files, message = 'Change files') {
    const entries = Object.entries(files).map(([path, file]) => {
      if (file === null) return { path, sha: null }
      return file.mode ? { path, ...file } : { path, mode: '100644', content: file }
    })
    const parent = this.tip(branch)
    const head = [`commit refs/heads/${branch}\ncommitter ${COMMITTER} ${this.#nextDate()}\n`, data(message)]
    this.#import([...head, parent ? `from ${parent}\n` : '', ...entries.flatMap(fileChange)])
    return this.tip(branch)
  }

  isAncestor(older, newer) {
    return this.git(['rev-list', '--count', `${newer}..${older}`]) === '0'
  }

  #import(commands) {
    return this.git(['fast-import', '--quiet'], Buffer.concat(commands.map((command) => Buffer.from(command))))
  }

  /** Each commit is a second after the last, so that the machine's speed decides neither their order nor which are equal. */
  #nextDate() {
    return `${++this.#seconds} +0000`
  }
}
