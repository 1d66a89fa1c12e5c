import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { generatedFiles } from '../scripts/generated-files.js'
import { PROJECT } from './support/bundle.js'

const files = await generatedFiles((path) => import(join(PROJECT, 'src', path.replace(/\.js$/, '.ts'))))

test.each(Object.keys(files))('%s is current; if not, run npm run bundle', (path) => {
  expect(readFileSync(join(PROJECT, path), 'utf8')).toBe(files[path])
})
