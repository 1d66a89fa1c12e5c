import { RenderError } from '../../../../diagnostics/error.js'
import { formatAmerican } from '../../../text/american-format.js'
import { formatValue } from '../../../text/composite-format.js'
import { PsList } from '../../../values/list.js'
import { plain } from '../../../values/marked.js'
import { describeValue, toText } from '../../../values/text.js'
import type { Value } from '../../../values/value.js'
import { method, type Method, type Property, type TypeDefinition } from '../../type.js'
import { intArgument, textArgument } from '../arguments.js'
import { rangeFault } from '../faults.js'
import { Opaque } from '../opaque.js'
import { DAY_NAMES, MONTH_NAMES } from '../time/calendar.js'
import { dayOfWeekType } from '../time/enums.js'
import { toLower, toUpper } from './letter-case.js'
import { toTitleCase } from './title-case.js'

const CULTURE = 'System.Globalization.CultureInfo'
const TEXT_INFO = 'System.Globalization.TextInfo'
const DATE_FORMAT = 'System.Globalization.DateTimeFormatInfo'
const NUMBER_FORMAT = 'System.Globalization.NumberFormatInfo'

export const INVARIANT_CULTURE = new Opaque(CULTURE, '')
const AMERICAN_CULTURE = new Opaque(CULTURE, 'en-US')

export function isCulture(value: Value): boolean {
  return value instanceof Opaque && [CULTURE, DATE_FORMAT, NUMBER_FORMAT].includes(value.typeName)
}

/** How values are formatted for this argument, which need not be a culture. */
export function formatterOf(culture: Value): typeof formatValue {
  return culture === AMERICAN_CULTURE ? formatAmerican : formatValue
}

function cultureNamed(name: Value = null): Value {
  if (/^(?:127)?$/.test(toText(name))) return INVARIANT_CULTURE
  if (/^(?:en|en-us|1033)$/i.test(toText(name))) return AMERICAN_CULTURE
  throw new RenderError('unsupported', `the culture ${describeValue(name)} is not supported`, {
    hint: 'templates have the invariant culture and en-US; spell the format out, and use -replace for other separators',
  })
}

function caseChanger(change: (text: string) => string): Method<Opaque> {
  return method(1, (_, [argument], { budget }) => {
    const text = textArgument(argument)
    budget.string(text.length)
    return change(text)
  })
}

// .NET leaves room for a thirteenth month.
const MONTHS = [...MONTH_NAMES, '']
const abbreviate = (name: string) => name.slice(0, 3)

function nameList(names: readonly string[]): Property<Opaque> {
  return { get: () => new PsList([...names], 'array', 'System.String') }
}

function monthName(month: Value | undefined): string {
  const name = MONTHS[intArgument(month) - 1]
  if (name === undefined) throw rangeFault(`there is no month ${intArgument(month)}`)
  return name
}

function fact(invariant: Value, american: Value): Property<Opaque> {
  return { get: (culture) => (culture === AMERICAN_CULTURE ? american : invariant) }
}

const longName = fact('Invariant Language (Invariant Country)', 'English (United States)')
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
      Name: fact('', 'en-US'),
      DisplayName: longName,
      EnglishName: longName,
      LCID: fact(127, 1033),
      TwoLetterISOLanguageName: fact('iv', 'en'),
      TextInfo: { get: () => new Opaque(TEXT_INFO, 'TextInfo - ') },
      DateTimeFormat: { get: () => new Opaque(DATE_FORMAT) },
      NumberFormat: { get: () => new Opaque(NUMBER_FORMAT) },
    },
  },
  {
    name: DATE_FORMAT,
    statics: { InvariantInfo: { get: () => new Opaque(DATE_FORMAT) } },
    members: {
      DayNames: nameList(DAY_NAMES),
      AbbreviatedDayNames: nameList(DAY_NAMES.map(abbreviate)),
      MonthNames: nameList(MONTHS),
      AbbreviatedMonthNames: nameList(MONTHS.map(abbreviate)),
      GetDayName: method(1, (_, [day = null]) => dayOfWeekType.convert(day).toText()),
      GetAbbreviatedDayName: method(1, (_, [day = null]) => abbreviate(dayOfWeekType.convert(day).toText())),
      GetMonthName: method(1, (_, [month]) => monthName(month)),
      GetAbbreviatedMonthName: method(1, (_, [month]) => abbreviate(monthName(month))),
    },
  },
  {
    name: NUMBER_FORMAT,
    statics: { InvariantInfo: { get: () => new Opaque(NUMBER_FORMAT) } },
    members: { NumberDecimalSeparator: { get: () => '.' }, NumberGroupSeparator: { get: () => ',' } },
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
