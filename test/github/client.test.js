import { beforeEach, describe, expect, test, vi } from 'vitest'
import { createClient } from '../../src/github/client.js'
import { readRunContext } from '../../src/github/context.js'
import { openRepository } from '../../src/github/repository.js'
import { skipPauses } from '../support/builtins.js'
import * as faults from '../support/fake-github/faults.js'
import { startGitHub, TOKEN } from '../support/fake-github/index.js'

const AT = { owner: 'octo', repo: 'app' }
const PURPOSE = { to: 'try it', needs: 'contents: write' }
const QUERY = 'query ($repo: String!) { repository(owner: "octo", name: $repo) { __typename } }'

let github, repository, client, sleep
const connect = (token, env) =>
  createClient({ context: readRunContext({ ...github.env, ...env }), token, log: { info() {} } })
const read = (from = client) => from.read('GET /repos/{owner}/{repo}', AT, PURPOSE)
const write = (inDoubt, content = 'x') =>
  client.write('POST /repos/{owner}/{repo}/git/blobs', { ...AT, content }, PURPOSE, inDoubt)
const waits = () => sleep.mock.calls.map(([ms]) => ms)

beforeEach(async (context) => {
  sleep = skipPauses(context)
  github = await startGitHub(context)
  repository = github.addRepository('octo/app', { 'README.md': 'hi' })
  client = connect(TOKEN)
})

describe('rate limits', () => {
  test.for([
    ['retry-after', faults.secondaryRateLimit(7), [7000, 7000]],
    ['retry-after on a 429', faults.secondaryRateLimit(7, 429), [7000, 7000]],
    ['the reset time', faults.primaryRateLimit(90), [91_000, 91_000]],
    ['a minute and then longer, when GitHub names no time', faults.secondaryRateLimit(), [60_000, 120_000]],
  ])('waits for %s', async ([, fault, expected]) => {
    github.inject(/./, fault, { times: 2 })
    expect((await read()).full_name).toBe('octo/app')
    expect(waits()).toEqual(expected)
  })

  test('gives up on a limit that never lifts', async () => {
    github.inject(/./, faults.secondaryRateLimit(1), { times: Infinity })
    await expect(read()).rejects.toMatchObject({ code: 'rate-limit', hint: expect.stringContaining('max-parallel') })
    expect(github.requests).toHaveLength(5)
  })

  test('sends the first twenty writes at once and the rest a second apart', async ({ onTestFinished }) => {
    vi.useFakeTimers({ toFake: ['Date'] })
    onTestFinished(() => vi.useRealTimers())
    for (let count = 0; count < 20; count++) await write('repeat')
    expect(waits()).toEqual([])
    await write('repeat')
    expect(waits()).toEqual([1000])
  })
})

describe('faults', () => {
  test('backs off for longer each time, then says that GitHub is down', async () => {
    github.inject(/./, faults.serverFault(503), { times: Infinity })
    await expect(read()).rejects.toMatchObject({ code: 'github', message: 'could not try it: GitHub answered 503' })
    expect(waits().map((ms) => Math.floor(Math.log2(ms / 500)))).toEqual([0, 1, 2, 3])
  })

  test('names the address when nothing answers', async () => {
    github.inject(/./, faults.dropConnection, { times: Infinity })
    await expect(read()).rejects.toMatchObject({ hint: expect.stringContaining(github.env.GITHUB_API_URL) })
  })

  test.for([
    ['breaks off', faults.breakOffReply],
    ['is not JSON', faults.serverFault(200)],
  ])('asks again when the reply %s', async ([, fault]) => {
    github.inject(/./, fault)
    expect((await read()).full_name).toBe('octo/app')
  })

  test.for([{}, [], undefined])('names the address when %j comes in place of a repository', async (body) => {
    github.inject(/./, () => ({ status: 200, body }), { times: Infinity })
    await expect(openRepository(client, 'octo/app')).rejects.toMatchObject({
      code: 'github',
      hint: expect.stringContaining('GITHUB_API_URL'),
    })
  })

  test('does not repeat a refusal', async () => {
    await expect(read(connect('wrong'))).rejects.toMatchObject({
      code: 'permission',
      hint: expect.stringContaining('expired'),
    })
    expect(github.requests).toHaveLength(1)
  })
})

describe('a write with no clear answer', () => {
  test('is not sent again if its effect is found', async () => {
    github.inject(/POST/, faults.loseReply())
    expect(await write(async () => 'found')).toBe('found')
    expect(github.writes).toHaveLength(1)
  })

  test('is sent again if its effect is not found', async () => {
    github.inject(/POST/, faults.serverFault(502))
    expect(repository.readBlobs([(await write(async () => undefined)).sha]).join()).toBe('x')
  })

  test('counts as done when it took effect late and the repeat is refused', async () => {
    github.inject(/POST/, faults.serverFault(504))
    github.inject(/POST/, faults.refuse(422, 'Already exists'))
    const findings = [undefined, 'found']
    expect(await write(async () => findings.shift())).toBe('found')
  })

  test('is reported as in doubt when its effect cannot be looked for', async () => {
    github.inject(/./, faults.dropConnection, { times: Infinity })
    await expect(write(read.bind(null, client))).rejects.toThrow(/could not try it.*may have taken effect/)
    expect(github.writes).toHaveLength(1)
  })
})

describe('GraphQL', () => {
  const failing = (error) => () => ({ status: 200, body: { errors: [error] } })

  test('goes to the address of the context, and waits out limits and faults', async () => {
    github.inject(/GraphQL/, failing({ type: 'RATE_LIMITED', message: 'API rate limit exceeded' }))
    github.inject(/GraphQL/, failing({ message: 'Something went wrong while executing your query.' }))
    const derived = connect(TOKEN, { GITHUB_GRAPHQL_URL: '' })
    expect(await derived.graphql(QUERY, { repo: 'app' }, PURPOSE)).toEqual({ repository: { __typename: 'Repository' } })
    expect(waits()).toHaveLength(2)
  })

  test('fails on errors in the body', async () => {
    await expect(client.graphql(QUERY, { repo: 'gone' }, PURPOSE)).rejects.toMatchObject({
      code: 'permission',
      message: expect.stringContaining("Repository with the name 'octo/gone'"),
    })
  })
})

test('pages through a list, only as far as it is read', async () => {
  const pull = { state: 'open', labels: [] }
  repository.pulls = Array.from({ length: 250 }, (_, index) => ({ ...pull, number: index + 1 }))
  const pages = () => client.pages('GET /repos/{owner}/{repo}/pulls', AT, PURPOSE)
  const numbers = []
  for await (const page of pages()) numbers.push(...page.map(({ number }) => number))
  expect(numbers).toEqual(repository.pulls.map(({ number }) => number))
  await pages().next()
  expect(github.requests).toHaveLength(4)
})

test.for(['size: "12n', '12n', '["1n"]'])('sends the text %s as it is', async (text) => {
  expect(repository.readBlobs([(await write('repeat', text)).sha]).join()).toBe(text)
})

test('refuses a malformed token, address or repository before any request, without quoting the token', async () => {
  expect(() => connect('ghp_abc\ndef')).toThrow(/^the token is empty, or has a space[^_]*$/)
  expect(() => connect(TOKEN, { GITHUB_API_URL: 'not a URL' })).toThrow(/not an HTTP URL/)
  for (const name of ['app', 'octo/app/x', 'octo/..', 'octo/app?x']) {
    await expect(openRepository(client, name)).rejects.toMatchObject({ code: 'usage' })
  }
  expect(github.requests).toEqual([])
})
