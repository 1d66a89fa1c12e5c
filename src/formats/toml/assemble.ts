import { RenderError } from '../../diagnostics/error.js'
import { Encoded } from '../../language/values/marked.js'
import type { AssemblyContext, Insert, Piece } from '../format.js'
import { positionError } from '../shared/errors.js'
import { encodedText } from '../shared/inserted.js'
import { entriesOfLine, replaceWithLines } from '../shared/key-value.js'

import { matchAt } from '../shared/matching.js'
import { joinSegments, SegmentedTemplate } from '../shared/segments.js'
import { warnIfIndentedKey, warnIfJoined, warnIfQuoted } from '../shared/warnings.js'
import { findFault } from './check.js'
import { fillString, unescaped } from './fill-string.js'
import { TomlScanner, type Token } from './scan.js'
import { quoteString, spellKey } from './strings.js'
import { documentLines, inlineEntry, inlineValue } from './write.js'

const LINE_ENDS = /[ \t]*(?:[#\r\n]|$)/y

const SPACE_OR_COMMENT = /\s+|#[^\n]*/y

export function assembleToml(pieces: readonly Piece[], context: AssemblyContext): string {
  const template = new SegmentedTemplate(pieces, context)
  new TomlFiller(template, context).fill()
  return template.finishChecked('TOML', (text) => {
    const fault = findFault(text)
    if (fault) throw fault
  })
}

class TomlFiller {
  private lineStart = 0
  private isFirstOnLine = true
  private isAtRoot = true

  constructor(
    private readonly template: SegmentedTemplate,
    private readonly context: AssemblyContext,
  ) {}

  fill(): void {
    const scanner = new TomlScanner(this.template.text)
    for (let token = scanner.next(); token; token = scanner.next()) {
      const mark = token.kind === 'mark' && !token.within ? this.template.slice(token) : undefined
      if (mark === '[' && this.isFirstOnLine) this.isAtRoot = false
      const insert = this.template.firstInsert(token)
      try {
        if (insert) this.fillToken(token, insert)
      } catch (error) {
        throw error instanceof RenderError ? error.at(insert?.site.span) : error
      }
      this.isFirstOnLine = mark === '\n'
      if (this.isFirstOnLine) this.lineStart = token.end
    }
  }

  private fillToken(token: Token, first: Insert): void {
    const { template } = this
    if (token.kind === 'comment') return template.fillComment(token)
    if (token.kind === 'stray') {
      const where = token.quote
        ? 'in a string that is not closed, or that follows another'
        : 'after a finished key or value'
      throw positionError(first.site, where, 'put one pair of quotes around the whole string')
    }
    if (token.quote) return fillString(template, token, token.quote, first.site)
    if (token.kind === 'value') return template.replace(token, this.valueOf(token, first), first.site)
    if (this.isAloneOnLine(token)) {
      return replaceWithLines(template, this.lineStart, token, first.site, this.linesOf(token, first))
    }
    const key = this.textOf(token)
    warnIfIndentedKey(key, first.site, this.context)
    template.replace(token, spellKey(key), first.site)
  }

  private textOf(token: Token): string {
    return joinSegments(this.template.segments(token).map(unescaped))
  }

  private valueOf(token: Token, first: Insert): string {
    const { value, site } = first
    if (!this.template.soleInsert(token)) {
      const text = this.textOf(token)
      warnIfJoined(text, site, this.context)
      return quoteString(text)
    }
    if (value instanceof Encoded || value === undefined) {
      const document = encodedText(value, 'toml', 'document')
      const isValue = document !== undefined && !document.includes('\n') && !findFault(`v = ${document}`)
      return isValue ? document : quoteString(this.textOf(token))
    }
    warnIfQuoted(first, this.context, token.within === '[')
    return inlineValue(value, this.context.budget)
  }

  private isAloneOnLine(token: Token): boolean {
    const { template } = this
    const endsLine = matchAt(LINE_ENDS, template.text, token.end) !== null
    return this.isFirstOnLine && endsLine && template.soleInsert(token) !== undefined
  }

  /** Nested maps get headers only where no header can take in keys that the template writes later. */
  private linesOf(token: Token, insert: Insert): string[] {
    const { budget } = this.context
    const document = encodedText(insert.value, 'toml', 'document')
    if (document !== undefined) return document.split('\n')
    const entries = entriesOfLine(insert)
    if (this.isAtRoot && this.endsTable(token)) return documentLines(entries, budget)
    return Array.from(entries, ([key, value]) => inlineEntry(key, value, budget))
  }

  private endsTable({ end }: Token): boolean {
    const { text } = this.template
    let at = end
    while (matchAt(SPACE_OR_COMMENT, text, at)) at = SPACE_OR_COMMENT.lastIndex
    return at === text.length || text[at] === '['
  }
}
