import { HOLE, onlyMatching, type Encoder, type HoledText } from '../shared/holes.js'
import { find, matchAt, skip } from '../shared/matching.js'
import { NestingScanner } from '../shared/nesting-scanner.js'
import { SyntaxFault } from '../shared/syntax-fault.js'
import * as words from './words.js'

/** Picks the encoder for a hole, given whether a variable's name ends just before it. */
export type Place = (afterName: boolean) => Encoder

const NAME = /[a-z_]\w*/iy
const PARAMETER = /[#!]?(?:[\w\0]+|[-@*#?$!])?/y
const OPERATOR = /:?[-=?+]|[#%]{1,2}|\/[/#%]?|[,^]{1,2}|@/y
const IN_DOUBLE_QUOTES = /["$`\\\0]/g
const IN_DOCUMENT = /[$`\\\0]/g
const IN_BRACES = /[}'"$`\\\0]/g
const IN_BRACKETS = /[()[\]'"$`\\\0]/g
const ANSI_END = /\\[^]|'/g
const BACKTICK_END = /\\[^]|`/g

const inert = onlyMatching(/^[\w./ -]*$/, 'in single quotes inside a quoted ${ } unless it is plain text')

/** Reads the quotes and expansions that make up a word, and encodes the holes in them. */
export abstract class ExpansionScanner extends NestingScanner {
  private nameEnd = -1

  constructor(
    protected readonly script: HoledText,
    depth: number,
  ) {
    super(script.text, depth)
  }

  /** Reads commands up to the `)` that closes the one at `opener`. */
  protected abstract substitution(opener: number): void
  /** Reads a stretch that is a script of its own. */
  protected abstract innerScript(script: HoledText, offset: number): void

  /** Reads one quoted string, escape, expansion or hole. Any other character is stepped over. */
  protected part(place: Place, isQuoted: boolean): void {
    const { script, text } = this
    const start = this.at++
    switch (text[start]) {
      case HOLE:
        return script.encode(start, this.at, place(start === this.nameEnd))
      case '\\':
        if (start === this.nameEnd && text[this.at] === '\n') this.nameEnd = this.at + 1
        return script.refuse(this.at, ++this.at, 'after a backslash', 'write the backslash twice')
      case "'":
        return this.singleQuotes(start)
      case '"':
        return this.deeper(() => this.doubleQuotes(start))
      case '`':
        return this.backticks(start, place === words.inDoubleQuotes)
      case '$':
        return this.deeper(() => this.dollar(start, isQuoted))
    }
  }

  protected documentBody(): void {
    while ((this.at = find(IN_DOCUMENT, this.text, this.at)) < this.text.length) {
      this.part(words.inExpandingDocument, true)
    }
  }

  private singleQuotes(opener: number, encoder = words.inSingleQuotes): void {
    const end = this.text.indexOf("'", this.at)
    if (end === -1) throw new SyntaxFault('this single quote is not closed', opener)
    this.script.encode(this.at, end, encoder)
    this.at = end + 1
  }

  private doubleQuotes(opener: number): void {
    while (this.text[this.next(IN_DOUBLE_QUOTES, 'this double quote is not closed', opener)] !== '"') {
      this.part(words.inDoubleQuotes, true)
    }
    this.at++
  }

  private next(marks: RegExp, reason: string, opener: number): number {
    this.at = find(marks, this.text, this.at)
    if (this.at >= this.text.length) throw new SyntaxFault(reason, opener)
    return this.at
  }

  /** Moves past a closing mark that a backslash can escape, and gives its offset. */
  private closer(marks: RegExp, reason: string, opener: number): number {
    while (this.text[this.next(marks, reason, opener)] === '\\') {
      this.script.refuse(this.at, (this.at += 2), 'after a backslash', 'write the backslash twice')
    }
    return this.at++
  }

  /** The shell takes one level of backslashes off, and reads what is left as a script. */
  private backticks(opener: number, inDoubleQuotes: boolean): void {
    const end = this.closer(BACKTICK_END, 'this backtick is not closed', opener)
    const escapes = inDoubleQuotes ? /\\([\\`$"])/g : /\\([\\`$])/g
    const inner = this.script.nested(opener + 1, end, this.text.slice(opener + 1, end).replace(escapes, '$1'))
    if (inner.holes.length === 0) return
    this.innerScript(inner, opener)
    for (const hole of inner.holes) hole.output = hole.output?.replace(inDoubleQuotes ? /[\\`$"]/g : /[\\`$]/g, '\\$&')
  }

  private dollar(opener: number, isQuoted: boolean): void {
    const { text, at } = this
    if (text[at] === HOLE) {
      this.script.refuse(at, at + 1, 'after a $', 'write \\$ for a dollar sign, or ${ } around a name')
    } else if (text[at] === '(') this.arithmeticOrSubstitution()
    else if (text[at] === '[') this.brackets('[', ']', words.integer)
    else if (text[at] === '{') this.parameter(opener, isQuoted)
    else if (text[at] === "'" && !isQuoted) this.ansiQuotes(opener)
    else if (text[at] === '$') this.at++
    else if (matchAt(NAME, text, at)) this.at = this.nameEnd = NAME.lastIndex
  }

  private arithmeticOrSubstitution(): void {
    if (!this.arithmetic()) this.substitution(this.at++)
  }

  private ansiQuotes(opener: number): void {
    const start = this.at++
    this.script.encode(start, this.closer(ANSI_END, 'this single quote is not closed', opener), words.inAnsiQuotes)
  }

  /** Reads `(( ))`, unless it turns out to be two subshells. */
  protected arithmetic(): boolean {
    const { text, at } = this
    if (!text.startsWith('((', at)) return false
    let end = at + 2
    for (let open = 1; open > 0 && end < text.length; end++) open += text[end] === '(' ? 1 : text[end] === ')' ? -1 : 0
    if (text[end] !== ')') return false
    this.brackets('(', ')', words.integer)
    return true
  }

  /** Reads arithmetic or a subscript, where even a quoted value may be evaluated. */
  protected brackets(opener: string, closer: string, encoder: Encoder): void {
    const start = this.at
    let open = 0
    do {
      const mark = this.text[this.next(IN_BRACKETS, `this ${opener} is not closed`, start)]
      open += mark === opener ? 1 : mark === closer ? -1 : 0
      this.part(() => encoder, true)
    } while (open > 0)
    this.script.encode(start, this.at, encoder)
  }

  private parameter(opener: number, isQuoted: boolean): void {
    const { text } = this
    const start = this.at + 1
    this.script.encode(start, (this.at = skip(PARAMETER, text, start)), words.namePart)
    if (text[this.at] === '[') this.brackets('[', ']', words.subscript)
    const operand = this.at
    const operator = matchAt(OPERATOR, text, operand)?.[0]
    const place: Place = isQuoted
      ? words.inQuotedExpansion
      : (afterName) => words.bareWord({ harmless: /^\w[\w.-]*$/, startsWord: true }, afterName)
    while (text[this.next(IN_BRACES, 'this ${ is not closed', opener)] !== '}') {
      if (isQuoted && text[this.at] === "'") this.singleQuotes(this.at++, inert)
      else this.part(place, isQuoted)
    }
    if (operator === '@') this.script.refuse(operand, this.at, 'as the operator of a ${ }')
    if (operator === undefined) this.script.encode(operand, this.at, words.integer)
    this.at++
  }
}
