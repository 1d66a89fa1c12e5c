import { LIMITS, limitError } from '../../diagnostics/limits.js'
import type { Command, CommandCall } from '../../language/builtins/command.js'
import { PsMap } from '../../language/values/map.js'
import { plain } from '../../language/values/marked.js'
import { ScriptError } from '../../language/values/script-error.js'
import { describeValue } from '../../language/values/text.js'
import type { Value } from '../../language/values/value.js'
import { Collector, createCollector } from '../outputs.js'
import { Render } from '../render.js'
import type { PartialTemplate, TemplateFiles } from '../template-files.js'
import { isSet, textArgument } from './input.js'

/** Ends a render with no result. A template's `catch` does not see it. */
export class TemplateSkipped extends Error {}

export function partialCommands(files: TemplateFiles): Command[] {
  return [
    {
      name: 'Invoke-EpsTemplate',
      summary: "Renders a partial, which sees the caller's variables unless -Safe is given. Piped maps are bindings.",
      parameters: [
        { name: 'Path', position: 0 },
        { name: 'Template' },
        { name: 'Binding', position: 1 },
        { name: 'Helpers' },
        { name: 'Safe', switch: true },
      ],
      start(call) {
        const invoke = invoker(partialFor(call, files), call)
        return call.piped ? { process: invoke } : { end: invoke }
      },
    },
    {
      name: 'Skip-Template',
      summary: 'Ends the render and produces no file for this target, so `prune` deletes an earlier one.',
      parameters: [],
      start() {
        throw new TemplateSkipped()
      },
    },
  ]
}

function partialFor(call: CommandCall, files: TemplateFiles): PartialTemplate {
  const [path, text] = [textArgument(call, 'Path'), textArgument(call, 'Template')]
  if (path !== undefined && text === undefined) return files.partialAt(path, call.runtime)
  if (path !== undefined || text === undefined) {
    throw new ScriptError('Invoke-EpsTemplate takes either -Path or -Template')
  }
  if (text.length > LIMITS.templateBytes) throw limitError('templateBytes')
  return files.partialOf(text)
}

/** Only the function that this gives stays on the stack while the partial runs, so that partials can nest deeply. */
function invoker({ program, format }: PartialTemplate, call: CommandCall): (binding?: Value) => void {
  const { runtime, args } = call
  if (!(runtime instanceof Render)) throw new ScriptError('partials need a render')
  const caller = runtime.output instanceof Collector ? runtime.output : undefined
  const safe = isSet(call, 'Safe')
  const functions = mapArgument('Helpers', args.get('Helpers'))
  return (binding = args.get('Binding')) => {
    const output = createCollector(format ?? caller?.formatName ?? 'text', runtime, safe || caller?.safe === true)
    runtime.runNested(program, output, { bindings: mapArgument('Binding', binding), safe, functions })
    call.emit(output.asValue(runtime.assembly, format === undefined))
  }
}

function mapArgument(parameter: string, value: Value = null): PsMap | undefined {
  const map = plain(value) ?? undefined
  if (map === undefined || map instanceof PsMap) return map
  throw new ScriptError(`-${parameter} takes a map, not ${describeValue(map)}`)
}
