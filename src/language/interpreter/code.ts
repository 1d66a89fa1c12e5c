import type { BlockLiteral, SectionName } from '../syntax/tree.js'
import { ScriptBlock } from '../values/script-block.js'
import type { Context } from './context.js'
import type { Executor } from './flow.js'
import { compileParameters, type FunctionSignature } from './parameters.js'
import type { Scope } from './scope.js'
import { compileStatements } from './statements.js'

/** A compiled script block. It holds no state of a render. */
export interface Code extends Readonly<Record<SectionName, Executor | undefined>> {
  readonly text: string
  readonly signature: FunctionSignature
  readonly mentions: ReadonlySet<string>
  /** It has no parameters and no sections, and reads none of the variables that a call defines. */
  readonly isBare: boolean
}

export class CompiledBlock extends ScriptBlock {
  constructor(
    readonly code: Code,
    /** The variables that `GetNewClosure()` copied. */
    readonly closure?: Scope,
  ) {
    super()
  }

  toText(): string {
    return this.code.text
  }
}

export interface UserFunction {
  readonly name: string
  readonly block: CompiledBlock
}

/** The automatic variables that a call defines. */
const CALL_VARIABLES = ['args', 'input', 'psboundparameters', 'pscmdlet', 'myinvocation']

export function compileCode(node: BlockLiteral, outer: Context): Code {
  const context: Context = { ...outer, mentions: new Set() }
  const section = (name: SectionName): Executor | undefined => {
    const body = node.sections[name]
    return body && compileStatements(body, context)
  }
  const signature = compileParameters(node, context)
  const [begin, process, end, clean] = [section('begin'), section('process'), section('end'), section('clean')]
  const { mentions } = context
  // A nested block sees these in the scope of the function around it.
  for (const key of ['pscmdlet', 'psboundparameters', 'foreach']) if (mentions.has(key)) outer.mentions.add(key)
  const hasOnlyEnd = !begin && !process && !clean
  const isBare = hasOnlyEnd && signature.declared.length === 0 && !CALL_VARIABLES.some((key) => mentions.has(key))
  return { text: node.text, signature, begin, process, end, clean, mentions, isBare }
}
