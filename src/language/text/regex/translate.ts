import { RenderError } from '../../../diagnostics/error.js'
import { ASCII, literal, type Alphabet } from './alphabet.js'
import type { ParsedPattern } from './parse.js'
import { untranslatable } from './scanner.js'
import type { Alternatives, Anchor, CharacterSet, GroupKind, Node } from './tree.js'

export interface Translation {
  readonly source: string
  readonly ignoreCase: boolean
  /** For each slot of the pattern's groups, the JavaScript groups that fill it. */
  readonly captures: readonly (readonly number[])[]
}

export interface Target {
  readonly alphabet: Alphabet
  readonly rightToLeft: boolean
  /** The offset at which `\G` holds. */
  readonly previousEnd: number
}

const LONGEST_SOURCE = 4 * 1024 * 1024

// JavaScript's own `m` flag would also end a line at a carriage return.
const ANCHORS: Record<Exclude<Anchor, 'previousEnd'>, string> = {
  start: '^',
  end: '$',
  lastLineEnd: '(?=\\n?$)',
  lineStart: '(?<![^\\n])',
  lineEnd: '(?![^\\n])',
}

// In JavaScript a reference to a group that took no part matches, as one to an empty group does. To tell them apart,
// a group that is asked about is followed by two more, one of which captures a neighbouring character.
const WITNESS = '(?=([^])|(?<=([^]))|)'

export function translate(pattern: ParsedPattern, target: Target): Translation {
  // A backreference needs the numbers of groups that come after it, which only a first run can tell.
  const draft = new Translator(pattern, target, undefined)
  const translation = draft.run()
  return pattern.referenced.size > 0 ? new Translator(pattern, target, draft).run() : translation
}

export function tooLarge(reason = 'a regular expression is too large to compile'): RenderError {
  return new RenderError('limit', `limit exceeded: ${reason}`, { hint: 'split the work into smaller steps' })
}

class Translator {
  private readonly captures: number[][]
  private readonly witnesses: number[][]
  private groupCount = 0
  private length = 0
  private backwards: boolean
  private ignoresCase = false
  private mindsCase = false

  constructor(
    private readonly pattern: ParsedPattern,
    private readonly target: Target,
    private readonly draft: Translator | undefined,
  ) {
    this.captures = pattern.groups.names.map(() => [])
    this.witnesses = pattern.groups.names.map(() => [])
    this.backwards = target.rightToLeft
  }

  run(): Translation {
    // JavaScript matches a lookbehind from right to left.
    const { rightToLeft } = this.target
    this.captures[0]?.push(rightToLeft ? ++this.groupCount : 0)
    const body = this.alternatives(this.pattern.body)
    if (this.ignoresCase && this.mindsCase) {
      throw untranslatable(
        'a backreference that ignores case beside parts that do not',
        'use one case option throughout',
      )
    }
    return { source: rightToLeft ? `(?<=(${body}))` : body, ignoreCase: this.ignoresCase, captures: this.captures }
  }

  private alternatives(alternatives: Alternatives): string {
    return alternatives.map((sequence) => sequence.map((node) => this.node(node)).join('')).join('|')
  }

  private node(node: Node): string {
    switch (node.kind) {
      case 'character':
        return this.counted(this.character(node.code, node.ignoreCase))
      case 'set':
        return this.counted(this.set(node))
      case 'anchor':
        return node.anchor === 'previousEnd' ? `(?<=^[^]{${this.target.previousEnd}})` : ANCHORS[node.anchor]
      case 'boundary':
        return this.counted(this.boundary(node))
      case 'group':
        return node.group === '>' ? this.atomic(node.body) : this.group(node.group, node.body)
      case 'capture':
        return this.capture(node.name, node.body)
      case 'conditional':
        return this.conditional(node.test, node.body)
      case 'reference':
        return this.reference(node.name, node.ignoreCase)
      case 'repeat':
        return this.repeat(node)
    }
  }

  private counted(source: string): string {
    if ((this.length += source.length) > LONGEST_SOURCE) throw tooLarge()
    return source
  }

  private character(code: number, ignoreCase: boolean): string {
    const cases = this.target.alphabet.casesOf(code)
    this.mindsCase ||= !ignoreCase && cases.length > 1
    return ignoreCase && cases.length > 1 ? `[${cases.map(literal).join('')}]` : literal(code)
  }

  private set(set: CharacterSet): string {
    this.mindsCase ||=
      !set.ignoreCase &&
      set.items.some((item) => ('first' in item ? item.last >= 65 : /^\\p\{L[ult]/.test(item.members)))
    return this.target.alphabet.classOf(set)
  }

  private boundary({ negated, word }: Extract<Node, { kind: 'boundary' }>): string {
    if (this.target.alphabet === ASCII) return negated ? '\\B' : '\\b'
    const letter = this.target.alphabet.classOf({ kind: 'set', items: [word], negated: false, ignoreCase: false })
    const [afterWord, afterOther] = negated ? ['=', '!'] : ['!', '=']
    return `(?:(?<=${letter})(?${afterWord}${letter})|(?<!${letter})(?${afterOther}${letter}))`
  }

  private group(kind: GroupKind, body: Alternatives): string {
    const outer = this.backwards
    if (kind !== ':') this.backwards = kind.startsWith('<')
    const inside = this.alternatives(body)
    this.backwards = outer
    return `(?${kind}${inside})`
  }

  /** Nothing backtracks into a lookaround, so one captures the text and a backreference consumes it. */
  private atomic(body: Alternatives): string {
    const group = ++this.groupCount
    const inside = this.alternatives(body)
    return this.backwards ? `(?:\\${group}(?<=(${inside})))` : `(?:(?=(${inside}))\\${group})`
  }

  private capture(name: string, body: Alternatives): string {
    const slot = this.pattern.groups.slotOf(name) ?? 0
    const group = (): string => {
      this.captures[slot]?.push(++this.groupCount)
      return `(${this.alternatives(body)})`
    }
    const witness = (): string => {
      this.witnesses[slot]?.push(++this.groupCount, ++this.groupCount)
      return WITNESS
    }
    return this.pattern.referenced.has(slot) ? this.inTurn(group, witness) : group()
  }

  /** Two parts, the first of which is matched first in either direction. Groups are numbered from the left. */
  private inTurn(first: () => string, second: () => string): string {
    return this.backwards ? second() + first() : first() + second()
  }

  /** Holds if a group has taken part: only then is there a place where a reference to its witness fails. */
  private tookPart(name: string): string {
    const witness = this.referencesTo(name, this.draft?.witnesses)
    return this.counted(`(?=(?:${witness})*(?!${witness}))`)
  }

  /** Of the groups that share a name, those that took no part match nothing. */
  private referencesTo(name: string, table: Translation['captures'] = []): string {
    const groups = table[this.pattern.groups.slotOf(name) || -1] ?? []
    return groups.map((group) => `\\${group}`).join('')
  }

  private conditional(test: string | Node, [yes = [], no = []]: Alternatives): string {
    const branch = (look: '=' | '!', sequence: readonly Node[]): string => {
      const guard = (): string =>
        typeof test === 'string' ? `(?${look}${this.tookPart(test)})` : this.group(look, [[test]])
      return this.inTurn(guard, () => this.alternatives([sequence]))
    }
    return this.counted(`(?:${branch('=', yes)}|${branch('!', no)})`)
  }

  private reference(name: string, ignoreCase: boolean): string {
    this.ignoresCase ||= ignoreCase
    this.mindsCase ||= !ignoreCase
    return this.counted(`(?:${this.referencesTo(name, this.draft?.captures)}(?:${this.tookPart(name)}|^$))`)
  }

  private repeat({ body, least, most, lazy }: Extract<Node, { kind: 'repeat' }>): string {
    const inside = this.node(body)
    const isOneCharacter = body.kind === 'character' || body.kind === 'set'
    // JavaScript's `?` would drop a turn that matches nothing, along with what it captured.
    if (!isOneCharacter && least === 0 && most === 1) return lazy ? `(?:|${inside})` : `(?:${inside}|)`
    return `${isOneCharacter ? inside : `(?:${inside})`}{${least},${most === Infinity ? '' : most}}${lazy ? '?' : ''}`
  }
}
