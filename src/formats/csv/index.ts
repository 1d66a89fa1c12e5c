import type { Format } from '../format.js'
import { assembleCsv } from './assemble.js'
import { spellField } from './field.js'
import { readCsv } from './read.js'

export const csv: Format = { assemble: assembleCsv, escape: (text) => spellField(text), read: readCsv }
