import type { Format } from '../format.js'
import { assembleIni } from './assemble.js'
import { readIni } from './read.js'

export const ini: Format = { assemble: assembleIni, read: readIni }
