import type { Budget } from '../../diagnostics/budget.js'
import type { WarningCode } from '../../diagnostics/codes/index.js'
import { warning } from '../../diagnostics/error.js'
import { spanAt, type Source, type Span } from '../../diagnostics/source.js'
import type { InterpreterOptions } from '../options.js'
import type { Output } from '../output.js'
import type { BlockCall, Emit, Runtime, ScopeName } from '../runtime.js'
import { toBoolean } from '../values/convert.js'
import { PsList } from '../values/list.js'
import { EnvironmentText, FalseLookingText, looksFalse, Missing, plain } from '../values/marked.js'
import type { ScriptBlock } from '../values/script-block.js'
import { ScriptError } from '../values/script-error.js'
import { toText } from '../values/text.js'
import type { Value } from '../values/value.js'
import { automaticVariable } from './automatic-variables.js'
import { discard } from './flow.js'
import { Scope } from './scope.js'

/** One call of a function or a partial, linked to the call that made it. */
export interface Call {
  readonly name: string
  readonly span: Span
  readonly caller: Call | undefined
}

/** Where code runs. Each stage of a pipeline has its own, since their turns interleave. */
export class Frame {
  /** The fault that a bare `throw` raises again. */
  caught: ScriptError | undefined = undefined

  constructor(
    readonly scope: Scope,
    /** `$_` */
    public item: Value | undefined,
    /** Where the running block's output goes. */
    readonly result: Emit,
    readonly call: Call | undefined,
    /** The code was given a new scope, unlike a dot-sourced block or that of `ForEach-Object`. */
    readonly ownsScope = false,
  ) {}
}

export interface Position {
  readonly span: Span
  readonly call: Call | undefined
}

export const NOWHERE = spanAt({ file: undefined, text: '' }, 0, 0)
const NO_OUTPUT: Output = { text: discard, insert: discard, raw: discard, position: () => 0, rewind: discard }

/** The state of one render, which compiled code reads and changes. */
export abstract class Machine implements Runtime {
  readonly budget: Budget
  readonly now: number
  output = NO_OUTPUT
  span = NOWHERE
  frame: Frame
  /** How many `try` blocks are running. */
  attempts = 0
  /** `$Error`: the faults that were caught, latest first. */
  readonly errors = new PsList([], 'ArrayList')
  /** The place that made each piece of computed code, which is where its faults are shown. */
  readonly origins = new WeakMap<Source, Span>()
  private changedEnvironment: Map<string, Value | undefined> | undefined
  private readonly faults = new WeakMap<object, Position>()
  private readonly warned = new Map<Span, Set<string>>()

  constructor(readonly options: InterpreterOptions) {
    this.budget = options.budget
    this.now = options.now
    this.frame = new Frame(new Scope(undefined, options.bindings, options.safe), undefined, discard, undefined)
  }

  abstract hasCommand(name: string): boolean
  abstract invoke(block: ScriptBlock, call: BlockCall, emit: Emit): void
  abstract invokeLoopBody(block: ScriptBlock, call: BlockCall): 'break' | 'continue' | undefined
  abstract capture(block: ScriptBlock): ScriptBlock
  abstract compileBlock(code: string): ScriptBlock
  abstract expandString(text: string): string

  warn(code: WarningCode, message: string, hint?: string): void {
    const { span } = this
    const given = this.warned.get(span) ?? new Set()
    if (given.has(message)) return
    this.warned.set(span, given.add(message))
    this.options.onWarning(warning(code, message, { span, hint }))
  }

  missing(expression: string, name: string, knownNames: () => Iterable<string>, span = this.span): Value {
    return this.options.missing === 'empty' ? null : new Missing(expression, name, span, knownNames)
  }

  /** A value as a condition. */
  test(value: Value, span: Span): boolean {
    if (typeof value === 'boolean') return value
    if (value instanceof FalseLookingText || (value instanceof EnvironmentText && looksFalse(value.plain))) {
      this.span = span
      const hint = "bind a boolean, or compare the text, as in $a -eq 'true'"
      this.warn('truthy-text', `the text '${value.plain}' counts as true here, like any text that is not empty`, hint)
    }
    return toBoolean(value)
  }

  /** Remembers where a fault arose, before the frames that it passes through are left. */
  noted(error: unknown): unknown {
    if (typeof error === 'object' && error !== null && !this.faults.has(error)) this.faults.set(error, this.position())
    return error
  }

  /** Where a fault arose, or else where the render is. */
  position(error?: object): Position {
    return (error && this.faults.get(error)) ?? { span: this.span, call: this.frame.call }
  }

  listSeparator(): string {
    const separator = this.frame.scope.find('ofs', 'OFS') ?? null
    return plain(separator) === null ? ' ' : toText(separator)
  }

  getVariable(name: string, scope?: ScopeName): Value | undefined {
    const key = name.toLowerCase()
    if (scope !== undefined) return this.scopeNamed(scope).findHere(key, name)
    const value = key === '_' || key === 'psitem' ? this.frame.item : this.frame.scope.find(key, name)
    return value === undefined ? automaticVariable(key, this.frame.scope, this) : value
  }

  setVariable(name: string, value: Value, scope: ScopeName = 'local'): void {
    this.budget.step()
    this.scopeNamed(scope).assign(name.toLowerCase(), name, value, this)
  }

  protectVariable(name: string, scope: ScopeName = 'local'): void {
    this.scopeNamed(scope).declare(name.toLowerCase(), name, this.getVariable(name, scope) ?? null, () => {
      throw new ScriptError(`the variable $${name} is read-only`)
    })
  }

  removeVariable(name: string, scope: ScopeName = 'local'): boolean {
    return this.scopeNamed(scope).remove(name.toLowerCase(), name)
  }

  variableNames(scope?: ScopeName): string[] {
    return scope === undefined ? this.frame.scope.visibleNames() : this.scopeNamed(scope).namesHere()
  }

  scopeNamed(name: ScopeName): Scope {
    const { scope } = this.frame
    if (typeof name === 'string') return name === 'local' ? scope : scope[name]
    const found = scope.chain()[name]
    if (!found) throw new ScriptError(`there is no scope ${name} levels up`)
    return found
  }

  getEnvironment(name: string): Value | undefined {
    if (this.frame.scope.safe) return undefined
    return this.changedEnvironment?.has(name) ? this.changedEnvironment.get(name) : this.options.environment.get(name)
  }

  /** The change lasts for this render only. */
  setEnvironment(name: string, value: Value | undefined): void {
    ;(this.changedEnvironment ??= new Map()).set(name, value)
  }
}
