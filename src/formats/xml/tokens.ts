import { HOLE } from '../shared/holes.js'
import { find, matchAt, skip } from '../shared/matching.js'
import { SyntaxFault } from '../shared/syntax-fault.js'

export interface Token {
  readonly kind:
    | 'text'
    | 'cdata'
    | 'comment'
    | 'instruction'
    | 'doctype'
    | 'open'
    | 'attribute'
    | 'value'
    | 'bare-value'
    | 'self-close'
    | 'close'
  /** The content without its delimiters. For a tag or an attribute, that is its name. */
  readonly start: number
  readonly end: number
}

const SPACE = /[ \t\r\n]*/y
const NAME = /[^ \t\r\n<>/="']*/y
const DOCTYPE_MARK = /["'[\]>]|<!--|<\?/g
const SECTIONS = [
  { opener: '<!--', closer: '-->', kind: 'comment', title: 'comment' },
  { opener: '<![CDATA[', closer: ']]>', kind: 'cdata', title: 'CDATA section' },
  { opener: '<?', closer: '?>', kind: 'instruction', title: 'processing instruction' },
] as const

/** Splits a template or a finished document. It judges only what it must to find where each token ends. */
export function* tokensOf(text: string): Generator<Token> {
  for (let at = 0; at < text.length;) {
    if (text[at] !== '<') {
      const end = find('<', text, at)
      yield { kind: 'text', start: at, end }
      at = end
    } else if (text[at + 1] === '/') at = yield* closingTag(text, at)
    else if (text.startsWith('<!DOCTYPE', at)) at = yield* doctype(text, at)
    else if (text[at + 1] === '!' || text[at + 1] === '?') at = yield* section(text, at)
    else at = yield* openingTag(text, at)
  }
}

function* section(text: string, at: number): Generator<Token, number> {
  const found = SECTIONS.find(({ opener }) => text.startsWith(opener, at))
  if (!found) throw new SyntaxFault('<! starts no comment, CDATA section or DOCTYPE', at)
  const start = at + found.opener.length
  const end = text.indexOf(found.closer, start)
  if (end === -1) throw new SyntaxFault(`this ${found.title} is not closed`, at)
  yield { kind: found.kind, start, end }
  return end + found.closer.length
}

function* doctype(text: string, opener: number): Generator<Token, number> {
  let inSubset = false
  let start = opener
  for (let mark, at = opener; (mark = matchAt(DOCTYPE_MARK, text, at));) {
    at = mark.index + 1
    if (mark[0] === '[' || mark[0] === ']') inSubset = mark[0] === '['
    else if (mark[0] === '"' || mark[0] === "'") at = find(mark[0], text, at) + 1
    else if (mark[0] !== '>' || !inSubset) {
      yield { kind: 'doctype', start, end: mark.index }
      if (mark[0] === '>') return at
      start = at = yield* section(text, mark.index)
    }
  }
  throw new SyntaxFault('the DOCTYPE is not closed', opener)
}

function* closingTag(text: string, at: number): Generator<Token, number> {
  const end = skip(NAME, text, at + 2)
  yield { kind: 'close', start: at + 2, end }
  const closer = skip(SPACE, text, end)
  if (text[closer] !== '>') throw new SyntaxFault('this closing tag does not end after its name', at)
  return closer + 1
}

function* openingTag(text: string, opener: number): Generator<Token, number> {
  let at = skip(NAME, text, opener + 1)
  if (at === opener + 1) throw new SyntaxFault('this < starts no tag', opener, 'write a less-than sign as &lt;')
  yield { kind: 'open', start: opener + 1, end: at }
  for (;;) {
    const start = skip(SPACE, text, at)
    if (text[start] === '>') return start + 1
    if (text.startsWith('/>', start)) {
      yield { kind: 'self-close', start, end: start }
      return start + 2
    }
    const end = skip(NAME, text, start)
    if (end === start) throw new SyntaxFault('this tag is not closed with > or />', opener)
    if (start === at && text[start] !== HOLE) throw new SyntaxFault('a space is missing before this attribute', start)
    yield { kind: 'attribute', start, end }
    const equals = skip(SPACE, text, end)
    // A tag that inserts nothing may stand between attributes.
    if (text[equals] !== '=' && text.slice(start, end) === HOLE) at = end
    else if (text[equals] !== '=') throw new SyntaxFault('this attribute has no value', start)
    else at = yield* attributeValue(text, skip(SPACE, text, equals + 1))
  }
}

function* attributeValue(text: string, at: number): Generator<Token, number> {
  const quote = text[at]
  if (quote !== '"' && quote !== "'") {
    const end = skip(NAME, text, at)
    if (!text.slice(at, end).includes(HOLE)) throw new SyntaxFault("this attribute's value is not in quotes", at)
    yield { kind: 'bare-value', start: at, end }
    return end
  }
  const end = text.indexOf(quote, at + 1)
  if (end === -1) throw new SyntaxFault("this attribute's value has no closing quote", at)
  yield { kind: 'value', start: at + 1, end }
  return end + 1
}
