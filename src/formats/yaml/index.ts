// An output is assembled one document at a time (documents.ts), with no scanner of our own:
// 1. draft.ts has js-yaml parse the skeleton, and outline.ts tells where each placeholder fell.
// 2. plan.ts turns that into slots. The plan holds no value, so plan-cache.ts serves it to every like document.
// 3. fill.ts writes the values: in the template's own scalar where that reads back right (in-place.ts), else anew.
// Values files take a path of their own, from read.ts to compose.ts.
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
