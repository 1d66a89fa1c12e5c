import type { Alternatives, Node } from './tree.js'

/** What running a pattern has to know about it. */
export class Survey {
  usesPreviousEnd = false
  /** At most how far the pattern looks back from where a match starts. */
  reach = 2
  /** The names of the groups that may capture more than once in a match. */
  readonly repeatedGroups = new Set<string>()

  constructor(body: Alternatives) {
    this.longest(body, false)
  }

  private longest(alternatives: Alternatives, repeated: boolean): number {
    const lengthOf = (sequence: readonly Node[]): number =>
      sequence.reduce((sum, node) => sum + this.visit(node, repeated), 0)
    return alternatives.reduce((most, sequence) => Math.max(most, lengthOf(sequence)), 0)
  }

  /** Gives the length of the longest text that the node can match. */
  private visit(node: Node, repeated: boolean): number {
    switch (node.kind) {
      case 'anchor':
        this.usesPreviousEnd ||= node.anchor === 'previousEnd'
        return 0
      case 'conditional':
        if (typeof node.test !== 'string') this.visit(node.test, repeated)
        return this.longest(node.body, repeated)
      case 'reference':
        return Infinity
      case 'repeat':
        return this.visit(node.body, repeated || node.most > 1) * node.most || 0
      case 'capture':
        if (repeated) this.repeatedGroups.add(node.name)
        return this.longest(node.body, repeated)
      case 'group': {
        const length = this.longest(node.body, repeated)
        if (node.group.startsWith('<')) this.reach += length
        return length
      }
      default:
        return 1
    }
  }
}
