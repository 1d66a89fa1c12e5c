import type { Format } from '../format.js'
import { assembleProperties } from './assemble.js'
import { readProperties } from './read.js'

export const properties: Format = { assemble: assembleProperties, read: readProperties }
