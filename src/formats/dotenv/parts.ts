import type { InsertSite } from '../../language/output.js'
import { positionError, unencodableError } from '../shared/errors.js'
import { isHole, type HoleSegment, type Segment } from '../shared/segments.js'
import { decodeEscape, ESCAPE } from './escapes.js'

export type Quoting = 'bare' | "'" | '"'

/** A stretch of a value. */
export interface Part {
  /** `expansion` is the template's own `$NAME` or `${...}`, which the file's reader has still to fill in. */
  readonly kind: 'template' | 'expansion' | 'insert'
  readonly text: string
  /** How it is written in the template's own quoting. */
  readonly spelling: string
}

const EXPANSION = /\$(?:[{($]|[A-Za-z_]\w*)|[}`]/
const BARE_TOKENS = new RegExp(`(${EXPANSION.source})`)
const QUOTED_TOKENS = new RegExp(`(${ESCAPE.source}|${EXPANSION.source})`)

/** Whether every reader takes the text as it is, with no quotes. */
export function isPlain(text: string): boolean {
  return !/[\0- "#$&'();<>\\`{|}~\x7f-\x9f\s]/.test(text)
}

/** Reads a value's template text as Compose does, and refuses inserts that would steer an expansion. */
export class ValueParts {
  readonly parts: Part[] = []
  /** Whether the template has `$(` or a backtick, which a shell runs. */
  hasCommand = false
  private braceDepth = 0
  private isInName = false
  /** The template text since the last escape, expansion or insert. */
  private tail = ''

  constructor(
    segments: readonly Segment[],
    private readonly quoting: Quoting,
  ) {
    for (const segment of segments) {
      if (isHole(segment)) this.addInsert(segment)
      else if (quoting === "'") this.add('template', segment.text.replaceAll("\\'", "'"), segment.text)
      else this.addTemplate(segment.text)
    }
  }

  private add(kind: Part['kind'], text: string, spelling = text): void {
    this.parts.push(this.braceDepth > 0 ? { kind: 'expansion', text: spelling, spelling } : { kind, text, spelling })
  }

  private addTemplate(text: string): void {
    for (const [index, token] of text.split(this.quoting === '"' ? QUOTED_TOKENS : BARE_TOKENS).entries()) {
      if (index % 2 === 1) this.addToken(token)
      else this.addLiteral(token)
    }
  }

  private addLiteral(text: string): void {
    this.tail = text
    if (/\W/.test(text)) this.isInName = false
    if (text !== '') this.add('template', text)
  }

  private addToken(token: string): void {
    if (token.startsWith('\\')) this.add('template', decodeEscape(token), token)
    else this.add(token.startsWith('$') ? 'expansion' : 'template', token)
    this.isInName = token === '${'
    if (token === '${') this.braceDepth++
    else if (token === '}' && this.braceDepth > 0) this.braceDepth--
    else if (token === '$(' || token === '`') this.hasCommand = true
  }

  private addInsert({ text, hole: { site } }: HoleSegment): void {
    if (text.includes('\0')) throw unencodableError(site, 'an environment variable cannot hold a NUL character')
    this.checkTail(site)
    if (this.braceDepth > 0 && !(this.isInName ? /^\w+$/.test(text) : isPlain(text.replaceAll(' ', '')))) {
      throw positionError(site, 'inside ${...} unless it is plain text', 'choose a default in the tag, with ??')
    }
    if (!/^\W/.test(text)) this.closeName()
    this.add('insert', text)
    this.tail = ''
  }

  private checkTail(site: InsertSite): void {
    if (this.tail.endsWith('$')) {
      const advice = 'for a dollar sign, use single quotes; to name a variable, put the tag inside ${...}'
      throw positionError(site, 'right after a $', advice)
    }
    if (this.quoting === '"' && /\\(?:0\d{0,2})?$/.test(this.tail.slice(-4))) {
      throw positionError(site, 'after a backslash in double quotes', 'double the backslash, or use single quotes')
    }
  }

  /** Turns a `$NAME` just before an insert into `${NAME}`, so that the value does not lengthen the name. */
  private closeName(): void {
    const last = this.parts.at(-1)
    if (last?.kind !== 'expansion' || !/^\$\w/.test(last.text)) return
    this.parts.pop()
    this.add('expansion', `\${${last.text.slice(1)}}`)
  }
}
