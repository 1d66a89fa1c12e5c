import { expect, test } from 'vitest'
import { checkArtifactName, checkArtifactPaths } from '../../src/delivery/artifact-names.js'

test.for(['', ' ', ...'":<>|*?\\/\r\n', '##[error]x'])('%j is no name for an artifact', (name) => {
  expect(() => checkArtifactName(name)).toThrow(/cannot be the name/)
})

test.for(['../a', 'a/../../b', '/a', '..\\a', 'a:b', 'a\nb'])('%j is no path in an artifact', (path) => {
  expect(() => checkArtifactPaths(['fine', path])).toThrow(/cannot hold the path/)
})

test('ordinary names and paths pass', () => {
  expect(() => checkArtifactName('config prod #1 (é)')).not.toThrow()
  expect(() => checkArtifactPaths(['.env', 'a/..b/c d.json'])).not.toThrow()
})
