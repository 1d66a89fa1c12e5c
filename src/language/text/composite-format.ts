import type { Budget } from '../../diagnostics/budget.js'
import type { Runtime } from '../runtime.js'
import { PsMap } from '../values/map.js'
import { plain, Spelled } from '../values/marked.js'
import { isNumeric } from '../values/numbers.js'
import { ScriptError } from '../values/script-error.js'
import { describeValue, requireItemText, requireText } from '../values/text.js'
import { PsObject, type Value } from '../values/value.js'
import { BoundedCache } from './bounded-cache.js'
import { formatNumber } from './number-format.js'

interface Placeholder {
  /** An argument's index, or a name. */
  readonly key: number | string
  /** A negative width pads on the right. */
  readonly width: number
  readonly specifier: string
}

interface CompositeOptions {
  readonly lookUp?: ((name: string) => Value) | undefined
  readonly formatter?: typeof formatValue
}

const PIECE = /\{\{|\}\}|\{[^{}]*\}|[{}]|[^{}]+/g
const PLACEHOLDER = /^\{([^\s,:][^,:]*)(?:, *(-?\d+) *)?(?::([^]*))?\}$/
const BRACES_HINT = 'write {{ and }} for literal braces'

const cache = new BoundedCache<readonly (string | Placeholder)[]>()

/** .NET's `String.Format`. Placeholders may hold names too, if there is a way to look them up. */
export function formatComposite(
  format: string,
  args: readonly Value[],
  { budget }: Runtime,
  { lookUp, formatter = formatValue }: CompositeOptions = {},
): string {
  budget.list(0, format.length)
  let result = ''
  for (const piece of cache.get(0, format, () => parse(format))) {
    const text =
      typeof piece === 'string'
        ? piece
        : pad(formatter(argumentFor(piece.key, args, lookUp), piece.specifier, budget), piece.width, budget)
    budget.string(result.length + text.length, text.length)
    result += text
  }
  return result
}

/** What `'{0:specifier}' -f $value` gives. A value that has no formats ignores the specifier. */
export function formatValue(value: Value, specifier: string, budget?: Budget): string {
  if (typeof value === 'string') return value
  if (specifier === '' && (typeof value === 'number' || value instanceof Spelled)) return requireText(value)
  const bare = plain(value)
  if (isNumeric(bare)) return formatNumber(bare, specifier, budget)
  if (bare instanceof PsObject && bare.format) return bare.format(specifier)
  return bare instanceof PsMap ? requireText(bare) : requireItemText(value)
}

function pad(text: string, width: number, budget: Budget): string {
  if (width === 0) return text
  budget.string(Math.abs(width))
  return width < 0 ? text.padEnd(-width) : text.padStart(width)
}

function argumentFor(key: number | string, args: readonly Value[], lookUp?: (name: string) => Value): Value {
  if (typeof key === 'string') {
    if (lookUp) return lookUp(key)
    throw badFormat(
      `${describeValue(key)} is not the number of an argument`,
      `${BRACES_HINT}, or give -f a map of names`,
    )
  }
  const argument = args[key]
  if (argument !== undefined) return argument
  const given = args.length === 1 ? 'only one argument was' : `${args.length} arguments were`
  throw badFormat(`it asks for {${key}}, but ${given} given`, 'arguments are counted from 0')
}

function parse(format: string): (string | Placeholder)[] {
  return Array.from(format.matchAll(PIECE), ({ 0: piece, index }) => {
    if (piece === '{{' || piece === '}}') return piece.charAt(0)
    if (!piece.startsWith('{') && piece !== '}') return piece
    const match = PLACEHOLDER.exec(piece)
    if (!match) throw badFormat(`the ${piece.charAt(0)} at offset ${index} is not part of a placeholder`, BRACES_HINT)
    const [, key = '', width = 0, specifier = ''] = match
    return { key: /^\d+ *$/.test(key) ? Number(key) : key.trimEnd(), width: Number(width), specifier }
  })
}

function badFormat(reason: string, hint: string): ScriptError {
  return new ScriptError(`the format string is not valid: ${reason}`, { exceptionType: 'System.FormatException', hint })
}
