import { RenderError } from '../../../diagnostics/error.js'
import { PsList } from '../../values/list.js'
import { describeValue, requireText } from '../../values/text.js'
import { INVARIANT_CULTURE } from '../types/text/culture.js'
import { collecting, defineCommand, named, switches } from './define.js'
import { hasWildcard, makeObject } from './properties.js'

const REMOTE_TARGETS = ['ComputerName', 'Session', 'HostName', 'FilePath']

export const invokeExpression = defineCommand({
  name: 'Invoke-Expression',
  aliases: ['iex'],
  summary: 'Runs a string as code, under the same limits as the template.',
  input: 'Command',
  parameters: [{ name: 'Command', position: 0 }],
  start(call) {
    const { runtime, emit } = call
    call.requireInput('Command')
    return { process: (code) => runtime.invoke(runtime.compileBlock(requireText(code)), { inCallerScope: true }, emit) }
  },
})

export const invokeCommand = defineCommand({
  name: 'Invoke-Command',
  aliases: ['icm'],
  summary: 'Runs a script block with arguments.',
  input: 'InputObject',
  parameters: [
    { name: 'ScriptBlock', aliases: ['Command'], position: 0 },
    { name: 'ArgumentList', aliases: ['Args'] },
    ...switches('NoNewScope'),
    ...named('InputObject', ...REMOTE_TARGETS),
  ],
  start(call) {
    call.refuse(REMOTE_TARGETS, 'only a script block of the template can be run')
    const block = call.block('ScriptBlock')
    if (!block) throw call.fault('a script block is needed')
    return collecting(call, (items) => {
      const variables = new Map(items.length > 0 ? [['input', new PsList(items)]] : [])
      const inCallerScope = call.flag('NoNewScope')
      call.runtime.invoke(block, { args: call.items('ArgumentList'), variables, inCallerScope }, call.emit)
    })
  },
})

export const getCommand = defineCommand({
  name: 'Get-Command',
  aliases: ['gcm'],
  summary: 'Tells whether a function or command exists: add -ErrorAction Ignore to get nothing when it does not.',
  input: 'Name',
  unrollsInput: true,
  parameters: [
    { name: 'Name', position: 0 },
    { name: 'CommandType', aliases: ['Type'] },
  ],
  start(call) {
    call.requireInput('Name')
    return {
      process(item) {
        const name = requireText(item)
        if (call.runtime.hasCommand(name)) return call.emit(makeObject({ Name: name }))
        if (hasWildcard(name)) {
          throw new RenderError('unsupported', 'Get-Command takes no wildcards', { hint: 'give one name' })
        }
        const exceptionType = 'System.Management.Automation.CommandNotFoundException'
        call.report(call.fault(`there is no command named ${describeValue(name)}`, undefined, exceptionType))
      },
    }
  },
})

export const getCulture = defineCommand({
  name: 'Get-Culture',
  aliases: ['Get-UICulture'],
  summary: 'Gives the invariant culture, which is the one in use on every machine.',
  parameters: [{ name: 'Name', position: 0 }, ...switches('ListAvailable', 'NoUserOverrides')],
  start: (call) => ({
    end() {
      call.refuse(['Name', 'ListAvailable'], 'only the invariant culture is available')
      call.emit(INVARIANT_CULTURE)
    },
  }),
})
