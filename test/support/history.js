import { data } from './fake-github/fast-import.js'

const START = Date.UTC(2026, 0, 1) / 1000
const DAY = 86_400

const signature = (name, time) => `${name} <${name.toLowerCase()}@example.com> ${time} +0000`

/**
 * Writes a history as a stream for `git fast-import`. Commits are a minute apart from the start of 2026, and are
 * numbered from 1; `last` is the newest one's number.
 */
export class History {
  stream = ''
  last = 0
  /** Each is { number, title, body, labels, login, branch, commits }, the commits by their numbers. */
  pulls = []
  #branch = 'main'
  #tips = new Map()

  /** Switches to a branch. A new one starts at `from`, or where the history is now. */
  on(branch, from = this.#tips.get(this.#branch)) {
    if (!this.#tips.has(branch)) this.#tips.set(branch, from)
    this.#branch = branch
    return this
  }

  /** `copyOf` keeps that commit's author time, as a cherry-pick does. A merge must repeat the files that it brings. */
  commit(message, { author = 'Ada', files = {}, merge, copyOf } = {}) {
    const parent = this.#tips.get(this.#branch)
    const number = ++this.last
    this.stream += [
      `commit refs/heads/${this.#branch}\nmark :${number}\n`,
      `author ${signature(author, START + (copyOf ?? number) * 60)}\n`,
      `committer ${signature(author, START + number * 60)}\n${data(`${message}\n`)}`,
      parent ? `from :${parent}\n` : '',
      merge ? `merge :${this.#tips.get(merge)}\n` : '',
      ...Object.entries(files).map(([path, text]) => `M 100644 inline ${path}\n${data(text)}`),
    ].join('')
    this.#tips.set(this.#branch, number)
    return this
  }

  /** With `daysLater` the tag is annotated, and that much younger than its commit. */
  tag(name, { daysLater } = {}) {
    const tip = this.#tips.get(this.#branch)
    const tagger = signature('Ada', START + tip * 60 + daysLater * DAY)
    this.stream += daysLater
      ? `tag ${name}\nfrom :${tip}\ntagger ${tagger}\n${data(name)}`
      : `reset refs/tags/${name}\nfrom :${tip}\n`
    return this
  }

  // The three merge buttons of GitHub.

  squash(pull, options) {
    const message = [`${pull.title} (#${pull.number})`, pull.body].filter(Boolean).join('\n\n')
    return this.#record(pull, () => this.commit(message, options))
  }

  merge(pull, messages, options) {
    const [base, branch] = [this.#branch, `pull-${pull.number}`]
    return this.#record(pull, () => {
      this.on(branch)
      for (const message of messages) this.commit(message, options)
      const message = `Merge pull request #${pull.number} from octo/${branch}\n\n${pull.title}`
      this.on(base).commit(message, { ...options, author: 'Maintainer', merge: branch })
    })
  }

  rebase(pull, messages, options) {
    return this.#record(pull, () => messages.forEach((message) => this.commit(message, options)))
  }

  #record(pull, land) {
    const first = this.last + 1
    land()
    this.pulls.push({ ...pull, commits: Array.from({ length: this.last - first + 1 }, (_, index) => first + index) })
    return this
  }
}
