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
import { ScriptError } from '../values/script-error.js'
import { toText } from '../values/text.js'
import type { Value } from '../values/value.js'
import { Activation, runAlone, runIn, type CallShape } from './activation.js'
import { positional } from './arguments.js'
import { NativeBlock } from './call-objects.js'
import { CompiledBlock } from './code.js'
import { noSuchCommand, resolveCommand } from './commands.js'
import { explain } from './explain.js'
import { asValue, collect, discard, EXIT, Jump } from './flow.js'
import { Frame, Machine } from './machine.js'
import { compileTree, type Program } from './program.js'
import { Scope } from './scope.js'

export interface Nesting {
  readonly bindings: PsMap | undefined
  /** The partial sees only its bindings and the helpers. */
  readonly safe: boolean
  /** More functions for the partial, as script blocks by name. */
  readonly functions?: PsMap | undefined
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
    return collect(this, (_, emit) => this.runAtTop(script, emit))
  }

  /** Defines a script's top-level functions, and runs nothing else. */
  loadFunctions(script: Program): void {
    script.defineFunctions?.(this, discard)
  }

  run(template: Program, output: Output): void {
    this.helpers = new Scope(undefined).copyFrom(this.top)
    const scripts = [...this.programs]
    this.programs.add(template)
    for (const script of scripts) this.checkCommands(script, true)
    this.checkTemplate(template)
    this.output = output
    this.runAtTop(template, discard)
  }

  /** Runs a partial in a scope of its own, as one step of the chain of calls. */
  runNested(template: Program, output: Output, nesting: Nesting): void {
    const frame = this.prepareNested(template, nesting)
    const outer = this.output
    this.output = output
    try {
      runIn(this, frame, template.whole, true)
    } catch (error) {
      if (error !== EXIT) throw error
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
    if (!(block instanceof CompiledBlock)) return invokeNative(block, call, emit)
    if (call.variables && call.inCallerScope) return this.invokeWithLoans(block, call, emit)
    const frame = frameFor(block, call, emit, this.frame)
    if (!block.code.isBare) runAlone(new Activation(this, block.code, frame, shapeOf(call)))
    else runIn(this, frame, block.code.end ?? discard, frame.ownsScope && call.item === undefined)
  }

  invokeLoopBody(block: ScriptBlock, call: BlockCall): 'break' | 'continue' | undefined {
    try {
      return void this.invoke(block, call, discard)
    } catch (error) {
      const kind = error instanceof Jump && error.label === undefined ? error.kind : undefined
      if (kind === 'break' || kind === 'continue') return kind
      throw error
    }
  }

  capture(block: ScriptBlock): ScriptBlock {
    if (!(block instanceof CompiledBlock)) return block
    const { scope } = this.frame
    this.budget.list(scope.slots.size)
    const closure = new Scope(scope.global, undefined, scope.safe).copyFrom(scope)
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
    const source = { file: undefined, text }
    this.origins.set(source, this.origins.get(this.span.source) ?? this.span)
    try {
      const program = compileTree(parse(source), false)
      this.checkCommands(program, false)
      return new CompiledBlock(program.code)
    } catch (error) {
      if (!(error instanceof RenderError && error.code === 'syntax')) throw error
      const exceptionType = 'System.Management.Automation.ParseException'
      throw new ScriptError(`the computed code does not parse: ${error.message}`, { exceptionType, hint: error.hint })
    }
  }

  private invokeWithLoans(block: CompiledBlock, { variables = new Map(), ...call }: BlockCall, emit: Emit): void {
    const restorers = Array.from(variables, ([key, value]) => this.frame.scope.lend(key, value))
    try {
      this.invoke(block, call, emit)
    } finally {
      for (const restore of restorers) restore()
    }
  }

  private prepareNested(template: Program, { bindings, safe, functions }: Nesting): Frame {
    const { frame: caller, span } = this
    const scope = new Scope(safe ? undefined : caller.scope, bindings, safe || caller.scope.safe)
    if (safe) scope.copyFrom(this.helpers ?? this.top)
    for (const [key, block] of functions?.entries() ?? []) {
      const name = toText(key)
      if (!(block instanceof CompiledBlock)) throw new ScriptError(`the helper '${name}' is not a script block`)
      scope.defineFunction({ name, block })
    }
    const call = { name: 'Invoke-EpsTemplate', span, caller: caller.call }
    const frame = new Frame(scope, safe ? undefined : caller.item, discard, call)
    if (!this.programs.has(template)) {
      this.programs.add(template)
      runIn(this, frame, () => this.checkTemplate(template), false)
    }
    return frame
  }

  private runAtTop(program: Program, emit: Emit): undefined {
    try {
      runIn(this, new Frame(this.top, undefined, emit, undefined), program.whole, false)
    } catch (error) {
      if (error !== EXIT) throw error
    }
  }

  private checkTemplate(template: Program): undefined {
    this.checkCommands(template, true)
    if (template.unclosed) this.reportUnclosed(template.unclosed)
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
  private reportUnclosed(span: Span): void {
    const open = textOfSpan(span)
    const details = { span, hint: `close the tag, or write ${open}${open.slice(-1)} for the text ${open}` }
    if (this.options.missing !== 'empty') throw new RenderError('syntax', 'this tag is never closed', details)
    this.options.onWarning(warning('unclosed-tag', 'this tag is never closed, so it is copied as text', details))
  }
}

function frameFor({ closure }: CompiledBlock, call: BlockCall, emit: Emit, caller: Frame): Frame {
  const ownsScope = !call.inCallerScope || closure !== undefined
  const scope = ownsScope ? new Scope(closure ?? caller.scope) : caller.scope
  call.variables?.forEach((value, key) => scope.declare(key, key, value))
  return new Frame(scope, call.item === undefined ? caller.item : call.item, emit, caller.call, ownsScope)
}

function invokeNative(block: ScriptBlock, { args = [] }: BlockCall, emit: Emit): void {
  const result = block instanceof NativeBlock ? block.run(args) : undefined
  if (result !== undefined) emit(result)
}

function shapeOf({ args = [] }: BlockCall): CallShape {
  return { name: 'the script block', args: args.map(positional), piped: false, inline: true }
}
