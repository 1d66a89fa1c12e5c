import type { Budget } from '../diagnostics/budget.js'
import type { Warning } from '../diagnostics/error.js'
import type { Command } from './builtins/command.js'
import type { PsMap } from './values/map.js'
import type { Value } from './values/value.js'

export const SYNTAXES = ['eps', 'expand', 'tokens', 'envsubst'] as const
export type Syntax = (typeof SYNTAXES)[number]

export const MISSING_POLICIES = ['error', 'empty', 'keep'] as const
export type MissingPolicy = (typeof MISSING_POLICIES)[number]

/** How a template's text is read. */
export interface SyntaxOptions {
  readonly syntax: Syntax
  readonly markers: readonly [open: string, close: string] | undefined
  readonly safe: boolean
}

/** What one render sees. */
export interface InterpreterOptions {
  /** Its entries are the template's variables, and it is `$Binding`. */
  readonly bindings: PsMap
  /** What `$env:` reads. */
  readonly environment: ReadonlyMap<string, Value>
  /** What a name with no binding falls back on in the `expand`, `tokens` and `envsubst` syntaxes. */
  readonly fallback: (name: string) => Value | undefined
  /** Commands besides the language's own, by lower-case name and alias. They win over the language's. */
  readonly commands: () => ReadonlyMap<string, Command>
  readonly missing: MissingPolicy
  readonly throwForEmptyInsert: boolean
  /** Refuses `$env:`. */
  readonly safe: boolean
  readonly now: number
  readonly budget: Budget
  readonly onWarning: (warning: Warning) => void
}
