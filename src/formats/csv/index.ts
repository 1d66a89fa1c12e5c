// The delimiter is the one that cuts the text into the most regular table (delimiter.ts), in a template and in a values
// file alike. A values file may have a title above its header, as spreadsheets save them (header.ts).
import type { Format } from '../format.js'
import { assembleCsv } from './assemble.js'
import { spellField } from './field.js'
import { readCsv } from './read.js'

export const csv: Format = { assemble: assembleCsv, escape: (text) => spellField(text), read: readCsv }
