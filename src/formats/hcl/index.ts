// structure.ts reads blocks, attributes and expressions on top of templates.ts, which reads strings and heredocs.
// Values are spelled by values.ts as whole expressions, and by strings.ts inside the template's own strings.
import type { Format } from '../format.js'
import { HoledTemplate } from '../shared/holed-template.js'
import { withoutSilentTags } from '../shared/pieces.js'
import { scanHcl } from './structure.js'

export const hcl: Format = {
  assemble: (pieces, context) => new HoledTemplate(withoutSilentTags(pieces), context).encodeAndCheck('HCL', scanHcl),
}
