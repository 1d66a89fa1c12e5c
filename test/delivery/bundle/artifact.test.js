import { describe, expect, test } from 'vitest'
import { startWorkflow } from '../../support/workflow.js'

const FILES = {
  'templates/.env.eps': 'STAGE=<%= $environment %>\n',
  'templates/app.json.eps': '{"stage": <%= $environment %>}',
}
const UPLOAD = {
  templates: 'templates',
  output: '{environment}/',
  environments: 'dev, prod',
  artifact: 'config-{environment}',
}
const DAY_MS = 24 * 60 * 60 * 1000

const artifactFor = (stage) => [`config-${stage}`, { '.env': `STAGE=${stage}\n`, 'app.json': `{"stage": "${stage}"}` }]
const uploaded = (github) => github.artifacts.finished.map(({ name, files }) => [name, files])

describe.concurrent('artifact', () => {
  test('two jobs each upload both their files, dotfile included, and a name is taken once', async (context) => {
    const { github, action } = await startWorkflow(context, FILES)
    await action({ ...UPLOAD, 'only-environments': 'dev' }).succeeds()
    const { outputs } = await action({
      ...UPLOAD,
      'only-environments': 'prod',
      'artifact-retention-days': 3,
    }).succeeds()
    expect(uploaded(github)).toEqual([artifactFor('dev'), artifactFor('prod')])
    expect(outputs).toMatchObject({
      'artifact-id': '2',
      'artifact-url': `${github.serverUrl}/octo/app/actions/runs/42/artifacts/2`,
    })
    const [dev, prod] = github.artifacts.finished
    expect([dev.expiresAt, Math.round((Date.parse(prod.expiresAt) - Date.now()) / DAY_MS)]).toEqual([undefined, 3])

    await action(UPLOAD).failsWith(/config-dev.*already has an artifact of that name/s)
  })

  test('one run uploads one for each environment, and a dry run none', async (context) => {
    const { github, action } = await startWorkflow(context, FILES)
    await action({ ...UPLOAD, 'dry-run': true }).succeeds()
    expect(github.requests).toEqual([])
    await action(UPLOAD).succeeds()
    expect(uploaded(github)).toEqual([artifactFor('dev'), artifactFor('prod')])
  })

  test('a file that holds a secret is uploaded only with allow-secrets', async (context) => {
    const { github, action } = await startWorkflow(context, { 'templates/key.txt.eps': '<%= $secrets.KEY %>' })
    const inputs = { templates: 'templates', output: '{path}', artifact: 'config', secrets: 'KEY' }
    const run = (allowed) => action({ ...inputs, 'allow-secrets': allowed }, { env: { KEY: 'hunter2' } })
    await run('commit').failsWith(/allow-secrets/)
    expect(github.requests).toEqual([])
    await run('artifact').succeeds()
    expect(uploaded(github)).toEqual([['config', { 'key.txt': 'hunter2' }]])
  })

  test('a bad name fails before anything is written or committed', async (context) => {
    const { github, action, git } = await startWorkflow(context, FILES)
    await action({ ...UPLOAD, artifact: 'config/{environment}', commit: true }).failsWith(
      /cannot be the name of an artifact/,
    )
    expect([github.requests, git('status', '--porcelain')]).toEqual([[], ''])
  })

  test('on GitHub Enterprise Server the error says what to do instead', async (context) => {
    const { github, action } = await startWorkflow(context, FILES)
    await action(UPLOAD, { env: { GITHUB_SERVER_URL: github.url } }).failsWith(/Enterprise Server lacks this service/)
  })
})
