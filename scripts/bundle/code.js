import ncc from '@vercel/ncc'
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { dirname, join, sep } from 'node:path'
import { deferImports } from './defer.js'
import { minified } from './minify.js'
import { ENTRY_FILE, shareMainChunk } from './share.js'

// The target only shapes the bundler's own wrappers. V8 reads the code inside an arrow function once more.
const OPTIONS = { esm: false, cache: false, quiet: true, target: 'es5' }

/** Bundles the compiled modules in a folder, and gives each file's content by its name. */
export async function bundleCode(build) {
  const paths = readdirSync(build, { recursive: true }).filter((path) => path.endsWith('.js'))
  const compiled = paths.sort().map((path) => [path.replaceAll(sep, '/'), readFileSync(join(build, path), 'utf8')])
  // Beside the folder, since some modules name files in node_modules by relative paths.
  const staging = `${build}-deferred`
  rmSync(staging, { recursive: true, force: true })
  for (const [path, text] of shareMainChunk(deferImports(new Map(compiled)))) {
    mkdirSync(dirname(join(staging, path)), { recursive: true })
    writeFileSync(join(staging, path), text)
  }
  const { code, assets } = await ncc(join(staging, ENTRY_FILE), { ...OPTIONS, license: 'licenses.txt' })
  rmSync(staging, { recursive: true })
  const files = new Map()
  for (const [name, { source }] of Object.entries({ ...assets, 'index.js': { source: code } })) {
    files.set(name, name.endsWith('.js') ? minified(name, withOwnUrl(source.toString())) : source)
  }
  return files
}

/**
 * The code of a door, which makes this call on `bundle`; `dist` is the door's folder. The launcher is part of it, since
 * Node takes a millisecond to find a second file.
 */
export async function bundleDoor(build, call) {
  const entry = join(build, 'door.js')
  const launching = `launch(dist + '/lib', nodeRequire, (bundle) => bundle.${call})`
  writeFileSync(entry, `import { launch } from './launcher/main.js'\n${launching}`)
  const { code } = await ncc(entry, OPTIONS)
  rmSync(entry)
  return `const dist = __dirname, nodeRequire = require;\n${minified('door.js', code)}\n`
}

/** What ncc writes for `import.meta.url` fails in a module that has its own `require`, as one of Azure's has. */
function withOwnUrl(code) {
  const repaired = code.replace(/\w*require\("url"\)\.pathToFileURL\(\w*filename\)\.href/g, '__ownUrl()')
  if (repaired === code) return code
  return `${repaired}\nfunction __ownUrl() { return require('node:url').pathToFileURL(__filename).href }`
}
