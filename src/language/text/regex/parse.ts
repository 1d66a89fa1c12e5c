import { LIMITS, limitError } from '../../../diagnostics/limits.js'
import { boundaryWord } from './categories.js'
import { GroupTable, isNumber } from './groups.js'
import { parseCategory, parseSet } from './parse-set.js'
import { Scanner, untranslatable } from './scanner.js'
import { REGEX_OPTIONS, type Alternatives, type Anchor, type GroupKind, type Node } from './tree.js'

export interface ParsedPattern {
  readonly body: Alternatives
  readonly groups: GroupTable
  /** The slots of the groups that backreferences and conditionals ask about. */
  readonly referenced: ReadonlySet<number | undefined>
}

const { IgnoreCase, Multiline, ExplicitCapture, Singleline, IgnorePatternWhitespace, ECMAScript } = REGEX_OPTIONS
const INLINE_OPTIONS = new Map(
  Object.entries({ i: IgnoreCase, m: Multiline, n: ExplicitCapture, s: Singleline, x: IgnorePatternWhitespace }),
)
const ANCHORS = new Map<string, Anchor>([
  ['A', 'start'],
  ['z', 'end'],
  ['Z', 'lastLineEnd'],
  ['G', 'previousEnd'],
])
const GROUP_KINDS: readonly GroupKind[] = [':', '>', '=', '!', '<=', '<!']
const QUANTIFIER = /[*+?]|\{(\d+)(?:(,)(\d*))?\}/y
const NAME = /\d+|[\p{L}\p{Mn}\p{Nd}\p{Pc}]+/uy
const MOST_REPEATS = 2 ** 31 - 1

/** Whether `\12` is a reference or an octal escape depends on groups that may come later, so there are two passes. */
export function parsePattern(pattern: string, options: number): ParsedPattern {
  const first = new Parser(pattern, options, undefined)
  const body = first.parse()
  const groups = new GroupTable(first.names)
  const referenced = new Set(first.references.map((name) => groups.slotOf(name)))
  return { body: referenced.size > 0 ? new Parser(pattern, options, groups).parse() : body, groups, referenced }
}

class Parser extends Scanner {
  readonly names: string[] = []
  readonly references: string[] = []
  private unnamed = 0
  private depth = 0

  constructor(
    pattern: string,
    private options: number,
    private readonly groups: GroupTable | undefined,
  ) {
    super(pattern)
  }

  parse(): Alternatives {
    const body = this.alternatives()
    if (!this.atEnd) throw this.invalid('a ) closes nothing')
    return body
  }

  private has(option: number): boolean {
    return (this.options & option) !== 0
  }

  private alternatives(): Alternatives {
    const alternatives = [this.sequence()]
    while (this.skip('|')) alternatives.push(this.sequence())
    return alternatives
  }

  private sequence(): Node[] {
    const nodes: Node[] = []
    for (this.skipBlanks(); !this.atEnd && this.peek() !== '|' && this.peek() !== ')'; this.skipBlanks()) {
      if (this.take(QUANTIFIER)) throw this.invalid('a quantifier has nothing to repeat')
      const atom = this.atom()
      if (atom) nodes.push(this.quantified(atom))
    }
    return nodes
  }

  private skipBlanks(): void {
    for (;;) {
      if (this.has(IgnorePatternWhitespace) && this.take(/[ \t\n\f\r]+|#[^\n]*/y)) continue
      if (!this.skip('(?#')) return
      if (!this.take(/[^)]*\)/y)) throw this.invalid('a comment is never closed')
    }
  }

  private quantified(body: Node): Node {
    this.skipBlanks()
    const match = this.take(QUANTIFIER)
    if (!match) return body
    const [symbol, from, comma, to] = match
    const least = from === undefined ? Number(symbol === '+') : Number(from)
    const most = symbol === '?' ? 1 : from !== undefined && !comma ? least : to ? Number(to) : Infinity
    if (least > MOST_REPEATS || (to && most > MOST_REPEATS)) throw this.invalid('a count is too large')
    if (least > most) throw this.invalid('in {x,y}, x is greater than y')
    this.skipBlanks()
    return { kind: 'repeat', body, least, most, lazy: this.skip('?') }
  }

  /** Undefined for `(?i)` and its kin, which only set options. */
  private atom(): Node | undefined {
    const character = this.next()
    switch (character) {
      case '(':
        return this.group()
      case '[':
        return parseSet(this, this.options)
      case '\\':
        return this.escape()
      case '^':
        return { kind: 'anchor', anchor: this.has(Multiline) ? 'lineStart' : 'start' }
      case '$':
        return { kind: 'anchor', anchor: this.has(Multiline) ? 'lineEnd' : 'lastLineEnd' }
      case '.':
        return {
          kind: 'set',
          items: this.has(Singleline) ? [] : [{ first: 10, last: 10 }],
          negated: true,
          ignoreCase: false,
        }
      default:
        return this.character(character.charCodeAt(0))
    }
  }

  private character(code: number): Node {
    return { kind: 'character', code, ignoreCase: this.has(IgnoreCase) }
  }

  private group(): Node | undefined {
    if (!this.skip('?')) {
      return this.has(ExplicitCapture)
        ? { kind: 'group', group: ':', body: this.body() }
        : this.capture(String(++this.unnamed))
    }
    const group = GROUP_KINDS.find((kind) => this.skip(kind))
    if (group) return { kind: 'group', group, body: this.body() }
    if (this.peek() === '<' || this.peek() === "'") return this.capture(this.groupName())
    if (this.peek() === '(') return this.conditional()
    const [, letters, end] = this.take(/([-+imnsx]*)([:)])/iy) ?? []
    if (!letters) throw this.invalid('(? starts no known kind of group')
    const options = withInlineOptions(this.options, letters)
    if (end === ':') return { kind: 'group', group: ':', body: this.body(options) }
    this.options = options
    return undefined
  }

  private conditional(): Node {
    const start = this.at
    this.next()
    const name = this.take(NAME)?.[0]
    let test: string | Node | undefined = name !== undefined && this.skip(')') && this.refersTo(name) ? name : undefined
    if (test === undefined) {
      if (name !== undefined && isNumber(name)) throw this.invalid('a conditional names no group')
      this.at = start + 1
      const group = this.skip('?') ? GROUP_KINDS.find((kind) => this.skip(kind)) : ':'
      if (!group) throw this.invalid('a conditional has no valid test')
      test = { kind: 'group', group, body: this.body() }
    }
    const body = this.body()
    if (body.length > 2) throw this.invalid('a conditional has more than two alternatives')
    return { kind: 'conditional', test, body }
  }

  /** Whether there is such a group, which the first pass takes on trust. */
  private refersTo(name: string): boolean {
    this.references.push(name)
    return !this.groups || this.groups.slotOf(name) !== undefined
  }

  private groupName(): string {
    const close = this.next() === '<' ? '>' : "'"
    const name = this.take(NAME)?.[0]
    if (this.peek() === '-') throw untranslatable('a balancing group, (?<a-b>...),', 'count the brackets in a loop')
    if (name === undefined || name.startsWith('0') || !this.skip(close)) throw this.invalid('a group has no valid name')
    return name
  }

  private capture(name: string): Node {
    this.names.push(name)
    return { kind: 'capture', name, body: this.body() }
  }

  /** The inside of a group and its closing parenthesis. Options set within end there. */
  private body(options = this.options): Alternatives {
    if (++this.depth > LIMITS.nesting) throw limitError('nesting')
    const outer = this.options
    this.options = options
    const body = this.alternatives()
    if (!this.skip(')')) throw this.invalid('a ( is never closed')
    this.options = outer
    this.depth--
    return body
  }

  private escape(): Node {
    const letter = this.peek()
    const anchor = ANCHORS.get(letter)
    if (anchor || letter === 'b' || letter === 'B') {
      this.next()
      if (anchor) return { kind: 'anchor', anchor }
      return { kind: 'boundary', negated: letter === 'B', word: boundaryWord(this.has(ECMAScript)) }
    }
    const category = parseCategory(this, this.options)
    if (category) return { kind: 'set', items: [category], negated: false, ignoreCase: false }
    return this.reference() ?? this.character(this.characterEscape())
  }

  private reference(): Node | undefined {
    const start = this.at
    const number = this.take(/[1-9]\d*/y)?.[0]
    const name = number ?? this.referenceName()
    if (name !== undefined && this.refersTo(name)) return { kind: 'reference', name, ignoreCase: this.has(IgnoreCase) }
    if (name !== undefined && (number?.length ?? 1) === 1) throw this.invalid('a backreference names no group')
    this.at = start
    return undefined
  }

  private referenceName(): string | undefined {
    this.skip('k')
    const close = this.skip('<') ? '>' : this.skip("'") ? "'" : undefined
    const name = close && this.take(NAME)?.[0]
    return close && name && this.skip(close) ? name : undefined
  }
}

function withInlineOptions(options: number, letters: string): number {
  let turnsOn = true
  for (const letter of letters.toLowerCase()) {
    const option = INLINE_OPTIONS.get(letter)
    if (option === undefined) turnsOn = letter === '+'
    else options = turnsOn ? options | option : options & ~option
  }
  return options
}
