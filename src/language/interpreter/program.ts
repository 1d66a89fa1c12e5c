// Each node of the tree is compiled once into a closure (expressions.ts, statements.ts), which takes the state of a
// render as its argument (machine.ts). A program can so be run many times, each with an `Interpreter` of its own.
import type { Warning } from '../../diagnostics/error.js'
import type { Source, Span } from '../../diagnostics/source.js'
import type { SyntaxOptions } from '../options.js'
import { checkSubset, type CommandNames } from '../subset/check.js'
import { parseScript, parseTemplate } from '../syntax/index.js'
import type { BlockLiteral } from '../syntax/tree.js'
import { compileCode, type Code } from './code.js'
import { contextFor } from './context.js'
import type { Executor } from './flow.js'
import type { Machine } from './machine.js'
import { declareFromVariables } from './parameter-values.js'
import { compileStatements, inSequence } from './statements.js'

/** A template or a script, checked and compiled. It holds no state of a render. */
export interface Program {
  readonly source: Source
  readonly warnings: readonly Warning[]
  /** @internal */
  readonly code: Code
  /** @internal Runs it as a file. */
  readonly whole: Executor
  /** @internal */
  readonly commands: CommandNames
  /** @internal An opening delimiter that nothing closes. */
  readonly unclosed?: Span | undefined
  /** @internal Defines a script's top-level functions, and runs nothing else. */
  readonly defineFunctions?: Executor
}

export function compileTemplate(source: Source, options: SyntaxOptions): Program {
  const { root, warnings, unclosed } = parseTemplate(source, options)
  return { ...compileTree(root, options.syntax !== 'eps'), warnings, unclosed }
}

export function compileScript(source: Source): Program {
  const root = parseScript(source)
  const functions = root.sections.end?.filter((statement) => statement.kind === 'function') ?? []
  let define: Executor | undefined
  const defineFunctions: Executor = (m, emit) =>
    (define ??= compileStatements(functions, contextFor(source, false)))(m, emit)
  return { ...compileTree(root, false), defineFunctions }
}

export function compileTree(root: BlockLiteral, fallsBack: boolean): Program {
  const commands = checkSubset(root)
  const code = compileCode(root, contextFor(root.span.source, fallsBack))
  return { source: root.span.source, warnings: [], code, whole: asFile(code), commands }
}

function asFile({ signature, begin, process, end, clean }: Code): Executor {
  const declare = signature.declared.length > 0 ? (m: Machine) => declareFromVariables(m, signature) : undefined
  return inSequence([declare, begin, process, end, clean].filter((section) => section !== undefined))
}
