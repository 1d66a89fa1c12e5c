import { execFileSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { expect } from 'vitest'
import { GIT_ENV } from './fake-github/bare-repository.js'
import { startGitHub, TOKEN } from './fake-github/index.js'
import { History } from './history.js'
import { projectWith } from './project.js'

export const FILES = { 'README.md': 'Hello\n' }

/** A history that has had the release v1.0.0. */
export const released = (files = FILES) => new History().commit('Start', { files }).tag('v1.0.0')

export const titlesOf = ({ changes }) => changes.map(({ title }) => title)

/**
 * Puts a history on a fake GitHub as octo/app. `clone` gives a project whose runs have a token and the variables of
 * a workflow, unless it is `offline`.
 */
export async function host(context, history = released()) {
  const github = await startGitHub(context)
  const source = github.addRepository('octo/app')
  const marks = join(source.folder, 'marks')
  const shas = new Map()
  let imported = 0

  /** Brings over what was added to the history since. */
  function push() {
    const flags = ['--quiet', `--import-marks-if-exists=${marks}`, `--export-marks=${marks}`]
    source.git(['fast-import', ...flags], history.stream.slice(imported))
    imported = history.stream.length
    for (const [, mark, sha] of readFileSync(marks, 'utf8').matchAll(/:(\d+) (\w+)/g)) shas.set(Number(mark), sha)
    source.merged = history.pulls.map((pull) => ({ ...pull, commits: pull.commits.map((mark) => shas.get(mark)) }))
  }

  function clone({ at, shallow, offline, flags = [] } = {}) {
    const project = projectWith()
    const git = (...args) => execFileSync('git', args, { cwd: project.root, env: GIT_ENV, stdio: 'pipe' }).toString()
    const how = [...(shallow ? ['--depth=1'] : []), ...(at ? [`--branch=${at}`] : []), ...flags]
    git('clone', '--quiet', '--template=', ...how, pathToFileURL(source.folder).href, '.')
    const ref = at ? `refs/tags/${at}` : 'refs/heads/main'
    const env = { ...github.env, GITHUB_REPOSITORY: 'octo/app', GITHUB_REF: ref, GITHUB_TOKEN: offline ? '' : TOKEN }
    return {
      ...project,
      git,
      env,
      read: (path) => readFileSync(project.path(path), 'utf8'),
      run: (options, more) => project.run(options, { ...env, ...more }),
      refusal: (options, more) => project.refusal(options, { ...env, ...more }),
      release: (options, more) => project.value('$release', { releaseTag: 'auto', ...options }, { ...env, ...more }),
    }
  }

  /** `$release`, which a complete clone and a shallow one must agree on. */
  async function release(options) {
    const local = await clone().release(options)
    expect(await clone({ shallow: true }).release(options)).toEqual(local)
    return local
  }

  push()
  return { github, source, history, push, clone, release, shaOf: (number) => shas.get(number) }
}
