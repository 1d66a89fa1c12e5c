import { LIMITS, limitError } from '../../diagnostics/limits.js'
import type { Span } from '../../diagnostics/source.js'
import { hasStatic, unknownStaticError } from '../builtins/type-registry.js'
import { childrenOf } from '../syntax/children.js'
import {
  constantText,
  type CommandUse,
  type Expression,
  type Member,
  type MethodCall,
  type Node,
} from '../syntax/tree.js'
import { attributeName } from './attributes.js'
import { refusal } from './refusals.js'
import { resolveType, specialCast, typeToCreate } from './types.js'

/** What code needs and offers. Which commands exist is known only when it runs, with its helpers. */
export interface CommandNames {
  /** The first use of each command, by its lower-case name. */
  readonly used: ReadonlyMap<string, { readonly name: string; readonly span: Span }>
  /** The spelling of each function that it defines, by its lower-case name. */
  readonly defined: ReadonlyMap<string, string>
  /** It may define commands whose names are computed. */
  readonly definesMore: boolean
}

// The parser counts open brackets, which `((a).b).c` evades. One bracket makes a few levels of the tree.
const DEEPEST_TREE = LIMITS.nesting * 5
const DEFINES_COMMANDS = /^(?:invoke-expression|iex|set-alias|sal|new-alias|nal)$/

/** Refuses what lies outside the subset, whether or not it would run. */
export function checkSubset(root: Node): CommandNames {
  const checker = new Checker()
  checker.visit(root, 0)
  return checker
}

class Checker implements CommandNames {
  readonly used = new Map<string, { name: string; span: Span }>()
  readonly defined = new Map<string, string>()
  definesMore = false

  visit(node: Node | undefined, depth: number): void {
    if (node === undefined || (node.kind === 'attribute' && attributeName(node) === undefined)) return
    if (depth > DEEPEST_TREE) throw limitError('nesting', { span: node.span })
    if (node.kind === 'cast' && specialCast(node.type)) return this.visit(node.operand, depth + 1)
    this.check(node)
    for (const child of childrenOf(node)) this.visit(child, depth + 1)
  }

  private check(node: Node): void {
    switch (node.kind) {
      case 'type':
        return void resolveType(node)
      case 'member':
      case 'method':
        return checkStatic(node)
      case 'variable':
        if (node.drive === 'using') throw refusal('using', node.span)
        return
      case 'redirection':
        if (node.target && !isNowhere(node.target)) throw refusal('redirection', node.span)
        return
      case 'command':
        return this.checkCommand(node)
      case 'function':
        this.define(node.name)
        return aliasesIn(node.block.attributes).forEach((alias) => this.define(alias))
      case 'assignment':
        if (node.target.kind === 'variable' && node.target.drive === 'function') this.define(node.target.name)
    }
  }

  private define(name: string): void {
    this.defined.set(name.toLowerCase(), name)
  }

  private checkCommand(command: CommandUse): void {
    const name = constantText(command.name)
    if (name === undefined) {
      const ending = command.name.kind === 'string' ? command.name.parts.at(-1) : undefined
      if (typeof ending === 'string' && /\.psm?1$/i.test(ending)) throw refusal('script', command.span)
      this.definesMore ||= command.dotted
      return
    }
    const key = name.toLowerCase()
    if (!this.used.has(key)) this.used.set(key, { name, span: command.name.span })
    this.definesMore ||= DEFINES_COMMANDS.test(key)
    typeToCreate(command)
    const parallel = command.args.find((argument) => argument.kind === 'named' && /^parallel$/i.test(argument.name))
    if (parallel && /^(?:foreach-object|foreach|%)$/.test(key)) throw refusal('job', parallel.span)
  }
}

/** The names in the `[Alias()]` attributes among these. */
export function aliasesIn(attributes: readonly Extract<Node, { kind: 'attribute' }>[]): string[] {
  return attributes
    .flatMap((attribute) => (attributeName(attribute) === 'Alias' ? attribute.positional : []))
    .flatMap((alias) => constantText(alias) ?? [])
}

function checkStatic({ isStatic, target, name, span }: Member | MethodCall): void {
  const text = constantText(name)
  if (!isStatic || target.kind !== 'type' || text === undefined) return
  const type = resolveType(target)
  if (!hasStatic(type, text)) throw unknownStaticError(type, text).at(span)
}

function isNowhere(target: Expression): boolean {
  return target.kind === 'variable' ? target.key === 'null' && !target.drive : constantText(target) === '/dev/null'
}
