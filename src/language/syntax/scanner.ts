import { Budget } from '../../diagnostics/budget.js'
import { RenderError } from '../../diagnostics/error.js'
import { LIMITS, limitError } from '../../diagnostics/limits.js'
import { spanAt, type Source, type Span } from '../../diagnostics/source.js'
import { isAscii, type LetterPattern } from '../text/letter-pattern.js'
import type { Segment } from './tags.js'

export const DASHES = '-\u2013\u2014\u2015'
export const SINGLE_QUOTES = "'\u2018\u2019\u201a\u201b"
export const DOUBLE_QUOTES = '"\u201c\u201d\u201e'

const BLANK = /[\s\x85]/
const WORD_ENDINGS = '{}();,|&'
const KEYWORD = /[a-z]+(?![^\s{}();,|&$@'"[#<])/iy
const REST_OF_LINE = /[^\r\n]*/y
const NEXT_WORD = /[^\s{}();,|&]{1,40}|[^]/y

export function isOneOf(characters: string, character: string): boolean {
  return character !== '' && characters.includes(character)
}

/** Whether this character ends a bare word. The empty string stands for the end of the code. */
export function endsWord(character: string): boolean {
  return character === '' || WORD_ENDINGS.includes(character) || BLANK.test(character)
}

export interface Mark {
  readonly position: number
  readonly upcoming: number
  readonly code: string
}

/**
 * The parser's place in the source. PowerShell's tokens depend on the grammar, so the parser asks for characters and
 * patterns, not for a token stream. The boundary between two tags counts as a line end.
 */
export class Scanner {
  position = 0
  /** The source up to the end of the current tag, so that no search can run past it. */
  code = ''
  namespaces: readonly string[] = []
  private readonly budget = new Budget()
  private readonly isAscii: boolean
  private upcoming = 0
  private depth = 0
  /** While set, the code ends with the current tag. */
  private confined = false

  constructor(
    readonly source: Source,
    /** Undefined when all of the source is code. */
    private readonly segments?: readonly Segment[],
  ) {
    if (!segments) this.code = source.text
    this.isAscii = isAscii(source.text)
  }

  /** The character at or after the position, or the empty string at the end of the tag. */
  peek(ahead = 0): string {
    return this.code.charAt(this.position + ahead)
  }

  accept(text: string): boolean {
    if (!this.code.startsWith(text, this.position)) return false
    this.position += text.length
    return true
  }

  regex(pattern: LetterPattern): RegExp {
    return pattern.compiled(this.isAscii)
  }

  /** What a sticky pattern matches here. */
  look(sticky: RegExp | LetterPattern): string | undefined {
    const pattern = sticky instanceof RegExp ? sticky : this.regex(sticky)
    pattern.lastIndex = this.position
    return pattern.test(this.code) ? this.code.slice(this.position, pattern.lastIndex) : undefined
  }

  take(pattern: RegExp | LetterPattern): string | undefined {
    const text = this.look(pattern)
    if (text !== undefined) this.position += text.length
    return text
  }

  /** The word that stands here, in lower case, if it could be a keyword. */
  keyword(): string | undefined {
    return this.look(KEYWORD)?.toLowerCase()
  }

  /** Takes this keyword if it comes next, on this line or a later one. */
  acceptKeyword(keyword: string): boolean {
    const before = this.mark()
    this.skipLines()
    const found = this.keyword() === keyword
    if (found) this.position += keyword.length
    else this.reset(before)
    return found
  }

  mark(): Mark {
    return { position: this.position, upcoming: this.upcoming, code: this.code }
  }

  reset({ position, upcoming, code }: Mark): void {
    this.position = position
    this.upcoming = upcoming
    this.code = code
  }

  /** Skips spaces, comments and escaped line ends, and gives the character after them. */
  skipSpaces(): string {
    for (;;) {
      const character = this.peek()
      if (character === ' ') this.position++
      else if (character === '#') this.take(REST_OF_LINE)
      else if (character === '<' && this.peek(1) === '#') this.skipBlockComment()
      else if (character === '`' && BLANK.test(this.peek(1))) {
        this.position += this.code.startsWith('`\r\n', this.position) ? 3 : 2
      } else if (character === '\n' || character === '\r' || (character > ' ' && character < '\x7f')) return character
      else if (BLANK.test(character)) this.position++
      else return character
    }
  }

  /** Also skips line ends, and moves on to a code tag that follows at once. */
  skipLines(): string {
    for (;;) {
      const character = this.skipSpaces()
      if (character === '\n' || character === '\r') this.position++
      else if (character === '' && this.nextSegment()?.kind === 'code') this.enterNextSegment()
      else return character
    }
  }

  /** Also skips semicolons. */
  skipSeparators(): string {
    while (this.skipLines() === ';') this.position++
    return this.peek()
  }

  nextSegment(): Segment | undefined {
    return this.confined ? undefined : this.segments?.[this.upcoming]
  }

  enterNextSegment(): void {
    const segment = this.segments?.[this.upcoming++]
    if (!segment) return
    this.budget.step()
    this.code = this.source.text.slice(0, segment.end)
    this.position = segment.kind === 'text' ? segment.end : segment.start
  }

  /** Parses something that may not reach into another tag. */
  withinTag<T>(parse: () => T): T {
    const { confined } = this
    this.confined = true
    const result = parse()
    this.confined = confined
    return result
  }

  /** Counts one level of nesting. Pair it with `ascend`. */
  descend(): void {
    if (++this.depth > LIMITS.nesting) throw limitError('nesting', { span: this.here() })
  }

  ascend(levels = 1): void {
    this.depth -= levels
  }

  /** Every node takes a span, so this is where the tree's memory is charged. */
  spanFrom(start: number): Span {
    this.budget.step()
    return spanAt(this.source, start, this.position)
  }

  /** The word or character at the position. */
  here(): Span {
    return spanAt(this.source, this.position, this.position + (this.look(NEXT_WORD)?.length ?? 1))
  }

  error(message: string, span: Span = this.here(), hint?: string): RenderError {
    return new RenderError('syntax', message, { span, hint })
  }

  expected(what: string, hint?: string): RenderError {
    return this.error(`expected ${what}, but found ${this.describeNext()}`, this.here(), hint)
  }

  /** Takes the bracket that closes the one at `opening`. */
  close(bracket: string, opening: number): void {
    const found = this.skipLines()
    if (this.accept(bracket)) return
    if (found !== '') throw this.expected(`'${bracket}'`)
    throw this.error(
      `this '${this.source.text.charAt(opening)}' is never closed`,
      spanAt(this.source, opening),
      this.hintForUnclosed(bracket),
    )
  }

  private hintForUnclosed(bracket: string): string {
    if (bracket !== '}' || !this.segments) return `add the missing '${bracket}'`
    return this.confined
      ? 'a block cannot reach past a tag that inserts: open it in a code tag, as in <% if ($a) { %>'
      : 'end the block with <% } %>'
  }

  private describeNext(): string {
    const character = this.peek()
    if (character === '\n' || character === '\r') return 'the end of the line'
    if (character === '') return this.segments ? 'the end of the tag' : 'the end of the code'
    return `'${this.look(NEXT_WORD) ?? character}'`
  }

  private skipBlockComment(): void {
    const end = this.code.indexOf('#>', this.position + 2)
    if (end === -1) throw this.error('this comment is never closed', this.here(), "end it with '#>'")
    this.position = end + 2
  }
}
