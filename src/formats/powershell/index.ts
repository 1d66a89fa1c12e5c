// statements.ts follows PowerShell's parsing modes on top of strings.ts, which reads the four kinds of string.
// bare.ts writes the values that stand outside quotes, in the spellings of literals.ts.
import type { Format } from '../format.js'
import { HoledTemplate } from '../shared/holed-template.js'
import { withoutSilentTags } from '../shared/pieces.js'
import { quote } from './literals.js'
import { scanPowerShell } from './statements.js'

export const powershell: Format = {
  assemble: (pieces, context) =>
    new HoledTemplate(withoutSilentTags(pieces), context).encodeAndCheck('PowerShell', scanPowerShell),
  escape: quote,
}
