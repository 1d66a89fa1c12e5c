import { PsList } from '../../values/list.js'
import { plain } from '../../values/marked.js'
import { ScriptError } from '../../values/script-error.js'
import { toText } from '../../values/text.js'
import type { Value } from '../../values/value.js'
import type { Command, Parameter } from '../command.js'
import { scriptErrorOf } from '../types/errors.js'
import { defineCommand, named, switches } from './define.js'

const MESSAGE: Parameter = { name: 'Message', aliases: ['Msg'], position: 0 }

export const writeOutput = defineCommand({
  name: 'Write-Output',
  aliases: ['echo', 'write'],
  summary: 'Emits its arguments.',
  input: 'InputObject',
  parameters: [
    { name: 'InputObject', position: 0 },
    { name: 'MoreObjects', remaining: true },
    ...switches('NoEnumerate'),
  ],
  start(call) {
    call.requireInput('InputObject')
    const more = call.items('MoreObjects')
    return {
      process(item) {
        const value = more.length > 0 ? new PsList([item, ...more]) : item
        if (call.flag('NoEnumerate')) call.emit(value)
        else call.emitItems(value)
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
      const exceptionType = 'Microsoft.PowerShell.Commands.WriteErrorException'
      return new ScriptError(toText(message), { exceptionType, thrown: message, hint: call.text('RecommendedAction') })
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
  ignored('Set-StrictMode', 'Does nothing: the missing option decides what an undefined name does.', [
    { name: 'Version', aliases: ['v'] },
    ...switches('Off'),
  ]),
]
