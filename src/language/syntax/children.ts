import type { BlockLiteral, Handler, Node } from './tree.js'

type Children = readonly (Node | undefined)[]

/** The nodes directly inside a node, in the order of the source. */
export function childrenOf(node: Node): Children {
  switch (node.kind) {
    case 'constant':
    case 'variable':
    case 'type':
    case 'text':
      return []
    case 'string':
      return node.parts.filter((part) => typeof part !== 'string')
    case 'list':
      return node.items
    case 'map':
      return node.entries.flatMap(({ key, value }) => [key, value])
    case 'group':
      return [node.statement]
    case 'subexpression':
    case 'insert':
      return node.body
    case 'block':
      return childrenOfBlock(node)
    case 'cast':
      return [node.type, node.operand]
    case 'attributed':
      return [node.attribute, node.operand]
    case 'attribute':
      return [...node.positional, ...node.named.values()]
    case 'unary':
      return [node.operand]
    case 'increment':
    case 'redirection':
      return [node.target]
    case 'binary':
      return [node.first, ...node.links.map((link) => link.operand)]
    case 'ternary':
      return [node.condition, node.whenTrue, node.whenFalse]
    case 'member':
      return [node.target, node.name]
    case 'method':
      return [node.target, node.name, ...node.args]
    case 'index':
      return [node.target, node.index]
    case 'command':
      return [node.name, ...node.args.map((argument) => argument.value), ...node.redirections]
    case 'token':
      return node.whenEmpty ?? []
    case 'evaluation':
      return [node.expression]
    case 'pipeline':
      return [node.input, ...node.redirections, ...node.commands]
    case 'chain':
      return [node.first, ...node.links.map((link) => link.next)]
    case 'assignment':
      return [node.target, node.value]
    case 'if':
      return [...node.clauses.flatMap(({ condition, body }) => [condition, ...body]), ...(node.otherwise ?? [])]
    case 'loop':
      return [node.initial, node.condition, node.advance, ...node.body]
    case 'foreach':
      return [node.variable, node.items, ...node.body]
    case 'switch':
      return [node.subject, ...node.clauses.flatMap(({ test, body }) => [test, ...body]), ...(node.otherwise ?? [])]
    case 'try':
      return [...node.body, ...node.catches.flatMap(childrenOfHandler), ...(node.cleanup ?? [])]
    case 'trap':
      return childrenOfHandler(node)
    case 'function':
      return [node.block]
    case 'break':
    case 'continue':
      return [node.label]
    case 'return':
    case 'throw':
    case 'exit':
      return [node.value]
  }
}

function childrenOfBlock({ attributes, parameters, sections }: BlockLiteral): Children {
  const declared = parameters.flatMap((each) => [...each.attributes, ...each.types, each.initial])
  const { begin = [], process = [], end = [], clean = [] } = sections
  const head: Children = [...attributes, ...declared]
  return head.concat(begin, process, end, clean)
}

function childrenOfHandler({ types, body }: Handler): Children {
  return [...types, ...body]
}
