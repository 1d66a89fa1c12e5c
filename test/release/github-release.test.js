import { expect, test } from 'vitest'
import { fittedBody } from '../../src/release/release-body.js'
import { loseReply, precededBy } from '../support/fake-github/faults.js'
import { READ_TOKEN } from '../support/fake-github/index.js'
import { host, released } from '../support/releases.js'

const CREATE = /^POST .*releases$/

async function tagRun(context, tag = 'v1.1.0', message = 'feat: a') {
  const hosted = await host(context, released().commit(message).tag(tag))
  return { ...hosted, releases: hosted.source.releases, project: hosted.clone({ at: tag }) }
}

test('a release is created once', async (context) => {
  const { project, releases, github } = await tagRun(context)
  const { result, releaseUrl } = await project.run({ release: 'publish' })
  expect(releases).toMatchObject([{ tag_name: 'v1.1.0', body: result, draft: false, prerelease: false }])
  expect(releaseUrl).toBe('https://github.localhost/octo/app/releases/tag/v1.1.0')
  expect((await project.run({ release: 'publish' })).releaseUrl).toBe(releaseUrl)
  expect(github.writes).toHaveLength(1)
})

test('a draft is found again, keeps its tag and name, and once published stays so', async (context) => {
  const { project, releases } = await tagRun(context, 'api/v1.1.0-rc.1')
  await project.run({ release: 'draft' })
  Object.assign(releases[0], { name: 'Mine', body: 'old' })
  for (let id = 2; id < 110; id++) releases.push({ id, tag_name: `other-${id}`, draft: true, prerelease: false })
  const { result } = await project.run({ release: 'draft' })
  expect(releases[0]).toMatchObject({
    tag_name: 'api/v1.1.0-rc.1',
    name: 'Mine',
    body: result,
    draft: true,
    prerelease: true,
  })
  for (const release of ['publish', 'draft']) await project.run({ release })
  expect([releases.length, releases[0].draft]).toEqual([109, false])
})

test('a lost reply makes no second draft', async (context) => {
  const { project, releases, github } = await tagRun(context)
  github.inject(CREATE, loseReply())
  await project.run({ release: 'draft' })
  expect(releases).toHaveLength(1)
})

test("a quicker job's release is updated", async (context) => {
  const { project, releases, github } = await tagRun(context)
  github.inject(
    CREATE,
    precededBy(() => releases.push({ id: 1, tag_name: 'v1.1.0', draft: false, prerelease: false })),
  )
  const { result } = await project.run({ release: 'publish' })
  expect(releases).toMatchObject([{ body: result }])
})

test('a dry run writes nothing', async (context) => {
  const { project, github } = await tagRun(context)
  const outcome = await project.run({
    release: 'publish',
    changelog: 'log.md',
    commit: true,
    dryRun: true,
    token: READ_TOKEN,
  })
  expect(outcome).toMatchObject({ changedFiles: ['log.md'], releaseUrl: undefined })
  expect([github.writes, project.git('status', '--porcelain')]).toEqual([[], ''])
})

test('what cannot be released is refused', async (context) => {
  const { project, github } = await tagRun(context, 'v1.1.0', 'fix: stop logging hunter2-pass')
  const refusal = (options, env) => project.refusal({ release: 'publish', changelog: 'log.md', ...options }, env)
  const secret = await refusal({ secrets: 'PASS', allowSecrets: 'commit' }, { PASS: 'hunter2-pass' })
  expect([secret.code, secret.message.includes('hunter2')]).toEqual(['secret', false])
  expect((await refusal({ releaseTag: 'HEAD' })).message).toBe('release needs a tag')
  expect((await refusal({}, { GITHUB_TOKEN: '' })).message).toBe('release needs a GitHub token')
  project.git('tag', 'v9.0.0')
  expect((await refusal({ releaseTag: 'v9.0.0', changelog: undefined })).hint).toBe('push the tag, then run again')
  expect(github.writes).toEqual([])
  expect((await refusal({ token: READ_TOKEN, changelog: undefined })).hint).toContain('contents: write')
})

test('a long body is not cut inside an entry or a code block, or after a heading', () => {
  const head = `- ${'x'.repeat(124_000)}\n`
  for (const rest of [`\n### Next\n\n- a\n${'  b\n'.repeat(500)}`, `\n\`\`\`\n${'- a\n\n'.repeat(500)}\`\`\`\n`]) {
    expect(fittedBody(head + rest, 'u').slice(head.length)).toMatch(/^\n_The notes are too long.*\n$/)
  }
})
