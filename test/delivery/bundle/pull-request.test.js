import { describe, expect, test } from 'vitest'
import { startWorkflow, TEMPLATES } from '../../support/workflow.js'

const PROPOSE = { templates: 'templates', output: 'out/', 'pull-request': true, 'pull-request-branch': 'render' }

describe.concurrent('pull-request', () => {
  test('is opened, left alone, updated, kept current on its base, and closed', async (context) => {
    const { github, source, action } = await startWorkflow(context, { ...TEMPLATES, 'out/app.yaml': 'tag: v1\n' })
    const text = {
      'pull-request-title': 'Deploy {tag}',
      'pull-request-body': 'Please **review**.',
      'pull-request-labels': 'deploy, prod',
    }
    const propose = (tag) => action({ ...PROPOSE, ...text, set: `tag=${tag}` }).succeeds()
    const opened = { 'pull-request-number': '1', 'pull-request-url': `${github.serverUrl}/octo/app/pull/1` }

    expect((await propose('v2')).outputs).toMatchObject({ ...opened, 'commit-sha': source.tip('render') })
    expect(source.pulls).toMatchObject([
      { head: 'render', base: 'main', title: 'Deploy v2', labels: ['deploy', 'prod'] },
    ])
    expect(source.pulls[0].body).toMatch(/^Please \*\*review\*\*\.\n.*- modified `out\/app.yaml`$/s)

    github.requests.length = 0
    expect((await propose('v2')).outputs).toMatchObject(opened)
    expect(github.writes).toEqual([])

    await propose('v3')
    expect(source.pulls).toMatchObject([{ title: 'Deploy v3', state: 'open' }])
    const moved = source.commit('main', { 'later.txt': '' })
    await propose('v3')
    expect(source.log('render')[0].parents).toEqual([moved])
    expect(source.files('render')).toMatchObject({ 'out/app.yaml': 'tag: v3\n', 'later.txt': '' })

    await propose('v1')
    expect(source.pulls).toMatchObject([{ state: 'closed' }])
    expect([source.branches(), source.tip('main')]).toEqual([['main'], moved])
    const forced = github.writes.filter(({ body }) => body?.force).map(({ parameters }) => parameters.ref)
    expect(forced).toEqual(['heads/render', 'heads/render'])
  })

  test('there is one for each environment when the branch names it, on a base that is created', async (context) => {
    const { github, action } = await startWorkflow(context)
    const target = github.addRepository('octo/gitops', { 'README.md': '' })
    const where = { repository: 'octo/gitops', branch: 'live', 'pull-request-branch': 'render/{environment}' }
    await action({ ...PROPOSE, ...where, environments: 'dev, prod', output: '{environment}/' }).succeeds()
    expect(target.pulls.map(({ head, base }) => [head, base])).toEqual([
      ['render/dev', 'live'],
      ['render/prod', 'live'],
    ])
    expect(target.files('render/dev')).toEqual({ 'README.md': '', 'dev/app.yaml': 'tag: v1\n' })
    expect(target.files('render/prod')).toEqual({ 'README.md': '', 'prod/app.yaml': 'tag: v1\n' })
  })

  test('two source repositories get a pull request each by default', async (context) => {
    const { github, action } = await startWorkflow(context)
    const target = github.addRepository('octo/gitops', { 'README.md': '' })
    for (const name of ['octo/shop', 'octo/blog']) {
      const inputs = { ...PROPOSE, 'pull-request-branch': '', repository: 'octo/gitops', output: `${name}/` }
      await action(inputs, { env: { GITHUB_REPOSITORY: name } }).succeeds()
    }
    expect(target.pulls.map(({ state }) => state)).toEqual(['open', 'open'])
  })
})
