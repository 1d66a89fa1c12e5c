import { unencodableError } from '../shared/errors.js'
import type { HoledTemplate } from '../shared/holed-template.js'
import { HOLE, onlyMatching, type Encoder } from '../shared/holes.js'
import { find, matchAt, skip } from '../shared/matching.js'
import { NestingScanner } from '../shared/nesting-scanner.js'
import { SyntaxFault } from '../shared/syntax-fault.js'
import { escapeDoubleQuoted, escapeSingleQuoted, UNSAFE_IN_SUBEXPRESSION } from './literals.js'

const SINGLE_QUOTE = /['‘’‚‛]/
const DOUBLE_QUOTE = /["“”„]/
export const namePart = onlyMatching(/^[\p{L}\p{N}_]+$/u, 'in a name unless it is a plain word')

const SINGLE_END = /['‘’‚‛]/g
const DOUBLE_MARK = /["“”„`$\0]/g
const HERE_MARK = /[`$\0]/g
const HERE_START = /@['‘’‚‛"“”„][^\S\r\n]*(?=[\r\n])/y
const HERE_SINGLE_END = /[\r\n]['‘’‚‛]@/g
const HERE_DOUBLE_END = /[\r\n]["“”„]@/g
const VARIABLE = /(?:[\p{L}\p{N}_?]|:(?!:))+/uy
const BRACED_VARIABLE = /\{(?:[^}`]|`[^])*\}/y
const PARENTHESIS = /[()]/g

/** Reads PowerShell's four kinds of string, and encodes the holes in them. */
export abstract class StringScanner extends NestingScanner {
  /** How many strings have a `$( )` that encloses this place. */
  protected subexpressions = 0

  constructor(protected readonly script: HoledTemplate) {
    super(script.text)
  }

  /** Reads the statements after the `(` at `opener`, and its `)`. */
  protected abstract subexpression(opener: number): void

  /** Reads the string that starts here, if one does. */
  protected string(): boolean {
    const opener = this.at
    const character = this.text.charAt(opener)
    if (SINGLE_QUOTE.test(character)) this.singleQuoted(opener)
    else if (DOUBLE_QUOTE.test(character)) this.doubleQuoted(opener)
    else if (matchAt(HERE_START, this.text, opener)) this.hereString(opener, HERE_START.lastIndex)
    return this.at > opener
  }

  protected bracedVariable(): boolean {
    const start = this.at
    this.script.encode(start, (this.at = skip(BRACED_VARIABLE, this.text, start)), namePart)
    return this.at > start
  }

  protected escape(): void {
    this.script.refuse(this.at, (this.at += 2), 'after a backtick', 'write the backtick twice')
  }

  private singleQuoted(opener: number): void {
    let end = find(SINGLE_END, this.text, opener + 1)
    while (SINGLE_QUOTE.test(this.text.charAt(end + 1))) end = find(SINGLE_END, this.text, end + 2)
    if (end >= this.text.length) throw new SyntaxFault('this string is not closed', opener)
    this.script.encode(opener, end, this.verbatim(escapeSingleQuoted))
    this.at = end + 1
  }

  private verbatim(escape: (text: string) => string): Encoder {
    return ({ text, site }) => {
      if (this.subexpressions === 0 || !UNSAFE_IN_SUBEXPRESSION.test(text)) return escape(text)
      const message = 'single quotes inside the $( ) of a string cannot hold parentheses, double quotes or backticks'
      throw unencodableError(site, message, 'leave out the quotes around the tag')
    }
  }

  private doubleQuoted(opener: number): void {
    this.at++
    for (;;) {
      this.at = find(DOUBLE_MARK, this.text, this.at)
      if (this.at >= this.text.length) throw new SyntaxFault('this string is not closed', opener)
      if (!DOUBLE_QUOTE.test(this.text.charAt(this.at))) this.expansion(false)
      else if (DOUBLE_QUOTE.test(this.text.charAt(++this.at))) this.at++
      else return
    }
  }

  private hereString(opener: number, start: number): void {
    const isLiteral = SINGLE_QUOTE.test(this.text.charAt(opener + 1))
    const closer = isLiteral ? HERE_SINGLE_END : HERE_DOUBLE_END
    const end = isLiteral ? this.literalBody(start) : this.expandingBody(start)
    if (end >= this.text.length) throw new SyntaxFault('this here-string is not closed', opener)
    this.script.encode(start, end, ({ output = '', site }, before, after) => {
      const joined = before.slice(-2) + output + after.slice(0, 2)
      if (!matchAt(closer, joined, 0) && !(output.endsWith('\r') && after.startsWith('\n'))) return output
      throw unencodableError(site, 'a line of the value would end the here-string', 'use an ordinary string')
    })
    this.at = end + "\n'@".length
  }

  /** Reads the text of a here-string in single quotes, and gives its end. */
  private literalBody(start: number): number {
    const end = find(HERE_SINGLE_END, this.text, start)
    const asItIs = this.verbatim((text) => text)
    this.script.encode(start, end, asItIs)
    return end
  }

  /** The same for double quotes, where a `$( )` may hold what looks like the closing line. */
  private expandingBody(start: number): number {
    let end = find(HERE_DOUBLE_END, this.text, start)
    this.at = find(HERE_MARK, this.text, start)
    while (this.at < end) {
      this.expansion(true)
      if (this.at > end + 1) end = find(HERE_DOUBLE_END, this.text, this.at)
      this.at = find(HERE_MARK, this.text, this.at)
    }
    return end
  }

  /** Reads an escape, a variable, a subexpression or a hole, in a string that expands them. */
  private expansion(inHereString: boolean): void {
    const { text, at: start } = this
    if (text[start] === '`') return this.escape()
    if (text[start] === HOLE) return this.expandingHole(inHereString, false)
    const next = text[++this.at]
    if (next === HOLE) {
      this.script.refuse(start, start + 2, 'after a $', 'write `$ for a dollar sign, or ${ } around a name')
    } else if (next === '(') this.stringSubexpression(this.at)
    else if (next === '$') this.at++
    else if (!this.bracedVariable()) {
      this.at = skip(VARIABLE, text, this.at)
      if (text[this.at] !== HOLE) return
      if (text[this.at - 1] === ':') this.script.encode(this.at, ++this.at, namePart)
      else this.expandingHole(inHereString, true)
    }
  }

  private stringSubexpression(opener: number): void {
    let end = opener
    for (let open = 0; (end = find(PARENTHESIS, this.text, end)) < this.text.length; end++) {
      if ((open += this.text[end] === '(' ? 1 : -1) === 0) break
    }
    if (end >= this.text.length) throw new SyntaxFault('this ( is not closed', opener)
    if (this.script.holesIn(opener, end).length > 0) {
      this.subexpressions++
      this.subexpression(opener)
      this.subexpressions--
    }
    this.at = end + 1
  }

  private expandingHole(inHereString: boolean, afterVariable: boolean): void {
    const isNested = this.subexpressions > 0
    this.script.encode(this.at, ++this.at, (hole, before, after) => {
      const escaped = escapeDoubleQuoted(hole.text, isNested)
      // In a here-string a quote needs its backtick only where it could start the closing line.
      const text = inHereString
        ? escaped.replace(/(?<=[^\n])`(["“”„])|`[^]/g, (all, quote?: string) => quote ?? all)
        : escaped
      const lengthensName = afterVariable && /^[\p{L}\p{N}_?:]/u.test(text + after)
      const joinsQuotes =
        text === '' && (inHereString ? /^["“”„]?@/.test(after) : isNested && DOUBLE_QUOTE.test(before.slice(-1)))
      return lengthensName || joinsQuotes ? `$()${text}` : text
    })
  }
}
