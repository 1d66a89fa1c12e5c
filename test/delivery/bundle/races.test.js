import { rmSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { barrier } from '../../support/fake-github/faults.js'
import { startWorkflow, TEMPLATES } from '../../support/workflow.js'

const READ_BRANCH = /GET .*git\/ref\//
const pathsUnder = (repository, folder) => repository.list(`main:${folder}`, '-r').map(({ path }) => path)

test.for([
  [4, 'one prune list', 'out/{environment}-{path}', (name, file) => `${name}-${file}`],
  [20, 'a prune list each', 'out/{environment}/', (name, file) => `${name}/${file}`],
])(
  '%i runs from one base, with %s, all land and none undoes another',
  { timeout: 600_000 },
  async ([count, , output, pathOf], context) => {
    const { github, source, checkout, action } = await startWorkflow(context, { ...TEMPLATES, 'templates/old.txt': '' })
    const target = github.addRepository('octo/gitops', { 'README.md': '' })
    const names = Array.from({ length: count }, (_, index) => `env${index}`)
    const inputs = {
      templates: 'templates',
      output,
      environments: names.join(),
      prune: true,
      commit: true,
      repository: 'octo/gitops',
    }
    await action(inputs).succeeds()
    rmSync(join(checkout, 'templates/old.txt'))

    github.inject(READ_BRANCH, barrier(count), { times: count })
    const runs = await Promise.all(
      names.map((name) => action({ ...inputs, 'only-environments': name, set: `tag=${name}` }).succeeds()),
    )

    const commits = target.log('main').slice(0, -2)
    expect(commits.map(({ sha }) => sha).sort()).toEqual(runs.map(({ outputs }) => outputs['commit-sha']).sort())
    const files = Object.entries(target.files('main:out'))
    const rendered = files.filter(([path]) => !path.endsWith('.eps-render-files'))
    expect(Object.fromEntries(rendered)).toEqual(
      Object.fromEntries(names.map((name) => [pathOf(name, 'app.yaml'), `tag: ${name}\n`])),
    )
    const listed = files.filter(([path]) => path.endsWith('.eps-render-files')).flatMap(([, text]) => text.split('\n'))
    expect(['app.yaml', 'old.txt'].map((file) => listed.filter((line) => line.includes(file)).length)).toEqual([
      count,
      0,
    ])
    const updates = github.writes.filter(({ method }) => method === 'PATCH')
    expect(updates.length).toBeGreaterThanOrEqual(2 * count)
    expect(updates.filter(({ body }) => body.force)).toEqual([])
    expect(source.log('main')).toHaveLength(1)
  },
)

test("two source repositories that write into one folder never prune each other's files", async (context) => {
  const { github, action } = await startWorkflow(context)
  const target = github.addRepository('octo/gitops', { 'README.md': '' })
  const inputs = {
    templates: 'templates',
    'for-each': 'apps',
    output: 'apps/{item}.yaml',
    prune: true,
    commit: true,
    repository: 'octo/gitops',
  }
  const deliverFrom = (name, app) =>
    action({ ...inputs, values: `apps: [${app}]` }, { env: { GITHUB_REPOSITORY: name } }).succeeds()

  github.inject(READ_BRANCH, barrier(2), { times: 2 })
  await Promise.all([deliverFrom('octo/shop', 'shop-1'), deliverFrom('octo/blog', 'blog-1')])
  await deliverFrom('octo/shop', 'shop-2')
  expect(pathsUnder(target, 'apps')).toEqual(['.eps-render-files', 'blog-1.yaml', 'shop-2.yaml'])
  await deliverFrom('octo/blog', 'blog-2')
  expect(pathsUnder(target, 'apps')).toEqual(['.eps-render-files', 'blog-2.yaml', 'shop-2.yaml'])
})
