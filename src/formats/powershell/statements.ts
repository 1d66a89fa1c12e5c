import type { HoledTemplate } from '../shared/holed-template.js'
import { HOLE } from '../shared/holes.js'
import { find, matchAt, skip } from '../shared/matching.js'
import { withoutMark } from '../shared/neighbours.js'
import { endOfLine } from '../shared/lines.js'
import { SyntaxFault } from '../shared/syntax-fault.js'
import { BareWriter, commandPart, digits, plainText, refuseCode } from './bare.js'
import { namePart, StringScanner } from './strings.js'

/**
 * `start` is before a statement, `code` among the arguments of Invoke-Expression, `command` before the name that `&`
 * calls, and `key` before a hashtable's entry.
 */
type Mode = 'start' | 'expression' | 'arguments' | 'code' | 'command' | 'key'

const BLANKS = /(?:[^\S\r\n]|\x85|`(?:\r\n?|\n))*/y
const GROUP = /[$@]?\(|@?\{/y
const VARIABLE = /[$@](?:[$^]|(?:[\p{L}\p{N}_?\0]|:(?!:))*)/uy
const NUMBER = /[\d\0](?:[\w\0]|\.(?=[\d\0]))*/y
const NAME = /[\p{L}_][\p{L}\p{N}_\0]*/uy
const MEMBER = /(?:\??\.|::)(?!\.)[\p{L}\p{N}_\0]*/uy
const OPERATOR = /[-–—]\p{L}+|\.\.|[^]/uy
const WORD_MARK = /[\s;,|&(){}'"‘-„`$]/g
const KEY = /[\p{L}\p{N}_.\0-]+/uy
const PARAMETER = /[-–—][\p{L}_][\p{L}\p{N}_-]*:|[\d*]?>>?(?:&\d)?/uy
const COMMAND_START = /[\p{L}_\\/~%?]|\.{1,2}[\\/]|\0[\\/]/uy
const CALL = /&(?!&)|\.(?=[\s$('"\0])/y
const KEYWORD =
  /(?:if|else(?:if)?|switch|for(?:each)?|while|do|until|try|catch|finally|trap|(?:dynamic)?param|begin|process|end|clean|return|throw|exit|class|enum|data|hidden|static)(?![\w\0./\\-])/iy
const DEFINITION = /(?:function|filter)[ \t]+[\w:\0-]+|enum\s+[\w\0]+\s*\{[\w\s=;\0-]*\}/iy
const ASSIGNED_WORD = /(?<==[ \t]{0,80})[\p{L}\p{N}_\0./\\:-]+(?=[ \t]*(?:[\r\n;}#]|$))/uy
const STARTS_PIPELINE = /^(?:return|throw|exit|in|=)$/i
const CLOSERS = new Map([
  ['(', ')'],
  ['{', '}'],
  ['[', ']'],
])
const NUMBER_WITH_HOLES = /^[\d.\0]+(?:e\d+)?(?:[dl]|u[lsy]?)?(?:[kmgtp]b)?$|^0x/i
const OPERATOR_AT_LINE_END = /^(?:[-+*/%?:.]|-\p{L}+)$/u
const CONTINUATION = /\s{0,200}(?:[|{]|(?:else|elseif|catch|finally)\s*[[({])/iy
const CONSTANT_KEY = /^[a-z_]\w*$|^'[^\0]*'$|^"[^\0$`]*"$/i
const RUN_ADVICE = 'put it in a variable, and call that'

/** Encodes the holes of a script or data file. Throws a SyntaxFault for what is left open, and for duplicate keys. */
export function scanPowerShell(script: HoledTemplate): void {
  new StatementScanner(script).block('start')
}

class StatementScanner extends StringScanner {
  protected subexpression(opener: number): void {
    this.at = opener + 1
    this.deeper(() => this.block('start', opener))
  }

  /** Reads up to the end, or past the bracket that closes the one at `opener`. */
  block(initial: Mode, opener?: number): void {
    const { text } = this
    const closer = opener === undefined ? '' : CLOSERS.get(text.charAt(opener))
    const keys = new Set<string>()
    let mode = initial
    let continues = false
    for (let next; (next = this.skipBlanks()) !== closer;) {
      const start = this.at
      if (next === '') throw new SyntaxFault('this bracket is not closed', opener ?? start)
      if (next === ')' || next === '}') throw new SyntaxFault('this bracket closes nothing', start)
      if (next === '\r' || next === '\n' || next === ';') {
        this.at++
        if (next === ';' || !(continues || matchAt(CONTINUATION, text, this.at))) mode = initial
        continue
      }
      mode = mode === 'key' ? this.entry(keys) : this.token(mode)
      const token = text.slice(start, this.at)
      continues = mode === 'start' || token === ',' || (mode === 'expression' && OPERATOR_AT_LINE_END.test(token))
    }
    this.at++
  }

  /** Skips blanks and comments, and gives the next character. */
  private skipBlanks(): string {
    const { text } = this
    for (;;) {
      const start = (this.at = skip(BLANKS, text, this.at))
      if (text[start] === '#') this.at = endOfLine(text, start)
      else if (text.startsWith('<#', start)) {
        const close = text.indexOf('#>', start + 2)
        if (close === -1) throw new SyntaxFault('this comment is not closed', start)
        this.at = close + 2
      } else return text.charAt(start)
      if (this.subexpressions > 0) this.script.encode(start, this.at, plainText)
      else this.script.encode(start, this.at, (hole, before, after) => withoutMark('#>', hole.comment, before, after))
    }
  }

  private token(mode: Mode): Mode {
    const { text, at } = this
    if (mode === 'start' && matchAt(CALL, text, at)) return this.advance(at + 1, 'command')
    if (text[at] === '|' || text[at] === '&') return this.advance(at + (text[at + 1] === text[at] ? 2 : 1), 'start')
    if (mode === 'start') return this.statementStart()
    if (mode === 'command') return this.commandName()
    if (mode === 'expression') return this.expression()
    this.argument()
    if (mode === 'code') refuseCode(this.script.holesIn(at, this.at))
    return mode
  }

  private statementStart(): Mode {
    const { text, at } = this
    if (this.assignedWord()) return 'expression'
    if (matchAt(DEFINITION, text, at)) {
      this.at = DEFINITION.lastIndex
      this.script.encode(at, this.at, commandPart)
      return 'expression'
    }
    if (matchAt(KEYWORD, text, at)) return this.advance(KEYWORD.lastIndex, this.modeAfter(at, KEYWORD.lastIndex))
    return matchAt(COMMAND_START, text, at) ? this.commandName() : this.expression()
  }

  /** After `=`, a bare word with a hole in it is a string, where PowerShell would take it for a command. */
  private assignedWord(): boolean {
    const { script, at: start } = this
    const word = matchAt(ASSIGNED_WORD, this.text, start)?.[0] ?? ''
    const holes = script.holesIn(start, start + word.length)
    const isNumeric = /^[\d\0./-]+(?:[kmgtp]b)?$/i.test(word) && holes.every((hole) => hole.isNumber)
    if (holes.length === 0 || word === HOLE || isNumeric) return false
    this.bare().quoteWord(script, start, (this.at += word.length))
    return true
  }

  private advance(to: number, mode: Mode): Mode {
    this.at = to
    return mode
  }

  private modeAfter(start: number, end: number): Mode {
    return STARTS_PIPELINE.test(this.text.slice(start, end)) ? 'start' : 'expression'
  }

  private group(): boolean {
    const mark = matchAt(GROUP, this.text, this.at)?.[0]
    if (mark === undefined) return false
    this.at += mark.length
    this.deeper(() => this.block(mark === '@{' ? 'key' : 'start', this.at - 1))
    return true
  }

  private bracketedExpression(): void {
    this.deeper(() => this.block('expression', this.at++))
  }

  private expression(): Mode {
    const { text, at: start } = this
    if (this.operand()) this.suffixes()
    else if (matchAt(NAME, text, start)) {
      this.at = NAME.lastIndex
      this.script.encode(start, this.at, namePart)
      // An attribute's arguments, as in [Parameter(Position = 0)].
      if (text[this.at] === '(' && text[start - 1] === '[') this.bracketedExpression()
      this.suffixes()
    } else if (text[start] === '`') this.escape()
    else if (text[start] === '>') return this.advance(start, 'arguments')
    else {
      this.at = skip(OPERATOR, text, start)
      if (/\p{L}/u.test(text.slice(start, this.at))) {
        this.script.refuse(this.at, this.at + 1, 'in an operator', 'put a space before it')
      }
    }
    return this.modeAfter(start, this.at)
  }

  private operand(): boolean {
    const { text, at: start } = this
    if (this.string() || this.group()) this.refuseJoinedValue()
    else if (text[start] === '[') this.bracketedExpression()
    else if (text[start] === '$' || text[start] === '@') this.variable(start)
    else if (matchAt(NUMBER, text, start)) this.numberOrValue(start, NUMBER.lastIndex)
    return this.at > start
  }

  private refuseJoinedValue(): void {
    this.script.refuse(this.at, this.at + 1, 'joined with code', 'put it inside the quotes')
  }

  private variable(start: number): void {
    if (this.text.startsWith('${', start)) {
      this.at++
      if (!this.bracedVariable()) throw new SyntaxFault('this ${ is not closed', start)
    } else {
      this.at = skip(VARIABLE, this.text, start)
      this.script.encode(start, this.at, namePart)
    }
  }

  /** A hole by itself is a whole value. Joined with digits, it is part of a number. */
  private numberOrValue(start: number, end: number): void {
    const { script, text } = this
    const isJoined = end > start + 1
    this.at = end
    if (/['"‘-„]/.test(text.charAt(end))) script.refuse(start, end, 'joined with code', 'put it inside the quotes')
    if (isJoined && !NUMBER_WITH_HOLES.test(text.slice(start, end))) {
      script.refuse(start, end, 'joined with code', 'put the whole word in quotes')
    }
    script.encode(start, end, isJoined ? digits : this.bare().literal(false))
  }

  /** Reads members, indexes and calls. */
  private suffixes(): void {
    const { text } = this
    for (;;) {
      const start = this.at
      if (text[start] === '[') this.bracketedExpression()
      else if (matchAt(MEMBER, text, start)) {
        this.at = MEMBER.lastIndex
        if (text[this.at] === '(') this.script.refuse(start, this.at, "in a method's name, which would run it")
        this.script.encode(start, this.at, namePart)
        if (text[this.at] === '(') this.group()
      } else return
    }
  }

  private commandName(): Mode {
    const { script, text, at: start } = this
    if (this.string() || this.group()) this.suffixes()
    else this.word((end) => script.encode(start, end, commandPart))
    if (/^[\0'"]+$/.test(text.slice(start, this.at))) {
      script.refuse(start, this.at, 'as a command, which would run it', RUN_ADVICE)
    }
    return /^(?:iex|Invoke-Expression)$/i.test(text.slice(start, this.at)) ? 'code' : 'arguments'
  }

  private argument(): void {
    const { script, text, at: start } = this
    if (text.startsWith('--%', start)) return script.encode(start, (this.at = endOfLine(text, start)), plainText)
    if (matchAt(PARAMETER, text, start)) this.at = PARAMETER.lastIndex
    else if (text[start] === ',') this.at++
    else if (this.string() || this.group()) {
      this.suffixes()
      this.refuseJoinedValue()
    } else if (matchAt(/\$[\w:]+[.[]/y, text, start) && this.operand()) this.suffixes()
    else this.word((end) => this.argumentWord(start, end))
  }

  private argumentWord(start: number, end: number): void {
    const word = this.text.slice(start, end)
    if (word === HOLE) this.script.encode(start, end, this.bare().literal(true))
    else if (/^[-–—][\w\0]*$/.test(word)) this.script.encode(start, end, namePart)
    else this.bare().joinedWord(this.script, start, end, /^(?![-+.]?\d)[\w./\\:=-]+$/)
  }

  /** Reads a bare word, which may hold strings and subexpressions. Its own holes are left to `encode`. */
  private word(encode: (end: number) => void): void {
    const { text, at: start } = this
    for (;;) {
      this.at = find(WORD_MARK, text, this.at)
      const mark = text[this.at]
      if (mark === '`' && !/[\r\n]/.test(text.charAt(this.at + 1))) this.escape()
      else if (mark === '$') {
        if (this.group()) continue
        this.at++
        this.bracedVariable()
      } else if (!this.string()) break
    }
    if (this.at === start) this.at++
    if (this.script.holesIn(start, this.at).some((hole) => hole.output === undefined)) encode(this.at)
  }

  private entry(keys: Set<string>): Mode {
    const { script, text, at: start } = this
    if (matchAt(KEY, text, start)) this.at = KEY.lastIndex
    else this.expression()
    const end = this.at
    const key = text.slice(start, end)
    const hasValue = this.skipBlanks() === '='
    if (key === HOLE) script.encode(start, end, this.bare().key(hasValue))
    else if (!hasValue) return 'expression'
    else if (!/^[$('"‘-„[]/.test(key)) this.bare().joinedWord(script, start, end, /^[a-z_]\w*$/i)
    if (!hasValue) return 'key'
    if (CONSTANT_KEY.test(key)) {
      const name = key.replace(/^['"]|['"]$/g, '').toLowerCase()
      if (keys.has(name)) throw new SyntaxFault('this key is a duplicate', start)
      keys.add(name)
    }
    return this.advance(this.at + 1, 'start')
  }

  private bare(): BareWriter {
    return new BareWriter(this.script.context, this.subexpressions > 0)
  }
}
