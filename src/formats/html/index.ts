// document.ts finds text, comments and attributes as a browser does. Where these hold another language (a script, a
// style, a URL), its encoder goes first, and an attribute then escapes that result once more.
import type { Format } from '../format.js'
import { HoledTemplate } from '../shared/holed-template.js'
import { encodeHtml } from './document.js'
import { escapeHtml } from './references.js'

export const html: Format = {
  assemble(pieces, context) {
    const template = new HoledTemplate(pieces, context)
    encodeHtml(template, context)
    return template.finish()
  },

  escape: escapeHtml,
}
