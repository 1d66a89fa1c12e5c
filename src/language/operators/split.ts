import type { Runtime } from '../runtime.js'
import { compileRegex, escapeRegex } from '../text/regex.js'
import { splitAtMatches } from '../text/regex/replace.js'
import { REGEX_OPTIONS } from '../text/regex/tree.js'
import { PsChar } from '../values/char.js'
import { itemsOf, toBoolean, toInt32, toItems } from '../values/convert.js'
import { PsList } from '../values/list.js'
import { ScriptBlock } from '../values/script-block.js'
import { ScriptError } from '../values/script-error.js'
import { describeValue, toText } from '../values/text.js'
import type { Value } from '../values/value.js'
import type { BinaryOperator } from './operator.js'

type Splitter = (text: string) => string[]

const { IgnoreCase, CultureInvariant, IgnorePatternWhitespace, Multiline, Singleline, ExplicitCapture } = REGEX_OPTIONS
const SIMPLE_MATCH = 1 << 16
const REGEX_MATCH = 1 << 17
const OPTIONS = Object.entries({
  SimpleMatch: SIMPLE_MATCH,
  RegexMatch: REGEX_MATCH,
  IgnoreCase,
  CultureInvariant,
  IgnorePatternWhitespace,
  Multiline,
  Singleline,
  ExplicitCapture,
})

export function split(caseSensitive: boolean): BinaryOperator {
  return (left, right, runtime) => {
    const operands = itemsOf(right) ? toItems(right) : [right]
    const [delimiter, count = 0, optionNames] = operands
    if (delimiter === undefined || operands.length > 3) {
      throw new ScriptError(`-split takes a delimiter, a count and options, not ${operands.length} values`)
    }
    const most = toInt32(count)
    if (delimiter instanceof ScriptBlock) {
      if (optionNames !== undefined) throw new ScriptError('-split takes no options with a script block')
      return splitEach(left, (text) => splitWhere(text, delimiter, most, runtime), runtime)
    }
    const options = readOptions(optionNames ?? null) | (caseSensitive ? 0 : IgnoreCase)
    const source = options & SIMPLE_MATCH ? escapeRegex(toText(delimiter)) : toText(delimiter)
    const pattern = compileRegex(source, (options & 0xffff) | (most < 0 ? REGEX_OPTIONS.RightToLeft : 0))
    return splitEach(left, (text) => splitAtMatches(pattern, text, runtime.budget, { most: Math.abs(most) }), runtime)
  }
}

export function splitAtWhitespace(operand: Value, runtime: Runtime): Value {
  const blanks = compileRegex('\\s+')
  const words: Splitter = (text) => {
    const parts = splitAtMatches(blanks, text, runtime.budget).filter((part) => part !== '')
    return parts.length > 0 ? parts : ['']
  }
  return splitEach(operand, words, runtime)
}

function splitEach(input: Value, splitter: Splitter, { budget }: Runtime): PsList {
  const all: string[] = []
  for (const item of itemsOf(input) ?? [input]) {
    const parts = splitter(toText(item))
    budget.list(all.length + parts.length, parts.length)
    for (const part of parts) all.push(part)
  }
  return new PsList(all, 'array', 'System.String')
}

function splitWhere(text: string, block: ScriptBlock, most: number, runtime: Runtime): string[] {
  const backwards = most < 0
  const cuts: number[] = []
  for (let turn = 0; turn < text.length && cuts.length !== Math.abs(most) - 1; turn++) {
    const at = backwards ? text.length - 1 - turn : turn
    const results: Value[] = []
    const call = { item: new PsChar(text.charCodeAt(at)), args: [text, at], inCallerScope: true }
    runtime.invoke(block, call, (item) => results.push(item))
    if (toBoolean(new PsList(results))) runtime.budget.list(cuts.push(at), 3)
  }
  if (backwards) cuts.reverse()
  return [-1, ...cuts].map((cut, index) => text.slice(cut + 1, cuts[index]))
}

function readOptions(value: Value): number {
  let options = 0
  for (const given of toText(value, ',').split(',')) {
    const name = given.trim().toLowerCase()
    if (name === '') continue
    const [option, rival] = OPTIONS.filter(([known]) => known.toLowerCase().startsWith(name))
    if (!option || rival) {
      const hint = `use ${OPTIONS.map(([known]) => known).join(', ')}`
      throw new ScriptError(`${describeValue(given)} is not an option of -split`, { hint })
    }
    options |= option[1]
  }
  if (options & SIMPLE_MATCH && options & ~(SIMPLE_MATCH | IgnoreCase)) {
    throw new ScriptError('the SimpleMatch option of -split goes only with IgnoreCase')
  }
  return options
}
