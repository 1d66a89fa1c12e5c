import { Parser } from 'commonmark'
import { beforeEach, describe, expect, test } from 'vitest'
import { pullRequestText } from '../../src/delivery/pull-request-text.js'
import { deliver } from '../support/delivery.js'
import * as faults from '../support/fake-github/faults.js'
import { startGitHub } from '../support/fake-github/index.js'

const SETTINGS = { branch: 'bot', title: 'Update', body: undefined, labels: [] }

describe('the pull request branch', () => {
  let github, repository
  const propose = (files, request, settings) =>
    deliver(github, files, { pullRequest: { ...SETTINGS, ...settings }, ...request })

  beforeEach(async (context) => {
    github = await startGitHub(context)
    repository = github.addRepository('octo/app', { 'README.md': 'hi' })
  })

  test.for([
    ['a person made it', () => repository.commit('bot', { mine: '1' })],
    ['a person added to it', () => propose({ a: '1' }).then(() => repository.commit('bot', { mine: '1' }))],
    ['it only has a plain commit of ours', () => deliver(github, { a: '1' }, { branch: 'bot' })],
    [
      'it was branched from our branch',
      () => propose({ a: '1' }, {}, { branch: 'old' }).then(({ commitSha }) => repository.setBranch('bot', commitSha)),
    ],
    [
      'another source repository uses it',
      () => propose({ a: '1' }, { repository: 'octo/app', env: { GITHUB_REPOSITORY: 'octo/other' } }),
    ],
    ['it is proposed to another base', () => propose({ a: '1' }, { branch: 'release' })],
  ])('is neither forced nor closed when %s', async ([, prepare]) => {
    await prepare()
    github.requests.length = 0
    await expect(propose({ a: '2' })).rejects.toMatchObject({
      code: 'branch',
      hint: expect.stringContaining('pull-request-branch'),
    })
    await propose({})
    expect(github.writes).toEqual([])
  })

  test('is not forced when a person pushes to it while our commit is being made', async () => {
    await propose({ a: '1' })
    github.inject(
      /POST.*commits/,
      faults.precededBy(() => repository.commit('bot', { mine: '1' })),
    )
    await expect(propose({ a: '2' })).rejects.toMatchObject({ code: 'branch' })
    expect(repository.files('bot')).toMatchObject({ a: '1', mine: '1' })
  })

  test('cannot be the base or the default branch', async () => {
    await expect(propose({ a: '1' }, { branch: 'bot' })).rejects.toMatchObject({ code: 'usage' })
    await expect(propose({ a: '1' }, { branch: 'release' }, { branch: 'main' })).rejects.toMatchObject({
      code: 'usage',
    })
  })

  test('is still ours after "Update branch" merged the base into it', async () => {
    const { commitSha } = await propose({ a: '1' })
    const base = repository.commit('main', { b: '1' })
    const tree = repository.writeTree(repository.log(base)[0].tree, [{ path: 'a', mode: '100644', content: '1' }])
    repository.setBranch('bot', repository.writeCommit(tree, [commitSha, base], "Merge branch 'main' into bot"))
    expect((await propose({ a: '1' })).commitSha).toBeUndefined()
    await propose({ a: '2' })
    expect(repository.log('main..bot')).toHaveLength(1)
    expect(repository.files('bot')).toEqual({ 'README.md': 'hi', a: '2', b: '1' })
  })

  test('loses a file that is no longer proposed', async () => {
    await propose({ a: '1', b: '1' })
    await propose({ a: '1' })
    expect(repository.files('bot')).toEqual({ 'README.md': 'hi', a: '1' })
  })

  test('serves a new pull request once the last one is merged', async () => {
    repository.setBranch('main', (await propose({ a: '1' })).commitSha)
    repository.pulls[0].state = 'closed'
    github.requests.length = 0
    await propose({ a: '1' })
    expect(github.writes).toEqual([])
    expect((await propose({ a: '2' })).pullRequest.number).toBe(2)
  })

  test.for([/POST.*refs/, /POST.*pulls/])('a rival that gets to %s first leaves one pull request', async (route) => {
    github.inject(
      route,
      faults.precededBy(() => propose({ a: '1' })),
    )
    expect((await propose({ a: '1' })).pullRequest.number).toBe(1)
    expect([repository.pulls.length, repository.log('main..bot').length]).toEqual([1, 1])
  })

  test('a new title needs no new commit, and labels that people added stay', async () => {
    await propose({ a: '1' }, {}, { labels: ['deploy'] })
    repository.pulls[0].labels.push('urgent')
    expect((await propose({ a: '1' }, {}, { title: 'New', labels: ['Deploy', 'prod'] })).commitSha).toBeUndefined()
    expect(repository.pulls).toMatchObject([{ title: 'New', labels: ['deploy', 'urgent', 'prod'] }])
  })
})

describe('the text', () => {
  const textOf = (paths, settings) =>
    pullRequestText(
      { ...SETTINGS, ...settings },
      paths.map((path) => ({ kind: 'deleted', path })),
      (text) => text.replaceAll('hunter2', '***'),
    )

  function codeSpansOf(markdown) {
    const spans = []
    const walker = new Parser().parse(markdown).walker()
    for (let step = walker.next(); step; step = walker.next()) {
      if (step.node.type === 'code') spans.push(step.node.literal)
    }
    return spans
  }

  test('shows each path as code, whatever it holds', () => {
    const paths = [' a ', '<img src=x>', '@someone', '[a](b)', '`a``', 'a` fixes #1 `b', 'x\n# y']
    expect(codeSpansOf(textOf(paths).body)).toEqual(paths.with(-1, 'x\\u000a# y'))
  })

  test('fits the limits, and counts the files that it leaves out', () => {
    const paths = Array.from({ length: 5000 }, (_, index) => `deploy/rendered/${index}.yaml`)
    for (const preface of [undefined, '😀'.repeat(50_000)]) {
      const { title, body } = textOf(paths, { title: 'a\n'.repeat(500), body: preface })
      expect([title.length <= 256, body.length <= 65_536, body.isWellFormed()]).toEqual([true, true, true])
      expect(codeSpansOf(body).length + Number(/- and (\d+) more$/.exec(body)[1])).toBe(5000)
    }
  })

  test('holds no secret', () => {
    expect(JSON.stringify(textOf(['hunter2'], { title: 'hunter2', body: 'hunter2' }))).not.toContain('hunter2')
  })
})
