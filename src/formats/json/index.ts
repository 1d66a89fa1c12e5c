// positions.ts finds the token of the skeleton that holds each value, and assemble.ts encodes the value for it.
// parser.ts both checks the output and reads values files.
import type { Format } from '../format.js'
import { assembleJson } from './assemble.js'
import { placePartial } from './place-partial.js'
import { readJson } from './read.js'
import { escapeJson, writeJson } from './write.js'

export const json = {
  assemble: assembleJson,
  escape: (text) => escapeJson(text),
  write: (data, budget) => writeJson(data, { indent: '  ', budget }),
  read: readJson,
  placePartial,
} satisfies Format
