import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { DIST } from './bundle.js'
import { filesIn, folderWith } from './folder.js'

const LIB = join(DIST, 'lib')

/**
 * What a run gives, the addresses of the scripts that it loads, and the code of those that are chunks. `run` takes
 * variables that make V8 write its coverage report, which lists them.
 */
export async function loadedBy(run) {
  const folder = folderWith()
  const ran = await run({ NODE_V8_COVERAGE: folder })
  const scripts = Object.values(filesIn(folder)).flatMap((report) => JSON.parse(report).result.map(({ url }) => url))
  const names = readdirSync(LIB).filter((name) => scripts.some((url) => url.endsWith(`/lib/${name}`)))
  return { ran, scripts, chunks: names.map((name) => readFileSync(join(LIB, name), 'utf8')) }
}
