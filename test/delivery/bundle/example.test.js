import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { parse } from 'yaml'
import { PROJECT } from '../../support/bundle.js'
import { pullRequestEvent } from '../../support/delivery.js'
import { filesIn } from '../../support/folder.js'
import { startWorkflow } from '../../support/workflow.js'

const EXAMPLE = join(PROJECT, 'examples/gitops')
const SHA = '1234e56'

/** Runs the eps-render step of a job of the example, with a token that has only what the workflow grants. */
function runJob({ github, action }, workflow, job, { environment, ...options } = {}) {
  const { permissions, jobs } = parse(readFileSync(join(EXAMPLE, '.github/workflows', workflow), 'utf8'))
  const inputsOf = (name) => jobs[job].steps.find(({ uses }) => uses.includes(name))?.with
  const app = inputsOf('create-github-app-token') ?? {}
  github.tokens.set('workflow-token', { ...permissions, repositories: ['octo/app'] })
  github.tokens.set('app-token', {
    contents: app['permission-contents'],
    'pull-requests': app['permission-pull-requests'],
  })
  const expressions = { 'github.sha': SHA, 'matrix.environment': environment, 'steps.app.outputs.token': 'app-token' }
  const inputs = JSON.stringify(inputsOf('eps-render')).replace(/\$\{\{ (\S+) \}\}/g, (_, name) => expressions[name])
  return action({ token: 'workflow-token', ...JSON.parse(inputs) }, options).succeeds()
}

describe.concurrent('the GitOps example', () => {
  test('previews a pull request, commits dev and staging, and proposes prod', async (context) => {
    const workflow = await startWorkflow(context, filesIn(EXAMPLE))
    const target = workflow.github.addRepository('org/gitops', { 'README.md': '' })
    const event = pullRequestEvent({ branch: 'feature', sha: workflow.source.tip('main') })
    const { summary } = await runJob(workflow, 'preview.yml', 'diff', {
      event,
      env: { GITHUB_REF: 'refs/pull/7/merge' },
    })
    expect(summary).toContain('apps/shop/prod/deployment.yaml')

    await runJob(workflow, 'deliver.yml', 'commit')
    await runJob(workflow, 'deliver.yml', 'propose')
    expect(target.list('main:apps/shop').map(({ path }) => path)).toEqual(['dev', 'staging'])
    expect(target.pulls).toMatchObject([{ head: 'shop/prod', title: 'Deploy shop to prod', labels: ['deploy'] }])
    const { spec } = parse(target.files('shop/prod')['apps/shop/prod/deployment.yaml'])
    expect([spec.replicas, spec.template.spec.containers[0].image]).toEqual([4, `ghcr.io/org/shop:${SHA}`])
  })

  test('commits the environments of a matrix to one new branch', async (context) => {
    const workflow = await startWorkflow(context, filesIn(EXAMPLE))
    const environments = ['eu-west', 'us-east']
    await Promise.all(environments.map((environment) => runJob(workflow, 'matrix.yml', 'commit', { environment })))
    expect(workflow.source.list('rendered:apps/shop').map(({ path }) => path)).toEqual(environments)
  })
})
