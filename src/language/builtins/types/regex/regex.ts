import type { Runtime } from '../../../runtime.js'
import { compileRegex, escapeRegex, REGEX_OPTIONS, unescapeRegex, type Pattern } from '../../../text/regex.js'
import { replaceMatches, splitAtMatches, substitution, type Replacer } from '../../../text/regex/replace.js'
import { oneOrArray, PsList } from '../../../values/list.js'
import { plain } from '../../../values/marked.js'
import { ScriptBlock } from '../../../values/script-block.js'
import { requireText, toText } from '../../../values/text.js'
import { PsObject, type Value } from '../../../values/value.js'
import { method, type Method, type TypeDefinition } from '../../type.js'
import {
  blockArgument,
  checkArity,
  intArgument,
  offsetArgument,
  rangeArguments,
  sizeArgument,
  textArgument,
} from '../arguments.js'
import { defineEnum } from '../enums.js'
import { collectMatches, PsMatch } from './match.js'

const NAME = 'System.Text.RegularExpressions.Regex'

export const regexOptionsType = defineEnum(`${NAME}Options`, REGEX_OPTIONS, { flags: true })

export class PsRegex extends PsObject {
  readonly typeName = NAME

  constructor(readonly pattern: Pattern) {
    super()
  }

  toText(): string {
    return this.pattern.source
  }
}

/** What the static and the instance form of a method share. Only the latter has further arguments. */
type Search = (pattern: Pattern, input: string, args: readonly Value[], runtime: Runtime) => Value

const isMatch: Search = (pattern, input, [start]) => pattern.match(input, startIn(input, start)) !== undefined

const match: Search = (pattern, input, [start, length]) => {
  if (length === undefined) return new PsMatch(pattern, pattern.match(input, startIn(input, start)))
  const [from, to] = rangeArguments(input.length, start, length)
  return new PsMatch(pattern, pattern.matchWithin(input, from, to))
}

const matches: Search = (pattern, input, [start], { budget }) =>
  collectMatches(pattern, pattern.matches(input, startIn(input, start)), budget)

const count: Search = (pattern, input) => {
  let total = 0
  for (let found = pattern.match(input); found; found = pattern.after(found)) total++
  return total
}

const split: Search = (pattern, input, [most, start], { budget }) => {
  const extent = { most: sizeArgument(most), start: startIn(input, start) }
  return new PsList(splitAtMatches(pattern, input, budget, extent), 'array', 'System.String')
}

const replace: Search = (pattern, input, [replacement = null, most = -1, start], runtime) => {
  const extent = { most: intArgument(most) === -1 ? undefined : sizeArgument(most), start: startIn(input, start) }
  return replaceMatches(pattern, input, replacerOf(replacement, pattern, runtime), runtime.budget, extent)
}

function startIn(input: string, start: Value | undefined): number | undefined {
  return start === undefined ? undefined : offsetArgument(start, input.length)
}

function replacerOf(replacement: Value, pattern: Pattern, runtime: Runtime): Replacer {
  if (!(replacement instanceof ScriptBlock)) {
    return substitution(textArgument(replacement), pattern.groups, runtime.budget)
  }
  return (found) => {
    const results: Value[] = []
    runtime.invoke(replacement, { args: [new PsMatch(pattern, found)] }, (item) => results.push(item))
    return requireText(oneOrArray(results))
  }
}

/** A timeout may follow the options. The render's own takes its place. */
function patternOf(source: Value | undefined, options: Value | undefined): Pattern {
  return compileRegex(textArgument(source), options === undefined ? 0 : regexOptionsType.convert(options).value)
}

function staticForm(search: Search): Method<undefined> {
  return method([2, 4], (_, [input = null, source, options], runtime) =>
    search(patternOf(source, options), toText(input), [], runtime),
  )
}

function instanceForm(search: Search, arity: readonly [number, number]): Method<PsRegex> {
  return method(arity, ({ pattern }, [input = null, ...rest], runtime) => search(pattern, toText(input), rest, runtime))
}

/** A script block serves as it is wherever .NET takes this delegate. */
export const evaluatorType: TypeDefinition = {
  name: 'System.Text.RegularExpressions.MatchEvaluator',
  convert: (value) => blockArgument(value),
  construct: ([block]) => blockArgument(block),
}

export const regexType: TypeDefinition<PsRegex> = {
  name: NAME,
  accelerators: ['regex'],
  convert: (value) =>
    value instanceof PsRegex || plain(value) === null ? value : new PsRegex(compileRegex(toText(value))),
  construct: (args) => {
    const [source, options] = checkArity('new', [1, 3], args)
    return new PsRegex(patternOf(source, options))
  },
  statics: {
    IsMatch: staticForm(isMatch),
    Match: staticForm(match),
    Matches: staticForm(matches),
    Count: staticForm(count),
    Split: staticForm(split),
    Replace: method([3, 5], (_, [input, source, replacement = null, options], runtime) =>
      replace(patternOf(source, options), textArgument(input), [replacement], runtime),
    ),
    Escape: method(1, (_, [argument], { budget }) => {
      const text = textArgument(argument)
      budget.list(0, text.length)
      return escapeRegex(text)
    }),
    Unescape: method(1, (_, [text]) => unescapeRegex(textArgument(text))),
  },
  members: {
    Options: { get: ({ pattern }) => regexOptionsType.of(pattern.options) },
    RightToLeft: { get: ({ pattern }) => pattern.rightToLeft },
    IsMatch: instanceForm(isMatch, [1, 2]),
    Match: instanceForm(match, [1, 3]),
    Matches: instanceForm(matches, [1, 2]),
    Count: instanceForm(count, [1, 1]),
    Split: instanceForm(split, [1, 3]),
    Replace: instanceForm(replace, [2, 4]),
    GetGroupNames: method(0, ({ pattern }) => new PsList([...pattern.groups.names], 'array', 'System.String')),
    GetGroupNumbers: method(0, ({ pattern }) => new PsList([...pattern.groups.numbers], 'array', 'System.Int32')),
    GroupNameFromNumber: method(
      1,
      ({ pattern: { groups } }, [number]) => groups.names[groups.numbers.indexOf(intArgument(number))] ?? '',
    ),
    GroupNumberFromName: method(
      1,
      ({ pattern: { groups } }, [name]) => groups.numbers[groups.names.indexOf(textArgument(name))] ?? -1,
    ),
  },
}
