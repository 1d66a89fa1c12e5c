import type { HoledTemplate } from '../shared/holed-template.js'
import { HOLE, type Encoder } from '../shared/holes.js'
import { find, matchAt } from '../shared/matching.js'
import { NestingScanner } from '../shared/nesting-scanner.js'
import { SyntaxFault } from '../shared/syntax-fault.js'
import { inHeredoc, inQuotes, respelledMarks } from './strings.js'

const QUOTED_MARK = /["\n\0]|\\[^]|\$\$\{|%%\{|[$%]\{/g
const HEREDOC_MARK = /[\n\0]|\$\$\{|%%\{|[$%]\{/g
const HEREDOC_START = /<<(-?)([\p{L}\p{N}_\0-]+)\r?\n/uy
const SHORT_ESCAPE = /\\(?:u[\da-f]{0,3}|U[\da-f]{0,7})?\0/iy
/** How far back a run of `$` and `%` is followed. */
const MOST_MARKS = 8

/** Reads quoted strings and heredocs, and encodes the holes in their text. */
export abstract class TemplateScanner extends NestingScanner {
  constructor(protected readonly source: HoledTemplate) {
    super(source.text)
  }

  /** Reads the expression after the `{` at `opener`, and its `}`. */
  protected abstract interpolation(opener: number): void

  protected quoted(): void {
    const opener = this.at++
    for (;;) {
      const mark = this.nextMark(QUOTED_MARK)
      if (mark === '"') return
      if (mark === '' || mark === '\n') throw new SyntaxFault('this string is not closed on its line', opener)
      if (mark === HOLE) this.hole(this.at - 1, inQuotes, true)
      else if (matchAt(SHORT_ESCAPE, this.text, this.at - mark.length)) {
        this.source.refuse(this.at - 1, SHORT_ESCAPE.lastIndex, 'in an escape sequence', 'write the backslash twice')
      }
    }
  }

  /** Reads the heredoc that starts here, if one does. Its holes wait for its end, which tells the indentation. */
  protected heredoc(): boolean {
    const opener = this.at
    const [header, flush, marker = ''] = matchAt(HEREDOC_START, this.text, opener) ?? []
    if (header === undefined) return false
    this.source.refuse(opener, (this.at += header.length), "in a heredoc's marker")
    const holes: number[] = []
    let indent: string | undefined
    for (let mark = '\n'; mark !== ''; mark = this.nextMark(HEREDOC_MARK)) {
      if (mark === HOLE) holes.push(this.at - 1)
      if (mark !== '\n') continue
      const line = this.text.slice(this.at, find('\n', this.text, this.at))
      if (line.trim() === marker) {
        const encoder = inHeredoc({ marker, indent: flush ? indent : undefined })
        for (const offset of holes) this.hole(offset, encoder, false)
        this.at += line.trimEnd().length
        return true
      }
      const width = line.search(/\S/)
      if (width !== -1 && width < (indent?.length ?? Infinity)) indent = line.slice(0, width)
    }
    throw new SyntaxFault('this heredoc is not closed', opener)
  }

  /** Moves past the next mark, and past the interpolation if it opens one. */
  private nextMark(marks: RegExp): string {
    const mark = matchAt(marks, this.text, this.at)
    if (!mark) return ''
    this.at = mark.index + mark[0].length
    if (mark[0] === '${' || mark[0] === '%{') this.deeper(() => this.interpolation(this.at - 1))
    return mark[0]
  }

  private hole(offset: number, encoder: Encoder, isQuoted: boolean): void {
    this.source.encode(offset, offset + 1, (hole, before, after) => {
      const output = encoder(hole, before, after)
      const marks = /[$%]+$/.exec(this.text.slice(Math.max(0, offset - MOST_MARKS), offset))?.[0]
      const respelled = marks && respelledMarks(marks, output + after, isQuoted)
      if (marks && respelled) this.source.rewrite(offset - marks.length, offset, respelled, hole.site)
      return output
    })
  }
}
