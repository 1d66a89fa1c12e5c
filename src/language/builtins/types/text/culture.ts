import { RenderError } from '../../../../diagnostics/error.js'
import { plain } from '../../../values/marked.js'
import { describeValue, toText } from '../../../values/text.js'
import type { Value } from '../../../values/value.js'
import { method, type Method, type TypeDefinition } from '../../type.js'
import { textArgument } from '../arguments.js'
import { Opaque } from '../opaque.js'
import { toLower, toTitleCase, toUpper } from './letter-case.js'

const CULTURE = 'System.Globalization.CultureInfo'
const TEXT_INFO = 'System.Globalization.TextInfo'
const LONG_NAME = 'Invariant Language (Invariant Country)'

export const INVARIANT_CULTURE = new Opaque(CULTURE, '')

export function isCulture(value: Value): boolean {
  return value === INVARIANT_CULTURE
}

/** American English is let through: templates name it to get title case, English names and a decimal point. */
function cultureNamed(name: Value = null): Value {
  if (/^(?:en|en-us|127|1033)?$/i.test(toText(name))) return INVARIANT_CULTURE
  throw new RenderError('unsupported', `the culture ${describeValue(name)} is not supported`, {
    hint: 'templates always use the invariant culture; spell the format out, and use -replace for other separators',
  })
}

function caseChanger(change: (text: string) => string): Method<Opaque> {
  return method(1, (_, [argument], { budget }) => {
    const text = textArgument(argument)
    budget.string(text.length)
    return change(text)
  })
}

const invariant = { get: () => INVARIANT_CULTURE }
const byName = method<undefined>(1, (_, [name]) => cultureNamed(name))

export const cultureTypes: TypeDefinition[] = [
  {
    name: CULTURE,
    accelerators: ['cultureinfo'],
    convert: (value) => (plain(value) === null ? value : cultureNamed(value)),
    construct: ([name]) => cultureNamed(name),
    statics: {
      InvariantCulture: invariant,
      CurrentCulture: invariant,
      CurrentUICulture: invariant,
      GetCultureInfo: byName,
      CreateSpecificCulture: byName,
    },
    members: {
      Name: { get: () => '' },
      DisplayName: { get: () => LONG_NAME },
      EnglishName: { get: () => LONG_NAME },
      LCID: { get: () => 127 },
      TwoLetterISOLanguageName: { get: () => 'iv' },
      TextInfo: { get: () => new Opaque(TEXT_INFO, 'TextInfo - ') },
    },
  },
  {
    name: TEXT_INFO,
    members: {
      ListSeparator: { get: () => ',' },
      ToTitleCase: caseChanger(toTitleCase),
      ToUpper: caseChanger(toUpper),
      ToLower: caseChanger(toLower),
    },
  },
]
