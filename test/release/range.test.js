import { existsSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { bumped, parseVersion } from '../../src/release/versions.js'
import { History } from '../support/history.js'
import { projectWith } from '../support/project.js'
import { FILES, host, released, titlesOf } from '../support/releases.js'

test.for([
  ['v1.2.3', 'v', '1.2.3', undefined],
  ['api/v2.1.0-rc.1', 'api/v', '2.1.0-rc.1', 'rc.1'],
  ['@scope/pkg@1.0.0+build.5', '@scope/pkg@', '1.0.0+build.5', undefined],
  ['s3-v1.0.0', 's3-v', '1.0.0', undefined],
  ['sdk-2.1-v3.0.0', 'sdk-2.1-v', '3.0.0', undefined],
  ['v2', 'v', '2', undefined],
  ['go1.21rc2', 'go', '1.21rc2', 'rc2'],
  ['1.2.3.4', '', '1.2.3.4', undefined],
  ['release-2026-01-31', 'release-', '2026-01-31', undefined],
])('the tag %s has a prefix and a version', ([tag, prefix, text, prerelease]) => {
  expect(parseVersion(tag)).toMatchObject({ prefix, text, prerelease })
})

test.for(['nightly', 'build-3fa9c', 'utf8'])('the tag %s has no version', (tag) => {
  expect(parseVersion(tag)).toBeUndefined()
})

test.for([
  ['1.2.3', 'major', '2.0.0'],
  ['0.2.3', 'major', '0.3.0'],
  ['1.1.0-rc.1', 'minor', '1.1.0'],
  ['v2', 'patch', '2.0.1'],
])('%s with a %s change is %s', ([tag, bump, next]) => {
  expect(bumped(parseVersion(tag), bump)).toBe(next)
})

describe('the previous tag', () => {
  test('is the highest lower ancestor, by number', async (context) => {
    const history = released().commit('a').tag('v1.9.0').commit('b').tag('v1.10.0').tag('other/v1.11.0').tag('nightly')
    history.on('old').commit('backport').tag('v1.10.1').on('main').commit('c').tag('v3.0.0').commit('d').tag('v2.0.0')
    const found = await (await host(context, history)).release({ releaseTag: 'v2.0.0' })
    expect([found.previousTag, titlesOf(found)]).toEqual(['v1.10.0', ['c', 'd']])
  })

  test('of a candidate is the candidate before, and never a moving tag', async (context) => {
    const history = released().commit('a').tag('v1.1.0-rc.9').commit('b').tag('v1.1.0-rc.10')
    const { release } = await host(context, history.commit('c').tag('v1.1.1').tag('v1.1').tag('v1'))
    expect((await release({ releaseTag: 'v1.1.0-rc.10' })).previousTag).toBe('v1.1.0-rc.9')
    expect(await release()).toMatchObject({ tag: 'v1.1.1', previousTag: 'v1.0.0' })
  })

  test('may lack the v, or be named by release-since', async (context) => {
    const { release } = await host(context, released().commit('a').tag('1.1.0').commit('b').tag('1.2.0'))
    expect((await release({ releaseTag: '1.1.0' })).previousTag).toBe('v1.0.0')
    expect(titlesOf(await release({ releaseTag: '1.2.0', releaseSince: 'v1.0.0' }))).toEqual(['a', 'b'])
    expect(titlesOf(await release({ releaseTag: 'HEAD~1', releaseSince: 'HEAD~2' }))).toEqual(['a'])
  })

  test('is absent for a first release, which lists everything, page after page', async (context) => {
    const history = new History().commit('Start', { files: FILES }).tag('v1.0.0-rc.1')
    for (let index = 0; index < 120; index++) history.commit(`fix: ${index}`).tag(`build/${index}`)
    const found = await (await host(context, history.tag('v1.0.0'))).release({ releaseTag: 'v1.0.0' })
    expect(found).toMatchObject({
      previousTag: null,
      nextVersion: '1.0.0',
      compareUrl: expect.stringMatching(/commits\/v1.0.0$/),
    })
    expect(found.changes).toHaveLength(121)
  })
})

test("the date is an annotated tag's own, and a lightweight tag's commit's", async (context) => {
  const history = released().commit('a').tag('v1.1.0', { daysLater: 40 }).commit('b').tag('v1.2.0')
  const { release } = await host(context, history)
  expect(await release({ releaseTag: 'v1.1.0' })).toMatchObject({
    date: '2026-02-10',
    timestamp: '2026-02-10T00:02:00Z',
  })
  expect(await release({ releaseTag: 'v1.2.0' })).toMatchObject({ date: '2026-01-01', previousTag: 'v1.1.0' })
})

test.for([
  [[], '1.0.0'],
  [['docs: a'], '1.0.1'],
  [['fix: a', 'feat: b'], '1.1.0'],
  [['fix!: a', 'feat: b'], '2.0.0'],
])('after %j the next version is %s', async ([messages, nextVersion], context) => {
  const history = messages.reduce((built, message) => built.commit(message), released())
  const project = (await host(context, history)).clone({ offline: true })
  expect(await project.run({ releaseTag: 'HEAD' })).toMatchObject({ nextVersion, version: undefined })
})

describe('in a monorepo', () => {
  const monorepo = () =>
    new History()
      .commit('Start', { files: { 'api/a': '0', 'web/a': '0' } })
      .tag('api/v1.0.0')
      .tag('web/v1.5.0')
      .commit('feat: api', { files: { 'api/a': '1' } })
      .commit('feat: web', { files: { 'web/a': '1' } })
      .merge({ number: 1, title: 'fix: both' }, ['work', 'more'], { files: { 'api/b': '1', 'web/b': '1' } })
      .merge({ number: 2, title: 'fix: web again' }, ['work'], { files: { 'web/c': '1' } })

  test('the prefix picks the previous tag and the paths pick the changes', async (context) => {
    const { release } = await host(context, monorepo().tag('api/v2.0.0'))
    const found = await release({ releaseTag: 'api/v2.0.0', releasePaths: 'api/**' })
    expect(found).toMatchObject({ version: '2.0.0', name: 'api/v2.0.0', previousTag: 'api/v1.0.0' })
    expect(titlesOf(found)).toEqual(['api', 'both'])
  })

  test('with no tag the paths name the package, from the working directory', async (context) => {
    const project = (await host(context, monorepo())).clone({ offline: true })
    const found = await project.release({ workingDirectory: project.path('web'), releasePaths: '.' })
    expect([found.previousTag, titlesOf(found)]).toEqual(['web/v1.5.0', ['web', 'both', 'web again']])
    expect((await project.refusal({ releaseTag: 'auto' })).message).toMatch(/several packages/)
    await project.run({ releaseSince: 'api/v1.0.0', releasePaths: 'apy' })
    expect(project.warnings).toMatchObject([{ code: 'release-range' }])
  })
})

describe('bad input', () => {
  test('is never an option of git', async (context) => {
    const project = (await host(context, released().commit('a'))).clone({ offline: true })
    const option = `--output=${project.path('written')}`
    for (const options of [
      { releaseTag: option },
      { releaseSince: option },
      { releaseTag: '--all' },
      { releaseTag: 'HEAD\nHEAD' },
    ]) {
      expect((await project.refusal(options)).message).toMatch(/local git does not know/)
    }
    expect(titlesOf(await project.release({ releasePaths: ['--output=written', ':(top)'] }))).toEqual([])
    expect(existsSync(project.path('written'))).toBe(false)
  })

  test('is named, with a way out', async (context) => {
    const project = (await host(context)).clone({ shallow: true })
    expect((await project.refusal({ releaseTag: 'v1.0.O' })).hint).toContain('v1.0.0')
    expect((await project.refusal({ releasePaths: '../x' })).message).toMatch(/outside the repository/)
    expect((await project.refusal({ releasePaths: 'src/*.ts' })).message).toMatch(/is a pattern/)
    expect((await projectWith().refusal({ releaseTag: 'auto' })).hint).toContain('fetch-depth: 0')
  })
})

test('a clone with no tags asks GitHub, or warns', async (context) => {
  const { clone } = await host(context, released().commit('a'))
  expect((await clone({ flags: ['--no-tags'] }).release()).previousTag).toBe('v1.0.0')
  const offline = clone({ flags: ['--no-tags'], offline: true })
  await offline.release()
  expect(offline.warnings).toMatchObject([{ code: 'release-range' }])
})

test.for(['https://user:hunter2@github.localhost/octo/app.git', 'git@github.localhost:octo/app'])(
  'links follow the origin %s, and no setting of git changes the notes',
  async (origin, context) => {
    const project = (await host(context, released().commit('fix: é (#7)'))).clone({ offline: true })
    project.git('remote', 'set-url', 'origin', origin)
    project.git('config', 'i18n.logOutputEncoding', 'latin1')
    project.git('config', 'color.ui', 'always')
    const { changes } = await project.release({}, { GITHUB_REPOSITORY: '' })
    expect(changes).toMatchObject([{ title: 'é', url: 'https://github.localhost/octo/app/pull/7' }])
  },
)

test('a comparison that GitHub cuts short gives whole notes, or none', async (context) => {
  const { github, clone } = await host(context, released().commit('a').commit('b'))
  const claiming = (total) => async (perform) => {
    const reply = await perform()
    return { ...reply, body: { ...reply.body, total_commits: total, commits: reply.body.commits.slice(1) } }
  }
  const project = clone({ shallow: true })
  github.inject(/compare/, claiming(10_000), { times: 2 })
  expect(titlesOf(await project.release())).toEqual(['a', 'b'])
  github.inject(/compare/, claiming(2), { times: 2 })
  expect((await project.refusal({ releaseTag: 'auto' })).hint).toContain('fetch-depth: 0')
})
