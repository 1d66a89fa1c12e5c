import type { Command } from '../builtins/command.js'
import type { Emit } from '../runtime.js'
import { typeToCreate } from '../subset/types.js'
import { constantText, type CommandUse, type Pipeline, type Redirection } from '../syntax/tree.js'
import { PsList } from '../values/list.js'
import { Missing, plain } from '../values/marked.js'
import { ScriptError } from '../values/script-error.js'
import { describeValue, requireText } from '../values/text.js'
import type { Value } from '../values/value.js'
import { Activation, allowsCleaning, runAlone, type Receiver } from './activation.js'
import { compileArguments, type Argument } from './arguments.js'
import { BuiltInStage } from './built-in-stage.js'
import { CompiledBlock, type UserFunction } from './code.js'
import { noSuchCommand, resolveCommand } from './commands.js'
import type { Context } from './context.js'
import { compileExpression } from './expressions.js'
import { discard, NOTHING, unroll, type Evaluator, type Executor } from './flow.js'
import { Frame, type Machine } from './machine.js'
import { Scope } from './scope.js'

/** Evaluates a command's arguments and binds them. */
type Opener = (m: Machine, emit: Emit, stopInput: () => never) => Receiver

const TAPS = /^(?:outvariable|ov|pipelinevariable|pv)$/i

/** Ends the stages before the one that threw it. There is only one, since an Error is slow to make. */
const INPUT_STOPPED = new Error('the input was stopped')

/** `wholeTag` says that the pipeline is all that a tag inserts. */
export function compilePipeline(node: Pipeline, context: Context, wholeTag: boolean): Executor {
  const input = node.input && compileExpression(node.input, context)
  const dropsInput = dropsOutput(node.redirections)
  const openers = node.commands.map((command, at) =>
    compileCommand(command, context, input !== undefined || at > 0, wholeTag && at === node.commands.length - 1),
  )
  const [only] = openers
  if (only && !input && openers.length === 1) return (m, emit) => runAlone(only(m, emit, refuseStop))
  const source: Evaluator = input && !dropsInput ? input : (m) => (input?.(m), NOTHING)
  return (m, emit) => new RunningPipeline(m, source(m), openers, emit).run()
}

function refuseStop(): never {
  throw new ScriptError('this command has no input to stop')
}

class RunningPipeline {
  private readonly stages: Receiver[] = []
  private begun = 0
  /** The first stage that has not ended and has not been stopped. */
  private live = 0
  private stopping = false

  constructor(
    m: Machine,
    private readonly input: Value,
    openers: readonly Opener[],
    private readonly emit: Emit,
  ) {
    openers.forEach((open, at) =>
      this.stages.push(open(m, this.inletOf(at + 1, openers.length), () => this.stopBefore(at))),
    )
  }

  run(): undefined {
    // Each turn goes on until a stage stops its input; the next one ends the stages that are left.
    for (let fed = false; ; fed = true) {
      try {
        this.beginThrough(this.stages.length - 1)
        if (!fed) unroll(this.input, this.firstInlet())
        while (this.live < this.stages.length) this.stages[this.live++]?.end()
        break
      } catch (error) {
        if (error !== INPUT_STOPPED || !this.stopping) this.abandon(error)
        this.stopping = false
      }
    }
    this.clean()
  }

  private firstInlet(): Emit {
    const [first] = this.stages
    return first ? first.process.bind(first) : this.emit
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
    this.stopping = true
    throw INPUT_STOPPED
  }

  private abandon(error: unknown): never {
    if (allowsCleaning(error)) this.clean()
    throw error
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
  const evaluateArguments = compileArguments(withFullTypeName(node), context)
  const drops = dropsOutput(node.redirections)
  const isTapped = node.args.some((argument) => argument.kind === 'named' && TAPS.test(argument.name))
  const { span, dotted } = node
  return (m, downstream, stopInput) => {
    const target = findTarget(m)
    const args = evaluateArguments(m)
    const output = drops ? discard : downstream
    const emit = isTapped ? tap(m, args, output) : output
    m.span = span
    if (!('block' in target)) return new BuiltInStage(m, target, args, { piped, wholeTag, emit, stopInput })
    const { name, block } = target
    const { scope, item, call } = m.frame
    const own = dotted ? scope : new Scope(block.closure ?? scope)
    const frame = new Frame(own, item, emit, { name, span, caller: call }, !dotted)
    return new Activation(m, block.code, frame, { name, args, piped, inline: dotted })
  }
}

/** `New-Object` does not see `using namespace`, so it is given the name in full. */
function withFullTypeName(node: CommandUse): CommandUse['args'] {
  const created = node.namespaces.length > 0 ? typeToCreate(node) : undefined
  const span = created && node.args[created.at]?.span
  if (!span) return node.args
  return node.args.with(created.at, {
    kind: 'positional',
    span,
    value: { kind: 'constant', span, value: created.type.fullName },
  })
}

/** -PipelineVariable names each item as it passes, and -OutVariable gathers them. */
function tap(m: Machine, args: readonly Argument[], downstream: Emit): Emit {
  const { scope } = m.frame
  return args.reduce((emit, { name: option, value }, at): Emit => {
    if (option === undefined || !TAPS.test(option)) return emit
    const name = requireText(value ?? args[at + 1]?.value ?? null)
    const gathered = /^o/i.test(option) ? new PsList([], 'ArrayList') : undefined
    if (gathered) scope.declare(name.toLowerCase(), name, gathered)
    return (item) => {
      if (gathered) m.budget.list(gathered.edit().push(item), 1)
      else scope.declare(name.toLowerCase(), name, item)
      emit(item)
    }
  }, downstream)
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
