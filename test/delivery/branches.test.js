import { execFileSync } from 'node:child_process'
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { beforeEach, describe, expect, test } from 'vitest'
import { skipPauses } from '../support/builtins.js'
import { deliver, pullRequestEvent, SOURCE_SHA } from '../support/delivery.js'
import { GIT_ENV } from '../support/fake-github/bare-repository.js'
import * as faults from '../support/fake-github/faults.js'
import { READ_TOKEN, startGitHub } from '../support/fake-github/index.js'

const containing = (text) => expect.stringContaining(text)
const PULL_REQUEST_RUN = { GITHUB_REF: 'refs/pull/7/merge', GITHUB_EVENT_NAME: 'pull_request' }

let github, repository
beforeEach(async (context) => {
  skipPauses(context)
  github = await startGitHub(context)
  repository = github.addRepository('octo/app', { 'README.md': 'hi' })
})

describe('choosing the branch', () => {
  test.for(['refs/heads/feature/ü#1%', 'feature/ü#1%'])('%s is created with the commit', async (branch) => {
    const { commitSha } = await deliver(github, { a: '1' }, { branch })
    expect(repository.log('feature/ü#1%').map(({ sha }) => sha)).toEqual([commitSha, repository.tip('main')])
  })

  test('a named branch is created even when the default branch has the files already', async () => {
    expect((await deliver(github, { 'README.md': 'hi' }, { branch: 'new' })).commitSha).toBeUndefined()
    expect(repository.tip('new')).toBe(repository.tip('main'))
  })

  test('a merged pull request commits to its base', async () => {
    const event = pullRequestEvent({ branch: 'deleted', sha: SOURCE_SHA, merged: true })
    expect((await deliver(github, { a: '1' }, { event })).commitSha).toBe(repository.tip('main'))
  })

  test("the run's own branch is not brought back once it is deleted", async () => {
    await expect(deliver(github, { a: '1' }, { env: { GITHUB_REF: 'refs/heads/gone' } })).rejects.toThrow(
      /gone .* no longer exists/,
    )
    expect(github.writes).toEqual([])
  })

  test.for(['a b', 'a..b', 'a/', '-a', 'a/.b', 'a.lock', '', 'refs/tags/v1', '7/merge'])(
    '%j is no branch',
    async (branch) => {
      await expect(deliver(github, { a: '1' }, { branch, env: PULL_REQUEST_RUN })).rejects.toMatchObject({
        code: 'usage',
      })
      expect(github.requests).toEqual([])
    },
  )

  test('a name that clashes with another branch is not retried', async () => {
    await expect(deliver(github, { a: '1' }, { branch: 'main/x' })).rejects.toMatchObject({
      hint: containing('another name'),
    })
    expect(github.writes).toHaveLength(3)
  })

  test("naming a fork's head as `branch` does not commit to our branch of that name", async () => {
    const event = pullRequestEvent({ branch: 'main', sha: SOURCE_SHA, from: 'someone/app' })
    const env = { GITHUB_EVENT_NAME: 'pull_request_target' }
    await expect(deliver(github, { a: '1' }, { event, env, branch: 'main' })).rejects.toThrow(/comes from a fork/)
  })

  test("a dry run for a fork compares with the fork's head, not with our branch of that name", async () => {
    const sha = repository.commit('from-fork', { a: 'theirs' })
    const event = pullRequestEvent({ branch: 'main', sha, from: 'someone/app' })
    const { changes } = await deliver(github, { a: 'theirs' }, { event, env: PULL_REQUEST_RUN, dryRun: true })
    expect(changes).toEqual([])
  })
})

describe('tokens', () => {
  test('a dry run of a public repository needs none, a commit does', async () => {
    repository.isPublic = true
    expect((await deliver(github, { a: '1' }, { token: undefined, dryRun: true })).changes).toHaveLength(1)
    await expect(deliver(github, { a: '1' }, { token: undefined })).rejects.toThrow(/no token/)
  })

  test.for([
    [{ from: null }, 'from a fork'],
    [{ user: { login: 'dependabot[bot]' } }, 'Dependabot'],
  ])('a refusal in a run for %j says why the token is read-only', async ([facts, cause]) => {
    const event = pullRequestEvent({ branch: 'x', sha: SOURCE_SHA, ...facts })
    const request = { event, env: PULL_REQUEST_RUN, branch: 'main', token: READ_TOKEN }
    await expect(deliver(github, { a: '1' }, request)).rejects.toMatchObject({ hint: containing(cause) })
  })
})

describe('races', () => {
  test('a run that loses every race gives up, and has changed nothing', async () => {
    github.inject(/PATCH/, faults.refuse(422, 'Update is not a fast forward'), { times: Infinity })
    await expect(deliver(github, { a: '1' })).rejects.toMatchObject({
      code: 'branch',
      hint: containing('max-parallel'),
    })
    expect(repository.log('main')).toHaveLength(1)
  })

  test('a rival that made the same change leaves nothing to commit', async () => {
    github.inject(
      /PATCH/,
      faults.precededBy(() => repository.commit('main', { a: '1' })),
    )
    expect(await deliver(github, { a: '1' })).toMatchObject({ changes: [], commitSha: undefined })
    expect(repository.log('main')).toHaveLength(2)
  })

  test('a rival that created the branch first is built on', async () => {
    github.inject(
      /POST.*refs/,
      faults.precededBy(() => repository.commit('new', { b: '2' })),
    )
    await deliver(github, { a: '1' }, { branch: 'new' })
    expect(repository.files('new')).toEqual({ a: '1', b: '2' })
  })

  test('a rival that moved the branch while our update went unanswered is built on', async () => {
    github.inject(/PATCH/, () => repository.commit('main', { b: '2' }) && faults.dropConnection())
    await deliver(github, { a: '1' })
    expect(repository.files('main')).toEqual({ 'README.md': 'hi', a: '1', b: '2' })
  })

  test('another refusal with the status of a race is not retried', async () => {
    github.inject(/PATCH/, faults.refuse(422, 'Object does not exist'), { times: Infinity })
    await expect(deliver(github, { a: '1' })).rejects.toThrow(/Object does not exist/)
    expect(github.writes).toHaveLength(3)
  })
})

test("the message is cleared of secrets, and git reads our trailer beside the user's", async () => {
  const message = 'Deploy hunter2\r\n\r\nCo-authored-by: A <a@example.com>\r\n'
  await deliver(github, { a: '1' }, { message, redact: (text) => text.replace('hunter2', '***') })
  expect(repository.git(['log', '-1', '--format=%s%n%(trailers:only)', 'main'])).toBe(
    `Deploy ***\nCo-authored-by: A <a@example.com>\nRendered-From: octo/app@${SOURCE_SHA}\n`,
  )
})

test('line ends are stored as `git add` stores them', async ({ onTestFinished }) => {
  const checkout = mkdtempSync(join(tmpdir(), 'checkout-'))
  onTestFinished(() => rmSync(checkout, { recursive: true, force: true }))
  const git = (...args) => execFileSync('git', args, { cwd: checkout, env: GIT_ENV, stdio: 'pipe' }).toString().trim()
  const attributes = '/binary -text\n/text text\n/crlf eol=crlf\n/auto* text=auto\n'
  const texts = {
    plain: 'a\r\n',
    binary: 'b\r\n',
    text: 'c\r\n\r',
    crlf: 'd\r\n',
    auto: 'e\r\n',
    'auto-cr': 'f\r\n\r',
    'auto-old': 'g\r\n',
  }
  repository.commit('main', { '.gitattributes': attributes, 'auto-old': 'old\r\n' })
  git('clone', '--quiet', repository.folder, '.')
  mkdirSync(join(checkout, 'deploy'))
  for (const autocrlf of ['false', 'true']) {
    git('config', 'core.autocrlf', autocrlf)
    for (const [path, text] of Object.entries(texts)) writeFileSync(join(checkout, path), text)
    git('read-tree', 'HEAD')
    git('add', ...Object.keys(texts))
    await deliver(github, texts, { branch: autocrlf, workingDirectory: join(checkout, 'deploy') })
    expect(repository.resolve(`refs/heads/${autocrlf}^{tree}`)).toBe(git('write-tree'))
  }
  expect([repository.files('false').plain, repository.files('true').plain]).toEqual(['a\r\n', 'a\n'])
})
