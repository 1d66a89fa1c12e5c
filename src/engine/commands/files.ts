import type { RenderError } from '../../diagnostics/error.js'
import { LIMITS } from '../../diagnostics/limits.js'
import type { Command, CommandCall, Parameter, Stage } from '../../language/builtins/command.js'
import { toInt32, toItems, toNumberType } from '../../language/values/convert.js'
import { PsList } from '../../language/values/list.js'
import { PsMap } from '../../language/values/map.js'
import { ScriptError } from '../../language/values/script-error.js'
import { requireText } from '../../language/values/text.js'
import type { Value } from '../../language/values/value.js'
import { decode, encodingNamed } from '../../workspace/encoding.js'
import type { TemplateFiles } from '../template-files.js'
import { hashOf } from './data.js'
import { eachInput, isSet, textArgument } from './input.js'

const PATH: Parameter = { name: 'Path', aliases: ['LiteralPath', 'PSPath'], position: 0 }

const POWERSHELL_ENCODINGS = new Map(
  Object.entries({ utf8bom: 'utf-8', utf8nobom: 'utf-8', default: 'utf-8', bigendianunicode: 'utf-16be' }),
)

export function fileCommands(files: TemplateFiles): Command[] {
  const eachPath = (call: CommandCall, take: (path: string) => void): Stage | undefined =>
    eachInput(
      call,
      (paths) => (paths instanceof PsList ? toItems(paths) : [paths]).forEach((path) => take(requireText(path))),
      PATH.name,
    )

  const eachFile = (call: CommandCall, take: (bytes: Buffer, name: string) => void): Stage | undefined =>
    eachPath(call, (path) => {
      const workspace = files.workspaceFor(call.runtime)
      const absolute = files.locate(path, call.runtime)
      const stats = workspace.stat(absolute)
      if (!stats?.isFile()) return reportAbsent(workspace.notFound(absolute), call)
      call.runtime.budget.string(stats.size)
      take(workspace.read(absolute, 'stringLength').bytes, workspace.nameOf(absolute))
    })

  return [
    {
      name: 'Get-Content',
      aliases: ['gc', 'cat', 'type'],
      summary: 'Reads a file under the working directory: its lines, its whole text with -Raw, or its bytes.',
      parameters: [
        PATH,
        { name: 'Raw', switch: true },
        { name: 'AsByteStream', switch: true },
        { name: 'TotalCount', aliases: ['First', 'Head'] },
        { name: 'Tail', aliases: ['Last'] },
        { name: 'Delimiter' },
        { name: 'Encoding' },
      ],
      start: (call) =>
        eachFile(call, (bytes, name) => {
          const assumed = encodingArgument(call) ?? files.workspaceFor(call.runtime).options.encoding
          const items = isSet(call, 'AsByteStream')
            ? byteItems(bytes, call)
            : textItems(decode(bytes, name, assumed).text, call)
          for (const item of ends(items, call)) call.emit(item)
        }),
    },
    {
      name: 'Get-FileHash',
      summary: "Gives a file's `Hash` in upper-case hex, with its `Algorithm` and `Path`.",
      parameters: [PATH, { name: 'Algorithm', position: 1 }],
      start: (call) =>
        eachFile(call, (bytes, name) => {
          const { algorithm, hex } = hashOf(bytes, call)
          call.emit(new PsMap('object', ['Algorithm', 'Hash', 'Path'], [algorithm, hex.toUpperCase(), name]))
        }),
    },
    {
      name: 'Test-Path',
      summary: 'Says whether a path under the working directory exists, or one on `env:`, `variable:` or `function:`.',
      parameters: [PATH, { name: 'PathType', aliases: ['Type'] }],
      start: (call) =>
        eachPath(call, (path) => call.emit(existsOnDrive(path, call) ?? existsOnDisk(path, call, files))),
    },
  ]
}

function reportAbsent({ message, hint }: RenderError, call: CommandCall): void {
  if (/^(?:SilentlyContinue|Ignore)$/i.test(textArgument(call, 'ErrorAction') ?? '')) return
  throw new ScriptError(message, { hint, exceptionType: 'System.Management.Automation.ItemNotFoundException' })
}

function encodingArgument(call: CommandCall): string | undefined {
  const label = textArgument(call, 'Encoding')?.toLowerCase()
  if (label === undefined) return undefined
  const name = POWERSHELL_ENCODINGS.get(label) ?? encodingNamed(label)
  if (name === undefined) throw new ScriptError(`-Encoding ${label} is not supported`)
  return name
}

function byteItems(bytes: Buffer, call: CommandCall): Value[] {
  call.runtime.budget.list(bytes.length)
  const byValue = Array.from({ length: 256 }, (_, byte) => toNumberType(byte, 'Byte'))
  const items = Array.from(bytes, (byte) => byValue[byte] ?? null)
  return isSet(call, 'Raw') ? [new PsList(items, 'array', 'System.Byte')] : items
}

function textItems(text: string, call: CommandCall): Value[] {
  if (isSet(call, 'Raw')) return text === '' ? [] : [text]
  const lines = text.split(textArgument(call, 'Delimiter') || /\r\n?|\n/, LIMITS.listItems + 1)
  call.runtime.budget.list(lines.length)
  if (lines.at(-1) === '') lines.pop()
  return lines
}

function ends(items: Value[], { args }: CommandCall): Value[] {
  const [first, last] = [toInt32(args.get('TotalCount') ?? -1), toInt32(args.get('Tail') ?? -1)]
  if (first >= 0) return items.slice(0, first)
  return last >= 0 ? items.slice(Math.max(0, items.length - last)) : items
}

function existsOnDrive(path: string, { runtime }: CommandCall): boolean | undefined {
  const [, drive = '', name = ''] = /^(env|variable|function):[\\/]?(.*)$/is.exec(path) ?? []
  if (/^env$/i.test(drive)) return runtime.getEnvironment(name) !== undefined
  if (/^variable$/i.test(drive)) {
    return runtime.getVariable(name.replace(/^(?:global|script|local):/i, '')) !== undefined
  }
  return drive === '' ? undefined : runtime.hasCommand(name)
}

function existsOnDisk(path: string, call: CommandCall, files: TemplateFiles): boolean {
  const stats = path === '' ? undefined : files.workspaceFor(call.runtime).stat(files.locate(path, call.runtime))
  const type = textArgument(call, 'PathType')?.toLowerCase() ?? 'any'
  if (!['any', 'leaf', 'container'].includes(type)) throw new ScriptError('-PathType must be Any, Leaf or Container')
  return stats !== undefined && (type === 'any' || stats.isDirectory() === (type === 'container'))
}
