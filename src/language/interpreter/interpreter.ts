import { RenderError, warning } from '../../diagnostics/error.js'
import { LIMITS, limitError } from '../../diagnostics/limits.js'
import type { Source, Span } from '../../diagnostics/source.js'
import type { Output } from '../output.js'
import type { BlockCall, Emit } from '../runtime.js'
import { refusalOfCommand } from '../subset/refusals.js'
import { parseExpandableText, parseScript } from '../syntax/index.js'
import { textOfSpan, type BlockLiteral } from '../syntax/tree.js'
import { PsMap } from '../values/map.js'
import type { ScriptBlock } from '../values/script-block.js'
import { toText } from '../values/text.js'
import type { Value } from '../values/value.js'
import { Activation, runIn } from './activation.js'
import { positional } from './arguments.js'
import { NativeBlock } from './call-objects.js'
import { CompiledBlock, type Code } from './code.js'
import { noSuchCommand, resolveCommand } from './commands.js'
import { explain } from './explain.js'
import { asValue, collect, discard, EXIT } from './flow.js'
import { Frame, Machine } from './machine.js'
import { declareDefault, declareGiven } from './parameter-values.js'
import { compileTree, type Program } from './program.js'
import { Scope } from './scope.js'

export interface Nesting {
  readonly bindings: PsMap | undefined
  /** The partial sees only its bindings and the helpers. */
  readonly safe: boolean
}

/** Runs the helpers, the template and the partials of one render. */
export class Interpreter extends Machine {
  private readonly top = this.frame.scope
  /** The programs of this render so far. Each may call the functions of the others. */
  private readonly programs = new Set<Program>()
  /** The top scope as the helpers left it. */
  private helpers: Scope | undefined

  /** Runs a script in the top scope, which keeps its functions and variables, and gives its output. */
  load(script: Program): Value[] {
    this.programs.add(script)
    this.checkCommands(script, false)
    return collect(this, (_, emit) => void this.runWhole(script.code, new Frame(this.top, undefined, emit, undefined)))
  }

  /** Defines a script's top-level functions, and runs nothing else. */
  loadFunctions(script: Program): void {
    script.defineFunctions?.(this, discard)
  }

  run(template: Program, output: Output): void {
    this.helpers = new Scope(undefined).copyFrom(this.top)
    this.programs.add(template)
    for (const program of this.programs) this.checkCommands(program, true)
    this.checkClosed(template.unclosed)
    this.output = output
    this.runWhole(template.code, this.frame)
  }

  /** Runs a partial in a scope of its own, as one step of the chain of calls. */
  runNested(template: Program, output: Output, { bindings, safe }: Nesting): void {
    const { frame: caller, output: outer, span } = this
    const scope = new Scope(safe ? undefined : caller.scope, bindings, safe || caller.scope.safe)
    if (safe) scope.copyFrom(this.helpers ?? this.top)
    const call = { name: 'Invoke-EpsTemplate', span, caller: caller.call }
    const frame = new Frame(scope, safe ? undefined : caller.item, discard, call)
    if (!this.programs.has(template)) {
      this.programs.add(template)
      runIn(this, frame, () => void (this.checkCommands(template, true), this.checkClosed(template.unclosed)), false)
    }
    this.output = output
    try {
      this.runWhole(template.code, frame)
    } finally {
      this.output = outer
    }
  }

  /** What the loaded scripts assigned at the top level. */
  definedVariables(): PsMap {
    const variables = new PsMap('ordered')
    for (const { name, value } of this.top.slots.values()) if (value !== undefined) variables.set(name, value)
    return variables
  }

  /** Gives a RenderError with its place and calls for any fault of a template, and anything else unchanged. */
  explain(error: unknown): unknown {
    return explain(this, error)
  }

  hasCommand(name: string): boolean {
    return resolveCommand(this, name.toLowerCase()) !== undefined
  }

  invoke(block: ScriptBlock, call: BlockCall, emit: Emit): void {
    if (!(block instanceof CompiledBlock)) {
      const result = block instanceof NativeBlock ? block.run(call.args ?? []) : undefined
      return result === undefined ? undefined : emit(result)
    }
    const { code, closure } = block
    const { scope: outer, item, call: chain } = this.frame
    const inPlace = call.inCallerScope === true && !closure
    const scope = inPlace ? outer : new Scope(closure ?? outer)
    const frame = new Frame(scope, call.item === undefined ? item : call.item, emit, chain)
    const restorers = call.variables && Array.from(call.variables, ([key, value]) => scope.lend(key, value))
    try {
      if (!code.isBare) this.activate(code, frame, call)
      else if (code.end) runIn(this, frame, code.end, !inPlace)
    } finally {
      if (restorers && inPlace) for (const restore of restorers) restore()
    }
  }

  capture(block: ScriptBlock): ScriptBlock {
    if (!(block instanceof CompiledBlock)) return block
    const { scope } = this.frame
    this.budget.list(scope.slots.size)
    const closure = new Scope(scope).copyFrom(scope)
    closure.script = closure
    // A binding is captured too, so that a later assignment to its name does not reach the closure.
    for (const key of block.code.mentions) {
      const value = closure.slots.has(key) ? undefined : scope.findHere(key, key)
      if (value !== undefined) closure.declare(key, key, value)
    }
    return new CompiledBlock(block.code, closure)
  }

  compileBlock(code: string): ScriptBlock {
    return this.compileComputed(code, parseScript)
  }

  expandString(text: string): string {
    const block = this.compileComputed(text, parseExpandableText)
    return toText(asValue(collect(this, (_, emit) => void this.invoke(block, { inCallerScope: true }, emit))))
  }

  private compileComputed(text: string, parse: (source: Source) => BlockLiteral): ScriptBlock {
    if (text.length > LIMITS.templateBytes) throw limitError('templateBytes')
    this.budget.list(0, text.length * 4)
    const program = compileTree(parse({ file: undefined, text }), false)
    this.checkCommands(program, false)
    return new CompiledBlock(program.code)
  }

  private activate(code: Code, frame: Frame, { args = [] }: BlockCall): void {
    const call = { name: 'the script block', args: args.map(positional), piped: false, inline: true }
    const activation = new Activation(this, code, frame, call)
    activation.begin()
    activation.end()
    activation.clean()
  }

  /** The parameters of a whole file take the variables of their names, so a template can declare what it needs. */
  private runWhole(code: Code, frame: Frame): void {
    const declare = (): undefined => {
      for (const parameter of code.signature.declared) {
        const given = frame.scope.find(parameter.key, parameter.name)
        this.span = parameter.span
        if (given !== undefined) declareGiven(this, 'the template', parameter, given)
        else if (parameter.usages.some((usage) => usage.mandatory)) throw unbound(parameter.name, parameter.span)
        else declareDefault(this, parameter)
      }
    }
    try {
      for (const section of [declare, code.begin, code.process, code.end, code.clean]) {
        if (section) runIn(this, frame, section, frame.call !== undefined)
      }
    } catch (error) {
      if (error !== EXIT) throw error
    }
  }

  /** Until the programs are `complete`, a later one may define a name, so only those known to lie outside are refused. */
  private checkCommands(program: Program, complete: boolean): void {
    const all = [program, ...this.programs].map(({ commands }) => commands)
    for (const [key, { name, span }] of program.commands.used) {
      if (all.some(({ defined }) => defined.has(key)) || this.hasCommand(key)) continue
      const mayAppear = !complete || all.some(({ definesMore }) => definesMore)
      if (mayAppear && !refusalOfCommand(name, span)) continue
      throw noSuchCommand(this, name, span, program.commands.defined.values())
    }
  }

  /** EPS takes such a tag for text, and so does `missing: empty`, which is for templates written for it. */
  private checkClosed(span: Span | undefined): void {
    if (!span) return
    const open = textOfSpan(span)
    const details = { span, hint: `close the tag, or write ${open}${open.slice(-1)} for the text ${open}` }
    if (this.options.missing !== 'empty') throw new RenderError('syntax', 'this tag is never closed', details)
    this.options.onWarning(warning('unclosed-tag', 'this tag is never closed, so it is copied as text', details))
  }
}

function unbound(name: string, span: Span): RenderError {
  return new RenderError('missing', `$${name} is mandatory, and is not defined`, { span, hint: 'bind it' })
}
