import type { Span } from '../../diagnostics/source.js'
import type { Command, CommandCall, Stage } from '../builtins/command.js'
import type { Value } from '../values/value.js'
import type { Receiver } from './activation.js'
import type { Argument } from './arguments.js'
import { Binding } from './binding.js'
import { orNull } from './flow.js'
import type { Frame, Machine } from './machine.js'
import { signatureOf } from './signature.js'

/** A built-in command as a stage of a pipeline. It runs in the frame of the code that wrote the pipeline. */
export class BuiltInStage implements Receiver {
  private readonly home: Frame
  private readonly span: Span
  private readonly call: CommandCall
  private stage: Stage | undefined

  constructor(
    private readonly m: Machine,
    private readonly command: Command,
    given: readonly Argument[],
    call: Omit<CommandCall, 'args' | 'runtime'>,
  ) {
    this.home = m.frame
    this.span = m.span
    const binding = new Binding(command.name, signatureOf(command)).bind(given)
    binding.chooseSet(false)
    const args = new Map<string, Value>()
    for (const [formal, value] of binding.values) args.set(formal.name, orNull(value))
    this.call = { args, runtime: m, ...call }
  }

  begin(): void {
    this.run('begin', null)
  }

  process(item: Value): void {
    this.run('process', item)
  }

  end(): void {
    this.run('end', null)
  }

  private run(step: 'begin' | 'process' | 'end', item: Value): void {
    const { m } = this
    const { frame, span } = m
    m.frame = this.home
    m.span = this.span
    try {
      m.budget.step()
      if (step === 'process') this.stage?.process?.(item)
      else if (step === 'begin') this.stage = this.command.start(this.call)
      else this.stage?.end?.()
    } catch (error) {
      throw m.noted(error)
    } finally {
      m.frame = frame
      m.span = span
    }
  }
}
