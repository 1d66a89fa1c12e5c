import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { Parser } from 'commonmark'
import { expect, test } from 'vitest'
import { PROJECT } from '../support/bundle.js'
import { host, released } from '../support/releases.js'

const history = () =>
  released()
    .squash({ number: 1, title: 'feat(cli)!: rename `--out`', body: 'BREAKING CHANGE: write\n`--output`.' })
    .squash({ number: 2, title: 'fix: keep tabs' }, { author: 'Bo' })
    .squash({ number: 3, title: 'Bump x' }, { author: 'dependabot[bot]' })
    .tag('v2.0.0')

const NOTES = `## 2.0.0 (2026-01-01)

### Breaking changes

- **cli:** rename \`--out\` ([#1](https://github.localhost/octo/app/pull/1))
  - write \`--output\`.

### Bug fixes

- keep tabs ([#2](https://github.localhost/octo/app/pull/2))

### Other

- Bump x ([#3](https://github.localhost/octo/app/pull/3))

**Contributors:** Ada, Bo

**All commits:** [v1.0.0...v2.0.0](https://github.localhost/octo/app/compare/v1.0.0...v2.0.0)
`

const projectOf = async (context, built = history()) => (await host(context, built)).clone({ offline: true })

test('the built-in template and a copy of its file give the same notes', async (context) => {
  const project = await projectOf(context)
  project.write({ 'mine.md.eps': readFileSync(join(PROJECT, 'templates/release-notes.md.eps')) })
  expect(await project.run({ releaseTag: 'auto' })).toMatchObject({
    result: NOTES,
    version: '2.0.0',
    nextVersion: '2.0.0',
  })
  expect((await project.run({ releaseTemplate: 'mine.md.eps' })).result).toBe(NOTES)
  expect(project.warnings).toEqual([])
})

test("the notes go to output, whatever is set for the user's own templates", async (context) => {
  const project = await projectOf(context)
  const options = { releaseTag: 'auto', syntax: 'envsubst', missing: 'keep', format: 'json', set: 'release=prod' }
  for (const output of ['notes.txt', 'out/']) await project.run({ ...options, output })
  expect([project.read('notes.txt'), project.read('out/release-notes.md')]).toEqual([NOTES, NOTES])
})

test('other templates see $release in the run that writes the changelog', async (context) => {
  const project = await projectOf(context)
  project.write({ 't/a.json.eps': '{ "titles": <%= $release.changes.title %> }', 'notes.eps': '<%= $text %>' })
  const output = 'out/{release.version}/{environment}/'
  const options = { templates: 't', environments: 'a, b', output, releaseTemplate: 'notes.eps', changelog: 'log.md' }
  expect((await project.run({ ...options, set: 'text=*a*' })).files).toEqual([
    'out/2.0.0/a/a.json',
    'out/2.0.0/b/a.json',
    'log.md',
  ])
  expect(JSON.parse(project.read('out/2.0.0/b/a.json')).titles).toEqual(['rename `--out`', 'keep tabs', 'Bump x'])
  expect(project.read('log.md')).toContain('\n\\*a\\*\n')
})

test('a long history with no types is sorted by its verbs, and an empty one says so', async (context) => {
  const built = released()
  for (const verb of ['Test', 'Fix', 'Add', 'Address', 'Drop', 'Add']) built.commit(`${verb} a`).commit(`${verb} b`)
  const project = await projectOf(context, built)
  const { result } = await project.run({ releaseTag: 'auto' })
  const counts = result
    .split('### ')
    .slice(1)
    .map((part) => [part.split('\n')[0], part.match(/^- /gm).length])
  expect(Object.fromEntries(counts)).toEqual({
    Added: 4,
    Changed: 2,
    Fixed: 2,
    Removed: 2,
    'Documentation and tests': 2,
  })
  expect((await project.run({ releaseSince: 'HEAD' })).result).toBe('## Unreleased\n\nNo changes since HEAD.\n')
})

test('the text of commits is data', async (context) => {
  const texts = [
    '<%= 1 + 1 %> $(2) ${x}',
    '# [a](b) ![c](d) <img src=x> **e** | f',
    '<!-- eps-render:end -->',
    '1. > --- &amp; \\',
  ]
  const built = released()
  for (const text of texts) built.commit(`fix: ${text}\n\nBREAKING CHANGE: ${text}\n::error::x \x1b[31m`)
  const { result } = await (await projectOf(context, built)).run({ releaseTag: 'auto' }, { GITHUB_REPOSITORY: '' })
  const [types, walker] = [new Set(), new Parser().parse(result.replace(/\*\*Contributors.*/, '')).walker()]
  let shown = ''
  for (let step; (step = walker.next()); types.add(step.node.type)) shown += step.node.literal ?? ''
  expect([...types].sort()).toEqual(['document', 'heading', 'item', 'list', 'paragraph', 'text'])
  for (const text of texts) expect(shown.split(text)).toHaveLength(3)
  expect(result).not.toMatch(/^\s*::|\x1b/m)
})
