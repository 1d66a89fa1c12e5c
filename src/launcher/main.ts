// Starts the bundle for the command and the Action, from cached bytecode where there is some. Compiling is otherwise
// half of a small run. The library does not come through here, and so writes no cache.
import { readFileSync } from 'node:fs'
import { Script } from 'node:vm'
import type * as Bundle from '../bundle.js'
import { CodeCache, type Chunk } from './code-cache.js'

type Load = (specifier: string) => unknown
type ChunkBody = (exports: object, load: Load, module: { exports: unknown }, path: string, folder: string) => void

/** `start` says whether it rendered. One that did not has compiled too little to be worth keeping. */
export async function launch(
  folder: string,
  loadBuiltIn: Load,
  start: (bundle: typeof Bundle) => Promise<boolean>,
): Promise<void> {
  const cache = CodeCache.open(process.env)
  const scripts = new Map<Chunk, Script>()
  let withDefaultFlags = <T>(work: () => T): T => work()

  function load(specifier: string): unknown {
    if (!specifier.startsWith('./')) return loadBuiltIn(specifier)
    const name = specifier.slice(2)
    const filename = `${folder}/${name}`
    const chunk = { name, source: readFileSync(filename) }
    const code = `(function (exports, require, module, __filename, __dirname) {${chunk.source.toString()}\n})`
    const script = withDefaultFlags(() => new Script(code, { filename, cachedData: cache?.read(chunk) }))
    scripts.set(chunk, script)
    const module = { exports: {} }
    const body = script.runInThisContext() as ChunkBody
    body(module.exports, load, module, filename, folder)
    return module.exports
  }

  const bundle = load('./index.js') as typeof Bundle
  withDefaultFlags = bundle.withDefaultFlags
  if (!(await start(bundle)) || cache === undefined) return
  if ([...scripts.values()].every(({ cachedDataRejected }) => cachedDataRejected === false)) return
  // A run that needed another chunk has also compiled more of the rest, so all are written again.
  withDefaultFlags(() => scripts.forEach((script, chunk) => cache.write(chunk, script.createCachedData())))
}
