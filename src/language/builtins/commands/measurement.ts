import { compareForSort, compareText } from '../../values/compare.js'
import { tryNumberType, typeNameOf } from '../../values/convert.js'
import type { PsMap } from '../../values/map.js'
import { plain } from '../../values/marked.js'
import { doubleOf } from '../../values/numbers.js'
import { describeValue, toText } from '../../values/text.js'
import { PsDouble, type Value } from '../../values/value.js'
import { collecting, defineCommand, named, switches, withoutNulls } from './define.js'
import type { Invocation } from './invocation.js'
import { expandSelectors, makeObject, selectorsOf } from './properties.js'

const NUMBER_MEASURES = ['Sum', 'Average', 'Maximum', 'Minimum', 'StandardDeviation', 'AllStats']
const TEXT_MEASURES = ['Line', 'Word', 'Character', 'IgnoreWhiteSpace']

export const measureObject = defineCommand({
  name: 'Measure-Object',
  aliases: ['measure'],
  summary: 'Counts items and gives their sum, average and extremes, or counts lines, words and characters.',
  input: 'InputObject',
  parameters: [
    { name: 'Property', position: 0 },
    ...switches(...NUMBER_MEASURES, ...TEXT_MEASURES),
    ...named('InputObject'),
  ],
  start(call) {
    const selectors = selectorsOf(call)
    const asText = TEXT_MEASURES.find((name) => call.flag(name))
    if (asText) for (const name of NUMBER_MEASURES) call.oneOf([asText, name])
    const measure = asText ? measureText : measureNumbers
    return collecting(call, (given) => {
      const items = withoutNulls(given)
      if (selectors.length === 0) return call.emit(measure(call, items, null))
      const columns = new Map<string, { name: string; values: Value[] }>()
      for (const item of items) {
        for (const selector of expandSelectors(selectors, item)) {
          const value = selector.read(item)
          if (value === undefined) continue
          const column = columns.get(selector.name.toLowerCase()) ?? { name: selector.name, values: [] }
          columns.set(selector.name.toLowerCase(), column)
          call.runtime.budget.list(column.values.push(value), 1)
        }
      }
      for (const { name, values } of columns.values()) call.emit(measure(call, values, name))
    })
  },
})

function measureNumbers(call: Invocation, values: readonly Value[], property: string | null): PsMap {
  const wants = (name: string) => call.flag(name) || call.flag('AllStats')
  const numbers = ['Sum', 'Average', 'StandardDeviation'].some(wants) ? numbersOf(call, values) : undefined
  const statistic = (name: string, compute: (numbers: readonly number[]) => number) => {
    const result = numbers && wants(name) ? compute(numbers) : undefined
    return result === undefined || (name === 'Average' && values.length === 0) ? null : new PsDouble(result)
  }
  const [maximum = null, minimum = null] = asDoublesIfAll([
    wants('Maximum') ? extremeOf(values, 1) : null,
    wants('Minimum') ? extremeOf(values, -1) : null,
  ])
  return makeObject({
    Count: values.length,
    Average: statistic('Average', (all) => sumOf(all) / all.length),
    Sum: statistic('Sum', sumOf),
    Maximum: maximum,
    Minimum: minimum,
    StandardDeviation: statistic('StandardDeviation', deviationOf),
    Property: property,
  })
}

function numbersOf(call: Invocation, values: readonly Value[]): number[] | undefined {
  const numbers: number[] = []
  for (const value of values) {
    const number = tryNumberType(value, 'Double')
    if (number === undefined) return void call.report(call.fault(`${describeValue(value)} is not a number`))
    numbers.push(doubleOf(number))
  }
  return numbers
}

function sumOf(numbers: readonly number[]): number {
  return numbers.reduce((sum, number) => sum + number, 0)
}

/** The deviation of a sample, from a running variance, which rounds as PowerShell's does. */
function deviationOf(numbers: readonly number[]): number {
  let sum = 0
  let variance = 0
  for (const [before, number] of numbers.entries()) {
    if (before > 0) variance = variance * ((before - 1) / before) + (number - sum / before) ** 2 / (before + 1)
    sum += number
  }
  return Math.sqrt(variance)
}

function extremeOf(values: readonly Value[], direction: 1 | -1): Value {
  let extreme: Value = null
  for (const value of withoutNulls(values)) {
    if (extreme === null || compareMeasured(value, extreme) * direction > 0) extreme = value
  }
  return extreme
}

/** What reads as a number is compared as one, and values of different types as text. */
function compareMeasured(left: Value, right: Value): number {
  const a = tryNumberType(left, 'Double') ?? left
  const b = tryNumberType(right, 'Double') ?? right
  const areAlike = typeNameOf(plain(a)) === typeNameOf(plain(b))
  return areAlike ? compareForSort(a, b, false) : compareText(toText(a), toText(b), false)
}

function asDoublesIfAll(extremes: readonly Value[]): readonly Value[] {
  const doubles = extremes.map((extreme) => (extreme === null ? null : tryNumberType(extreme, 'Double')))
  return doubles.every((double) => double !== undefined) ? doubles : extremes
}

function measureText(call: Invocation, values: readonly Value[], property: string | null): PsMap {
  const total = (name: string, count: (text: string) => number) =>
    call.flag(name) ? sumOf(values.map((value) => count(toText(value)))) : null
  return makeObject({
    Lines: total('Line', (text) => occurrences(text, /\n|[^\n]$/g)),
    Words: total('Word', (text) => occurrences(text, /\S+/g)),
    Characters: total('Character', (text) => (call.flag('IgnoreWhiteSpace') ? occurrences(text, /\S/g) : text.length)),
    Property: property,
  })
}

function occurrences(text: string, pattern: RegExp): number {
  let count = 0
  while (pattern.test(text)) count++
  return count
}
