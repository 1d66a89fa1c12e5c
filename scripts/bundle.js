// Builds dist/, or the folder given: one bundle, three small entry files and the library's types.
import { execFileSync } from 'node:child_process'
import { cpSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { dirname, join, resolve } from 'node:path'

const root = resolve(import.meta.dirname, '..')
const build = join(root, 'build')
const dist = resolve(process.argv[2] ?? join(root, 'dist'))

function tool(script, ...args) {
  execFileSync(process.execPath, [join(root, 'node_modules', script), ...args], { cwd: root, stdio: 'inherit' })
}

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
  return lists.map(([, names]) => names).join(', ')
}

for (const folder of [build, dist]) rmSync(folder, { recursive: true, force: true })
mkdirSync(dist, { recursive: true })
tool('typescript/bin/tsc', '--noCheck')
tool(
  '@vercel/ncc/dist/ncc/cli.js',
  ...['build', 'build/bundle.js', '--out', join(dist, 'lib'), '--no-cache', '--quiet'],
  ...['--target', 'es2022', '--license', 'licenses.txt'],
)
copyTypes('index.d.ts')

const entries = {
  'package.json': '{ "type": "module" }\n',
  'index.js': `export { ${libraryExports()} } from './lib/index.js'\n`,
  'action.js': "import { runAction } from './lib/index.js'\n\nawait runAction()\n",
  'cli.js':
    "#!/usr/bin/env node\nimport { runCommand } from './lib/index.js'\n\nawait runCommand(new URL('../package.json', import.meta.url))\n",
}
for (const [name, text] of Object.entries(entries)) {
  writeFileSync(join(dist, name), text, { mode: name === 'cli.js' ? 0o755 : 0o644 })
}
