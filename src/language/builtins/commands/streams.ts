import { PsList } from '../../values/list.js'
import { plain } from '../../values/marked.js'
import { ScriptError } from '../../values/script-error.js'
import { toText } from '../../values/text.js'
import { PsObject, type Value } from '../../values/value.js'
import type { Command, Parameter } from '../command.js'
import { scriptErrorOf } from '../types/errors.js'
import { defineCommand, named, switches } from './define.js'

const MESSAGE: Parameter = { name: 'Message', aliases: ['Msg'], position: 0 }

export const writeOutput = defineCommand({
  name: 'Write-Output',
  aliases: ['echo', 'write'],
  summary: 'Emits its arguments.',
  input: 'InputObject',
  parameters: [{ name: 'InputObject', remaining: true }, ...switches('NoEnumerate')],
  start(call) {
    call.requireInput('InputObject')
    return {
      process(value) {
        if (call.flag('NoEnumerate')) return call.emit(value)
        // A lone argument such as $map.Keys arrives in a list of its own.
        const [only] = value instanceof PsList && value.items.length === 1 ? value.items : []
        call.emitItems(only instanceof PsObject ? only : value)
      },
    }
  },
})

export const writeWarning = defineCommand({
  name: 'Write-Warning',
  summary: 'Shows a warning that points to this place in the template.',
  input: 'Message',
  parameters: [MESSAGE],
  start(call) {
    call.requireInput('Message')
    return { process: (message) => call.warn(toText(message)) }
  },
})

export const writeError = defineCommand({
  name: 'Write-Error',
  summary: 'Stops the render with a message, as throw does.',
  input: 'Message',
  parameters: [
    MESSAGE,
    ...named('Exception', 'ErrorRecord', 'Category', 'ErrorId', 'TargetObject', 'RecommendedAction'),
    ...['Activity', 'Reason', 'TargetName', 'TargetType'].map((alias) => ({
      name: `Category${alias}`,
      aliases: [alias],
    })),
  ],
  start(call) {
    const cause = call.value('ErrorRecord') ?? call.value('Exception')
    if (cause === undefined) call.requireInput('Message')
    const errorOf = (message: Value): ScriptError => {
      if (typeof plain(message) !== 'string') return scriptErrorOf(message)
      return new ScriptError(toText(message), { thrown: message, hint: call.text('RecommendedAction') })
    }
    return {
      process: (message) => call.report(errorOf(message)),
      end() {
        if (cause !== undefined && !call.has('Message')) call.report(errorOf(cause))
      },
    }
  },
})

function ignored(name: string, summary: string, parameters: readonly Parameter[]): Command {
  return { name, summary, parameters, start: () => ({}) }
}

const NOT_SHOWN = 'Does nothing: the message is neither rendered nor shown.'

export const ignoredCommands: readonly Command[] = [
  ignored('Out-Null', 'Discards its input.', named('InputObject')),
  ignored('Out-Host', NOT_SHOWN, [...named('InputObject'), ...switches('Paging')]),
  ignored('Write-Host', NOT_SHOWN, [
    { name: 'Object', aliases: ['Msg', 'Message'], remaining: true },
    ...switches('NoNewline'),
    ...named('Separator', 'ForegroundColor', 'BackgroundColor'),
  ]),
  ignored('Write-Verbose', NOT_SHOWN, [MESSAGE]),
  ignored('Write-Debug', NOT_SHOWN, [MESSAGE]),
  ignored('Write-Information', NOT_SHOWN, [
    { name: 'MessageData', aliases: ['Msg', 'Message'], position: 0 },
    { name: 'Tags', position: 1 },
  ]),
  ignored('Write-Progress', NOT_SHOWN, [
    ...['Activity', 'Status', 'Id'].map((name, position) => ({ name, position })),
    ...named('PercentComplete', 'SecondsRemaining', 'CurrentOperation', 'ParentId', 'SourceId'),
    ...switches('Completed'),
  ]),
]
