import { replaceEach } from '../../language/text/replace-each.js'
import { reference } from '../shared/markup.js'
import { matchAt } from '../shared/matching.js'
import { percentEncode } from '../shared/urls.js'
import { codeSpanCloser } from './code.js'

/** What the template around a value asks of its escaping. */
export interface Surroundings {
  readonly inTable?: boolean
  /** In a link's text, or an image's description, which shows comments as text. */
  readonly inside?: 'link' | 'image'
  /** The template has an unmatched backtick, `<` or `](`, which the value must not complete. */
  readonly wary?: boolean
}

/** GitHub sees a mention through a backslash or a reference, but not through a comment. */
export const MENTION_BREAK = '<!-- -->'
export const PUNCTUATION = /^[!-/:-@[-`{-~]/

const SPECIAL = /`+|\*+|_+|~+|[\\[\]<&@|]|\bhttps?:\/\//g
const SPECIAL_WHEN_WARY = /\*+|_+|~+|[\\[\]<&@|`>"'()=]/g
const ADDRESS = /https?:\/\/[\w.:-]+(?:\/[^\s<>[\]\\`"|?]*)?(?:[?#][^\s<>\\`"|]*)?/y
const REFERENCE = /^&#?[a-z\d]{1,32};/i
const MARKUP_IN_URL = /[*[\]]|(?<![a-z\d])[_@]|_(?![a-z\d])|&(?=#?[a-z\d]{1,32};)/gi
const LETTER_OR_DIGIT = /[\p{L}\p{N}]/u
const STARTS_LINK = /:\/\/|www\./i

/** Escapes one line of a value, apart from what has a meaning only at the start of a line. */
export function escapeLine(line: string, surroundings: Surroundings, before = '', after = ''): string {
  return matchAt(surroundings.wary ? SPECIAL_WHEN_WARY : SPECIAL, line, 0)
    ? new LineEscaper(line, surroundings, before, after).run()
    : line
}

/** Percent-encodes what would be markup in a URL that is written with no brackets around it. */
export function bareUrlPart(text: string): string {
  return replaceEach(text, /[\0- <>\\`"|]/g, percentEncode).replace(MARKUP_IN_URL, percentEncode)
}

class LineEscaper {
  private at = 0
  /** GitHub links a URL up to the next space or `<`, and takes backslashes and backticks in it as they are. */
  private inBareLink = false
  private readonly unclosed = new Set<string>()

  constructor(
    private readonly line: string,
    private readonly surroundings: Surroundings,
    private readonly before: string,
    private readonly after: string,
  ) {}

  run(): string {
    const { line } = this
    const special = this.surroundings.wary ? SPECIAL_WHEN_WARY : SPECIAL
    let escaped = ''
    this.pass(this.before)
    for (let mark; (mark = matchAt(special, line, this.at));) {
      escaped += this.pass(line.slice(this.at, mark.index))
      this.at = mark.index + mark[0].length
      escaped += this.escape(mark[0], mark.index)
    }
    return escaped + line.slice(this.at)
  }

  private pass(text: string): string {
    const space = Math.max(text.lastIndexOf(' '), text.lastIndexOf('\n'))
    this.inBareLink = (this.inBareLink && space === -1) || STARTS_LINK.test(text.slice(space + 1))
    return text
  }

  private escape(mark: string, start: number): string {
    const previous = this.line.charAt(start - 1)
    const next = this.line.charAt(this.at)
    switch (mark[0]) {
      case 'h':
        return this.url(start) ?? this.pass(mark)
      case '`':
        return this.surroundings.wary ? reference(mark) : (this.codeSpan(mark, start) ?? backslashed(mark))
      case '_':
      case '*':
      case '~': {
        const inWord = mark[0] === '_' && LETTER_OR_DIGIT.test(previous) && LETTER_OR_DIGIT.test(next)
        return inWord || (previous === ' ' && next === ' ') ? mark : backslashed(mark)
      }
      case '\\':
        return next === '' || PUNCTUATION.test(next) ? '\\\\' : mark
      case '<':
        return next === ' ' && !this.surroundings.wary ? mark : this.inBareLink ? reference(mark) : '\\<'
      case '&':
        return REFERENCE.test(this.line.slice(start, start + 40) + this.after) ? '\\&' : mark
      case '@':
        return this.mentions(previous || this.before.slice(-1), next || this.after.charAt(0))
          ? mark + MENTION_BREAK
          : mark
      case '|':
        return this.surroundings.inTable ? '\\|' : mark
      case '[':
      case ']':
        return `\\${mark}`
      default:
        return reference(mark)
    }
  }

  private mentions(previous: string, next: string): boolean {
    return this.surroundings.inside !== 'image' && !/[a-z\d]/i.test(previous) && /[a-z\d]/i.test(next)
  }

  private codeSpan(mark: string, start: number): string | undefined {
    const { line } = this
    if (this.inBareLink || (start === 0 && this.before.endsWith('`'))) return undefined
    const closer = codeSpanCloser(line, this.at, mark, this.unclosed)
    const end = closer + mark.length
    if (closer === -1 || (end === line.length && this.after.startsWith('`'))) return undefined
    const span = line.slice(start, end)
    // Readers disagree on whether `\\|` ends a cell.
    if (this.surroundings.inTable && span.includes('\\|')) return undefined
    this.at = end
    return this.surroundings.inTable ? span.replaceAll('|', '\\|') : span
  }

  /** A backslash would become part of a URL, so one that holds markup goes between angle brackets. */
  private url(start: number): string | undefined {
    const { line } = this
    if (this.surroundings.inside || this.inBareLink || !/^[ ("']?$/.test(line.charAt(start - 1))) return undefined
    const found = matchAt(ADDRESS, line, start)?.[0]
    if (found === undefined || !/^[ \t"]?$/.test(line.charAt(start + found.length))) return undefined
    const url = withoutClosingPunctuation(found)
    this.at = start + url.length
    this.inBareLink = true
    const isContinued = this.at === line.length && /^[.,:?]?[\w/#&=%-]/.test(this.after)
    return isContinued || bareUrlPart(url) === url ? bareUrlPart(url) : `<${url}>`
  }
}

function withoutClosingPunctuation(url: string): string {
  let unopened = url.split(')').length - url.split('(').length
  let end = url.length
  while (".,:!?'".includes(url.charAt(end - 1)) || (url[end - 1] === ')' && unopened-- > 0)) end--
  return url.slice(0, end)
}

function backslashed(run: string): string {
  return `\\${run.charAt(0)}`.repeat(run.length)
}
