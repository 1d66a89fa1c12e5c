import { toItems } from '../../values/convert.js'
import { PsList } from '../../values/list.js'
import { PsMap } from '../../values/map.js'
import { Missing, plain } from '../../values/marked.js'
import type { ScriptBlock } from '../../values/script-block.js'
import { toText } from '../../values/text.js'
import type { Value } from '../../values/value.js'
import { defineCommand, named, switches } from './define.js'

export const each = defineCommand({
  name: 'Each',
  summary: 'Renders a block for each item, with $index counting from 0, and -Join between the results.',
  input: 'InputObject',
  parameters: [{ name: 'Process', position: 0, mandatory: true }, ...named('Join', 'Begin', 'End', 'InputObject')],
  start(call) {
    const { runtime } = call
    const [begin, body, end] = ['Begin', 'Process', 'End'].map((name) => call.block(name))
    const separator = { text: call.text('Join') ?? '', span: runtime.span, literal: false }
    let index = 0
    let started = false
    // As in EPS, a jump discards the item's text and its index, and a break ends only the current piped value.
    const render = (block: ScriptBlock | undefined, item: Value) => {
      if (!block) return undefined
      const position = runtime.output.position()
      if (started && separator.text !== '') runtime.output.text(separator)
      const jump = runtime.invokeLoopBody(block, { item, variables: new Map([['index', index]]) })
      if (jump) runtime.output.rewind(position)
      else started = true
      return jump
    }
    render(begin, null)
    return {
      process(input) {
        for (const item of toItems(input)) {
          const jump = render(body, item)
          if (jump === 'break') return
          if (!jump) index++
        }
      },
      end: () => void render(end, null),
    }
  },
})

export const getOrElse = defineCommand({
  name: 'Get-OrElse',
  summary: 'Gives a value, or a default when the value is missing, null or empty.',
  input: 'Value',
  exclusive: [['Default', 'Throw']],
  parameters: [{ name: 'Value', position: 0 }, { name: 'Default', position: 1 }, ...switches('Throw')],
  start(call) {
    const fallback = call.value('Default')
    if (fallback === undefined && !call.flag('Throw')) throw call.fault('-Default or -Throw is needed')
    let value: Value = null
    return {
      // As in EPS, only the last piped item counts.
      process: (item) => void (value = item),
      end() {
        const result = isEmpty(value) ? fallback : value
        // Unrolling a list of one item or none would change the shape of what the tag inserts.
        if (result !== undefined) return call.bound.wholeTag ? call.emit(result) : call.emitItems(result)
        throw call.fault(`${value instanceof Missing ? value.expression : 'the value'} is null or empty`)
      },
    }
  },
})

/** Whether its text is empty. Looking no further than needed keeps a large list cheap. */
function isEmpty(value: Value): boolean {
  if (value instanceof PsList && value.items.length > 1) return false
  return value instanceof PsMap ? value.kind === 'object' && value.size === 0 : toText(plain(value)) === ''
}
