import type { Runtime } from '../../../runtime.js'
import { formatComposite } from '../../../text/composite-format.js'
import { strictlyEqual } from '../../../values/compare.js'
import { itemsOf, toItems } from '../../../values/convert.js'
import { PsList } from '../../../values/list.js'
import { plain } from '../../../values/marked.js'
import { isNumeric } from '../../../values/numbers.js'
import { requireText, toText } from '../../../values/text.js'
import type { Value } from '../../../values/value.js'
import { method, type Members } from '../../type.js'
import {
  charArgument,
  checkArity,
  offsetArgument,
  rangeArguments,
  restArguments,
  sizeArgument,
  textArgument,
} from '../arguments.js'
import { objectText } from '../object.js'
import { trimStart } from './characters.js'
import { BY_CULTURE, ORDINAL, PsComparer } from './comparison.js'
import { formatterOf, isCulture } from './culture.js'
import { joinTexts, repeatText } from './editing.js'

/** A `char[]` argument as a string. PowerShell makes one from a string, too. */
export function characterSet(argument: Value = null): string {
  return argument instanceof PsList ? argument.items.map((item) => charArgument(item)).join('') : textArgument(argument)
}

export function constructString(args: readonly Value[], { budget }: Runtime): string {
  const [first, second, third] = checkArity('the constructor of a string', [1, 3], args)
  if (args.length === 2) return repeatText(charArgument(first), sizeArgument(second), budget)
  const text = characterSet(first)
  return text.slice(...rangeArguments(text.length, second, third))
}

/** The items of a lone collection, or else the arguments themselves, joined. */
export function joinArguments(separator: string, args: readonly Value[], { budget }: Runtime): string {
  const [first = null] = args
  return joinTexts((args.length === 1 && itemsOf(first) ? toItems(first) : args).map(objectText), separator, budget)
}

/** `Format` and its kin, whose first argument may be a culture. */
export function formatArguments(args: readonly Value[], runtime: Runtime): string {
  const [first = null] = args
  const [format, ...values] = args.length > 1 && (first === null || isCulture(first)) ? args.slice(1) : args
  return formatComposite(textArgument(format), restArguments(values), runtime, { formatter: formatterOf(first) })
}

function compare(args: readonly Value[], fallback: PsComparer): number {
  const hasRanges = args.length >= 5
  const part = (text: Value = null, start?: Value): string => {
    const whole = toText(text)
    return hasRanges ? whole.slice(offsetArgument(start, whole.length)).slice(0, sizeArgument(args[4])) : whole
  }
  const [left, right] = hasRanges ? [part(args[0], args[1]), part(args[2], args[3])] : [part(args[0]), part(args[1])]
  const option = plain(args[hasRanges ? 5 : 2] ?? null)
  if (option === null || isCulture(option)) return fallback.compare(left, right)
  return (typeof option === 'boolean' ? new PsComparer(false, option) : PsComparer.from(option)).compare(left, right)
}

export const stringStatics: Members<undefined> = {
  Empty: { get: () => '' },
  IsNullOrEmpty: method(1, (_, [value = null]) => toText(value) === ''),
  IsNullOrWhiteSpace: method(1, (_, [value = null]) => trimStart(toText(value)) === ''),
  Join: method([1, Infinity], (_, [separator, ...values], runtime) => {
    const [list, start, count] = values
    const isRange = values.length === 3 && list instanceof PsList && isNumeric(start) && isNumeric(count)
    const items = isRange ? [new PsList(list.items.slice(...rangeArguments(list.length, start, count)))] : values
    return joinArguments(textArgument(separator), items, runtime)
  }),
  Concat: method([0, Infinity], (_, args, runtime) => {
    // PowerShell picks the overload for strings when the first of a few arguments is one.
    const asStrings = args.length <= 4 && typeof args[0] === 'string'
    return joinArguments('', asStrings ? args.map((argument) => requireText(argument)) : args, runtime)
  }),
  Format: method([1, Infinity], (_, args, runtime) => formatArguments(args, runtime)),
  Compare: method([2, 7], (_, args) => compare(args, BY_CULTURE)),
  CompareOrdinal: method([2, 5], (_, args) => compare(args, ORDINAL)),
  Equals: method([2, 3], (_, [left = null, right = null, comparison]) => {
    if (comparison === undefined) return strictlyEqual(left, right)
    return PsComparer.from(comparison).compare(toText(left), toText(right)) === 0
  }),
  Copy: method(1, (_, [text]) => textArgument(text)),
}
