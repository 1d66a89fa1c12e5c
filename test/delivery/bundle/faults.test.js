import { describe, expect, test } from 'vitest'
import { pullRequestEvent } from '../../support/delivery.js'
import * as faults from '../../support/fake-github/faults.js'
import { READ_TOKEN, TOKEN } from '../../support/fake-github/index.js'
import { startWorkflow, TEMPLATES } from '../../support/workflow.js'

const COMMIT = { templates: 'templates', output: 'out/', commit: true }
const PROPOSE = { ...COMMIT, 'pull-request': true, 'pull-request-branch': 'render', 'pull-request-labels': 'deploy' }
const RENDERED = { ...TEMPLATES, 'out/app.yaml': 'tag: v1\n' }
const WRITES = [/POST.*trees/, /POST.*commits/, /POST.*refs/, /POST.*pulls/, /POST.*labels/]

describe.concurrent('faults that a run outlasts', () => {
  test.for([
    ['the primary rate limit', /POST.*trees/, faults.primaryRateLimit(0)],
    ['a secondary rate limit', /PATCH/, faults.secondaryRateLimit(1)],
    ['a server fault on a read', /GET.*trees/, faults.serverFault(500)],
    ['a server fault on the update', /PATCH/, faults.serverFault(502)],
    ['a connection dropped before the update', /PATCH/, faults.dropConnection],
    ['a reply lost after the update', /PATCH/, faults.loseReply()],
    ['a server fault after the update', /PATCH/, faults.loseReply({ instead: faults.serverFault(504) })],
  ])('%s ends in one commit', async ([, route, fault], context) => {
    const { github, source, action } = await startWorkflow(context)
    github.inject(route, fault)
    const { outputs, stdout } = await action(COMMIT).succeeds()
    expect(stdout).toMatch(/waiting|trying again/)
    expect(source.log('main^..main').map(({ sha }) => sha)).toEqual([outputs['commit-sha']])
    expect([source.files('main'), source.log('main').length]).toEqual([RENDERED, 2])
  })

  test('a reply lost after the update, and a newer commit on top, undoes nothing', async (context) => {
    const { github, source, action } = await startWorkflow(context)
    github.inject(/PATCH/, faults.loseReply({ meanwhile: () => source.commit('main', { 'out/app.yaml': 'newer' }) }))
    const { outputs } = await action(COMMIT).succeeds()
    expect(outputs['commit-sha']).toBe(source.resolve('main^'))
    expect([source.files('main')['out/app.yaml'], source.log('main').length]).toEqual(['newer', 3])
  })

  test('a reply lost after each write ends in one commit and one pull request', async (context) => {
    const { github, source, action } = await startWorkflow(context)
    for (const route of WRITES) github.inject(route, faults.loseReply())
    const { outputs } = await action(PROPOSE).succeeds()
    expect(outputs).toMatchObject({ 'pull-request-number': '1', 'commit-sha': source.tip('render') })
    expect(source.pulls).toMatchObject([{ labels: ['deploy'] }])
    expect(source.log('main..render')).toHaveLength(1)
    expect(github.writes.filter(({ route }) => /refs|pulls/.test(route))).toHaveLength(2)
  })

  test.for([
    ['main', {}],
    ['live', { branch: 'live' }],
    ['render', PROPOSE],
  ])('an empty repository gets a first commit, and then the files on %s', async ([branch, inputs], context) => {
    const { github, action } = await startWorkflow(context)
    const target = github.addRepository('octo/gitops')
    await action({ ...COMMIT, ...inputs, repository: 'octo/gitops' }).succeeds()
    expect(target.files(branch)).toEqual({ '.gitkeep': '', 'out/app.yaml': 'tag: v1\n' })
  })

  test('a truncated tree hides no file', async (context) => {
    const others = Object.fromEntries(Array.from({ length: 30 }, (_, index) => [`a/${index % 6}/${index}`, `${index}`]))
    const { github, source, action } = await startWorkflow(context, { ...others, ...RENDERED })
    github.limits.listedEntries = 10
    await action(COMMIT).succeeds()
    expect(github.writes).toEqual([])
    await action({ ...COMMIT, set: 'tag=v2' }).succeeds()
    expect(source.files('main')).toEqual({ ...others, ...RENDERED, 'out/app.yaml': 'tag: v2\n' })
  })
})

describe.concurrent('faults that end a run, with the fix named and the branch as it was', () => {
  async function failing(context, prepare, inputs, pattern) {
    const { github, source, action } = await startWorkflow(context)
    const options = prepare(github, source)
    const before = source.tip('main')
    await action({ ...COMMIT, ...inputs }, options).failsWith(pattern)
    expect(source.tip('main')).toBe(before)
    return { github, source, action }
  }
  const asItIs = () => {}

  test('a branch that requires a pull request, which then works', async (context) => {
    const protect = (_, source) => void source.rules.set('main', 'Changes must be made through a pull request.')
    const { github, source, action } = await failing(
      context,
      protect,
      {},
      /must be made through a pull request.*`pull-request: true`/s,
    )
    expect(github.writes.filter(({ method }) => method === 'PATCH')).toHaveLength(1)
    await action(PROPOSE).succeeds()
    expect(source.pulls).toHaveLength(1)
  })

  test('a read-only token', async (context) => {
    const { github } = await failing(
      context,
      asItIs,
      { token: READ_TOKEN },
      /add `contents: write` to the job's `permissions`/,
    )
    expect(github.writes).toHaveLength(1)
  })

  test('a token that cannot see the other repository', async (context) => {
    const confine = (github) => {
      github.addRepository('octo/gitops', { 'README.md': '' })
      github.tokens.get(TOKEN).repositories = ['octo/app']
    }
    await failing(context, confine, { repository: 'octo/gitops' }, /octo\/gitops.*App token/s)
  })

  test('a pull request from a fork', async (context) => {
    const fromFork = (_, source) => ({
      env: { GITHUB_REF: 'refs/pull/7/merge', GITHUB_EVENT_NAME: 'pull_request' },
      event: pullRequestEvent({ branch: 'main', sha: source.tip('main'), from: 'someone/app' }),
    })
    const { github } = await failing(context, fromFork, {}, /comes from a fork.*`check` or `dry-run`/s)
    expect(github.writes).toEqual([])
  })

  test('workflow files, until the token may write them', async (context) => {
    const inputs = { output: '.github/workflows/' }
    const { github, source, action } = await failing(
      context,
      asItIs,
      inputs,
      /\.github\/workflows\/app\.yaml.*GITHUB_TOKEN cannot change workflow files/s,
    )
    github.tokens.get(TOKEN).workflows = 'write'
    await action({ ...COMMIT, ...inputs }).succeeds()
    expect(source.files('main')).toHaveProperty(['.github/workflows/app.yaml'])
  })

  test('a rate limit that lasts most of an hour', async (context) => {
    await failing(
      context,
      (github) => github.inject(/POST/, faults.primaryRateLimit(2999)),
      {},
      /primary rate limit.*run again in 50 min/s,
    )
  })

  test('an outage in the middle of the commit', async (context) => {
    const outage = (github) => github.inject(/POST.*commits/, faults.serverFault(503), { times: Infinity })
    await failing(context, outage, {}, /answered 503.*run again/s)
  })

  test('a repository that bars Actions from opening pull requests: the error says what landed', async (context) => {
    const bar = (_, source) => void (source.actionsMayOpenPulls = false)
    const { source, action } = await failing(
      context,
      bar,
      PROPOSE,
      /committed \w+ to render.*Allow GitHub Actions to create/s,
    )
    const pushed = source.tip('render')
    source.actionsMayOpenPulls = true
    await action(PROPOSE).succeeds()
    expect([source.tip('render'), source.pulls.length]).toEqual([pushed, 1])
  })

  test('a later pull request that fails: the run says that the earlier one landed', async (context) => {
    const refuseSecond = (github) =>
      github.inject(/POST.*pulls/, faults.refuse(403, 'Resource not accessible by integration'), { skip: 1 })
    const inputs = {
      ...PROPOSE,
      environments: 'dev, prod',
      output: '{environment}/',
      'pull-request-branch': '{environment}',
    }
    await failing(context, refuseSecond, inputs, /octo\/app\/pull\/1.*`pull-requests: write`/s)
  })
})
