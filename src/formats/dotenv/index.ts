// These files have no standard, so the measure is what Compose, Node and a shell all read alike. scan.ts finds the
// assignments, parts.ts reads the template's own text in a value, and spell.ts picks the quotes that hold all of it.
import type { Format } from '../format.js'
import { assembleDotenv } from './assemble.js'
import { readDotenv } from './read.js'

export const dotenv: Format = { assemble: assembleDotenv, read: readDotenv }
