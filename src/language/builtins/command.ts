import type { Emit, Runtime } from '../runtime.js'
import type { Value } from '../values/value.js'

export interface Parameter {
  readonly name: string
  readonly aliases?: readonly string[]
  readonly position?: number
  /** Takes no argument, unless written as `-Name:value`. */
  readonly switch?: boolean
  readonly mandatory?: boolean
  /** Takes the positional arguments that are left over, as a list. */
  readonly remaining?: boolean
}

/** A built-in command. The interpreter binds its arguments by name, prefix and position, and converts none. */
export interface Command {
  readonly name: string
  readonly aliases?: readonly string[]
  /** One sentence for the generated reference. */
  readonly summary: string
  readonly parameters: readonly Parameter[]
  /** Runs once for each use, before any input arrives. */
  start(call: CommandCall): Stage | undefined
}

export interface CommandCall {
  /** The arguments given, marks included, under the parameters' declared names. Common ones such as `ErrorAction` too. */
  readonly args: ReadonlyMap<string, Value>
  /** Whether a pipeline feeds this command. If not, `process` is never called. */
  readonly piped: boolean
  /** Whether what this command emits is all that a tag inserts, so that a list may be emitted whole. */
  readonly wholeTag: boolean
  readonly runtime: Runtime
  readonly emit: Emit
  /** Ends the stages before this one, as `Select-Object -First` does, and does not return. `end` still runs. */
  readonly stopInput: () => never
}

export interface Stage {
  process?(item: Value): void
  end?(): void
}
