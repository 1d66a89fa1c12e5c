// scan.ts tells keys from values, for filling a template and for reading a values file alike. Whether a text is TOML
// at all is left to smol-toml (check.ts).
import type { Format } from '../format.js'
import { wellFormed } from '../shared/scalars.js'
import { assembleToml } from './assemble.js'
import { readToml } from './read.js'
import { escapeToml } from './strings.js'
import { writeToml } from './write.js'

export const toml: Format = {
  assemble: assembleToml,
  escape: (text) => escapeToml(wellFormed(text)),
  write: writeToml,
  read: readToml,
}
