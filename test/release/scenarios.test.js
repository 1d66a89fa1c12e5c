import { HtmlRenderer, Parser } from 'commonmark'
import { expect, test } from 'vitest'
import { History } from '../support/history.js'
import { FILES, host, released, titlesOf } from '../support/releases.js'

const htmlOf = (markdown) => new HtmlRenderer().render(new Parser().parse(markdown))
const entriesOf = (markdown) => markdown.match(/^- .*/gm)

test('a clone of depth 1 gets its five entries through the API, and fails without a token', async (context) => {
  const history = new History().commit('Start', { files: FILES }).tag('v1')
  for (const name of 'abcde') history.commit(`fix: ${name}`)
  const { clone } = await host(context, history.tag('v2').commit('fix: later'))
  const { result, version } = await clone({ at: 'v2', shallow: true }).run({ releaseTag: 'auto' })
  expect(entriesOf(result).map((entry) => entry[2])).toEqual([...'abcde'])
  expect(version).toBe('2')
  const error = await clone({ at: 'v2', shallow: true, offline: true }).refusal({ releaseTag: 'auto' })
  expect(error).toMatchObject({ code: 'history', hint: expect.stringContaining('fetch-depth: 0') })
})

test('300 pull requests are all in the file, and the release is cut between entries', async (context) => {
  const history = released()
  for (let number = 1; number <= 300; number++) history.squash({ number, title: `fix: ${'*word* '.repeat(45)}end` })
  const { clone, source, github } = await host(context, history.tag('v1.0.1'))
  const project = clone({ at: 'v1.0.1', shallow: true })
  await project.run({ output: 'notes.md', release: 'publish' })
  const all = entriesOf(project.read('notes.md'))
  expect(all.map((entry) => Number(/\[#(\d+)/.exec(entry)[1]))).toEqual(history.pulls.map(({ number }) => number))
  const [{ body }] = source.releases
  expect(body.length).toBeGreaterThan(124_000)
  expect(entriesOf(body)).toEqual(all.slice(0, entriesOf(body).length))
  expect(entriesOf(body).length).toBeLessThan(300)
  expect(htmlOf(body)).toMatch(/<a href="[^"]*\/compare\/v1.0.0...v1.0.1">See all the changes<\/a>.<\/em><\/p>\n$/)
  expect(github.requests.filter(({ route }) => route === 'GraphQL')).toHaveLength(3)
  expect(github.requests.length).toBeLessThan(20)
})

test('a release lists what its candidate did, and more', async (context) => {
  const { release } = await host(
    context,
    released().commit('feat: A').tag('v1.1.0-rc.1').commit('fix: B').tag('v1.1.0'),
  )
  const [stable, candidate] = [await release({ releaseTag: 'v1.1.0' }), await release({ releaseTag: 'v1.1.0-rc.1' })]
  expect([titlesOf(stable), stable.prerelease]).toEqual([['A', 'B'], false])
  expect([titlesOf(candidate), candidate.prerelease]).toEqual([['A'], true])
})

test('a squashed, a merged, a rebased and a cherry-picked pull request give four entries', async (context) => {
  const history = released()
    .on('next')
    .squash({ number: 4, title: 'Picked', labels: ['bug'] })
  const { release, push, shaOf } = await host(context, history)
  history
    .on('main')
    .squash({ number: 1, title: 'Squashed' })
    .merge({ number: 2, title: 'Merged' }, ['one', 'two'])
    .rebase({ number: 3, title: 'Rebased' }, ['three', 'four'])
    .commit(`Picked (#4)\n\n(cherry picked from commit ${shaOf(2)})`, { copyOf: 2 })
    .tag('v1.1.0')
  push()
  const { changes } = await release({ releaseTag: 'v1.1.0' })
  expect(changes.map(({ number, title, commits, type }) => [number, title, commits.length, type])).toEqual([
    [1, 'Squashed', 1, null],
    [2, 'Merged', 3, null],
    [3, 'Rebased', 2, null],
    [4, 'Picked', 1, 'fix'],
  ])
})

test('a title is shown as typed, and mentions nobody', async (context) => {
  const { clone } = await host(context, released().commit('Fix <details> in @Inject __init__'))
  const html = htmlOf((await clone().run({ releaseTag: 'auto' })).result)
  expect(html).not.toContain('@Inject')
  expect(html.replaceAll('<!-- -->', '')).toContain('<li>Fix &lt;details&gt; in @Inject __init__ (<a ')
})

test('adding a version twice leaves one title, one new section and the older text', async (context) => {
  const older = '## 1.0.0\n\n*  Older   notes \n'
  const history = released({ 'CHANGELOG.md': `# Changelog\n\n${older}` })
    .commit('feat: A')
    .tag('v1.1.0')
  const project = (await host(context, history)).clone({ at: 'v1.1.0', offline: true })
  expect((await project.run({ changelog: 'CHANGELOG.md' })).changedFiles).toEqual(['CHANGELOG.md'])
  expect((await project.run({ changelog: 'CHANGELOG.md' })).changed).toBe(false)
  const text = project.read('CHANGELOG.md')
  expect(text.match(/^##? .*/gm)).toEqual(['# Changelog', '## 1.1.0 (2026-01-01)', '## 1.0.0'])
  expect(text.endsWith(`\n\n${older}`)).toBe(true)
})
