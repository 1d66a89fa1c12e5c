import type { Format } from '../format.js'
import { HoledTemplate, withoutSilentTags } from '../shared/holes.js'
import { scanScript } from './commands.js'
import { quoteWord } from './words.js'

export const shell: Format = {
  assemble(pieces, context) {
    const template = new HoledTemplate(withoutSilentTags(pieces), context)
    // Each value stays inside one word, so the output parses as the template does.
    template.scan('shell', () => scanScript(template))
    return template.finish()
  },

  escape: quoteWord,
}
