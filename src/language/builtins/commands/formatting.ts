import { toItems } from '../../values/convert.js'
import { Missing } from '../../values/marked.js'
import { PsObject, type Value } from '../../values/value.js'
import type { Command, Parameter } from '../command.js'
import { PsDateTime } from '../types/time/values.js'
import { collecting, defineCommand, named, switches } from './define.js'
import { Display, type View } from './display.js'
import type { Invocation } from './invocation.js'
import { selectorsOf } from './properties.js'
import { joinCharged } from './strings.js'

const COLUMN_SETTINGS = ['Name', 'Label', 'FormatString', 'Width', 'Alignment']

/** What a Format command gives. Its width is settled only when it becomes text. */
class Formatted extends PsObject {
  readonly typeName = 'Microsoft.PowerShell.Commands.Internal.Format.FormatEntryData'

  constructor(
    private readonly call: Invocation,
    private readonly view: View,
    private readonly items: readonly Value[],
  ) {
    super()
  }

  lines(width: number): Iterable<string> {
    return new Display(this.view, width, this.call.runtime).lines(this.items)
  }

  toText(): string {
    return joinCharged(this.call, terminated(this.lines(Infinity)), '')
  }
}

export const outString = defineCommand({
  name: 'Out-String',
  summary: 'Gives its input as the console would show it: a line for each string, and a table or list for objects.',
  input: 'InputObject',
  exclusive: [['Stream', 'NoNewline']],
  parameters: [...switches('Stream', 'NoNewline'), ...named('Width', 'InputObject')],
  start(call) {
    const width = call.integer('Width', 2) ?? Infinity
    return collecting(call, (given) => {
      const items = shownItems(call, given)
      const lines = items.some((item) => item instanceof Formatted)
        ? items.map((item) => (item instanceof Formatted ? item : new Formatted(call, {}, [item])))
        : [new Formatted(call, {}, items)]
      function* all(): Generator<string> {
        for (const part of lines) yield* part.lines(width)
      }
      if (!call.flag('Stream')) {
        return call.emit(joinCharged(call, call.flag('NoNewline') ? all() : terminated(all()), ''))
      }
      for (const line of all()) call.emit(line)
    })
  },
})

function formatCommand(name: string, alias: string, shape: 'table' | 'list', parameters: Parameter[]): Command {
  return defineCommand({
    name,
    aliases: [alias],
    summary: `Lays out objects and maps as a ${shape}, for Out-String.`,
    input: 'InputObject',
    parameters: [
      { name: 'Property', position: 0 },
      ...parameters,
      ...named('GroupBy', 'InputObject'),
      ...switches('Force'),
    ],
    start(call) {
      const view: View = {
        shape,
        selectors: call.has('Property') ? selectorsOf(call, COLUMN_SETTINGS) : undefined,
        groupBy: selectorsOf(call, ['Name', 'Label'], 'GroupBy')[0],
        autoSize: call.flag('AutoSize'),
        hidesHeaders: call.flag('HideTableHeaders'),
        wraps: call.flag('Wrap'),
      }
      return collecting(call, (items) => {
        if (items.length > 0) call.emit(new Formatted(call, view, shownItems(call, items)))
      })
    },
  })
}

export const formatTable = formatCommand(
  'Format-Table',
  'ft',
  'table',
  switches('AutoSize', 'HideTableHeaders', 'Wrap', 'RepeatHeader'),
)
export const formatList = formatCommand('Format-List', 'fl', 'list', [])

/** Lists are opened and nulls dropped. A date is shown in full, between blank lines. */
function shownItems(call: Invocation, given: readonly Value[]): Value[] {
  const items: Value[] = []
  for (const value of given) {
    if (value instanceof Missing) throw value.toError()
    for (const item of toItems(value)) {
      call.runtime.budget.list(items.length + 1, 1)
      if (item instanceof PsDateTime) items.push('', item.format('F'), '')
      else if (item !== null) items.push(item)
    }
  }
  return items
}

function* terminated(lines: Iterable<string>): Generator<string> {
  for (const line of lines) yield `${line}\n`
}
