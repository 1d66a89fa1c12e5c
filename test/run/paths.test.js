import { execFileSync } from 'node:child_process'
import { mkdirSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { filesIn, folderWith, ON_WINDOWS } from '../support/folder.js'
import { projectWith } from '../support/project.js'

/** A project with a neighbour folder that nothing may reach, and links to it. */
function projectBesideSecrets(files) {
  const outside = folderWith({ 'private.txt': 'private' })
  const project = projectWith({ '.git/config': 'private', 'data/public.txt': 'public', ...files })
  if (!ON_WINDOWS) {
    mkdirSync(project.path('out'), { recursive: true })
    for (const link of ['link', 'out/link']) symlinkSync(outside, project.path(link))
    symlinkSync(join(outside, 'private.txt'), project.path('out/file'))
    symlinkSync(join(outside, 'absent'), project.path('dangling'))
    symlinkSync(project.path('.git'), project.path('git-link'))
    symlinkSync(project.path('data'), project.path('data-link'))
  }
  return { project, outside }
}

const withLinks = (paths) => (ON_WINDOWS ? [] : paths)

describe.each(['Get-Content', 'Get-FileHash', 'Test-Path', 'Invoke-EpsTemplate'])('%s', (command) => {
  const paths = [
    '../NAME/private.txt',
    'data\\..\\..\\NAME\\private.txt',
    'FULL/private.txt',
    '.git/config',
    'data/../.GIT/config',
  ]
  test.each([...paths, ...withLinks(['link/private.txt', 'link/absent', 'out/file', 'git-link/config', 'dangling'])])(
    'refuses %s',
    async (path) => {
      const { project, outside } = projectBesideSecrets()
      const real = path.replace('FULL', outside).replace('NAME', outside.split(/[\\/]/).at(-1))
      const templateText = `<% try { ${command} $path } catch { } %>`
      expect((await project.refusal({ templateText, setString: [`path=${real}`] })).code).toBe('path')
    },
  )

  test('is refused in a safe run', async () => {
    const { project } = projectBesideSecrets()
    expect((await project.refusal({ templateText: `<%= ${command} data/public.txt %>`, safe: true })).code).toBe(
      'unsupported',
    )
  })
})

test.skipIf(ON_WINDOWS)('a link that stays inside may be read', async () => {
  expect(await projectBesideSecrets().project.value('Get-Content data-link/public.txt')).toBe('public')
})

test.each([
  '../x',
  'a/../../x',
  '..\\x',
  '/tmp/x',
  'C:/x',
  '.git/hooks/x',
  'a/.git./x',
  'a\nb',
  '.eps-render-files',
  '.other.eps-render-tmp',
  ...withLinks(['link/x', 'file']),
])('a value cannot steer the output to %j', async (name) => {
  const { project, outside } = projectBesideSecrets()
  expect((await project.refusal({ templateText: 'x', output: 'out/{name}', setString: [`name=${name}`] })).code).toBe(
    'path',
  )
  expect(filesIn(outside)).toEqual({ 'private.txt': 'private' })
})

test.each(['.git/x', ...withLinks(['link/x'])])('the output %s is refused', async (output) => {
  expect((await projectBesideSecrets().project.refusal({ templateText: 'x', output })).code).toBe('path')
})

test.skipIf(ON_WINDOWS)('an output may have the longest name that the disk takes', async () => {
  const project = projectWith()
  await project.run({ templateText: 'x', output: 'n'.repeat(255) })
  expect(project.files()).toEqual({ ['n'.repeat(255)]: 'x' })
})

test.skipIf(ON_WINDOWS).each(['Get-Content', 'Get-FileHash', 'Invoke-EpsTemplate'])(
  '%s does not wait on a named pipe',
  async (command) => {
    const project = projectWith()
    execFileSync('mkfifo', [project.path('pipe')])
    expect((await project.refusal({ templateText: `<%= ${command} pipe %>` })).message).toMatch(/cannot find/)
  },
)

test('options may name files outside the working directory', async () => {
  const { project, outside } = projectBesideSecrets()
  await project.run({ templates: join(outside, 'private.txt'), output: join(outside, 'copy.txt') })
  expect(filesIn(outside)['copy.txt']).toBe('private')
})

test.skipIf(ON_WINDOWS)('a link in a template folder cannot pull in a file from outside', async () => {
  const { project } = projectBesideSecrets({ 'out/a.eps': '' })
  expect((await project.refusal({ templates: 'out', output: 'copy/' })).code).toBe('path')
})

test.skipIf(ON_WINDOWS)('a prune list cannot delete through a link', async () => {
  const list = 'eps-render-files 1\n{"path":"link/private.txt","job":"a"}\n'
  const { project, outside } = projectBesideSecrets({ 'out/.eps-render-files': list })
  expect((await project.refusal({ templateText: 'x', output: 'out/a', prune: true })).code).toBe('path')
  expect(filesIn(outside)).toEqual({ 'private.txt': 'private' })
})
