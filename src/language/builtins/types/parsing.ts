import { castError } from '../../values/convert.js'
import { plain } from '../../values/marked.js'
import { describeValue, toText } from '../../values/text.js'
import type { Value } from '../../values/value.js'
import { method, type Members } from '../type.js'
import { textArgument } from './arguments.js'
import { formatFault } from './faults.js'
import { referenceArgument } from './reference.js'

type Parser<T> = (text: string) => T | undefined

/** `what` names the kind of text in an error, as in `a version`. */
export function parseOrThrow<T>(what: string, parse: Parser<T>, text: Value = null): T {
  const parsed = parse(textArgument(text))
  if (parsed === undefined) throw formatFault(`${describeValue(text)} is not ${what}`)
  return parsed
}

/** `Parse` and `TryParse`. The fallback is what a failed `TryParse` leaves in its reference. */
export function parseMethods(
  what: string,
  parse: Parser<Value>,
  { fallback = null }: { fallback?: Value } = {},
): Members<undefined> {
  return {
    Parse: method(1, (_, [text]) => parseOrThrow(what, parse, text)),
    TryParse: method(2, (_, [text = null, result]) => {
      const parsed = parse(toText(text))
      referenceArgument(result).set(parsed ?? fallback)
      return parsed !== undefined
    }),
  }
}

/** A cast that reads a value's text. Null stays null. */
export function castByParsing(what: string, parse: Parser<Value>, value: Value): Value {
  const parsed = plain(value) === null ? value : parse(toText(value))
  if (parsed === undefined) throw castError(value, what)
  return parsed
}
