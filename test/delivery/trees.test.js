import fc from 'fast-check'
import os from 'node:os'
import { beforeEach, describe, expect, test } from 'vitest'
import { replaceBuiltin, skipPauses } from '../support/builtins.js'
import { deliver } from '../support/delivery.js'
import * as faults from '../support/fake-github/faults.js'
import { startGitHub } from '../support/fake-github/index.js'

const LINK = { mode: '120000', content: 'elsewhere' }
const SUBMODULE = { mode: '160000', sha: 'a'.repeat(40) }
const numbered = (count, text) =>
  Object.fromEntries(Array.from({ length: count }, (_, n) => [`f/${n}`, `${text} ${n}`]))
const countOf = (pattern) => github.requests.filter(({ route }) => pattern.test(route)).length

let github
beforeEach(async (context) => {
  skipPauses(context)
  github = await startGitHub(context)
})

test('every kind of content arrives byte for byte', async () => {
  const repository = github.addRepository('octo/app', { a: '' })
  const files = {
    empty: '',
    bom: '\ufeffa',
    latin1: Buffer.from([0x63, 0xe9]),
    utf16: Buffer.from('text', 'utf16le'),
    long: 'é'.repeat(600_000),
    'dir/sp ace #?%é😀': 'ends like a big integer: "12n',
  }
  await deliver(github, files)
  for (const [path, content] of Object.entries(files)) {
    expect(repository.gitBytes(['cat-file', 'blob', `main:${path}`]).equals(Buffer.from(content)), path).toBe(true)
  }
  expect((await deliver(github, files)).changes).toEqual([])
})

test('the tree that is foreseen is the tree that git makes', async () => {
  const repository = github.addRepository('octo/app', { link: LINK, module: SUBMODULE })
  // Names that sort differently as files and as folders, and differently as UTF-8 and as UTF-16.
  const path = fc.tuple(fc.constantFrom('', 'a/', 'a/a/', 'a0/'), fc.constantFrom('a.b', 'a-', 'b', '\uff5e', '😀'))
  const file = fc.option(fc.record({ content: fc.constantFrom('1', '2'), mode: fc.constantFrom(0o600, 0o755) }), {
    freq: 2,
  })
  const property = fc.asyncProperty(
    fc.dictionary(
      path.map((parts) => parts.join('')),
      file,
    ),
    async (files) => {
      const { tip, changes } = await deliver(github, files)
      expect(await tip.shaAfter(changes)).toBe(repository.resolve('main^{tree}'))
    },
  )
  await fc.assert(property, { seed: 5, numRuns: 15 })
})

describe('modes', () => {
  const script = { 'run.sh': { mode: '100755', content: 'old' } }

  test('a change of mode alone is committed', async (context) => {
    replaceBuiltin(context, os, 'platform', () => 'linux')
    const repository = github.addRepository('octo/app', script)
    await deliver(github, { 'run.sh': 'old' })
    expect(repository.modes('main')).toEqual({ 'run.sh': '100644' })
  })

  test('on Windows a file stays executable', async (context) => {
    replaceBuiltin(context, os, 'platform', () => 'win32')
    const repository = github.addRepository('octo/app', script)
    expect((await deliver(github, { 'run.sh': 'old' })).changes).toEqual([])
    await deliver(github, { 'run.sh': 'new' })
    expect(repository.modes('main')).toEqual({ 'run.sh': '100755' })
  })
})

describe('what is in the way', () => {
  test.for([
    ['link', 'link is a symbolic link'],
    ['link/a', 'link is a symbolic link'],
    ['module', 'module is a submodule'],
    ['module/a/b', 'module is a submodule'],
    ['folder', 'folder is a folder'],
    ['folder/file/a', 'folder/file is a file'],
    ['../a', 'outside the repository'],
    ['/a', 'outside the repository'],
    ['a/.GIT/config', 'into .git'],
  ])('%s is refused: %s', async ([path, cause]) => {
    github.addRepository('octo/app', { link: LINK, module: SUBMODULE, 'folder/file': '' })
    await expect(deliver(github, { [path]: 'x' })).rejects.toMatchObject({
      code: 'path',
      message: expect.stringContaining(cause),
    })
    expect(github.writes).toEqual([])
  })

  test('a link where a generated file was is not pruned', async () => {
    github.addRepository('octo/app', { link: LINK })
    expect((await deliver(github, { link: null })).changes).toEqual([])
  })

  test('pruned files make room: a file becomes a folder, and a folder a file', async () => {
    const repository = github.addRepository('octo/app', { keep: '', a: '1', 'b/c/d': '2' })
    await deliver(github, { 'a/x': '3', a: null, b: '4', 'b/c/d': null })
    expect(repository.files('main')).toEqual({ keep: '', 'a/x': '3', b: '4' })
  })

  test('the last file can be deleted, and the empty tree filled again', async () => {
    const repository = github.addRepository('octo/app', { a: '1' })
    await deliver(github, { a: null })
    expect(repository.files('main')).toEqual({})
    await deliver(github, { b: '2' })
    await deliver(github, { b: null, c: '3' })
    expect(repository.files('main')).toEqual({ c: '3' })
  })
})

describe('size', () => {
  test('a batch that GitHub finds too large is split', async () => {
    const repository = github.addRepository('octo/app', { 'f/0': '' })
    github.limits.writtenEntries = 40
    await deliver(github, numbered(100, 'new'))
    expect(repository.files('main')).toEqual(numbered(100, 'new'))
  })

  test('a file past the limit of the API is refused before any write', async () => {
    github.addRepository('octo/app', { a: '' })
    await expect(deliver(github, { a: '1', big: Buffer.alloc(41 * 2 ** 20) })).rejects.toThrow(/big: .* 40 MiB/)
    expect(github.writes).toEqual([])
  })

  test('a folder that GitHub cannot list is an error, not a guess', async () => {
    github.addRepository('octo/app', numbered(5, 'old'))
    github.limits.listedEntries = 4
    await expect(deliver(github, { 'f/4': 'old 4' })).rejects.toThrow(/more entries than GitHub lists/)
  })

  test('a binary file is uploaded once, however many races are lost', async () => {
    const repository = github.addRepository('octo/app', { a: '' })
    github.inject(
      /PATCH/,
      faults.precededBy(() => repository.commit('main', { a: '1' })),
    )
    await deliver(github, { logo: Buffer.from([0, 255]) })
    expect([countOf(/POST.*blobs/), countOf(/PATCH/)]).toEqual([1, 2])
  })
})

describe('reading the tip', () => {
  const stored = {
    ...numbered(20, 'old'),
    latin1: Buffer.from([0xe9]),
    binary: Buffer.from([0, 1]),
    cut: 'x'.repeat(600_000),
  }
  const paths = Object.keys(stored)
  const expected = Object.values(stored).map((content) => Buffer.from(content).toString('hex'))
  const hex = (bytes) => Buffer.from(bytes).toString('hex')

  async function readOldFiles() {
    github.addRepository('octo/app', stored)
    const { tip } = await deliver(github, Object.fromEntries(paths.map((path) => [path, 'new'])), { dryRun: true })
    const contents = []
    for (const path of paths) contents.push(hex(await tip.read(path)))
    return contents
  }

  test('changed files come in one query, but for those that GraphQL would alter', async () => {
    expect(await readOldFiles()).toEqual(expected)
    expect([countOf(/GraphQL/), countOf(/blobs/)]).toEqual([1, 3])
  })

  test('where GraphQL is refused they come through REST', async () => {
    github.inject(/GraphQL/, faults.refuse(401, 'Requires authentication'), { times: Infinity })
    expect(await readOldFiles()).toEqual(expected)
    expect(countOf(/GraphQL/)).toBe(1)
  })

  test('reads that start together share a query', async () => {
    github.addRepository('octo/app', numbered(20, 'old'))
    const { tip } = await deliver(github, {})
    const texts = await Promise.all(['f/1', 'f/2', 'f/3', 'f/4', 'f', 'none'].map((path) => tip.read(path)))
    expect(texts.map((bytes) => bytes?.toString())).toEqual(['old 1', 'old 2', 'old 3', 'old 4', undefined, undefined])
    expect([countOf(/GraphQL/), countOf(/blobs/)]).toEqual([1, 0])
  })
})
