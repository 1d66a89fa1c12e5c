import { StagedIndex } from '../staged-index.js'
import type { TypeDefinition } from '../type.js'
import { matchInfoType } from '../commands/match-info.js'
import { arrayTypes } from './collections/array.js'
import { dictionaryTypes } from './collections/dictionary.js'
import { entryTypes } from './collections/entry.js'
import { listTypes } from './collections/list.js'
import { queueTypes } from './collections/queue.js'
import { setTypes } from './collections/set.js'
import { tupleTypes } from './collections/tuple.js'
import { enumeratorType } from './enumerator.js'
import { environmentTypes } from './environment.js'
import { errorTypes } from './errors.js'
import { exceptionTypes } from './exceptions.js'
import { executionContextTypes } from './execution-context.js'
import { guidType } from './guid.js'
import { hashTypes } from './hashing.js'
import { numericTypes } from './numeric/index.js'
import { objectViewTypes } from './object-views.js'
import { objectTypes } from './object.js'
import { optionTypes } from './options.js'
import { pathType } from './path.js'
import { referenceType } from './reference.js'
import { regexTypes } from './regex/index.js'
import { typeTypes } from './runtime-type.js'
import { delegateTypes, scriptBlockType } from './script-block.js'
import { switchType } from './switch-parameter.js'
import { charTypes } from './text/char.js'
import { stringComparerType } from './text/comparison.js'
import { cultureTypes } from './text/culture.js'
import { encodingTypes } from './text/encoding.js'
import { stringBuilderType } from './text/string-builder.js'
import { stringType } from './text/string.js'
import { timeTypes } from './time/index.js'
import { versionTypes } from './version.js'
import { escapingTypes } from './web/escaping.js'
import { addressTypes } from './web/ip-address.js'
import { queryStringType } from './web/query-string.js'
import { uriBuilderType } from './web/uri-builder.js'
import { uriTypes } from './web/uri.js'

const CATALOG = new StagedIndex<TypeDefinition>(
  [
    () => [stringType],
    () => [...arrayTypes, ...listTypes, ...dictionaryTypes, ...entryTypes, ...objectTypes, ...objectViewTypes],
    () => [scriptBlockType, ...delegateTypes, switchType, referenceType, enumeratorType, ...optionTypes],
    () => [...numericTypes, ...charTypes],
    () => [...regexTypes, matchInfoType],
    () => timeTypes,
    () => [stringBuilderType, stringComparerType, ...cultureTypes, ...setTypes, ...queueTypes, ...tupleTypes],
    () => [...versionTypes, guidType, pathType, ...encodingTypes, ...hashTypes(), ...environmentTypes],
    () => [...typeTypes, ...executionContextTypes, ...errorTypes, ...exceptionTypes()],
    () => [...uriTypes, uriBuilderType, queryStringType, ...addressTypes, ...escapingTypes],
  ],
  ({ name, accelerators = [] }) => [name, name.replace(/^System\./, ''), ...accelerators],
)

/** By its full name, with or without `System.`, or by an accelerator. */
export function findDefinition(lowerCaseName: string): TypeDefinition | undefined {
  return CATALOG.find(lowerCaseName)
}

/** Every type that a template can name or meet. Whatever is not here does not exist for it. */
export function allDefinitions(): TypeDefinition[] {
  return CATALOG.all()
}
