import type { Command } from '../builtins/command.js'
import type { Emit } from '../runtime.js'
import { constantText, type CommandUse, type Pipeline, type Redirection } from '../syntax/tree.js'
import { Missing, plain } from '../values/marked.js'
import { ScriptError } from '../values/script-error.js'
import { describeValue } from '../values/text.js'
import type { Value } from '../values/value.js'
import { Activation, type Receiver } from './activation.js'
import { compileArguments } from './arguments.js'
import { BuiltInStage } from './built-in-stage.js'
import { CompiledBlock, type UserFunction } from './code.js'
import { noSuchCommand, resolveCommand } from './commands.js'
import type { Context } from './context.js'
import { compileExpression } from './expressions.js'
import { discard, Jump, unroll, type Executor } from './flow.js'
import { Frame, type Machine } from './machine.js'
import { Scope } from './scope.js'

/** Evaluates a command's arguments and binds them. */
type Opener = (m: Machine, emit: Emit, stopInput: () => never) => Receiver

/** Ends the stages before the one that threw it. */
class InputStopped extends Error {}

/** `wholeTag` says that the pipeline is all that a tag inserts. */
export function compilePipeline(node: Pipeline, context: Context, wholeTag: boolean): Executor {
  const input = node.input && compileExpression(node.input, context)
  const dropsInput = dropsOutput(node.redirections)
  const openers = node.commands.map((command, at) =>
    compileCommand(command, context, input !== undefined || at > 0, wholeTag && at === node.commands.length - 1),
  )
  return (m, emit) => {
    const value = input?.(m)
    const running = new RunningPipeline(m, openers, emit)
    running.run(dropsInput ? undefined : value)
  }
}

class RunningPipeline {
  private readonly stages: Receiver[] = []
  private begun = 0
  /** The first stage that has not ended and has not been stopped. */
  private live = 0
  private stop: InputStopped | undefined

  constructor(
    m: Machine,
    openers: readonly Opener[],
    private readonly emit: Emit,
  ) {
    openers.forEach((open, at) =>
      this.stages.push(open(m, this.inletOf(at + 1, openers.length), () => this.stopBefore(at))),
    )
  }

  run(input: Value | undefined): void {
    const { stages } = this
    try {
      try {
        this.beginThrough(stages.length - 1)
        if (input !== undefined) unroll(input, this.inletOf(0, stages.length))
      } catch (error) {
        if (error !== this.stop) throw error
      }
      while (this.live < stages.length) {
        try {
          this.beginThrough(stages.length - 1)
          stages[this.live++]?.end()
        } catch (error) {
          if (error !== this.stop) throw error
        }
      }
    } catch (error) {
      if (error instanceof ScriptError || error instanceof Jump || error instanceof InputStopped) this.clean()
      throw error
    }
    this.clean()
  }

  /** A stage that gets an item while an earlier one is still beginning begins at once. */
  private inletOf(at: number, count: number): Emit {
    if (at === count) return this.emit
    return (item) => {
      if (this.begun <= at) this.beginThrough(at)
      this.stages[at]?.process(item)
    }
  }

  private beginThrough(last: number): void {
    while (this.begun <= last) this.stages[this.begun++]?.begin()
  }

  private stopBefore(at: number): never {
    this.live = Math.max(this.live, at)
    throw (this.stop ??= new InputStopped())
  }

  private clean(): void {
    for (const stage of this.stages.slice(0, this.begun)) stage.clean?.()
  }
}

function dropsOutput(redirections: readonly Redirection[]): boolean {
  return redirections.some(({ stream, target }) => target && (stream === '1' || stream === '*'))
}

function compileCommand(node: CommandUse, context: Context, piped: boolean, wholeTag: boolean): Opener {
  const findTarget = compileTarget(node, context)
  const evaluateArguments = compileArguments(node.args, context)
  const drops = dropsOutput(node.redirections)
  const { span, dotted } = node
  return (m, downstream, stopInput) => {
    const target = findTarget(m)
    const args = evaluateArguments(m)
    const emit = drops ? discard : downstream
    m.span = span
    if (!('block' in target)) return new BuiltInStage(m, target, args, { piped, wholeTag, emit, stopInput })
    const { name, block } = target
    const { scope, item, call } = m.frame
    const own = dotted ? scope : new Scope(block.closure ?? scope)
    const frame = new Frame(own, item, emit, { name, span, caller: call })
    return new Activation(m, block.code, frame, { name, args, piped, inline: dotted })
  }
}

function compileTarget({ name: node }: CommandUse, context: Context): (m: Machine) => UserFunction | Command {
  const named = (m: Machine, name: string, key: string): UserFunction | Command => {
    const found = resolveCommand(m, key)
    if (!found) throw noSuchCommand(m, name, node.span)
    return found
  }
  const fixed = constantText(node)
  if (fixed !== undefined) {
    const key = fixed.toLowerCase()
    return (m) => named(m, fixed, key)
  }
  const evaluate = compileExpression(node, context)
  return (m) => {
    const value = evaluate(m)
    const target = plain(value)
    if (target instanceof CompiledBlock) return { name: 'a script block', block: target }
    if (typeof target === 'string') return named(m, target, target.toLowerCase())
    m.span = node.span
    if (value instanceof Missing) throw value.toError()
    throw new ScriptError(`cannot call ${describeValue(value)}`, { hint: "& takes a script block or a command's name" })
  }
}
