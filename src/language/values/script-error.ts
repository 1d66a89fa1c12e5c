import type { Value } from './value.js'

export interface ScriptErrorDetails {
  /** The full name of the .NET exception that a typed `catch` sees. */
  readonly exceptionType?: string
  readonly hint?: string | undefined
  /** What `throw` was given. */
  readonly thrown?: Value
}

/** A fault that a template's `catch` can catch. If none does, the interpreter reports it at the failing code. */
export class ScriptError extends Error {
  readonly exceptionType: string
  readonly hint: string | undefined
  readonly thrown: Value | undefined

  constructor(message: string, details: ScriptErrorDetails = {}) {
    super(message)
    this.exceptionType = details.exceptionType ?? 'System.Management.Automation.RuntimeException'
    this.hint = details.hint
    this.thrown = details.thrown
  }
}
