// The tokens of tokens.ts serve twice: assemble.ts encodes each hole for the token that holds it, and check.ts judges
// the finished document.
import type { Format } from '../format.js'
import { assembleXml, escapeXml } from './assemble.js'

export const xml: Format = { assemble: assembleXml, escape: escapeXml }
