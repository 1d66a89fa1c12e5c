import type { Span } from '../../diagnostics/source.js'
import type { TemplateText } from '../output.js'
import type { Value } from '../values/value.js'

type Of<Kind extends string, Fields = unknown> = Readonly<{ kind: Kind; span: Span } & Fields>

export type Constant = Of<'constant', { value: Value }>
export type ExpandableString = Of<'string', { parts: readonly (string | Expression)[] }>
/** `key` is the name in lower case. `drive` is what stands before a colon, in lower case: `env`, `script`. */
export type Variable = Of<'variable', { name: string; key: string; drive: string | undefined }>
export type ListLiteral = Of<'list', { items: readonly Expression[] }>
export type MapLiteral = Of<'map', { entries: readonly { key: Expression; value: Statement }[] }>
/** `( pipeline )` */
export type Group = Of<'group', { statement: Statement }>
/** `$( statements )`, or `@( statements )` when `asList`. */
export type Subexpression = Of<'subexpression', { body: Block; asList: boolean }>
/** `namespaces` are those of the `using namespace` statements before it. */
export type TypeName = Of<'type', { name: string; namespaces: readonly string[] }>
export type Cast = Of<'cast', { type: TypeName; operand: Expression }>
export type Attributed = Of<'attributed', { attribute: Attribute; operand: Expression }>
export type Unary = Of<'unary', { operator: string; operand: Expression }>
export type Increment = Of<'increment', { operator: '+' | '-'; prefix: boolean; target: Expression }>
/** Binary operators applied from left to right. It is flat, so that a long sum does not nest. */
export type Binary = Of<'binary', { first: Expression; links: readonly BinaryLink[] }>
export type Ternary = Of<'ternary', { condition: Expression; whenTrue: Expression; whenFalse: Expression }>
export type Member = Of<'member', Access & { name: Expression; isStatic: boolean }>
export type MethodCall = Of<'method', Access & { name: Expression; isStatic: boolean; args: readonly Expression[] }>
export type Index = Of<'index', Access & { index: Expression }>

interface Access {
  target: Expression
  /** Written with `?.` or `?[`. */
  conditional: boolean
}

export interface BinaryLink {
  readonly operator: string
  readonly operand: Expression
  /** From the start of the left operand to the end of the right one. */
  readonly span: Span
}

export type BlockLiteral = Of<
  'block',
  {
    /** The source between the braces. */
    text: string
    attributes: readonly Attribute[]
    parameters: readonly ParameterDeclaration[]
    sections: Readonly<Partial<Record<SectionName, Block>>>
  }
>
export type SectionName = 'begin' | 'process' | 'end' | 'clean'

export type Attribute = Of<
  'attribute',
  { name: string; positional: readonly Expression[]; named: ReadonlyMap<string, Expression> }
>

export interface ParameterDeclaration {
  readonly variable: Variable
  readonly types: readonly TypeName[]
  readonly attributes: readonly Attribute[]
  readonly initial: Expression | undefined
}

export type Expression =
  | Constant
  | ExpandableString
  | Variable
  | ListLiteral
  | MapLiteral
  | Group
  | Subexpression
  | BlockLiteral
  | TypeName
  | Cast
  | Attributed
  | Unary
  | Increment
  | Binary
  | Ternary
  | Member
  | MethodCall
  | Index

export type Argument =
  | Of<'positional', { value: Expression }>
  | Of<'named', { name: string; value: Expression | undefined }>
  | Of<'splat', { value: Variable }>

/** `stream` is a digit or `*`. A merge such as `2>&1` has no target. */
export type Redirection = Of<'redirection', { stream: string; target: Expression | undefined }>

export type CommandUse = Of<
  'command',
  {
    name: Expression
    dotted: boolean
    args: readonly Argument[]
    redirections: readonly Redirection[]
    namespaces: readonly string[]
  }
>

export type Text = Of<'text', { piece: TemplateText }>
export type Insert = Of<'insert', { body: Block; raw: boolean }>
/** A name to fill in the `tokens` and `envsubst` syntaxes. `format` is what follows it, such as `,8:N2`. */
export type Token = Of<'token', { name: string; format: string; whenEmpty: readonly Statement[] | undefined }>
export type Evaluation = Of<'evaluation', { expression: Expression }>
export type Pipeline = Of<
  'pipeline',
  { input: Expression | undefined; redirections: readonly Redirection[]; commands: readonly CommandUse[] }
>
export type PipelineChain = Of<'chain', { first: Statement; links: readonly { operator: string; next: Statement }[] }>
/** `operator` is what stands before the `=`, and is empty for a plain assignment. */
export type Assignment = Of<'assignment', { target: Expression; operator: string; value: Statement }>
export type If = Of<'if', { clauses: readonly { condition: Statement; body: Block }[]; otherwise: Block | undefined }>
/** `for`, `while`, `do while` and `do until`. */
export type Loop = Of<
  'loop',
  Labelled & {
    initial?: Statement | undefined
    condition: Statement | undefined
    advance?: Statement | undefined
    test: 'before' | 'after' | 'until'
    body: Block
  }
>
export type Foreach = Of<'foreach', Labelled & { variable: Variable; items: Statement; body: Block }>
export type Switch = Of<
  'switch',
  Labelled & {
    mode: 'exact' | 'wildcard' | 'regex'
    caseSensitive: boolean
    subject: Statement
    clauses: readonly { test: Expression; body: Block }[]
    otherwise: Block | undefined
  }
>
export type Try = Of<'try', { body: Block; catches: readonly Handler[]; cleanup: Block | undefined }>
export type Trap = Of<'trap', Handler>
export type FunctionDefinition = Of<'function', { name: string; drive: string | undefined; block: BlockLiteral }>
export type LoopJump = Of<'break' | 'continue', { label: Expression | undefined }>
export type Ending = Of<'return' | 'throw' | 'exit', { value: Statement | undefined }>

interface Labelled {
  label: string | undefined
}

export interface Handler {
  readonly types: readonly TypeName[]
  readonly body: Block
}

export type Statement =
  | Text
  | Insert
  | Token
  | Evaluation
  | Pipeline
  | PipelineChain
  | Assignment
  | If
  | Loop
  | Foreach
  | Switch
  | Try
  | Trap
  | FunctionDefinition
  | LoopJump
  | Ending

export type Block = readonly Statement[]

export type Node = Expression | Statement | CommandUse | Redirection | Attribute

export function textOfSpan({ source, start, end }: Span): string {
  return source.text.slice(start, end)
}

export function literalText(span: Span): Text {
  return { kind: 'text', span, piece: { text: textOfSpan(span), span, literal: true } }
}

export function evaluation(expression: Expression): Evaluation {
  return { kind: 'evaluation', span: expression.span, expression }
}

/** A block with no parameters and no named sections. */
export function plainBlock(span: Span, body: Block): BlockLiteral {
  return { kind: 'block', span, text: textOfSpan(span), attributes: [], parameters: [], sections: { end: body } }
}

/** The text of a node that is a string literal or a bare word. */
export function constantText(node: Expression | undefined): string | undefined {
  return node?.kind === 'constant' && typeof node.value === 'string' ? node.value : undefined
}

/** The expression of a block that holds one and nothing else. */
export function soleExpression(body: Block): Expression | undefined {
  const [first] = body
  return body.length === 1 && first?.kind === 'evaluation' ? first.expression : undefined
}
