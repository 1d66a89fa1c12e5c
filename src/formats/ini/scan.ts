import { Budget } from '../../diagnostics/budget.js'
import { replaceEach } from '../../language/text/replace-each.js'
import { afterLineEnd, closingQuote, endOfLine, skipBlanks, trimmed, type Range } from '../shared/lines.js'

export interface Entry {
  readonly kind: 'entry'
  readonly key: Range
  /** With its quotes. */
  readonly value: Range
  readonly isQuoted: boolean
}

/** What a line holds before its comment. */
export type Content =
  | Entry
  | { readonly kind: 'section'; readonly name: Range }
  /** A key with no value, as in MySQL's and git's files. */
  | { readonly kind: 'flag'; readonly key: Range }
  /** An indented line that goes on with the value above it, as in Python's files. */
  | { readonly kind: 'continuation'; readonly value: Range }
  | { readonly kind: 'comment' | 'unclosed-section' }

export type Line = Content & { readonly start: number; readonly comment: Range }

// A # with no space after it may be text, as in a colour or a channel's name.
const COMMENT = /\s(?:;|#(?![^\s#]))/
const LOOKS_LIKE_ENTRY = /^[\p{L}\p{N}_.\0 \t[\]-]+(?:=(?!=)|:\s)/u

/** INI has no standard: this is what Python, PHP, Windows and the `ini` package have in common, and their extras. */
export function* scanIni(text: string): Generator<Line> {
  const budget = new Budget()
  let open: OpenValue | undefined
  for (let start = 0, end: number; start < text.length; start = afterLineEnd(text, end)) {
    budget.step()
    const first = skipBlanks(text, start)
    end = endOfLine(text, first)
    if (first === end) continue
    const line = scanLine(text, start, first, end)
    const indent = first - start
    if (line.kind === 'comment') {
      yield line
    } else if (open && line.kind !== 'section' && continues(open, indent, text.slice(first, end))) {
      open.takesAnyLine = true
      const comment = commentIn(text, first, end)
      yield { kind: 'continuation', start, value: trimmed(text, first, comment.start), comment }
    } else {
      open = line.kind === 'entry' ? { indent, takesAnyLine: line.value.start === line.value.end } : undefined
      yield line
    }
  }
}

/** The last entry, whose value may go on below. */
interface OpenValue {
  readonly indent: number
  /** True when it is empty or has gone on already. Else a deeper `key = value` is just an indented entry. */
  takesAnyLine: boolean
}

function continues(open: OpenValue, indent: number, content: string): boolean {
  return indent > open.indent && (open.takesAnyLine || !LOOKS_LIKE_ENTRY.test(content))
}

function scanLine(text: string, start: number, first: number, end: number): Line {
  if (text[first] === ';' || text[first] === '#') return { kind: 'comment', start, comment: { start: first, end } }
  const comment = commentIn(text, first, end)
  const content = text.slice(first, comment.start)
  if (text[first] === '[') return scanSection(text, start, first, comment)
  const equals = content.indexOf('=')
  const colon = content.search(equals === -1 ? /:/ : /:\s/)
  const sign = first + (colon !== -1 && (equals === -1 || colon < equals) ? colon : equals)
  if (sign < first) return { kind: 'flag', start, key: trimmed(text, first, comment.start), comment }
  const key = trimmed(text, first, sign)
  const quoted = scanQuoted(text, skipBlanks(text, sign + 1), end)
  if (quoted) return { kind: 'entry', start, key, value: quoted, isQuoted: true, comment: { start: quoted.end, end } }
  return { kind: 'entry', start, key, value: trimmed(text, sign + 1, comment.start), isQuoted: false, comment }
}

function scanSection(text: string, start: number, first: number, comment: Range): Line {
  const { end } = comment
  const beforeComment = text.slice(first, comment.start).lastIndexOf(']')
  const close = first + (beforeComment === -1 ? text.slice(first, end).indexOf(']') : beforeComment)
  if (close < first || !isLast(text, close + 1, end)) {
    return { kind: 'unclosed-section', start, comment: { start: end, end } }
  }
  return { kind: 'section', start, name: trimmed(text, first + 1, close), comment: { start: close + 1, end } }
}

/** The value with its quotes, if they enclose all of it. A path may end in a backslash before its closing quote. */
function scanQuoted(text: string, start: number, end: number): Range | undefined {
  const quote = text[start]
  if (quote !== '"' && quote !== "'") return undefined
  const next = start + 1 + text.slice(start + 1, end).indexOf(quote)
  const closes = quote === '"' ? [closingQuote(text, start, end), next] : [next]
  const close = closes.find((at) => at > start && isLast(text, at + 1, end))
  return close === undefined ? undefined : { start, end: close + 1 }
}

function isLast(text: string, from: number, end: number): boolean {
  const at = skipBlanks(text, from)
  return at === end || text[at] === ';' || text[at] === '#'
}

function commentIn(text: string, from: number, end: number): Range {
  const at = text.slice(from, end).search(COMMENT)
  return { start: at === -1 ? end : from + at, end }
}

/** The inside of quotes. If it has a backslash that starts no escape, it is a path, and all of it is as written. */
export function unquote(inner: string, quote: string): string {
  if (quote !== '"' || replaceEach(inner, /\\["\\]/g, '').includes('\\')) return inner
  return replaceEach(inner, /\\["\\]/g, (escape) => escape.slice(1))
}
