import type { Format } from '../format.js'
import { HoledTemplate, withoutSilentTags } from '../shared/holes.js'
import { scanHcl } from './structure.js'

export const hcl: Format = {
  assemble: (pieces, context) => new HoledTemplate(withoutSilentTags(pieces), context).encodeAndCheck('HCL', scanHcl),
}
