import type { Format } from '../format.js'
import { escapeJson } from '../json/write.js'
import { assembleYaml } from './assemble.js'
import { placePartial } from './place-partial.js'
import { readYaml } from './read.js'
import { writeYaml } from './write.js'

export { readYamlDocuments } from './read.js'

export const yaml = {
  assemble: assembleYaml,
  escape: (text) => escapeJson(text),
  write: writeYaml,
  read: readYaml,
  placePartial,
} satisfies Format
