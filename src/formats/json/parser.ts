import { Budget, chargeNextEntry } from '../../diagnostics/budget.js'
import { LIMITS } from '../../diagnostics/limits.js'
import { JSON_NUMBER, type Data, type DataMap } from '../../language/values/data.js'
import type { EntryOffsets } from '../shared/entry-offsets.js'
import { readNumber } from '../shared/scalars.js'
import { LimitFault, SyntaxFault } from '../shared/syntax-fault.js'

const QUOTE = 0x22
const COMMA = 0x2c
const SLASH = 0x2f
const COLON = 0x3a
const OPEN_BRACKET = 0x5b
const BACKSLASH = 0x5c
const CLOSE_BRACKET = 0x5d
const OPEN_BRACE = 0x7b
const CLOSE_BRACE = 0x7d

const ORDINARY_CHARACTERS = /[^"\\\x00-\x1f]*/y
const ESCAPE = /\\(?:["\\/bfnrt]|u[\da-fA-F]{4})/y
const WORD = /[-+.\w]*/y
const INTEGER = /^-?(?:0|[1-9]\d*)$/
const REST_OF_LINE = /[^\r\n]*/y

/** Reads JSON with comments and trailing commas, and notes whether it met them. Throws a SyntaxFault or LimitFault. */
export class JsonParser {
  hasComments = false
  firstTrailingComma: number | undefined
  private at = 0
  private nodes = 0
  private readonly budget = new Budget()

  constructor(
    private readonly text: string,
    private readonly offsets?: EntryOffsets,
  ) {}

  /** Text with no value in it gives null. */
  document(): Data {
    this.peek()
    if (this.at >= this.text.length) return null
    const data = this.value(0)
    this.peek()
    if (this.at < this.text.length) throw new SyntaxFault('more text follows the end of the document', this.at)
    return data
  }

  private value(depth: number): Data {
    if (++this.nodes > LIMITS.bindingsNodes) throw new LimitFault('bindingsNodes', this.at)
    const code = this.peek()
    if (code === QUOTE) return this.string()
    if (code !== OPEN_BRACE && code !== OPEN_BRACKET) return this.word()
    if (depth >= LIMITS.nesting) throw new LimitFault('nesting', this.at)
    this.budget.step()
    this.at++
    return code === OPEN_BRACE ? this.object(depth + 1) : this.array(depth + 1)
  }

  private object(depth: number): DataMap {
    const map: DataMap = new Map()
    if (this.closes(CLOSE_BRACE)) return map
    do {
      const start = this.at
      if (this.text.charCodeAt(start) !== QUOTE) throw this.expected('a key in double quotes')
      const key = this.string()
      if (map.has(key)) {
        throw new SyntaxFault('this key is already in the object', start, 'remove or rename one of them')
      }
      if (this.peek() !== COLON) throw this.expected('a colon after the key')
      this.at++
      this.offsets?.set(map, key, start)
      chargeNextEntry(map)
      map.set(key, this.value(depth))
    } while (this.goesOn(CLOSE_BRACE))
    return map
  }

  private array(depth: number): Data[] {
    const list: Data[] = []
    if (this.closes(CLOSE_BRACKET)) return list
    do {
      this.offsets?.set(list, list.length, this.at)
      list.push(this.value(depth))
    } while (this.goesOn(CLOSE_BRACKET))
    return list
  }

  private closes(closer: number): boolean {
    if (this.peek() !== closer) return false
    this.at++
    return true
  }

  /** Reads what follows an entry, and tells whether another entry comes. */
  private goesOn(closer: number): boolean {
    if (this.closes(closer)) return false
    const comma = this.at
    if (this.text.charCodeAt(comma) !== COMMA) throw this.expected(`a comma or ${String.fromCharCode(closer)}`)
    this.at++
    if (!this.closes(closer)) return true
    this.firstTrailingComma ??= comma
    return false
  }

  private string(): string {
    const start = this.at++
    this.skip(ORDINARY_CHARACTERS)
    if (this.text.charCodeAt(this.at) === QUOTE) return this.text.slice(start + 1, this.at++)
    while (this.text.charCodeAt(this.at) === BACKSLASH) {
      if (!this.skip(ESCAPE)) throw new SyntaxFault('unknown escape sequence', this.at, 'write a backslash as \\\\')
      this.skip(ORDINARY_CHARACTERS)
    }
    const last = this.text[this.at]
    if (last === '"') return JSON.parse(this.text.slice(start, ++this.at)) as string
    if (last === undefined || last === '\n' || last === '\r') {
      throw new SyntaxFault('this string is not closed on its line', start, 'write a line break as \\n')
    }
    throw new SyntaxFault('a string holds a control character', this.at, 'write it as an escape, such as \\t')
  }

  private word(): Data {
    const start = this.at
    this.skip(WORD)
    const word = this.text.slice(start, this.at)
    if (word === 'true' || word === 'false') return word === 'true'
    if (word === 'null') return null
    if (INTEGER.test(word)) return readNumber(word, true)
    if (JSON_NUMBER.test(word)) return readNumber(word, false)
    this.at = start
    const isText = word !== '' || this.text[start] === "'"
    throw this.expected('a value', isText ? 'all but numbers, true, false and null go in double quotes' : undefined)
  }

  /** Moves past white space and comments, and gives the code of the next character. */
  private peek(): number {
    const { text } = this
    while (this.at < text.length) {
      const code = text.charCodeAt(this.at)
      if (code === 0x20 || code === 0x0a || code === 0x0d || code === 0x09) this.at++
      else if (code !== SLASH || !this.comment()) return code
    }
    return -1
  }

  private comment(): boolean {
    const kind = this.text[this.at + 1]
    if (kind === '/') {
      this.skip(REST_OF_LINE)
    } else if (kind === '*') {
      const end = this.text.indexOf('*/', this.at + 2)
      if (end === -1) throw new SyntaxFault('this comment is not closed', this.at)
      this.at = end + 2
    } else {
      return false
    }
    this.hasComments = true
    return true
  }

  private skip(pattern: RegExp): boolean {
    pattern.lastIndex = this.at
    if (!pattern.test(this.text)) return false
    this.at = pattern.lastIndex
    return true
  }

  private expected(what: string, hint?: string): SyntaxFault {
    if (this.at < this.text.length) return new SyntaxFault(`expected ${what}`, this.at, hint)
    return new SyntaxFault(`expected ${what}, but the text ends`, this.text.trimEnd().length - 1)
  }
}
