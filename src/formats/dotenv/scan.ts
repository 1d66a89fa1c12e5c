import { Budget } from '../../diagnostics/budget.js'
import { afterLineEnd, closingQuote, endOfLine, skipBlanks, trimmed, type Range } from '../shared/lines.js'
import { skip } from '../shared/matching.js'

export interface Assignment {
  readonly kind: 'assignment'
  readonly name: Range
  /** With its quotes. */
  readonly value: Range
  /** `mixed` has more text after its closing quote, as in `"a"b`. */
  readonly quoting: 'bare' | "'" | '"' | '`' | 'mixed' | 'unclosed'
  readonly comment: Range
}

/** A name with no value, which Compose takes from the environment. */
export interface LoneName {
  readonly kind: 'name'
  /** Where its line starts. */
  readonly start: number
  readonly name: Range
  readonly comment: Range
}

export type Line =
  | Assignment
  | LoneName
  | { readonly kind: 'comment'; readonly comment: Range }
  /** `command` is one of the shell's, such as `set -a`. */
  | { readonly kind: 'command' | 'unknown'; readonly start: number }

const EXPORT = /export[ \t]+(?=[^\s=#])/y
// NUL is the hole of a template.
const NAME = /[\p{L}\p{N}_.[\]\0-]+/uy
const SEPARATOR = /=|:(?=\s|$)/y
const COMMAND = /(?:set|unset|source|export|\.)[ \t]/y

/** Splits a .env file into what Compose, Node and shells have in common. */
export function* scanDotenv(text: string): Generator<Line> {
  const budget = new Budget()
  for (let start = 0; start < text.length;) {
    budget.step()
    const first = skipBlanks(text, start)
    let end = endOfLine(text, first)
    if (first < end) {
      const line = scanLine(text, start, first, end)
      if ('comment' in line) end = line.comment.end
      yield line
    }
    start = afterLineEnd(text, end)
  }
}

function scanLine(text: string, start: number, first: number, end: number): Line {
  if (text[first] === '#') return { kind: 'comment', comment: { start: first, end } }
  const nameStart = skip(EXPORT, text, first)
  const name = { start: nameStart, end: skip(NAME, text, nameStart) }
  if (name.end > name.start) {
    const next = skipBlanks(text, name.end)
    const valueStart = skip(SEPARATOR, text, next)
    if (valueStart > next) return { kind: 'assignment', name, ...scanValue(text, valueStart, end) }
    const isCommented = next > name.end && text[next] === '#'
    if (next === end || isCommented) return { kind: 'name', start, name, comment: { start: next, end } }
  }
  return { kind: skip(COMMAND, text, first) > first ? 'command' : 'unknown', start: first }
}

type ScannedValue = Pick<Assignment, 'value' | 'quoting' | 'comment'>

function scanValue(text: string, from: number, lineEnd: number): ScannedValue {
  const start = skipBlanks(text, from)
  const quote = text[start]
  if (quote === "'" || quote === '"' || quote === '`') return scanQuoted(text, start, quote, lineEnd)
  const hash = text.slice(from, lineEnd).search(/[ \t]#/)
  const end = hash === -1 ? lineEnd : from + hash
  return { value: trimmed(text, from, end), quoting: 'bare', comment: { start: end, end: lineEnd } }
}

function scanQuoted(text: string, start: number, quoting: "'" | '"' | '`', lineEnd: number): ScannedValue {
  const close = closingQuote(text, start)
  // Only Compose lets a backslash escape every kind of quote; the others read 'C:\dir\' as it was meant.
  const firstOnLine = text.slice(start + 1, lineEnd).indexOf(quoting)
  for (const at of [close, firstOnLine === -1 ? -1 : start + 1 + firstOnLine]) {
    if (at === -1) continue
    const comment = { start: skipBlanks(text, at + 1), end: endOfLine(text, at) }
    const isLast = comment.start === comment.end || text[comment.start] === '#'
    if (isLast) return { value: { start, end: at + 1 }, quoting, comment }
  }
  const isMixed = firstOnLine !== -1
  return {
    value: { start, end: lineEnd },
    quoting: isMixed ? 'mixed' : 'unclosed',
    comment: { start: lineEnd, end: lineEnd },
  }
}
