import { readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { pullRequestEvent } from '../../support/delivery.js'
import { READ_TOKEN, TOKEN } from '../../support/fake-github/index.js'
import { ON_WINDOWS } from '../../support/folder.js'
import { loadedBy } from '../../support/loading.js'
import { startWorkflow, TEMPLATES } from '../../support/workflow.js'

const COMMIT = { templates: 'templates', output: 'out/', commit: true }
const LIST = 'out/.eps-render-files'
const changedPaths = (repository, sha) =>
  repository.git(['diff-tree', '--no-commit-id', '--name-status', '-r', sha]).split('\n')

describe.concurrent('commit', () => {
  test('commits exactly the results, names the source, leaves the checkout alone, and is repeatable', async (context) => {
    const { github, source, checkout, action, git } = await startWorkflow(context)
    const base = source.tip('main')
    writeFileSync(join(checkout, 'stray.txt'), 'not ours')
    const inputs = { ...COMMIT, set: 'tag=v2', 'commit-message': 'Deploy {tag}' }
    const { outputs } = await action(inputs).succeeds()
    const [commit] = source.log('main')
    expect(commit).toMatchObject({
      sha: outputs['commit-sha'],
      parents: [base],
      message: `Deploy v2\n\nRendered-From: octo/app@${base}`,
    })
    expect(changedPaths(source, commit.sha)).toEqual(['A\tout/app.yaml'])
    expect(source.files('main')['out/app.yaml']).toBe('tag: v2\n')
    expect([git('rev-parse', 'HEAD'), git('diff', '--cached')]).toEqual([base, ''])
    // A commit with an author of our own would not be signed.
    expect(Object.keys(github.writes[1].body).sort()).toEqual(['message', 'parents', 'tree'])
    expect(github.requests).toHaveLength(7)

    github.requests.length = 0
    expect((await action(inputs).succeeds()).outputs.changed).toBe('false')
    expect(github.writes).toEqual([])
  })

  test.skipIf(ON_WINDOWS)('keeps modes and binary files, and deletes what is pruned', async (context) => {
    const logo = Buffer.from([0x89, 0x50, 0, 0xff, 0x0d, 0x0a])
    const script = { mode: '100755', content: 'echo <%= 1 %>\n' }
    const files = { ...TEMPLATES, 'templates/run.sh.eps': script, 'templates/logo.png': logo, 'out/by-hand.txt': '' }
    const { source, checkout, action } = await startWorkflow(context, files)
    await action({ ...COMMIT, prune: true }).succeeds()
    expect(source.modes('main')).toMatchObject({ 'out/run.sh': '100755', 'out/app.yaml': '100644' })
    expect(source.gitBytes(['cat-file', 'blob', 'main:out/logo.png'])).toEqual(logo)

    rmSync(join(checkout, 'templates/run.sh.eps'))
    await action({ ...COMMIT, prune: true }).succeeds()
    expect(changedPaths(source, 'main')).toEqual([`M\t${LIST}`, 'D\tout/run.sh'])
  })

  test('creates a named branch, and writes nothing locally', async (context) => {
    const { source, action, git } = await startWorkflow(context)
    const { outputs } = await action({ ...COMMIT, branch: 'env/prod' }).succeeds()
    expect(source.log('env/prod').map(({ sha }) => sha)).toEqual([outputs['commit-sha'], source.tip('main')])
    expect(git('status', '--porcelain')).toBe('')
  })

  test("the command commits to another repository's default branch with GITHUB_TOKEN", async (context) => {
    const { github, source, command, git } = await startWorkflow(context)
    const target = github.addRepository('octo/gitops', { 'README.md': '' }, 'trunk')
    const args = ['templates', '--output', 'apps/', '--commit', '--repository', 'octo/gitops', '--json']
    const { stdout } = await command(args, { GITHUB_TOKEN: TOKEN }).succeeds()
    expect(target.files('trunk')).toEqual({ 'README.md': '', 'apps/app.yaml': 'tag: v1\n' })
    expect(stdout).toContain(target.tip('trunk'))
    expect(target.log('trunk')[0].message).toContain(source.tip('main'))
    expect(git('status', '--porcelain')).toBe('')
  })

  test('a tag run commits to the default branch, on top of what it has gained since', async (context) => {
    const { source, action } = await startWorkflow(context)
    const newer = source.commit('main', { 'later.txt': '' })
    await action(COMMIT, { env: { GITHUB_REF: 'refs/tags/v1' } }).succeeds()
    expect(source.log('main')[0].parents).toEqual([newer])
    expect(source.branches()).toEqual(['main'])
  })

  test('a dry run on a tag compares with the default branch, not with the tag', async (context) => {
    const { source, action } = await startWorkflow(context)
    source.commit('main', { 'out/app.yaml': 'tag: v2\n' })
    const inputs = { ...COMMIT, set: 'tag=v2', 'dry-run': true }
    const { outputs } = await action(inputs, { env: { GITHUB_REF: 'refs/tags/v1' } }).succeeds()
    expect(outputs.changed).toBe('false')
  })

  test('a pull request run commits to the head branch, never the test merge', async (context) => {
    const { source, action } = await startWorkflow(context)
    source.setBranch('feature', source.tip('main'))
    const sha = source.commit('feature', { 'work.txt': '' })
    const env = { GITHUB_REF: 'refs/pull/7/merge', GITHUB_EVENT_NAME: 'pull_request' }
    await action(COMMIT, { env, event: pullRequestEvent({ branch: 'feature', sha }) }).succeeds()
    expect(source.log('feature')[0]).toMatchObject({
      parents: [sha],
      message: expect.stringContaining(`octo/app@${sha}`),
    })
    expect(source.log('main')).toHaveLength(1)
  })

  test('a checkout with autocrlf commits nothing when nothing changed, and LF when something did', async (context) => {
    const files = { ...TEMPLATES, 'out/app.yaml': 'tag: v1\n' }
    const { github, source, checkout, action } = await startWorkflow(context, files, ['--config', 'core.autocrlf=true'])
    expect(readFileSync(join(checkout, 'templates/app.yaml.eps'), 'utf8')).toContain('\r\n')
    expect((await action(COMMIT).succeeds()).outputs.changed).toBe('false')
    expect(github.writes).toEqual([])
    await action({ ...COMMIT, set: 'tag=v2' }).succeeds()
    expect(source.files('main')['out/app.yaml']).toBe('tag: v2\n')
  })

  test('a file that holds a secret is committed only with allow-secrets', async (context) => {
    const { github, source, action } = await startWorkflow(context, { 'templates/a.txt.eps': '<%= $secrets.KEY %>' })
    const run = (inputs) => action({ ...COMMIT, secrets: 'KEY', ...inputs }, { env: { KEY: 'hunter2' } })
    await run({ 'allow-secrets': 'artifact' }).failsWith(/allow-secrets/)
    expect(github.writes).toEqual([])
    await run({ 'allow-secrets': 'commit' }).succeeds()
    expect(source.files('main')['out/a.txt']).toBe('hunter2')
  })

  test('dry-run and check compare with the target repository, pruning included, with a read token', async (context) => {
    const { github, checkout, action, git } = await startWorkflow(context, {
      ...TEMPLATES,
      'templates/old.txt': 'old\n',
    })
    github.addRepository('octo/gitops', { 'README.md': '' })
    const inputs = { ...COMMIT, repository: 'octo/gitops', prune: true }
    await action(inputs).succeeds()
    github.requests.length = 0
    await action({ ...inputs, token: READ_TOKEN, check: true }).succeeds()

    rmSync(join(checkout, 'templates/old.txt'))
    const changed = { ...inputs, token: READ_TOKEN, set: 'tag=v2' }
    const { outputs, summary } = await action({ ...changed, 'dry-run': true }).succeeds()
    expect(JSON.parse(outputs['changed-files'])).toEqual(expect.arrayContaining(['out/app.yaml', 'out/old.txt']))
    expect(summary).toMatch(/-tag: v1\n\+tag: v2/)
    expect((await action({ ...changed, check: true })).code).toBe(3)
    expect(github.writes).toEqual([])
    expect(git('status', '--porcelain')).toBe('D templates/old.txt')
  })
})

describe('cost', () => {
  test(
    '1,000 changed text files in 20 environments take at most 25 requests',
    { timeout: 600_000 },
    async (context) => {
      const { github, source, action } = await startWorkflow(context, {
        'templates/app.yaml.eps': 'id: <%= "$environment $item $tag" %>\n',
      })
      const numbers = (count) => Array.from({ length: count }, (_, index) => `n${index}`)
      const inputs = {
        ...COMMIT,
        output: 'out/{environment}/{item}.yaml',
        environments: numbers(20).join(),
        values: JSON.stringify({ services: numbers(50) }),
        'for-each': 'services',
        prune: true,
      }
      for (const tag of ['v1', 'v2']) {
        github.requests.length = 0
        await action({ ...inputs, set: `tag=${tag}` }).succeeds()
        expect(Object.values(source.files('main')).filter((text) => text.endsWith(` ${tag}\n`))).toHaveLength(1000)
        expect(github.requests.length).toBeLessThanOrEqual(25)
      }
      expect(source.log('main')).toHaveLength(3)
    },
  )
})

describe('loading', () => {
  // Words that only the libraries' own code holds.
  const LIBRARIES = { github: 'octokit-request.js', artifact: 'ArtifactService' }

  async function librariesLoadedBy(action, inputs) {
    const { chunks } = await loadedBy((env) => action(inputs, { env }).succeeds())
    return Object.keys(LIBRARIES).filter((library) => chunks.some((text) => text.includes(LIBRARIES[library])))
  }

  test('a run loads a library of GitHub only if it delivers with it', async (context) => {
    const { action } = await startWorkflow(context)
    expect(await librariesLoadedBy(action, { ...COMMIT, commit: false, prune: true })).toEqual([])
    expect(await librariesLoadedBy(action, COMMIT)).toEqual(['github'])
    expect(await librariesLoadedBy(action, { ...COMMIT, commit: false, artifact: 'config' })).toContain('artifact')
  })
})
