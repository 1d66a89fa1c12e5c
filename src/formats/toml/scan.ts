import { endOfLine, trimmed, type Range } from '../shared/lines.js'
import { skip } from '../shared/matching.js'

export type Quote = '"' | "'" | '"""' | "'''"

export interface Token extends Range {
  /** A `key` is one step of a dotted key or table name. `stray` is text where the grammar allows none. */
  readonly kind: 'key' | 'value' | 'comment' | 'mark' | 'stray'
  readonly quote?: Quote | undefined
  /** The array or inline table that it stands in. */
  readonly within: '[' | '{' | undefined
}

const SPACE = /[ \t\r]*/y
const BARE_KEY = /[^ \t\r\n.=[\]{},#"']+/y
// Wider than a number or a date, so that text joined with inserts is one value.
const BARE_VALUE = /[^\r\n#]+/y
const BARE_ITEM = /[^\r\n#,\]}]+/y
const CLOSING_QUOTES = /"{3,5}|'{3,5}/y

/** Tells keys from values in TOML text. It judges nothing: smol-toml does that. */
export class TomlScanner {
  private at = 0
  private isInKey = true
  private isFilled = false
  private readonly open: ('[' | '{')[] = []

  constructor(private readonly text: string) {}

  next(): Token | undefined {
    const { text } = this
    const start = skip(SPACE, text, this.at)
    const character = text[start]
    if (character === undefined) return undefined
    const within = this.open.at(-1)
    if (character === '#') return { kind: 'comment', start, end: (this.at = endOfLine(text, start)), within }
    if (this.takeMark(character)) return { kind: 'mark', start, end: (this.at = start + 1), within }
    const kind = this.isFilled ? 'stray' : this.isInKey ? 'key' : 'value'
    this.isFilled = true
    if (character === '"' || character === "'") return this.quoted(kind, start, character)
    this.at = Math.max(start + 1, skip(this.isInKey ? BARE_KEY : within ? BARE_ITEM : BARE_VALUE, text, start))
    return { kind, start, end: kind === 'value' ? trimmed(text, start, this.at).end : this.at, within }
  }

  private takeMark(mark: string): boolean {
    const within = this.open.at(-1)
    if (mark === '\n') return within !== undefined || this.expect(true)
    if (mark === ',' && within) return this.expect(within === '{')
    if ((mark === ']' && within === '[') || (mark === '}' && within === '{')) {
      this.open.pop()
      this.isInKey = false
      return (this.isFilled = true)
    }
    if (this.isInKey) return mark === '.' || mark === '=' ? this.expect(mark === '.') : mark === '[' || mark === ']'
    if (this.isFilled || (mark !== '[' && mark !== '{')) return false
    this.open.push(mark)
    return this.expect(mark === '{')
  }

  private expect(key: boolean): true {
    this.isInKey = key
    this.isFilled = false
    return true
  }

  private quoted(kind: Token['kind'], start: number, mark: '"' | "'"): Token {
    const triple = mark === '"' ? '"""' : "'''"
    const quote = this.text.startsWith(triple, start) ? triple : mark
    const end = endOfString(this.text, start, quote)
    this.at = end ?? (quote === mark ? endOfLine(this.text, start) : this.text.length)
    return { kind: end === undefined ? 'stray' : kind, start, end: this.at, quote, within: this.open.at(-1) }
  }
}

/** Where the string that starts here ends, after its closing quote. */
export function endOfString(text: string, start: number, quote: Quote): number | undefined {
  const [mark] = quote
  for (let at = start + quote.length; at < text.length; at++) {
    if (text[at] === '\n' && quote === mark) return undefined
    if (text[at] === '\\' && mark === '"') at++
    else if (text.startsWith(quote, at)) return quote === mark ? at + 1 : skip(CLOSING_QUOTES, text, at)
  }
  return undefined
}
