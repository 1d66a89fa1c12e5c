import type { Runtime } from '../../../runtime.js'
import { toItems } from '../../../values/convert.js'
import { describeValue, toText } from '../../../values/text.js'
import type { Value } from '../../../values/value.js'
import { method, type Members } from '../../type.js'
import { formatFault } from '../faults.js'
import { referenceArgument } from '../reference.js'
import { ticksFromMilliseconds } from './calendar.js'
import { parseDateExact } from './date-parse-exact.js'
import { parseDate } from './date-parse.js'
import { dateTimeStylesType, STYLES } from './enums.js'
import type { Reading } from './reading.js'
import type { PsTicks } from './values.js'

export interface ParseRequest {
  readonly text: string
  /** Undefined unless the parse is exact. */
  readonly format: string | undefined
  readonly styles: Value | undefined
  readonly runtime: Runtime
}

type Parser = (request: ParseRequest) => PsTicks | undefined

/** `Parse`, `ParseExact` and their `Try` forms. The culture is always the invariant one, so its argument is passed over. */
export function parseMethods(what: string, fallback: () => PsTicks, parser: Parser): Members<undefined> {
  const parse = (exact: boolean, args: readonly Value[], runtime: Runtime): PsTicks | undefined => {
    const text = toText(args[0] ?? null)
    const styles = args[exact ? 3 : 2]
    for (const format of exact ? toItems(args[1] ?? null).map((item) => toText(item)) : [undefined]) {
      const result = parser({ text, format, styles, runtime })
      if (result) return result
    }
    return undefined
  }
  const orThrow = (exact: boolean) =>
    method<undefined>(exact ? [2, 4] : [1, 3], (_, args, runtime) => {
      const result = parse(exact, args, runtime)
      if (result) return result
      throw formatFault(`${describeValue(args[0] ?? null)} is not ${what}${exact ? ' in the given format' : ''}`)
    })
  const orFalse = (exact: boolean) =>
    method<undefined>(exact ? [3, 5] : [2, 4], (_, args, runtime) => {
      const target = referenceArgument(args.at(-1))
      const result = parse(exact, args.slice(0, -1), runtime)
      target.set(result ?? fallback())
      return result !== undefined
    })
  return { Parse: orThrow(false), ParseExact: orThrow(true), TryParse: orFalse(false), TryParseExact: orFalse(true) }
}

export function stylesOf({ styles }: ParseRequest): number {
  return styles === undefined ? STYLES.None : dateTimeStylesType.convert(styles).value
}

export function readDate(request: ParseRequest): Reading | undefined {
  const { format, runtime } = request
  const styles = stylesOf(request)
  const today = styles & STYLES.NoCurrentDateDefault ? 0n : ticksFromMilliseconds(runtime.now)
  if (format === undefined) return parseDate(request.text, today)
  let { text } = request
  if (styles & STYLES.AllowLeadingWhite) text = text.trimStart()
  if (styles & STYLES.AllowTrailingWhite) text = text.trimEnd()
  if (styles & STYLES.AllowInnerWhite) text = text.replace(/\s+/g, ' ')
  return parseDateExact(text, format, today)
}
