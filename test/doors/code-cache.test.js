import {
  chmodSync,
  chownSync,
  cpSync,
  readdirSync,
  readFileSync,
  renameSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { DIST, runAction, runCommand, runNode } from '../support/bundle.js'
import { filesIn, folderWith, ON_WINDOWS } from '../support/folder.js'

const FILES = {
  'a.yaml.eps': "a: <%= 'no'.ToUpper() %>\n",
  'secret.yaml.eps': 'template-key: <%= $secrets.PASSWORD %>\n',
  'year.eps': "<%= ([datetime]'2020-01-02').Year %>",
  'large.json': JSON.stringify({ padding: 'x'.repeat(40_000) }),
}
const RENDERED = { code: 0, stdout: 'a: "NO"\n', stderr: '' }
const FOLDER_NAME = `eps-render-code-${process.geteuid?.()}`
const MAIN_ENTRY = /-\d+-index\.js\.bin$/

/** A project, and a temporary folder that no run has seen. */
function freshMachine(dist = DIST) {
  const [cwd, temporary] = [folderWith(FILES), folderWith()]
  const folder = join(temporary, FOLDER_NAME)
  const names = () => readdirSync(folder).sort()
  return {
    cwd,
    temporary,
    folder,
    names,
    mainEntry: () =>
      join(
        folder,
        names().find((name) => MAIN_ENTRY.test(name)),
      ),
    // An entry is replaced by a rename, which gives it another inode.
    versions: () => names().map((name) => [name, statSync(join(folder, name)).ino]),
    async run(args = ['a.yaml.eps'], env = {}) {
      const options = { cwd, env: { TMPDIR: temporary, ...env } }
      const { code, stdout, stderr } = await runNode([join(dist, 'cli.js'), ...args], options)
      return { code, stdout, stderr }
    },
  }
}

async function warmMachine(dist) {
  const machine = freshMachine(dist)
  for (let run = 0; run < 2; run++) expect(await machine.run()).toEqual(RENDERED)
  return machine
}

/** A machine whose cache holds the bytecode of another program, so that a run shows whether it used the cache. */
async function machineWithStandIn() {
  const machine = await warmMachine()
  const source = readFileSync(join(DIST, 'lib/index.js'))
  const standIn = "console.log('from the cache'); process.exit()"
  // V8 takes bytecode for any source of the same length. 64 is what the launcher wraps around a chunk.
  const compile = `new vm.Script(${JSON.stringify(standIn)}.padEnd(${source.length + 64})).createCachedData()`
  const { bytes } = await runNode(['-e', `process.stdout.write(${compile})`])
  writeFileSync(machine.mainEntry(), Buffer.concat([source, bytes, bytes]))
  expect((await machine.run()).stdout).toBe('from the cache\n')
  return machine
}

describe.skipIf(ON_WINDOWS)('the code cache', () => {
  test('is filled by the second run, and left alone by later ones', async () => {
    const machine = freshMachine()
    expect(await machine.run()).toEqual(RENDERED)
    expect(machine.names()).toEqual([])
    expect(await machine.run()).toEqual(RENDERED)
    const filled = machine.versions()
    expect(filled.length).toBeGreaterThan(1)
    expect(await machine.run()).toEqual(RENDERED)
    expect(machine.versions()).toEqual(filled)
  })

  test('serves a large run too, which changes a flag of V8', async () => {
    const machine = freshMachine()
    const large = ['a.yaml.eps', '--bindings', 'large.json']
    for (let run = 0; run < 2; run++) await machine.run(large)
    const filled = machine.versions()
    for (const args of [large, ['a.yaml.eps']]) {
      expect(await machine.run(args)).toEqual(RENDERED)
      expect(machine.versions()).toEqual(filled)
    }
  })

  test('gains the chunks that another template needs', async () => {
    const machine = await warmMachine()
    const before = machine.names()
    for (let run = 0; run < 2; run++) expect((await machine.run(['year.eps'])).stdout).toBe('2020')
    expect(machine.names().length).toBeGreaterThan(before.length)
    expect(await machine.run()).toEqual(RENDERED)
  })

  test('is not filled by a run that renders nothing', async () => {
    const machine = freshMachine()
    for (const args of [['--version'], ['--help'], ['absent.eps']]) await machine.run(args)
    expect(machine.names()).toEqual([])
  })

  test('holds nothing of a template or a secret', async () => {
    const machine = freshMachine()
    const render = () => machine.run(['secret.yaml.eps', '--secrets', 'PASSWORD'], { PASSWORD: 'correct-horse' })
    for (let run = 0; run < 2; run++) expect((await render()).stdout).toBe('template-key: correct-horse\n')
    const stored = Object.values(filesIn(machine.folder, 'latin1')).join()
    expect(stored).toContain('limit exceeded')
    expect(stored).not.toMatch(/correct-horse|template-key/)
  })

  test('is shared by runs that start together', async () => {
    const machine = freshMachine()
    for (let round = 0; round < 2; round++) {
      expect(await Promise.all([1, 2, 3, 4].map(() => machine.run()))).toEqual(Array(4).fill(RENDERED))
    }
    expect(machine.names().filter((name) => !name.endsWith('.bin'))).toEqual([])
  })

  test("of the Action lies in the runner's temporary folder", async () => {
    const { cwd, temporary, names } = freshMachine()
    const other = folderWith()
    for (let run = 0; run < 3; run++) {
      const env = { RUNNER_TEMP: temporary, TMPDIR: other }
      const { code, outputs } = await runAction({ templates: 'a.yaml.eps' }, { cwd, env })
      expect({ code, result: outputs.result }).toEqual({ code: 0, result: RENDERED.stdout })
    }
    expect(names()).toContainEqual(expect.stringMatching(MAIN_ENTRY))
    expect(readdirSync(other)).toEqual([])
  })

  test('is not put in the project by a relative path', async () => {
    const { cwd } = freshMachine()
    await runCommand(['a.yaml.eps'], { cwd, env: { RUNNER_TEMP: '.' } })
    expect(readdirSync(cwd).sort()).toEqual(Object.keys(FILES).sort())
  })

  test('is not needed where it cannot be made', async () => {
    const { cwd, run } = freshMachine()
    for (const TMPDIR of ['absent', 'year.eps'].map((name) => join(cwd, name))) {
      expect(await run(['a.yaml.eps'], { TMPDIR })).toEqual(RENDERED)
    }
  })

  test('is not made by the library, or with NODE_DISABLE_COMPILE_CACHE', async () => {
    const { temporary, run } = freshMachine()
    const program = `console.log(require(${JSON.stringify(DIST)}).render('<%= 1 + 1 %>'))`
    expect((await runNode(['-e', program], { env: { TMPDIR: temporary } })).stdout).toBe('2\n')
    expect(await run(['a.yaml.eps'], { NODE_DISABLE_COMPILE_CACHE: '1' })).toEqual(RENDERED)
    expect(readdirSync(temporary)).toEqual([])
  })

  test('does not outlive a change to the code that keeps its length', async () => {
    const dist = folderWith()
    cpSync(DIST, dist, { recursive: true })
    const machine = await warmMachine(dist)
    const main = join(dist, 'lib/index.js')
    writeFileSync(main, readFileSync(main, 'utf8').replace('Rendered ', 'Produced '))
    expect((await machine.run(['a.yaml.eps', '--output', 'a.yaml'])).stderr).toContain('Produced 1 file')
  })

  test.each([
    ['is empty', () => ''],
    ['is cut short', (entry) => entry.subarray(0, -1000)],
    ['has lost a block', (entry) => entry.fill(0, entry.length >> 1, (entry.length >> 1) + 4096)],
  ])('replaces an entry that %s', async (_, damage) => {
    const machine = await warmMachine()
    const damaged = Buffer.from(damage(readFileSync(machine.mainEntry())))
    writeFileSync(machine.mainEntry(), damaged)
    expect(await machine.run()).toEqual(RENDERED)
    expect(readFileSync(machine.mainEntry()).equals(damaged)).toBe(false)
  })

  describe('is not trusted if', () => {
    test.each([
      ['others may write to its folder', ({ folder }) => chmodSync(folder, 0o777)],
      ['others may write to an entry', ({ mainEntry }) => chmodSync(mainEntry(), 0o660)],
      [
        'its folder is a link',
        ({ folder }) => {
          renameSync(folder, `${folder}-elsewhere`)
          symlinkSync(`${folder}-elsewhere`, folder)
        },
      ],
    ])('%s', async (_, change) => {
      const machine = await machineWithStandIn()
      change(machine)
      expect(await machine.run()).toEqual(RENDERED)
    })

    // Only root can give a file away.
    test.runIf(process.geteuid?.() === 0).each([
      ['its folder', ({ folder }) => folder],
      ['an entry', ({ mainEntry }) => mainEntry()],
    ])('another user owns %s', async (_, pathIn) => {
      const machine = await machineWithStandIn()
      chownSync(pathIn(machine), 1, 1)
      expect(await machine.run()).toEqual(RENDERED)
    })
  })
})
