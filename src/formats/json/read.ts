import type { Source } from '../../diagnostics/source.js'
import type { DataDocument } from '../format.js'
import { locatedOnDemand } from '../shared/entry-offsets.js'
import { parsingData } from '../shared/syntax-fault.js'
import { JsonParser } from './parser.js'

export function readJson(source: Source): DataDocument {
  const data = parsingData('JSON', source, () => new JsonParser(source.text).document())
  return locatedOnDemand(data, (offsets) => new JsonParser(source.text, offsets).document())
}
