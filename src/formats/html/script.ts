import { unicodeEscape } from '../../language/text/unicode-escape.js'
import { escapeJson, writeJson } from '../json/write.js'
import type { AssemblyContext } from '../format.js'
import { chargeEscaping } from '../shared/costs.js'
import { HOLE, onlyMatching, type Encoder, type HoledText } from '../shared/holes.js'
import { dataOf, encodedText } from '../shared/inserted.js'
import { find, matchAt, skip } from '../shared/matching.js'
import { respellFirst, withoutMark } from '../shared/neighbours.js'
import { warnIfQuoted } from '../shared/warnings.js'

const WORD = /[\w$\0\x80-\uffff]+/y
const LINE_END = /[\n\r\u2028\u2029]/g
const LINE_COMMENT = /\/\/|<!--/y
const DOUBLE_QUOTED = /\\\r?[^]|["\n]/g
const SINGLE_QUOTED = /\\\r?[^]|['\n]/g
const TEMPLATE = /\\[^]|`|\$\{/g
const REGEX = /\\[^]|[/[\]\n]/g
const BEFORE_OPERAND = /^(?:await|case|delete|do|else|in|instanceof|new|of|return|throw|typeof|void|yield)$/
const BEFORE_CONDITION = /^(?:if|for|while|with)$/
// The HTML parser reads a script first, and looks for `</script`, `<!--` and `-->` wherever they stand.
const MARKUP = /[<>&\u2028\u2029]/g
const BEGUN_MARKUP = /<[!/]?[a-z-]*$/i

const escapeUnits = (character: string) => character.replace(/[^]/g, unicodeEscape)

/** Encodes the holes of JavaScript or JSON. */
export function encodeScript(script: HoledText, context: AssemblyContext): void {
  new ScriptScanner(script, context).run()
}

class ScriptScanner {
  private at = 0
  private previous = ''
  /** Whether a slash here starts a regular expression. */
  private wantsOperand = true
  private readonly open: ('template' | 'condition' | 'other')[] = []

  constructor(
    private readonly script: HoledText,
    private readonly context: AssemblyContext,
  ) {}

  run(): void {
    const { text } = this.script
    while (this.at < text.length) {
      const start = this.at
      const character = text.charAt(start)
      if (/\s/.test(character)) this.at++
      else if (matchAt(LINE_COMMENT, text, start)) this.comment(find(LINE_END, text, start))
      else if (text.startsWith('/*', start)) this.comment(find('*/', text, start + 2) + 2)
      else {
        this.wantsOperand = this.token(character)
        this.previous = text.slice(start, this.at)
      }
    }
  }

  /** Reads one token, and tells whether an operand comes next. */
  private token(character: string): boolean {
    const { text } = this.script
    if (matchAt(WORD, text, this.at)) return this.word()
    this.at++
    if (character === '"' || character === "'") {
      return this.quoted(character === '"' ? DOUBLE_QUOTED : SINGLE_QUOTED, character)
    }
    if (character === '`') return this.quoted(TEMPLATE, '`')
    if (character === '/' && this.wantsOperand) return this.regex()
    if ('([{'.includes(character)) {
      this.open.push(character === '(' && BEFORE_CONDITION.test(this.previous) ? 'condition' : 'other')
    }
    if (')]}'.includes(character)) {
      const closed = this.open.pop()
      return closed === 'template' ? this.quoted(TEMPLATE, '`') : closed === 'condition' || character === '}'
    }
    return !('+-'.includes(character) && text[this.at - 2] === character)
  }

  private word(): boolean {
    const { script } = this
    const start = this.at
    this.at = skip(WORD, script.text, start)
    const word = script.text.slice(start, this.at)
    const isMember = this.previous === '.' && script.text.slice(Math.max(0, start - 3), start) !== '...'
    if (word === HOLE && !isMember) script.encode(start, this.at, this.literal)
    else script.encode(start, this.at, word.startsWith(HOLE) ? digits : namePart)
    return !isMember && BEFORE_OPERAND.test(word)
  }

  private readonly literal: Encoder = (hole, before) => {
    const { value, site } = hole
    if (value === undefined) return ' '
    warnIfQuoted(hole.first, this.context)
    const document = encodedText(value, 'json', 'document')?.replace(/\r?\n\s*/g, '')
    const json = document ?? writeJson(dataOf(value), { budget: this.context.budget, site })
    chargeEscaping(json, this.context.budget)
    return (before.endsWith('-') && json.startsWith('-') ? ' ' : '') + json.replace(MARKUP, unicodeEscape)
  }

  private quoted(marks: RegExp, quote: string): boolean {
    const start = this.at
    const mark = this.nextMark(marks)
    this.script.encode(start, this.at, stringPart(quote))
    if (mark === '${') this.open.push('template')
    return mark === '${'
  }

  private regex(): boolean {
    const start = this.at
    let inClass = false
    for (let mark; (mark = this.nextMark(REGEX)) && mark !== '\n' && (inClass || mark !== '/');) {
      if (mark !== '/') inClass = mark === '['
    }
    this.script.encode(start, this.at, regexPart)
    return false
  }

  /** Moves past the next mark that is not an escape. */
  private nextMark(marks: RegExp): string | undefined {
    for (let mark; (mark = matchAt(marks, this.script.text, this.at));) {
      this.at = mark.index + mark[0].length
      if (!mark[0].startsWith('\\')) return mark[0]
      this.script.refuse(mark.index, this.at, 'after a backslash in a script', 'write the backslash twice')
    }
    this.at = this.script.text.length
    return undefined
  }

  private comment(end: number): void {
    this.script.encode(this.at, end, commentPart)
    this.at = end
  }
}

const JOINED = 'joined with code in a script'
const JOINED_ADVICE = 'put it in a string, or use brackets, as in object[<%= $key %>]'
const digits = onlyMatching(/^\d+$/, JOINED, JOINED_ADVICE)
const namePart = onlyMatching(/^\w*$/, JOINED, JOINED_ADVICE)

function stringPart(quote: string): Encoder {
  const special = quote === '`' ? /[`${]/g : /'/g
  return (hole, before, after) => {
    const escaped = escapeJson(hole.text)
    const text = (quote === '"' ? escaped : escaped.replace(special, unicodeEscape)).replace(MARKUP, unicodeEscape)
    if (text === '' && quote === '`' && before.endsWith('$') && after.startsWith('{')) return '\\'
    return detached(text, before)
  }
}

const regexPart: Encoder = (hole, before, after) => {
  const text = hole.text.replace(/[^\w \x80-\u2027\u202a-\uffff]/g, unicodeEscape)
  if (text === '') return before.endsWith('/') && /^[/*]/.test(after) ? '(?:)' : ''
  return detached(text, before)
}

/** Keeps text from going on with a tag or a comment mark that the script has begun. */
function detached(text: string, before: string): string {
  return BEGUN_MARKUP.test(before) && !text.startsWith('\\') ? respellFirst(text, escapeUnits) : text
}

/** Also serves style sheets, whose comments are the same. */
export const commentPart: Encoder = (hole, before, after) => {
  const text = withoutMark('*/', hole.comment.replace(/[<>]/g, unicodeEscape), before, after)
  return BEGUN_MARKUP.test(before) ? `\\${text}` : text
}
