import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { parse } from 'yaml'
import { PROJECT, runAction, runCommand } from '../support/bundle.js'
import { filesIn, folderWith } from '../support/folder.js'
import { History } from '../support/history.js'
import { loadedBy } from '../support/loading.js'
import { host, released } from '../support/releases.js'

const EXAMPLE = join(PROJECT, 'examples/release-notes')

/** Runs the eps-render step of a workflow on a tag, with a token that has only what the workflow grants. */
async function runStep(workflow, { github, clone }, at) {
  const { permissions, jobs } = parse(readFileSync(workflow, 'utf8'))
  const step = jobs.release.steps.find(({ uses }) => uses === './' || uses?.includes('eps-render'))
  github.tokens.set('workflow-token', permissions)
  const project = clone({ at, shallow: true })
  const ran = await runAction({ ...step.with, token: 'workflow-token' }, { cwd: project.root, env: project.env })
  expect(ran.code, ran.stdout).toBe(0)
  return { ...ran, project }
}

test('the example releases a package after two candidates, from a shallow clone, twice', async (context) => {
  const title = 'fix: quote "<!channel>" & ##[error]x'
  const history = new History()
    .commit('Start', { files: { ...filesIn(EXAMPLE), 'api/CHANGELOG.md': '# API\n' } })
    .tag('api/v2.0.0')
    .squash({ number: 1, title: 'feat: a' }, { files: { 'api/a': '1' } })
    .tag('api/v2.1.0-rc.1')
    .squash({ number: 2, title: 'feat: web' }, { files: { 'web/a': '1' } })
    .merge({ number: 3, title }, ['x', 'y'], { files: { 'api/b': '1' } })
    .tag('api/v2.1.0-rc.2')
    .tag('api/v2.1.0', { daysLater: 3 })
    .commit('feat: later', { files: { 'api/CHANGELOG.md': '# API\n\nNew words.\n' } })
  const hosted = await host(context, history)
  const { source, github } = hosted
  const run = () => runStep(join(EXAMPLE, '.github/workflows/release.yml'), hosted, 'api/v2.1.0')

  const { outputs, stdout, summary, project } = await run()
  const url = 'https://github.localhost/octo/app/releases/tag/api/v2.1.0'
  expect(outputs).toMatchObject({ version: '2.1.0', 'next-version': '2.1.0', 'release-url': url })
  expect(stdout).toContain("api/v2.0.0..api/v2.1.0: 2 changes in 4 commits under api, from GitHub's API")
  expect(stdout).not.toContain('##[')
  expect(summary).toContain(url)
  const [{ body }] = source.releases
  expect(body.match(/^## .*|\[#\d\]/gm)).toEqual(['## api/v2.1.0 (2026-01-04)', '[#1]', '[#3]'])
  expect(source.files('main')['api/CHANGELOG.md']).toMatch(/^# API\n\nNew words.\n\n<!--/)
  expect(source.files('main')['api/CHANGELOG.md']).toContain(body)
  const { blocks } = JSON.parse(outputs.result)
  expect(blocks[2].text.text).toContain('quote "&lt;!channel&gt;" &amp; ##[error]x')
  expect(project.git('status', '--porcelain')).toBe(' M api/CHANGELOG.md\n')

  const writes = github.writes.length
  expect((await run()).outputs).toMatchObject({ changed: 'false', 'release-url': url })
  expect(github.writes).toHaveLength(writes)
})

test("this project's own workflow publishes a release", async (context) => {
  const hosted = await host(context, released().tag('v1').commit('Add a thing').tag('v1.1.0'))
  const { outputs } = await runStep(join(PROJECT, '.github/workflows/release.yml'), hosted, 'v1.1.0')
  expect(outputs.version).toBe('1.1.0')
  expect(hosted.source.releases).toMatchObject([{ body: expect.stringContaining('[v1.0.0...v1.1.0]') }])
})

test('git runs as often for 500 commits as for one', async (context) => {
  const counts = []
  for (const size of [1, 500]) {
    const history = released()
    for (let number = 1; number <= size; number++) history.merge({ number, title: 'a' }, ['x']).tag(`v1.${number}.0`)
    const { root } = (await host(context, history)).clone()
    const trace = join(folderWith(), 'trace')
    const { code } = await runCommand(['--release-since', 'v1.0.0'], { cwd: root, env: { GIT_TRACE: trace } })
    counts.push([code, readFileSync(trace, 'utf8').match(/built-in: git/g).length])
  }
  expect(counts[0][0]).toBe(0)
  expect(counts[1]).toEqual(counts[0])
})

test('a run loads the release code and the GitHub library only if it needs them', async (context) => {
  const project = (await host(context)).clone()
  const outcomeOf = async (args, env) => {
    const { ran, chunks } = await loadedBy((more) => runCommand(args, { cwd: project.root, env: { ...env, ...more } }))
    return [
      ran.code,
      ...['eps-render:release', 'octokit-core.js'].map((mark) => chunks.some((text) => text.includes(mark))),
    ]
  }
  expect(await outcomeOf(['--template-text', 'a'], project.env)).toEqual([0, false, false])
  expect(await outcomeOf(['--release-tag', 'auto'], { ...project.env, GITHUB_TOKEN: '' })).toEqual([0, true, false])
  expect(await outcomeOf(['--release-tag', 'auto'], project.env)).toEqual([0, true, true])
})
