import { Budget } from '../../diagnostics/budget.js'
import { spanAt, type Source } from '../../diagnostics/source.js'
import type { Markers } from './tags.js'
import { literalText, type Block, type Statement, type Token } from './tree.js'

const LONGEST_TOKEN = 400
const TOKEN = /^(_*\p{L}[\p{L}\p{Nd}_.[\]-]*)((?:, *-?\d+)?(?::[^{}\r\n]*)?)$/u
const BRACE = /[{}]/g

/** Reads `{name}`, `{a.b}` and `{price,8:N2}`. Doubled braces give one, and braces around anything else are text. */
export function parseTokens(source: Source): Block {
  const { text } = source
  const builder = new TokenList(source)
  // While braces that were text are open, as in JSON, `}}` closes two of them.
  let openAsText = 0
  for (let at = nextBrace(text, 0); at !== -1;) {
    const following = nextBrace(text, at + 1)
    const opens = text[at] === '{'
    let resume = at + 1
    if (text[at + 1] === text[at] && (opens || openAsText === 0)) builder.skip(at + 1, (resume = at + 2))
    else if (!opens) openAsText = Math.max(0, openAsText - 1)
    else if (text[following] === '}' && builder.addToken(at, following + 1, text.slice(at + 1, following))) {
      resume = following + 1
    } else openAsText++
    at = resume > following ? nextBrace(text, resume) : following
  }
  return builder.finish()
}

function nextBrace(text: string, from: number): number {
  BRACE.lastIndex = from
  return BRACE.exec(text)?.index ?? -1
}

/** Reads the same tokens between other markers, where spaces may surround them. */
export function parseMarkedTokens(source: Source, [open, close]: Markers): Block {
  const { text } = source
  const builder = new TokenList(source)
  let closing = -1
  for (let at = text.indexOf(open); at !== -1;) {
    const start = at + open.length
    if (closing < start) closing = text.indexOf(close, start)
    if (closing === -1) break
    const end = closing + close.length
    const isToken = closing - start <= LONGEST_TOKEN && builder.addToken(at, end, text.slice(start, closing).trim())
    at = text.indexOf(open, isToken ? end : at + 1)
  }
  return builder.finish()
}

class TokenList {
  private readonly statements: Statement[] = []
  private readonly budget = new Budget()
  private position = 0

  constructor(private readonly source: Source) {}

  /** Leaves this stretch out of the text. */
  skip(start: number, end: number): void {
    this.budget.step()
    if (start > this.position) this.statements.push(literalText(spanAt(this.source, this.position, start)))
    this.position = end
  }

  /** False, and nothing added, when what stands between the markers is no token. */
  addToken(start: number, end: number, inside: string): boolean {
    const [, name, format = ''] = (inside.length <= LONGEST_TOKEN ? TOKEN.exec(inside) : null) ?? []
    if (name === undefined) return false
    this.skip(start, end)
    const token: Token = { kind: 'token', span: spanAt(this.source, start, end), name, format, whenEmpty: undefined }
    this.statements.push(token)
    return true
  }

  finish(): Block {
    this.skip(this.source.text.length, this.source.text.length)
    return this.statements
  }
}
