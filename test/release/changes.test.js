import { describe, expect, test } from 'vitest'
import { host, released, titlesOf } from '../support/releases.js'

const offline = async (context, history) => (await host(context, history)).clone({ offline: true }).release()
const sectionsOf = ({ groups }) => groups.map((group) => [group.title, titlesOf(group)])

test('$release has every member', async (context) => {
  const body = 'Why.\n\nBREAKING CHANGE: tokens now\nexpire.\nCo-authored-by: Bo <bo@example.com>'
  const history = released().squash({
    number: 7,
    title: 'feat(auth): add tokens',
    body,
    labels: ['api'],
    login: 'ada-gh',
  })
  const { release, source, shaOf } = await host(context, history.tag('v2.0.0'))
  source.logins.set('ada@example.com', 'ada-gh')
  const [sha, url] = [shaOf(2), 'https://github.localhost/octo/app']
  const commit = {
    sha,
    title: 'feat(auth): add tokens (#7)',
    body,
    author: 'ada-gh',
    date: '2026-01-01',
    url: `${url}/commit/${sha}`,
  }
  const change = {
    ...{
      title: 'add tokens',
      type: 'feat',
      scope: 'auth',
      breaking: true,
      breakingNote: 'tokens now\nexpire.',
      body,
      sha,
    },
    ...{
      number: 7,
      url: `${url}/pull/7`,
      labels: ['api'],
      author: 'ada-gh',
      login: 'ada-gh',
      coAuthors: ['Bo'],
      commits: [commit],
    },
  }
  expect(await release()).toEqual({
    ...{
      tag: 'v2.0.0',
      version: '2.0.0',
      name: '2.0.0',
      previousTag: 'v1.0.0',
      prerelease: false,
      nextVersion: '2.0.0',
      sha,
    },
    ...{ date: '2026-01-01', timestamp: '2026-01-01T00:02:00Z', compareUrl: `${url}/compare/v1.0.0...v2.0.0` },
    changes: [change],
    groups: [{ title: 'Breaking changes', changes: [change] }],
    commits: [commit],
    contributors: ['ada-gh', 'Bo'],
  })
})

test('sections follow the type, with breaking changes first and the rest under Other', async (context) => {
  const messages = [
    'Tidy',
    'parser: tabs',
    'Fix(UI): b',
    'feat: a',
    'chore(deps): c',
    'ci: d',
    'refactor!: e',
    'constructor: f',
  ]
  const found = await offline(
    context,
    messages.reduce((built, message) => built.commit(message), released()),
  )
  expect(sectionsOf(found)).toEqual([
    ['Breaking changes', ['e']],
    ['Features', ['a']],
    ['Bug fixes', ['b']],
    ['Dependencies', ['c']],
    ['Maintenance', ['d']],
    ['Other', ['Tidy', 'parser: tabs', 'constructor: f']],
  ])
})

test('labels, then commits, speak where a title has no type', async (context) => {
  const history = released()
    .squash({ number: 1, title: 'docs: a', labels: ['bug'] })
    .squash({ number: 2, title: 'b', labels: ['Type: Bug'] })
    .squash({ number: 3, title: 'c', labels: ['breaking-change', 'enhancement'] })
    .merge({ number: 4, title: 'd', body: '<!--\nBREAKING CHANGE: describe it here\n-->' }, ['test: x', 'feat: y'])
    .squash({ number: 5, title: 'e', labels: ['dependencies'], login: 'dependabot[bot]' })
  const found = await (await host(context, history)).release()
  expect(sectionsOf(found)).toEqual([
    ['Breaking changes', ['c']],
    ['Features', ['d']],
    ['Bug fixes', ['b']],
    ['Documentation', ['a']],
    ['Dependencies', ['e']],
  ])
  expect(found.contributors).toEqual(['Ada', 'dependabot[bot]'])
})

describe('merges', () => {
  test('give the same entries with no token', async (context) => {
    const history = released()
      .squash({ number: 1, title: 'fix: a' })
      .merge({ number: 2, title: 'feat: b' }, ['x', 'y'], { author: 'Bo' })
    const { clone, github } = await host(context, history)
    const found = await clone({ offline: true }).release()
    expect(github.requests).toEqual([])
    expect(found.changes).toMatchObject([
      { number: 1, title: 'a' },
      { number: 2, title: 'b', author: 'Bo' },
    ])
    expect(await clone({ shallow: true }).release()).toEqual(found)
  })

  test('of a branch list its commits and pull requests, once', async (context) => {
    const history = released().on('develop').commit('a').merge({ number: 1, title: 'b' }, ['x'])
    history.on('main').commit('c').on('develop').commit("Merge branch 'main' into develop", { merge: 'main' })
    history.on('main').commit("Merge branch 'develop'", { merge: 'develop' })
    expect(titlesOf(await offline(context, history))).toEqual(['c', 'a', 'b'])
  })

  test('that only carry pull requests on add no entry', async (context) => {
    const history = released()
      .on('develop')
      .squash({ number: 1, title: 'a' })
      .rebase({ number: 2, title: 'b' }, ['x', 'y'])
    history.on('main').commit('Merge pull request #3 from octo/develop\n\nRelease', { merge: 'develop' })
    history.pulls.push({ number: 3, title: 'Release', commits: [2, 3, 4, 5] })
    expect(titlesOf(await (await host(context, history)).release())).toEqual(['a', 'b'])
  })

  test("do not take an open pull request, a parent repository's or an issue for their own", async (context) => {
    const history = released()
      .rebase({ number: 1, title: 'Open', merged: false }, ['a'])
      .rebase({ number: 2, title: 'Upstream', base: 'other/app' }, ['b'])
      .commit('c (#9)')
      .commit('d (#9)')
    expect(titlesOf(await (await host(context, history)).release())).toEqual(['a', 'b', 'c', 'd'])
  })

  test('may nest thousands deep', async (context) => {
    const history = released().on('b')
    for (let index = 0; index < 4000; index++) {
      history.on('b').commit('Merge', { merge: 'main' }).on('main').commit('Merge', { merge: 'b' })
    }
    const project = (await host(context, history.commit('a'))).clone({ offline: true })
    expect(await project.value('$release.commits.Count', { releaseTag: 'auto' })).toBe(8001)
  })
})

describe('a cherry-pick', () => {
  test('is listed once when its origin is merged too', async (context) => {
    const history = released().on('next').commit('fix: a').on('main').commit('fix: a', { copyOf: 2 })
    expect(titlesOf(await offline(context, history.commit("Merge branch 'next'", { merge: 'next' })))).toEqual(['a'])
  })

  test('finds its pull request by the number in its subject', async (context) => {
    const history = released()
      .on('next')
      .squash({ number: 4, title: 'a', labels: ['bug'] })
    const { changes } = await (await host(context, history.on('main').commit('b').commit('a (#4)'))).release()
    expect(changes).toMatchObject([{ title: 'b' }, { title: 'a', number: 4, labels: ['bug'] }])
  })
})

describe('a revert', () => {
  /** The titles after each further commit, which reverts the commit with the given number. */
  async function reverting(context, history, ...numbers) {
    const { push, shaOf, clone } = await host(context, history)
    const titles = []
    for (const number of numbers) {
      history.commit(`Revert "it"\n\nThis reverts commit ${shaOf(number).slice(0, 10)}.`)
      push()
      titles.push(titlesOf(await clone({ offline: true }).release()))
    }
    return titles
  }

  test('drops out with its change, which comes back when the revert is reverted', async (context) => {
    expect(await reverting(context, released().commit('a').commit('b'), 2, 4, 5)).toEqual([['b'], ['a', 'b'], ['b']])
  })

  test('of a merge takes all that it brought', async (context) => {
    const history = released().merge({ number: 1, title: 'a' }, ['x']).on('side').commit('b').on('main').commit('c')
    history.commit("Merge branch 'side'", { merge: 'side' })
    expect(await reverting(context, history, 3, 6)).toEqual([['c', 'b'], ['c']])
  })

  test('of an earlier release is news', async (context) => {
    expect(await reverting(context, released(), 1)).toEqual([['Revert "it"']])
  })

  test('may name a pull request or a title', async (context) => {
    const history = released()
      .rebase({ number: 1, title: 'feat!: a' }, ['x', 'y'])
      .commit('feat: b')
      .commit('fix: c')
      .squash({ number: 2, title: 'Revert "the first"', body: 'Reverts octo/app#1' })
      .commit('revert: feat: b')
    const found = await (await host(context, history)).release()
    expect([titlesOf(found), found.nextVersion]).toEqual([['c'], '1.0.1'])
  })
})

test("eps-render's own commits are left out, but not the work that they were squashed with", async (context) => {
  const own = 'Update rendered files\n\nRendered-From: octo/app@abc'
  const history = released()
    .commit(own)
    .merge({ number: 1, title: 'Update rendered files' }, [own])
    .squash({ number: 2, title: 'Update the changelog', branch: 'eps-render/update-v1.0.0' })
    .squash({ number: 3, title: 'feat: a', body: `* feat: a\n\n* ${own}` })
  expect(titlesOf(await (await host(context, history)).release())).toEqual(['a'])
})

test('a token that cannot read pull requests fails the run, and names the permission', async (context) => {
  const { github, clone } = await host(context, released().commit('a'))
  github.tokens.set('contents-only', { contents: 'write' })
  const error = await clone().refusal({ releaseTag: 'auto', token: 'contents-only' })
  expect(error).toMatchObject({ code: 'permission', hint: expect.stringContaining('pull-requests: read') })
})

test("git's own cherry-picks and reverts are understood", async (context) => {
  const history = released()
    .on('next')
    .commit('fix: a', { files: { a: '1' } })
    .on('main')
  history.commit('feat: b', { files: { b: '1' } }).commit('feat: c', { files: { c: '1' } })
  const project = (await host(context, history)).clone({ offline: true })
  project.git('cherry-pick', '-x', 'origin/next')
  project.git('merge', '--no-edit', 'origin/next')
  for (const revision of ['origin/main~1', 'origin/main', 'HEAD']) project.git('revert', '--no-edit', revision)
  expect(titlesOf(await project.release())).toEqual(['c', 'a'])
})
