// Writes the files that are made from the tables in the source, which `npm run bundle` has compiled into build/.
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { generatedFiles } from './generated-files.js'

const load = (path) => import(`../build/${path}`)

for (const [path, text] of Object.entries(await generatedFiles(load))) {
  writeFileSync(join(import.meta.dirname, '..', path), text)
}
