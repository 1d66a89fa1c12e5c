import type { Format } from '../format.js'
import { HoledTemplate, withoutSilentTags } from '../shared/holes.js'
import { quote } from './literals.js'
import { scanPowerShell } from './statements.js'

export const powershell: Format = {
  assemble: (pieces, context) =>
    new HoledTemplate(withoutSilentTags(pieces), context).encodeAndCheck('PowerShell', scanPowerShell),
  escape: quote,
}
