import type { Format } from '../format.js'
import { assembleDotenv } from './assemble.js'
import { readDotenv } from './read.js'

export const dotenv: Format = { assemble: assembleDotenv, read: readDotenv }
