import { chargeReading } from '../../../diagnostics/budget.js'
import { formatComposite } from '../../text/composite-format.js'
import { compileRegex, escapeRegex, REGEX_OPTIONS } from '../../text/regex.js'
import { toInt32 } from '../../values/convert.js'
import { Missing, plain } from '../../values/marked.js'
import { requireText, toText } from '../../values/text.js'
import type { Value } from '../../values/value.js'
import { PsMatch } from '../types/regex/match.js'
import { collecting, defineCommand, named, switches, withoutNulls } from './define.js'
import type { Invocation } from './invocation.js'
import { MatchInfo } from './match-info.js'
import { absentProperty, selectorsOf } from './properties.js'

/** Joins texts, charging the budget as the result grows. */
export function joinCharged(call: Invocation, texts: Iterable<string>, separator: string): string {
  const parts: string[] = []
  let length = 0
  for (const text of texts) {
    const added = text.length + (parts.length > 0 ? separator.length : 0)
    call.runtime.budget.string((length += added), added)
    parts.push(text)
  }
  return parts.join(separator)
}

export const joinString = defineCommand({
  name: 'Join-String',
  summary: 'Joins items, or a property of each, into one string.',
  input: 'InputObject',
  unrollsInput: true,
  exclusive: [['SingleQuote', 'DoubleQuote', 'FormatString']],
  parameters: [
    { name: 'Property', position: 0 },
    { name: 'Separator', position: 1 },
    { name: 'OutputPrefix', aliases: ['op'] },
    { name: 'OutputSuffix', aliases: ['os'] },
    ...switches('SingleQuote', 'DoubleQuote', 'UseCulture'),
    ...named('FormatString', 'InputObject'),
  ],
  start(call) {
    const { runtime } = call
    const [selector] = selectorsOf(call)
    const format = call.text('FormatString')
    const quote = call.flag('SingleQuote') ? "'" : call.flag('DoubleQuote') ? '"' : ''
    function* textsOf(items: readonly Value[]): Generator<string> {
      for (const item of items) {
        if (item instanceof Missing) throw item.toError()
        if (plain(item) === null) continue
        let value = selector ? selector.read(item) : item
        if (value === undefined) value = absentProperty(item, selector?.name ?? '', runtime)
        yield format
          ? formatComposite(format, [value], runtime)
          : quote + requireText(value, runtime.listSeparator()) + quote
      }
    }
    return collecting(call, (items) => {
      const joined = joinCharged(
        call,
        textsOf(items),
        call.text('Separator') ?? toText(runtime.getVariable('OFS') ?? null),
      )
      call.emit(joinCharged(call, [call.text('OutputPrefix') ?? '', joined, call.text('OutputSuffix') ?? ''], ''))
    })
  },
})

export const selectString = defineCommand({
  name: 'Select-String',
  aliases: ['sls'],
  summary: 'Finds the strings that match a regular expression, with their Line, LineNumber and Matches.',
  input: 'InputObject',
  exclusive: [['Raw', 'Quiet']],
  parameters: [
    { name: 'Pattern', position: 0, mandatory: true },
    { name: 'Path', position: 1 },
    ...switches('SimpleMatch', 'CaseSensitive', 'NotMatch', 'AllMatches', 'Raw', 'Quiet', 'List', 'NoEmphasis'),
    ...named('Context', 'Culture', 'InputObject', 'LiteralPath', 'Include', 'Exclude', 'Encoding'),
  ],
  start(call) {
    call.refuse(['Path', 'LiteralPath', 'Include', 'Exclude', 'Encoding'], 'pipe the lines in from Get-Content')
    call.requireInput('InputObject')
    const search = searcher(call)
    return collecting(call, (items) => {
      const lines = withoutNulls(items).map((item) => (item instanceof MatchInfo ? item.line : toText(item)))
      for (const [at, line] of lines.entries()) {
        chargeReading(line)
        const found = search(lines, at)
        if (found && call.flag('Quiet')) return call.emit(true)
        if (found) call.emit(call.flag('Raw') ? line : found)
      }
    })
  },
})

function searcher(call: Invocation): (lines: readonly string[], at: number) => MatchInfo | undefined {
  const { budget } = call.runtime
  const simple = call.flag('SimpleMatch')
  const ignoreCase = !call.flag('CaseSensitive')
  const patterns = call.texts('Pattern').map((text) => {
    return { text, regex: compileRegex(simple ? escapeRegex(text) : text, ignoreCase ? REGEX_OPTIONS.IgnoreCase : 0) }
  })
  const [first] = patterns
  if (!first || patterns.some(({ text }) => text === '')) throw call.fault('-Pattern cannot be empty')
  const [before, after = before] = call.items('Context').map(toInt32)
  return (lines, at) => {
    const line = lines[at] ?? ''
    const hit = patterns.find(({ regex }) => regex.test(line))
    if ((hit === undefined) !== call.flag('NotMatch')) return undefined
    const matches: Value[] = []
    if (hit && !simple) {
      for (const found of hit.regex.matches(line, undefined, call.flag('AllMatches') ? Infinity : 1)) {
        budget.step()
        matches.push(new PsMatch(hit.regex, found))
      }
    }
    const around = (start: number, end: number) => {
      budget.list(Math.min(end - start, lines.length))
      return lines.slice(Math.max(0, start), Math.max(0, end))
    }
    const context =
      before || after
        ? { before: around(at - (before ?? 0), at), after: around(at + 1, at + 1 + (after ?? 0)) }
        : undefined
    return new MatchInfo(line, at + 1, (hit ?? first).text, ignoreCase, matches, context)
  }
}
