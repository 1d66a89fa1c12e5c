import type { Budget } from '../../diagnostics/budget.js'
import { plain } from '../values/marked.js'
import { isNumeric } from '../values/numbers.js'
import { PsObject, type Value } from '../values/value.js'
import { formatValue } from './composite-format.js'

// As .NET has them on Linux, with a narrow no-break space before AM and PM.
const [SHORT_DATE, LONG_DATE] = ['M/d/yyyy', 'dddd, MMMM d, yyyy']
const [SHORT_TIME, LONG_TIME] = ['h:mm\u202ftt', 'h:mm:ss\u202ftt']

const DATE_PATTERNS = new Map([
  ['d', SHORT_DATE],
  ['D', LONG_DATE],
  ['f', `${LONG_DATE} ${SHORT_TIME}`],
  ['F', `${LONG_DATE} ${LONG_TIME}`],
  ['g', `${SHORT_DATE} ${SHORT_TIME}`],
  ['G', `${SHORT_DATE} ${LONG_TIME}`],
  ['m', 'MMMM d'],
  ['M', 'MMMM d'],
  ['t', SHORT_TIME],
  ['T', LONG_TIME],
  ['U', `${LONG_DATE} ${LONG_TIME}`],
  ['y', 'MMMM yyyy'],
  ['Y', 'MMMM yyyy'],
])

const USUAL_PATTERNS = new Map([
  ['System.DateTime', `${SHORT_DATE} ${LONG_TIME}`],
  ['System.DateTimeOffset', `${SHORT_DATE} ${LONG_TIME} zzz`],
  ['System.DateOnly', SHORT_DATE],
  ['System.TimeOnly', SHORT_TIME],
])

/** `formatValue` in the culture en-US, which differs from the invariant one only in its standard formats. */
export function formatAmerican(value: Value, specifier: string, budget?: Budget): string {
  const bare = plain(value)
  if (isNumeric(bare)) return formatAmericanNumber(value, specifier, budget)
  const usual = bare instanceof PsObject ? USUAL_PATTERNS.get(bare.typeName) : undefined
  if (usual === undefined) return formatValue(value, specifier, budget)
  return formatValue(value, specifier === '' ? usual : (DATE_PATTERNS.get(specifier) ?? specifier), budget)
}

function formatAmericanNumber(value: Value, specifier: string, budget?: Budget): string {
  const text = formatValue(value, /^[fnp]$/i.test(specifier) ? `${specifier}3` : specifier, budget)
  if (/^p\d*$/i.test(specifier)) return text.replace(' %', '%')
  return /^c\d*$/i.test(specifier) ? text.replace('(', '-').replace(')', '').replace('¤', '$') : text
}
