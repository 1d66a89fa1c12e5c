import type { Budget } from '../../../diagnostics/budget.js'
import { LIMITS, limitError } from '../../../diagnostics/limits.js'
import { placeOf, spanAt } from '../../../diagnostics/source.js'
import { PsList } from '../../values/list.js'
import { PsMap } from '../../values/map.js'
import { checkBigIntegerBits, fits, makeInteger } from '../../values/numbers.js'
import { ScriptError } from '../../values/script-error.js'
import { describeValue } from '../../values/text.js'
import { PsDouble, type Value } from '../../values/value.js'

export interface JsonReading {
  readonly asHashtable: boolean
  readonly depth: number
  /** Gives a string's value, which may be a date. */
  readonly revive: (text: string) => Value
}

const BLANK = /\s+|\/\/[^\r\n]*|\/\*[^]*?\*\//y
const BARE_KEY = /[\p{L}\d_$]+/uy
const WORD = /[-+.\w]+/y
const INTEGER = /^(?:-?[1-9]\d*|-?0+|0x[\da-f]+|-0\d+)$/i
const OCTAL = /^0[0-7]+$/
const FLOAT = /^-?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?$/i
const PLAIN_RUNS = new Map([
  ['"', /[^"\\]*/y],
  ["'", /[^'\\]*/y],
])
const ESCAPES = new Map(
  Object.entries({ b: '\b', f: '\f', n: '\n', r: '\r', t: '\t', '"': '"', "'": "'", '\\': '\\', '/': '/' }),
)
const CONSTANTS = new Map<string, Value>([
  ['true', true],
  ['false', false],
  ['null', null],
  ['undefined', null],
  ...[NaN, Infinity, -Infinity].map((number) => [String(number), new PsDouble(number)] as const),
])

/** Reads JSON as leniently as PowerShell does: comments, single quotes, bare keys and trailing commas pass. */
export class JsonReader {
  private at = 0

  constructor(
    private readonly text: string,
    private readonly options: JsonReading,
    private readonly budget: Budget,
  ) {}

  /** Undefined when the text holds no value. */
  read(): Value | undefined {
    if (this.peek() === '') return undefined
    const value = this.readValue(1)
    if (this.peek() !== '') throw this.fault('there is more text after the value')
    return value
  }

  private readValue(depth: number): Value {
    this.budget.step()
    const next = this.peek()
    if (PLAIN_RUNS.has(next)) return this.options.revive(this.readString())
    if (next !== '[' && next !== '{') return this.readWord()
    if (depth > this.options.depth) throw this.fault(`it nests deeper than -Depth ${this.options.depth}`)
    if (depth > LIMITS.nesting) throw limitError('nesting')
    return next === '[' ? this.readList(depth) : this.readMap(depth)
  }

  private readList(depth: number): PsList {
    const items: Value[] = []
    this.readEntries(']', () => this.budget.list(items.push(this.peek() === ',' ? null : this.readValue(depth + 1)), 1))
    return new PsList(items)
  }

  private readMap(depth: number): PsMap {
    const { asHashtable } = this.options
    const map = asHashtable ? new PsMap('hashtable', [], [], true) : new PsMap('object')
    this.readEntries('}', () => {
      const key = PLAIN_RUNS.has(this.peek()) ? this.readString() : this.take(BARE_KEY)
      if (key === undefined) throw this.fault('a key was expected')
      if (!asHashtable && (key === '' || (map.keys[map.indexOf(key)] ?? key) !== key)) {
        const why = key === '' ? 'a key is empty' : `the key ${describeValue(key)} is there in another letter case too`
        throw this.fault(why, 'add -AsHashtable')
      }
      if (!this.skip(':')) throw this.fault('a colon was expected')
      map.set(key, this.readValue(depth + 1))
    })
    return map
  }

  private readEntries(closer: string, readEntry: () => void): void {
    this.at++
    while (!this.skip(closer)) {
      readEntry()
      if (!this.skip(',') && this.peek() !== closer) throw this.fault(`a comma or ${closer} was expected`)
    }
  }

  private readString(): string {
    const quote = this.text.charAt(this.at++)
    const plainRun = PLAIN_RUNS.get(quote) ?? WORD
    let result = ''
    for (;;) {
      result += this.take(plainRun) ?? ''
      if (this.at >= this.text.length) throw this.fault('a string is not closed')
      if (this.text[this.at++] === quote) return result
      const code = this.take(/u[\da-fA-F]{4}/y)
      const escaped = code ? String.fromCharCode(parseInt(code.slice(1), 16)) : ESCAPES.get(this.text.charAt(this.at++))
      if (escaped === undefined) throw this.fault('a backslash starts no escape', 'write a backslash as \\\\')
      result += escaped
    }
  }

  private readWord(): Value {
    const word = this.take(WORD) ?? ''
    const constant = CONSTANTS.get(word)
    if (constant !== undefined) return constant
    if (INTEGER.test(word) || OCTAL.test(word)) {
      checkBigIntegerBits(word.length * 4)
      const integer = BigInt(OCTAL.test(word) ? `0o${word}` : word)
      return makeInteger(fits('Int64', integer) ? 'Int64' : 'BigInteger', integer)
    }
    if (FLOAT.test(word) && !/^0\d/.test(word)) return new PsDouble(Number(word))
    this.at -= word.length
    throw this.fault('a value was expected')
  }

  private take(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.at
    const found = pattern.exec(this.text)?.[0]
    this.at += found?.length ?? 0
    return found
  }

  private peek(): string {
    while (this.take(BLANK) !== undefined);
    return this.text.charAt(this.at)
  }

  private skip(character: string): boolean {
    const found = this.peek() === character
    if (found) this.at++
    return found
  }

  private fault(why: string, hint?: string): ScriptError {
    const { line, column } = placeOf(spanAt({ file: undefined, text: this.text }, this.at))
    return new ScriptError(`cannot read the JSON at line ${line}, column ${column}: ${why}`, {
      exceptionType: 'System.ArgumentException',
      hint,
    })
  }
}
