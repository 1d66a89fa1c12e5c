// commands.ts reads the grammar on top of expansions.ts, which reads quotes and `$` forms. Each hands its holes to an
// encoder of words.ts. evaluation.ts finds the words that the shell would run or read twice, whatever their quotes.
import type { Format } from '../format.js'
import { HoledTemplate } from '../shared/holed-template.js'
import { withoutSilentTags } from '../shared/pieces.js'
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
