import type { Budget } from '../diagnostics/budget.js'
import type { WarningCode } from '../diagnostics/codes/index.js'
import type { Span } from '../diagnostics/source.js'
import type { Output } from './output.js'
import type { ScriptBlock } from './values/script-block.js'
import type { Value } from './values/value.js'

/** Takes one item of a pipeline's output, as it is: a list is not unrolled. */
export type Emit = (item: Value) => void

/** As `-Scope` takes it: a name, or how many scopes up. */
export type ScopeName = 'local' | 'script' | 'global' | number

export interface BlockCall {
  /** Bound to the block's parameters, or to `$args`. */
  readonly args?: readonly Value[]
  /** `$_` while the block runs. */
  readonly item?: Value
  /** More variables while the block runs, by lower-case name, such as `index` and `this`. */
  readonly variables?: ReadonlyMap<string, Value>
  /** Runs in the caller's scope, as the block of `ForEach-Object` does, and not in a new one. */
  readonly inCallerScope?: boolean
}

/** What operators, commands and members may ask of the running interpreter. */
export interface Runtime {
  readonly budget: Budget
  /** The render's fixed clock, in milliseconds since 1970. */
  readonly now: number
  readonly output: Output
  /** The code that is running. */
  readonly span: Span
  warn(code: WarningCode, message: string, hint?: string): void
  /** What a name that was not found gives here: a Missing, or null under `missing: empty`. */
  missing(expression: string, name: string, knownNames: () => Iterable<string>): Value

  /** `$OFS`, or a space. */
  listSeparator(): string
  /** Undefined when there is no such variable. */
  getVariable(name: string, scope?: ScopeName): Value | undefined
  setVariable(name: string, value: Value, scope?: ScopeName): void
  /** Makes every later assignment to a variable an error, until it is removed. */
  protectVariable(name: string, scope?: ScopeName): void
  removeVariable(name: string, scope?: ScopeName): boolean
  /** The names of the visible variables, as they were spelled. */
  variableNames(scope?: ScopeName): string[]
  /** Undefined when the environment variable is unset or hidden. */
  getEnvironment(name: string): Value | undefined
  hasCommand(name: string): boolean

  invoke(block: ScriptBlock, call: BlockCall, emit: Emit): void
  /** Runs a block for its effects, and gives the unlabelled jump that ended it, if one did. */
  invokeLoopBody(block: ScriptBlock, call: BlockCall): 'break' | 'continue' | undefined
  /** `GetNewClosure()`. */
  capture(block: ScriptBlock): ScriptBlock
  /** `[scriptblock]::Create()` and `Invoke-Expression`. The code is checked against the subset like any other. */
  compileBlock(code: string): ScriptBlock
  /** `$ExecutionContext.InvokeCommand.ExpandString()`. */
  expandString(text: string): string
}
