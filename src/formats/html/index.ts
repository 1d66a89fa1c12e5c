import type { Format } from '../format.js'
import { HoledTemplate } from '../shared/holes.js'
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
