import ncc from '@vercel/ncc'
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { dirname, join, sep } from 'node:path'
import { deferImports } from './defer.js'
import { minified } from './minify.js'
import { ENTRY_FILE, shareMainChunk } from './share.js'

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
  // The target only shapes the bundler's own wrappers. V8 reads the code inside an arrow function once more.
  const options = { esm: false, cache: false, quiet: true, target: 'es5', license: 'licenses.txt' }
  const { code, assets } = await ncc(join(staging, ENTRY_FILE), options)
  rmSync(staging, { recursive: true })
  const files = new Map()
  for (const [name, { source }] of Object.entries({ ...assets, 'index.js': { source: code } })) {
    files.set(name, name.endsWith('.js') ? minified(name, withOwnUrl(source.toString())) : source)
  }
  return files
}

/** What ncc writes for `import.meta.url` fails in a module that has its own `require`, as one of Azure's has. */
function withOwnUrl(code) {
  const repaired = code.replace(/\w*require\("url"\)\.pathToFileURL\(\w*filename\)\.href/g, '__ownUrl()')
  if (repaired === code) return code
  return `${repaired}\nfunction __ownUrl() { return require('node:url').pathToFileURL(__filename).href }`
}
