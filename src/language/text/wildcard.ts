import { ScriptError } from '../values/script-error.js'
import { describeValue } from '../values/text.js'
import { BoundedCache, checkPatternLength } from './bounded-cache.js'
import { lowerCode } from './letter-case.js'

const STAR = 'star'

/** A star, or the ranges that one character may lie in. */
type Element = typeof STAR | readonly (readonly [number, number])[]
type Matcher = (text: string) => boolean

const ANY: Element = [[0, 0xffff]]
const cache = new BoundedCache<Matcher>()

/** A test of a whole text against a pattern of `*`, `?` and `[a-z]`, in which a backtick escapes. */
export function wildcardMatcher(pattern: string, caseSensitive: boolean): Matcher {
  checkPatternLength(pattern)
  return cache.get(Number(caseSensitive), pattern, () => {
    const fold = caseSensitive ? (code: number) => code : lowerCode
    const elements = parse(pattern, fold)
    return (text) => matches(elements, text, fold)
  })
}

function parse(pattern: string, fold: (code: number) => number): Element[] {
  const elements: Element[] = []
  for (let at = 0; at < pattern.length; at++) {
    const character = pattern[at]
    if (character === '*') elements.push(STAR)
    else if (character === '?') elements.push(ANY)
    else if (character === '[') {
      const { ranges, end } = parseSet(pattern, at + 1)
      elements.push(ranges.map(([first, last]) => [fold(first), fold(last)]))
      at = end
    } else {
      if (character === '`' && at + 1 < pattern.length) at++
      const code = fold(pattern.charCodeAt(at))
      elements.push([[code, code]])
    }
  }
  return elements
}

function parseSet(pattern: string, start: number): { ranges: [number, number][]; end: number } {
  const members: { code: number; isDash: boolean }[] = []
  let end = start
  for (; end === start || pattern[end] !== ']'; end++) {
    if (end >= pattern.length) throw invalid(pattern, 'a [ is never closed')
    const isDash = pattern[end] === '-'
    if (pattern[end] === '`') end++
    members.push({ code: pattern.charCodeAt(end), isDash })
  }
  const ranges: [number, number][] = []
  for (let at = 0, first = members[0]; first; first = members[++at]) {
    const last = members[at + 1]?.isDash && members[at + 2] ? members[(at += 2)] : undefined
    if (last && last.code < first.code) throw invalid(pattern, 'a range runs backwards')
    ranges.push([first.code, (last ?? first).code])
  }
  return { ranges, end }
}

function invalid(pattern: string, reason: string): ScriptError {
  return new ScriptError(`${describeValue(pattern)} is not a valid wildcard pattern: ${reason}`, {
    exceptionType: 'System.Management.Automation.WildcardPatternException',
    hint: 'write `[ for a literal bracket',
  })
}

/** Only the latest star is ever retried, since an earlier one could gain nothing by taking more. */
function matches(elements: readonly Element[], text: string, fold: (code: number) => number): boolean {
  let next = 0
  let afterStar = -1
  let starEnd = 0
  for (let at = 0; at < text.length;) {
    const element = elements[next]
    const code = fold(text.charCodeAt(at))
    if (element === STAR) {
      afterStar = ++next
      starEnd = at
      if (next === elements.length) return true
    } else if (element?.some(([first, last]) => code >= first && code <= last)) {
      next++
      at++
    } else if (afterStar === -1) return false
    else {
      next = afterStar
      at = ++starEnd
    }
  }
  while (elements[next] === STAR) next++
  return next === elements.length
}
