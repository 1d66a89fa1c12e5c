import { LetterPattern } from '../text/letter-pattern.js'
import { toDouble } from '../values/convert.js'
import { SpelledNumber } from '../values/data.js'
import { Spelled } from '../values/marked.js'
import { parseNumber } from '../values/number-literal.js'
import { toText } from '../values/text.js'
import type { Value } from '../values/value.js'
import { continueList } from './expressions.js'
import { missingValue, unexpected } from './mistakes.js'
import { atEndOfCommand } from './pipelines.js'
import { parsePostfix, parsePrimary, startsDelimited } from './primaries.js'
import { endsWord, isOneOf, type Scanner } from './scanner.js'
import { isQuote, readCharacter, readQuoted, readSpecial, StringParts } from './strings.js'
import { textOfSpan, type Argument, type Expression, type Redirection } from './tree.js'
import { parseVariable, startsVariable } from './variables.js'

const PARAMETER = new LetterPattern(String.raw`[-\u2013-\u2015][\p{L}_?][^\s{}();,|&.[:'"\u2018-\u201e]*`, 'uy')
const END_OF_PARAMETERS = /--(?=\s|$)/y
const SPLAT = new LetterPattern(String.raw`@[\p{L}\p{Nd}_][\p{L}\p{Nd}_:]*(?=[\s{}();,|&]|$)`, 'uy')
const MERGE = /[1-6*]>&[12]/y
const REDIRECT = /[1-6*]?>>?/y
const NUMBER_START = /^[-+]?\.?\d/

/** An argument such as `1.10`, `007` or `-1`: a number that a parameter which takes text gets as it was written. */
export class NumberWord extends Spelled {}

/** Reads what follows a command's name, where a bare word is text. */
export function parseArguments(s: Scanner): { args: Argument[]; redirections: Redirection[]; end: number } {
  const args: Argument[] = []
  const redirections: Redirection[] = []
  let end = s.position
  let takesParameters = true
  while (!atEndOfCommand(s)) {
    if (takesParameters && s.take(END_OF_PARAMETERS)) {
      takesParameters = false
      continue
    }
    const element = parseRedirection(s) ?? (takesParameters ? parseParameter(s) : undefined) ?? parseUnnamed(s)
    if (element.kind === 'redirection') redirections.push(element)
    else args.push(element)
    end = element.span.end
  }
  return { args, redirections, end }
}

/** redirection: stream '>&' stream | stream? ('>' | '>>') argument */
export function parseRedirection(s: Scanner): Redirection | undefined {
  s.skipSpaces()
  const start = s.position
  const merge = s.take(MERGE)
  const operator = merge ?? s.take(REDIRECT)
  if (operator === undefined) return undefined
  const target = merge === undefined ? parseArgument(s) : undefined
  const stream = operator.startsWith('>') ? '1' : operator.charAt(0)
  return { kind: 'redirection', span: s.spanFrom(start), stream, target }
}

/** '-' name (':' argument)? */
function parseParameter(s: Scanner): Argument | undefined {
  const start = s.position
  const text = s.look(PARAMETER)
  if (text === undefined || isQuote(s.peek(text.length))) return undefined
  s.position += text.length
  const span = s.spanFrom(start)
  const value = s.accept(':') ? continueList(s, parseArgument(s), parseArgument) : undefined
  return { kind: 'named', span, name: text.slice(1), value }
}

function parseUnnamed(s: Scanner): Argument {
  if (s.look(SPLAT) !== undefined) {
    const value = parseVariable(s)
    return { kind: 'splat', span: value.span, value }
  }
  const value = continueList(s, parseArgument(s), parseArgument)
  return { kind: 'positional', span: value.span, value }
}

export function parseArgument(s: Scanner): Expression {
  if (atEndOfCommand(s) || s.peek() === ',') throw missingValue(s)
  if (s.peek() === '<') throw unexpected(s)
  if (startsDelimited(s)) return parsePostfix(s, parsePrimary(s), true)
  const start = s.position
  if (startsVariable(s)) {
    const variable = parseVariable(s)
    const value = parsePostfix(s, variable, true)
    if (value !== variable || endsWord(s.peek()) || isOneOf('.=>', s.peek())) return value
    s.position = start
  }
  const word = parseWord(s)
  const number = word.kind === 'constant' ? readAsNumber(textOfSpan(word.span)) : undefined
  return number === undefined ? word : { kind: 'constant', span: word.span, value: number }
}

/** A bare word, in which quoted parts, escapes, variables and subexpressions are merged into one string. */
export function parseWord(s: Scanner): Expression {
  const start = s.position
  const parts = new StringParts()
  while (!endsWord(s.peek())) {
    if (s.peek() === '`' && isOneOf('\r\n', s.peek(1))) break
    if (isQuote(s.peek())) readQuoted(s, parts)
    else parts.add(readSpecial(s) ?? readCharacter(s))
  }
  if (s.position === start) throw missingValue(s)
  return parts.finish(s, start)
}

function readAsNumber(text: string): Value | undefined {
  const number = NUMBER_START.test(text) ? parseNumber(text) : undefined
  if (number === undefined || (toText(number) === text && !text.startsWith('-'))) return number
  const exact = typeof number === 'number' || typeof number === 'bigint' ? BigInt(number) : toDouble(number)
  return new NumberWord(number, text, new SpelledNumber(text, exact))
}
