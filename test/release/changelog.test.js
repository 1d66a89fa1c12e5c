import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { withSection } from '../../src/release/changelog.js'
import { precededBy } from '../support/fake-github/faults.js'
import { host, released } from '../support/releases.js'

const identity = (tag, family = '') => ({ tag, name: tag ?? 'Unreleased', family, timestamp: '2026-01-01T00:00:00Z' })
const add = (text, tag = 'v1.1.0', family = '') => withSection(text, identity(tag, family), '## New\n\n- entry\n')
// Spelled out, as users' files hold these marks and every later version must find them.
const section = (key, text = '## New\n\n- entry') =>
  `<!-- eps-render:release ${key} -->\n\n${text}\n\n<!-- eps-render:end -->\n`
const NEW = section('v1.1.0')

describe('a new section', () => {
  test.for([
    ['an empty file', '', `# Changelog\n\n${NEW}`],
    ['a title with no line end', '# Log', `# Log\n\n${NEW}`],
    ['no title', '## 1.0.0\n', `${NEW}\n## 1.0.0\n`],
    [
      'an introduction',
      '# Log\n\nIntro.\n\n## About\n\n## v1.0.0\n',
      `# Log\n\nIntro.\n\n## About\n\n${NEW}\n## v1.0.0\n`,
    ],
    ['underlined headings', 'Log\n===\n\n1.0.0\n-----\n', `Log\n===\n\n${NEW}\n1.0.0\n-----\n`],
    ['a bare list', '# Log\n\n- old\n', `# Log\n\n${NEW}\n- old\n`],
    ['front matter', '---\ntitle: x\n---\n', `---\ntitle: x\n---\n\n${NEW}`],
    [
      'unreleased notes',
      '# Log\n## [Unreleased]\n### Added\n- x\n\n[Unreleased]: u\n',
      `# Log\n## [Unreleased]\n### Added\n- x\n\n${NEW}\n[Unreleased]: u\n`,
    ],
    ['a higher version', '# Log\n\n## 2.0.0\n- x\n\n## 1.0.0\n', `# Log\n\n## 2.0.0\n- x\n\n${NEW}\n## 1.0.0\n`],
    ['a candidate', '## 1.1.0-rc.1\n', `${NEW}\n## 1.1.0-rc.1\n`],
    [
      'examples',
      '# Log\n```\n## 1.1.0\n```\n<!--\n## 1.1.0\n-->\n## 1.0.0\n',
      `# Log\n\`\`\`\n## 1.1.0\n\`\`\`\n<!--\n## 1.1.0\n-->\n\n${NEW}\n## 1.0.0\n`,
    ],
    ['another package', section('web/v1.1.0'), `${NEW}\n${section('web/v1.1.0')}`],
  ])('finds its place in a file with %s', ([, before, after]) => {
    expect(add(before)).toBe(after)
    expect(add(after)).toBe(after)
  })

  test('keeps CRLF, and gets a heading if the notes have none', () => {
    const expected = `# Log\n\n${section('v1.1.0', '## v1.1.0 (2026-01-01)\n\n- entry')}`
    expect(withSection('# Log\r\n', identity('v1.1.0'), '- entry\n')).toBe(expected.replaceAll('\n', '\r\n'))
  })
})

describe('an earlier section is replaced', () => {
  test.for([
    ['between marks', `# Log\n${section('v1.1.0', '# Any\n```\n')}Mine.\n`, `# Log\n${NEW}Mine.\n`],
    ['by hand', '# Log\n\n## [1.1.0] - 2026\n### Upgrading to 2.0\n- x\n\n## 1.0.0\n', `# Log\n\n${NEW}\n## 1.0.0\n`],
    ['above link definitions', '## Version 1.1.0\n- x\n\n[1.1.0]: u\n', `${NEW}\n[1.1.0]: u\n`],
    ['above a smaller heading', '# [1.1.0](u)\n- x\n\n### [1.0.1](u)\n- y\n', `${NEW}\n### [1.0.1](u)\n- y\n`],
    ['as unreleased by us', `# Log\n\n${section('unreleased')}`, `# Log\n\n${NEW}`],
  ])('when it was written %s', ([, before, after]) => {
    expect(add(before)).toBe(after)
  })

  test('but never unreleased notes by hand', () => {
    expect(withSection('## Unreleased\n- mine\n', identity(undefined), '## New\n\n- entry')).toBe(
      `## Unreleased\n- mine\n\n${section('unreleased')}`,
    )
  })
})

test('in any file, with any notes, adding is repeatable and keeps every other line', () => {
  const parts = ['# Log', '## 1.0.0', '## 2.0.0', '## Unreleased', '### Fixed', '- x', '', 'text', '---', '[a]: u']
  const unclosed = ['```', '<!--', '<!-- eps-render:end -->', '<!-- eps-render:release v1.1.0 -->']
  const textOf = (choices) => fc.array(fc.constantFrom(...choices)).map((lines) => lines.join('\n'))
  const property = fc.property(
    textOf([...parts, ...unclosed.slice(0, 3)]),
    textOf([...parts, ...unclosed]),
    (old, notes) => {
      const file = `${old}\nEnd.\n`
      const once = withSection(file, identity('v1.1.0'), notes)
      expect(withSection(once, identity('v1.1.0'), notes)).toBe(once)
      const rest = once.replace(/<!-- eps-render:release v1.1.0 -->[^]*?<!-- eps-render:end -->/, '')
      expect(rest.split(/\n+/).filter(Boolean)).toEqual(file.split(/\n+/).filter(Boolean))
    },
  )
  fc.assert(property, { seed: 1, numRuns: 3000 })
})

describe('from the run of a tag', () => {
  const OPTIONS = { changelog: 'CHANGELOG.md', commit: true }
  const MOVED_ON = '# Log\n\n## Unreleased\n\n- later\n\n## 1.0.0\n'

  async function tagRun(context) {
    const history = released({ 'CHANGELOG.md': '# Log\n\n## 1.0.0\n' }).commit('feat: a').tag('v1.1.0')
    const hosted = await host(context, history.commit('fix: b', { files: { 'CHANGELOG.md': MOVED_ON } }).tag('v1.1.1'))
    const headings = (branch) => hosted.source.files(branch)['CHANGELOG.md'].match(/(?<=^## )\S+/gm)
    return { ...hosted, headings, checkout: (at = 'v1.1.0') => hosted.clone({ at, shallow: true }) }
  }

  test("it is committed on top of the branch's file, once, and check agrees", async (context) => {
    const { checkout, source, github, headings } = await tagRun(context)
    const preview = await checkout().run({ ...OPTIONS, check: true })
    expect([preview.changed, github.writes]).toEqual([true, []])
    expect(preview.changes[0].diff).toMatch(/^ - later\n[^]*^\+## 1.1.0/m)
    expect((await checkout().run(OPTIONS)).commitSha).toBe(source.tip('main'))
    expect(headings('main')).toEqual(['Unreleased', '1.1.0', '1.0.0'])
    expect(source.log('-1', 'main')[0].message).toMatch(/^Update the changelog for v1.1.0\n/)
    expect(await checkout().run(OPTIONS)).toMatchObject({ changed: false, commitSha: undefined })
    expect((await checkout().run({ ...OPTIONS, check: true })).changed).toBe(false)
  })

  test('it is worked out again after a lost race', async (context) => {
    const { checkout, source, github, headings } = await tagRun(context)
    github.inject(
      /^PATCH .*refs/,
      precededBy(() => source.commit('main', { 'CHANGELOG.md': `${MOVED_ON}\n## 0.9.0\n` })),
    )
    await checkout().run(OPTIONS)
    expect(headings('main')).toEqual(['Unreleased', '1.1.0', '1.0.0', '0.9.0'])
  })

  test('each tag has its own pull request', async (context) => {
    const { checkout, source, headings } = await tagRun(context)
    for (const tag of ['v1.1.0', 'v1.1.1', 'v1.1.0']) {
      await checkout(tag).run({ changelog: 'CHANGELOG.md', pullRequest: true })
    }
    expect(source.pulls.map(({ head }) => headings(head)[1])).toEqual(['1.1.0', '1.1.1'])
  })
})

test('unreleased notes do not change by being committed', async (context) => {
  const { clone } = await host(context, released().commit('feat: a'))
  const options = { changelog: 'docs/CHANGES.md', commit: true }
  expect((await clone().run(options)).changedFiles).toEqual(['docs/CHANGES.md'])
  expect((await clone().run(options)).changed).toBe(false)
})

test('a file keeps its encoding, a dry run leaves it alone, and jobs may share it', async (context) => {
  const project = (await host(context, released().commit('feat: é').tag('v1.1.0'))).clone({ offline: true })
  const jobs =
    'changelog: log.md\njobs:\n  - { template-text: a, output: a.txt }\n  - { template-text: b, output: b.txt }\n'
  project.write({ 'log.md': Buffer.from('\ufeff# Log\r\n', 'utf16le'), 'eps-render.yml': jobs })
  expect((await project.run({ dryRun: true })).changedFiles).toEqual(['a.txt', 'log.md', 'b.txt'])
  expect(project.files('.', 'utf16le')['log.md']).toBe('\ufeff# Log\r\n')
  await project.run({})
  expect(project.files('.', 'utf16le')['log.md']).toMatch(/^\ufeff# Log\r\n\r\n<!--[^]*\r\n- é /)
  expect((await project.refusal({ changelog: '.git/log.md' })).code).toBe('path')
})
