import { PsMatch } from '../builtins/types/regex/match.js'
import { PsRegex } from '../builtins/types/regex/regex.js'
import type { Runtime } from '../runtime.js'
import { compileRegex, matchesTable, REGEX_OPTIONS, type Pattern } from '../text/regex.js'
import { replaceMatches, substitution, type Replacer } from '../text/regex/replace.js'
import { wildcardMatcher } from '../text/wildcard.js'
import { itemsOf, toItems } from '../values/convert.js'
import { PsList } from '../values/list.js'
import { ScriptBlock } from '../values/script-block.js'
import { ScriptError } from '../values/script-error.js'
import { requireText, toText } from '../values/text.js'
import type { Value } from '../values/value.js'
import { testOrFilter } from './comparison.js'
import type { BinaryOperator } from './operator.js'

export function like(wanted: boolean, caseSensitive: boolean): BinaryOperator {
  return (left, right, runtime) => {
    const matches = wildcardMatcher(toText(right), caseSensitive)
    const passed = testOrFilter(left, (item) => matches(toText(item)) === wanted, runtime)
    // Unlike the other filters, this one gives the items as text.
    return passed instanceof PsList ? new PsList(passed.items.map((item) => toText(item))) : passed
  }
}

export function match(wanted: boolean, caseSensitive: boolean): BinaryOperator {
  return (left, right, runtime) => {
    if (!itemsOf(left)) return matchRegex(left, right, caseSensitive, runtime) === wanted
    const pattern = patternOf(right, caseSensitive)
    return testOrFilter(left, (item) => pattern.test(toText(item)) === wanted, runtime)
  }
}

/** Tests one value, and sets `$Matches` if it matches. */
export function matchRegex(input: Value, regex: Value, caseSensitive: boolean, runtime: Runtime): boolean {
  const pattern = patternOf(regex, caseSensitive)
  const found = pattern.match(toText(input))
  if (found) runtime.setVariable('Matches', matchesTable(pattern, found))
  return found !== undefined
}

export function replace(caseSensitive: boolean): BinaryOperator {
  return (left, right, runtime) => {
    const operands = toItems(right)
    if (operands.length > 2) {
      throw new ScriptError(`-replace takes a pattern and a replacement, not ${operands.length} values`, {
        hint: 'a comma binds tighter than -replace, so put the whole replacement in parentheses',
      })
    }
    const pattern = patternOf(operands[0] ?? '', caseSensitive)
    const replacer = replacerOf(operands[1] ?? '', pattern, runtime)
    const replaceIn = (item: Value): string => replaceMatches(pattern, toText(item), replacer, runtime.budget)
    if (!itemsOf(left)) return replaceIn(left)
    const items = toItems(left)
    runtime.budget.list(items.length)
    return new PsList(items.map(replaceIn))
  }
}

/** A regex object keeps its own options, whichever form of the operator is used. */
function patternOf(value: Value, caseSensitive: boolean): Pattern {
  if (value instanceof PsRegex) return value.pattern
  return compileRegex(toText(value), caseSensitive ? 0 : REGEX_OPTIONS.IgnoreCase)
}

function replacerOf(replacement: Value, pattern: Pattern, runtime: Runtime): Replacer {
  if (!(replacement instanceof ScriptBlock)) return substitution(toText(replacement), pattern.groups, runtime.budget)
  return (found) => {
    const results: Value[] = []
    runtime.invoke(replacement, { item: new PsMatch(pattern, found), inCallerScope: true }, (item) =>
      results.push(item),
    )
    return results.length === 1
      ? requireText(results[0] ?? null)
      : requireText(new PsList(results), runtime.listSeparator())
  }
}
