import { positionError } from '../shared/errors.js'
import type { HoledTemplate } from '../shared/holed-template.js'
import { HOLE, onlyMatching, type Hole } from '../shared/holes.js'
import { dataOf } from '../shared/inserted.js'
import { find, matchAt, skip } from '../shared/matching.js'
import { withoutMark } from '../shared/neighbours.js'
import { SyntaxFault } from '../shared/syntax-fault.js'
import { warnIfQuoted } from '../shared/warnings.js'
import { TemplateScanner } from './templates.js'
import { ValueWriter } from './values.js'

const BLANKS = /[ \t\r\ufeff]*/y
const WORD = /[\p{L}\p{M}\p{N}_\0](?:[\p{L}\p{M}\p{N}_\0-]|\.(?!\.))*/uy
const BARE_TEXT = /[\p{L}\p{N}_\0./:@-]+/uy
// The first version of HCL lets another attribute follow on the same line.
const NO_OPERAND = /(?:for|in|if)(?![\w-])|[\w-]+ *=(?![=>])/y
const ASSIGNS = /[ \t]*(?:=(?![=>])|:)/y
const FOR = /(?:\s|(?:#|\/\/).*\n)*for\s+[\p{L}_\0]/uy
const VALUE_END = /[ \t\r]*(?:[\n,\]}#]|\/[/*]|$)/y
/** A word that starts with a name and a dot, as in `var.<%= $name %>`. */
const REFERENCE = /^\p{L}[\p{L}\p{N}_-]*\./u
const CLOSERS = new Map([
  ['(', ')'],
  ['[', ']'],
  ['{', '}'],
])

const namePart = onlyMatching(
  /^[\p{L}\p{Nd}_-]+$/u,
  'in a name unless it is a plain word',
  'put the whole word in quotes',
)

/** Encodes the holes of a file. Throws a SyntaxFault for what is left open or incomplete, and for duplicates. */
export function scanHcl(source: HoledTemplate): void {
  new StructureScanner(source).entries(undefined, true)
}

const endsEntry = (next: string): boolean => /^[\n,}]?$/.test(next)
const unquoted = (name: string): string => name.replace(/^"(.*)"$/, '$1')

class StructureScanner extends TemplateScanner {
  /** Inside `${ }` a value must stay on one line. */
  private interpolations = 0

  protected interpolation(opener: number): void {
    this.interpolations++
    this.bracketed(opener)
    this.interpolations--
  }

  /** Reads the attributes and blocks of a body, or the entries of an object, and the `}` that closes `opener`. */
  entries(opener: number | undefined, inBody: boolean): void {
    const names = new Set<string>()
    for (let next; (next = this.skipBlanks()) !== (opener === undefined ? '' : '}');) {
      if (next === '') throw new SyntaxFault('this { is not closed', opener ?? 0)
      if (next === '\n' || next === ',') this.at++
      else this.entry(names, inBody)
    }
    this.at++
  }

  private entry(names: Set<string>, inBody: boolean): void {
    const { text, at: start } = this
    if (text[start] === HOLE && matchAt(VALUE_END, text, start + 1)) return this.spread(inBody)
    if (matchAt(WORD, text, start)) this.name(start, WORD.lastIndex, inBody || !matchAt(ASSIGNS, text, WORD.lastIndex))
    while (!matchAt(ASSIGNS, text, this.at)) {
      const next = this.skipBlanks()
      if (next === '{' && this.at > start) return this.deeper(() => this.entries(this.at++, true))
      if (/^[\n}]?$/.test(next)) throw new SyntaxFault('this line is no attribute and opens no block', start)
      if (inBody && matchAt(WORD, text, this.at)) this.label(this.at, WORD.lastIndex)
      else if (!matchAt(ASSIGNS, text, this.at)) this.token()
    }
    const name = unquoted(text.slice(start, this.at).trim())
    if (names.has(name) && !name.includes(HOLE)) throw new SyntaxFault('this key is a duplicate', start)
    names.add(name)
    this.at = skip(ASSIGNS, text, this.at)
    if (endsEntry(this.skipBlanks())) throw new SyntaxFault('this attribute has no value', start)
    if (this.isBareText()) this.label(this.at, BARE_TEXT.lastIndex)
    else this.expression(endsEntry)
  }

  /** Whether a whole value is text and holes joined like a path or an address, which can only be meant as a string. */
  private isBareText(): boolean {
    const word = matchAt(BARE_TEXT, this.text, this.at)?.[0] ?? ''
    const holes = this.source.holesIn(this.at, this.at + word.length)
    if (!/[/:@]/.test(word) || holes.length === 0 || !matchAt(VALUE_END, this.text, this.at + word.length)) return false
    return word.includes(':') || !holes.every((hole) => hole.isNumber)
  }

  private expression(endsAt: (next: string) => boolean): void {
    let afterOperand = false
    for (let next; !endsAt((next = this.skipBlanks()));) {
      const isOperand =
        next === '"' || (matchAt(WORD, this.text, this.at) !== null && !matchAt(NO_OPERAND, this.text, this.at))
      if (isOperand && afterOperand) {
        throw new SyntaxFault('a comma or an operator is missing before this value', this.at)
      }
      this.token()
      if (next !== '\n') afterOperand = CLOSERS.has(next) || (isOperand && !/[-.]/.test(this.text.charAt(this.at - 1)))
    }
  }

  /** A map alone on a line joins the entries around it. */
  private spread(inBody: boolean): void {
    const newline = this.newline()
    this.source.encode(this.at, ++this.at, (hole) => {
      const { value } = hole
      if (value instanceof Map) return this.writer(hole).entries(value, newline, inBody)
      if (value === null || value === '') return ''
      throw positionError(hole.site, 'alone on a line unless it is a map')
    })
  }

  private name(start: number, end: number, mustBeBare: boolean): void {
    this.replaceWord(start, end, (writer, text) => writer.key(text, mustBeBare))
  }

  private label(start: number, end: number): void {
    this.replaceWord(start, end, (writer, text) => writer.string(text))
  }

  private replaceWord(start: number, end: number, write: (writer: ValueWriter, text: string) => string): void {
    const { source } = this
    const [hole] = source.holesIn(start, end)
    this.at = end
    if (!hole) return
    const word = source.filled(start, end, ({ text }) => text)
    source.rewrite(start, end, write(this.writer(hole), word), hole.site)
  }

  /** Skips blanks and comments, and gives the next character. */
  private skipBlanks(): string {
    const { text } = this
    for (;;) {
      const start = (this.at = skip(BLANKS, text, this.at))
      if (text[start] === '#' || text.startsWith('//', start)) this.at = find('\n', text, start)
      else if (text.startsWith('/*', start)) {
        const close = text.indexOf('*/', start + 2)
        if (close === -1) throw new SyntaxFault('this comment is not closed', start)
        this.at = close + 2
      } else return text.charAt(start)
      this.source.encode(start, this.at, (hole, before, after) => withoutMark('*/', hole.comment, before, after))
    }
  }

  private bracketed(opener: number): void {
    const closer = CLOSERS.get(this.text.charAt(opener))
    this.expression((next) => next === closer || next === '')
    if (this.at >= this.text.length) throw new SyntaxFault('this bracket is not closed', opener)
    this.at++
  }

  private token(): void {
    const { text, at: start } = this
    const character = text.charAt(start)
    if (character === '"') this.quoted()
    else if (CLOSERS.has(character)) {
      const isObject = character === '{' && !matchAt(FOR, text, start + 1)
      this.at++
      this.deeper(() => (isObject ? this.entries(start, false) : this.bracketed(start)))
    } else if (')]}'.includes(character)) throw new SyntaxFault('this bracket closes nothing', start)
    else if (matchAt(WORD, text, start)) this.word(start, WORD.lastIndex)
    else if (!this.heredoc()) this.at++
  }

  private word(start: number, end: number): void {
    const { source, text } = this
    const word = text.slice(start, end)
    const holes = source.holesIn(start, end)
    this.at = end
    if (holes.length === 0) return
    if (text[end] === '(') source.refuse(start, end, "in a function's name")
    const isMember = text[start - 1] === '.'
    if (word === HOLE && !isMember) return this.value(start)
    const isArithmetic = /^[\d.\0-]+$/.test(word) && holes.every((hole) => hole.isNumber)
    if (isArithmetic) source.encode(start, end, (hole) => hole.text)
    else if (isMember || REFERENCE.test(word)) source.encode(start, end, namePart)
    else this.label(start, end)
  }

  private value(offset: number): void {
    this.source.encode(offset, offset + 1, (hole, before, after) => {
      if (before.endsWith('"') || after.startsWith('"')) {
        throw positionError(hole.site, 'next to a string', 'put it inside the quotes')
      }
      warnIfQuoted(hole.first, this.source.context, before.trimEnd().endsWith('['))
      const data = dataOf(hole.value)
      return this.writer(hole).write(data, typeof data === 'object' ? this.newline() : undefined)
    })
  }

  /** What starts a line that is indented like the current one. */
  private newline(): string | undefined {
    if (this.interpolations > 0) return undefined
    const lineStart = this.text.lastIndexOf('\n', this.at - 1) + 1
    return this.source.assembly.lineEnd + this.text.slice(lineStart, skip(/[ \t]*/y, this.text, lineStart))
  }

  private writer({ site }: Hole): ValueWriter {
    return new ValueWriter(site, this.source.context.budget)
  }
}
