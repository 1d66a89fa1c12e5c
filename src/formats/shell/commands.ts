import { HOLE, type HoledText } from '../shared/holes.js'
import { find, matchAt, skip } from '../shared/matching.js'
import { LimitFault, SyntaxFault } from '../shared/syntax-fault.js'
import { CommandWords } from './evaluation.js'
import { ExpansionScanner, type Place } from './expansions.js'
import { bodyEnd, checkBody, hereDocument, type HereDocument } from './here-documents.js'
import * as words from './words.js'

const BLANKS = /(?:[ \t\r]|\\\r?\n)*/y
const WORD_MARK = /[ \t\r\n;&|<>()'"$`\\\0]/g
const PATTERN_MARK = /[()'"$`\\\0]/g
const PLAIN_WORD = /[^ \t\r\n;&|<>()]*/y
const REDIRECTION = /(?:\d*|\{\w+\})(?:<<<|<<-?|[<>]&|>>|>\||<>|[<>](?!\())|&>>?/y
const SEPARATOR = /;;&?|;&|[;&|]/y
const ASSIGNMENT = /([a-z_\0][\w\0]*)(?=\[[^\n]*?\]\+?=|\+?=)/iy
const FUNCTION_PARENTHESES = /[ \t]*\([ \t]*\)/y
const COMPARISON = /^-(?:eq|ne|lt|le|gt|ge)$/
const OPENERS = new Map([
  ['if', 'fi'],
  ['do', 'done'],
  ['{', '}'],
])
const CLOSERS = new Set(['fi', 'done', '}', 'esac'])
const CONNECTORS = /^(?:then|elif|else|while|until|!|time|coproc)$/

const LONGEST_SUBSCRIPT = 200

const inPattern: Place = (afterName) =>
  words.bareWord({ harmless: words.STRICTLY_HARMLESS, startsWord: false }, afterName)

/** A compound command that waits for its closing word. */
interface Open {
  readonly closer: string
  readonly offset: number
}

/** Encodes the holes of a script for bash or a POSIX shell, and throws a SyntaxFault for what is left open. */
export function scanScript(script: HoledText): void {
  const scanner = new CommandScanner(script, 0)
  try {
    scanner.commands()
  } catch (error) {
    // A shell stops reading at `exit` or `exec`, and what follows may be data or another language.
    if (!(error instanceof SyntaxFault && scanner.hasLeft)) throw error
  }
}

class CommandScanner extends ExpansionScanner {
  /** Whether an `exit` or `exec` has come outside any block. */
  hasLeft = false
  private documents: HereDocument[] = []
  private substitutions = 0

  /** Reads commands up to the end, or to the `)` that closes the `(` at `opener`. */
  commands(opener?: number): void {
    const { text } = this
    const open: Open[] = []
    while (this.skipGaps()) {
      if (text[this.at] === ')') {
        if (opener === undefined) throw new SyntaxFault('this ) closes nothing', this.at)
        break
      }
      const separator = matchAt(REDIRECTION, text, this.at) ? undefined : matchAt(SEPARATOR, text, this.at)?.[0]
      if (separator === undefined) this.command(open)
      else this.separator(separator, open)
    }
    const unclosed = open.at(-1)
    if (unclosed) throw new SyntaxFault(`this block has no ${unclosed.closer}`, unclosed.offset)
    if (opener !== undefined && text[this.at++] !== ')') throw new SyntaxFault('this ( is not closed', opener)
  }

  /** In a `case`, `;;` and `;&` lead to the next patterns. */
  private separator(separator: string, open: readonly Open[]): void {
    this.at += separator.length
    if (/^;[;&]/.test(separator) && open.at(-1)?.closer === 'esac') this.patterns()
  }

  protected substitution(opener: number): void {
    const outer = this.documents
    this.documents = []
    this.substitutions++
    this.deeper(() => this.commands(opener))
    this.substitutions--
    this.documents = outer.concat(this.documents)
  }

  protected innerScript(
    script: HoledText,
    offset: number,
    read = (scanner: CommandScanner) => scanner.commands(),
  ): void {
    try {
      this.deeper(() => read(new CommandScanner(script, this.depth)))
    } catch (error) {
      if (error instanceof LimitFault) throw new LimitFault(error.limit, offset)
      throw error instanceof SyntaxFault ? new SyntaxFault(error.reason, offset + error.offset) : error
    }
  }

  /** Skips blanks, comments, line ends and the here-documents after them. False at the end of the text. */
  private skipGaps(): boolean {
    while (this.skipBlanks() === '\n') {
      this.at++
      for (const document of this.documents.splice(0)) this.hereDocument(document)
    }
    return this.at < this.text.length
  }

  /** Skips blanks and a comment, and gives the next character. */
  private skipBlanks(): string {
    this.at = skip(BLANKS, this.text, this.at)
    if (this.text[this.at] === '#') {
      this.script.encode(this.at, (this.at = find('\n', this.text, this.at)), words.comment)
    }
    return this.text.charAt(this.at)
  }

  private hereDocument(document: HereDocument): void {
    const start = this.at
    const [end, next] = bodyEnd(this.text, start, document, this.substitutions > 0)
    const body = this.script.nested(start, end)
    this.at = next
    if (body.holes.length === 0) return
    if (document.expands) this.innerScript(body, start, (scanner) => scanner.documentBody())
    else body.encode(0, body.text.length, words.inLiteralDocument)
    checkBody(body, document, this.substitutions > 0)
  }

  private peekWord(): string {
    return matchAt(PLAIN_WORD, this.text, this.at)?.[0] ?? ''
  }

  private command(open: Open[]): void {
    const offset = this.at
    if (this.text[offset] === '(') {
      if (!this.arithmetic()) this.deeper(() => this.commands(this.at++))
      return
    }
    const keyword = this.peekWord()
    const closer = OPENERS.get(keyword)
    this.at += keyword.length
    if (closer !== undefined) open.push({ closer, offset })
    else if (CLOSERS.has(keyword)) {
      if (open.pop()?.closer !== keyword) throw new SyntaxFault(`this ${keyword} matches no open block`, offset)
    } else if (keyword === 'case') {
      open.push({ closer: 'esac', offset })
      this.caseHead()
    } else if (keyword === 'for' || keyword === 'select' || keyword === 'function') this.namedHead(keyword)
    else if (keyword === '[[') this.condition(offset)
    else if (!CONNECTORS.test(keyword)) {
      this.at = offset
      const { endsScript } = this.simpleCommand()
      this.hasLeft ||= endsScript && open.length === 0 && this.depth === 0
    }
  }

  private namedHead(keyword: string): void {
    this.skipBlanks()
    if (this.arithmetic()) return
    this.script.encode(this.at, (this.at += this.peekWord().length), words.namePart)
    if (keyword === 'function') this.at = skip(FUNCTION_PARENTHESES, this.text, this.at)
    else if (this.skipGaps() && this.peekWord() === 'in') {
      while (!/^[\n;&|<>()]?$/.test(this.skipBlanks())) this.word(' ')
    }
  }

  private caseHead(): void {
    this.skipBlanks()
    this.word()
    this.skipGaps()
    if (this.peekWord() !== 'in') throw new SyntaxFault('case has no in after its word', this.at)
    this.at += 'in'.length
    this.patterns()
  }

  private patterns(): void {
    if (!this.skipGaps() || this.peekWord() === 'esac') return
    const start = this.at
    if (this.text[start] === '(') this.at++
    do {
      this.skipBlanks()
      this.word('|', words.STRICTLY_HARMLESS)
    } while (this.skipBlanks() === '|' && this.at++)
    if (this.text[this.at++] !== ')') throw new SyntaxFault('this pattern of a case does not end with )', start)
  }

  /** Reads `[[ ]]`, whose comparisons of numbers are arithmetic. */
  private condition(opener: number): void {
    let previous = { start: this.at, text: '' }
    while (this.skipGaps() && this.peekWord() !== ']]') {
      const start = this.at
      if (previous.text === '=~') this.regex()
      else this.word(undefined, words.STRICTLY_HARMLESS)
      if (this.at === start) this.at++
      const text = this.text.slice(start, this.at)
      if (COMPARISON.test(text)) this.script.encode(previous.start, start, words.integer)
      if (COMPARISON.test(previous.text)) this.script.encode(start, this.at, words.integer)
      if (previous.text === '-v') this.script.encode(start, this.at, words.namePart)
      previous = { start, text }
    }
    if (this.at >= this.text.length) throw new SyntaxFault('this [[ is not closed', opener)
    this.at += ']]'.length
  }

  private regex(): void {
    for (;;) {
      this.word(undefined, words.STRICTLY_HARMLESS)
      if (this.text[this.at] === '(') this.group()
      else if (this.text[this.at] === '|') this.at++
      else return
    }
  }

  /** Reads a pattern's parentheses, in which spaces and operators are text. */
  private group(): void {
    const opener = this.at
    let open = 0
    do {
      this.at = find(PATTERN_MARK, this.text, this.at)
      const mark = this.text[this.at]
      if (mark === undefined) throw new SyntaxFault('this ( is not closed', opener)
      open += mark === '(' ? 1 : mark === ')' ? -1 : 0
      this.part(inPattern, false)
    } while (open > 0)
  }

  private simpleCommand(): CommandWords {
    const command = new CommandWords(this.script)
    for (let isFirst = true; ; isFirst = false) {
      const next = this.skipBlanks()
      const start = this.at
      if (this.redirection()) continue
      if (next === '(') throw new SyntaxFault('a ( stands among the words of a command', start)
      if (/^[\n;&|)]?$/.test(next) || (isFirst && this.functionName())) return command
      if (command.takesAssignments && this.assignment(command)) continue
      this.word(' ', command.name === undefined ? /^[\w./-]+$/ : undefined)
      command.add(start, this.at)
    }
  }

  private processSubstitution(): void {
    const opener = this.at + 1
    this.at = opener + 1
    this.substitution(opener)
  }

  private functionName(): boolean {
    const end = this.at + this.peekWord().length
    if (/[$=]/.test(this.text.charAt(end - 1)) || !matchAt(FUNCTION_PARENTHESES, this.text, end)) return false
    const next = FUNCTION_PARENTHESES.lastIndex
    this.script.encode(this.at, end, words.namePart)
    this.at = next
    return true
  }

  private redirection(): boolean {
    const operator = matchAt(REDIRECTION, this.text, this.at)?.[0]
    if (operator === undefined) return false
    const start = (this.at = skip(BLANKS, this.text, this.at + operator.length))
    this.word()
    if (/(?<!<)<<-?$/.test(operator)) {
      this.script.refuse(start, this.at, "in a here-document's delimiter")
      this.documents.push(hereDocument(this.text.slice(start, this.at), operator.endsWith('-')))
    } else if (operator.endsWith('&')) this.script.encode(start, this.at, words.integer)
    return true
  }

  private assignment(command: CommandWords): boolean {
    const { text, at: start } = this
    const name = matchAt(ASSIGNMENT, text, start)?.[0]
    if (name === undefined) return false
    this.script.encode(start, start + 1, words.nameStart)
    this.script.encode(start + 1, (this.at += name.length), words.namePart)
    if (text[this.at] === '[') this.brackets('[', ']', words.subscript)
    this.at += text[this.at] === '+' ? 2 : 1
    const value = this.at
    if (text[value] === '(') this.array(this.at++)
    this.word()
    command.addAssignedValue(value, this.at)
    return true
  }

  private array(opener: number): void {
    while (this.skipGaps() && this.text[this.at] !== ')') {
      const start = this.at
      if (/^\[[^\]]*\]\+?=/.test(this.text.slice(start, start + LONGEST_SUBSCRIPT))) {
        this.brackets('[', ']', words.subscript)
      }
      this.word(this.at === start ? ' ' : undefined)
      if (this.at === start) break
    }
    if (this.text[this.at++] !== ')') throw new SyntaxFault('this ( is not closed', opener)
  }

  /** Reads a word. A list may stand for all of it if there is a separator for its items. */
  private word(separator?: string, harmless = words.HARMLESS): void {
    const { text, at: start } = this
    const isAlone = text[start] === HOLE && /^[ \t\r\n;&|<>)]?$/.test(text.charAt(start + 1))
    for (;;) {
      const from = this.at
      this.at = find(WORD_MARK, text, from)
      if (/[{[]/.test(text.slice(from, this.at))) harmless = words.STRICTLY_HARMLESS
      const mark = text.charAt(this.at)
      const place = { harmless, startsWord: this.at === start, separator: isAlone ? separator : undefined }
      if (mark === '(' && this.at > from && '?*+@!'.includes(text.charAt(this.at - 1))) this.group()
      else if ((mark === '<' || mark === '>') && text[this.at + 1] === '(') this.processSubstitution()
      else if (/['"$`\\\0]/.test(mark)) this.part((afterName) => words.bareWord(place, afterName), false)
      else return
    }
  }
}
