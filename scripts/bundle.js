// Builds dist/, or the folder given: one bundle in chunks, small entry files and the library's types.
import { execFileSync } from 'node:child_process'
import { cpSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, join, resolve } from 'node:path'
import { bundleCode, bundleDoor } from './bundle/code.js'

const root = resolve(import.meta.dirname, '..')
const build = join(root, 'build')
const dist = resolve(process.argv[2] ?? join(root, 'dist'))

/** Copies a declaration file and those that it imports, and so no inner types. */
function copyTypes(file, copied = new Set()) {
  if (copied.has(file)) return
  copied.add(file)
  cpSync(join(build, file), join(dist, 'types', file))
  for (const [, path] of readFileSync(join(build, file), 'utf8').matchAll(/from '(\.[^']*)\.js'/g)) {
    copyTypes(join(dirname(file), `${path}.d.ts`), copied)
  }
}

function libraryExports() {
  const lists = [...readFileSync(join(build, 'index.js'), 'utf8').matchAll(/^export \{ (.*) \}/gm)]
  return lists.flatMap(([, names]) => names.split(', '))
}

for (const folder of [build, dist]) rmSync(folder, { recursive: true, force: true })
mkdirSync(join(dist, 'lib'), { recursive: true })
const compiler = join(root, 'node_modules/typescript/bin/tsc')
execFileSync(process.execPath, [compiler, '--noCheck'], { cwd: root, stdio: 'inherit' })
for (const [name, content] of await bundleCode(build)) writeFileSync(join(dist, 'lib', name), content)
copyTypes('index.d.ts')

// CommonJS starts sooner than a module does, and can read a chunk in the middle of a synchronous render.
const entries = {
  'package.json': '{ "type": "commonjs" }\n',
  'index.js': libraryExports()
    .map((name) => `exports.${name} = require('./lib/index.js').${name}\n`)
    .join(''),
  'index.mjs': `export { ${libraryExports().join(', ')} } from './index.js'\n`,
  'action.js': `// A run that never finishes has failed.\nprocess.exitCode = 1\n${await bundleDoor(build, 'runAction()')}`,
  'cli.js': `#!/usr/bin/env node\n${await bundleDoor(build, "runCommand(dist + '/../package.json')")}`,
}
for (const [name, text] of Object.entries(entries)) {
  writeFileSync(join(dist, name), text, { mode: name === 'cli.js' ? 0o755 : 0o644 })
}

// This throws if top-level code of the main chunk uses another chunk, which cannot load before the main one has.
createRequire(import.meta.url)(join(dist, 'index.js'))
