import type { Budget } from '../../diagnostics/budget.js'
import { LIMITS, limitError } from '../../diagnostics/limits.js'
import { matchAt, skip } from '../shared/matching.js'
import { afterLineEnd, endOfLine, type Range } from '../shared/lines.js'
import { htmlBlockEnd } from './raw-html.js'

/** A line's content, after the marks of its containers and without its line end. */
export type Line = Range

export interface Block {
  readonly kind: 'paragraph' | 'heading' | 'fence' | 'indented' | 'html'
  readonly lines: Line[]
  /** What a new line must start with to stay in the block. */
  readonly prefix: string
  /** A fence's opening mark. Its lines include that one, and the closing one if `closed`. */
  readonly fence?: string
  closed?: boolean
}

interface Container {
  /** The indentation of a list item's content; undefined for a quote. */
  readonly width: number | undefined
  isEmpty: boolean
}

const TAB_STOP = 4
const CODE_INDENT = 4
const SPACES = / */y
const HEADING = /#{1,6}(?: |$)/y
const FENCE = /`{3,}(?!.*`)|~{3,}/y
const UNDERLINE = /(?:=+|-+) *$/y
const RULE = /([-*_]) *\1 *\1(?:\1| )*$/y
const LIST_MARK = /(?:[-+*]|(\d{1,9})[.)])(?= |$)/y
const FOOTNOTE = /\[\^[^\s\]]+\]: */y

/** Finds the leaf blocks of a text by CommonMark's rules, and GitHub's for footnotes. */
export function blocksOf(text: string, budget: Budget): Block[] {
  const parser = new BlockParser(text)
  for (let at = 0; at < text.length;) {
    budget.step()
    const end = endOfLine(text, at)
    parser.addLine(at, end)
    at = afterLineEnd(text, end)
  }
  return parser.blocks
}

class BlockParser {
  readonly blocks: Block[] = []
  private readonly containers: Container[] = []
  private open: Block | undefined
  private htmlEnd = /^/
  private span: Line = { start: 0, end: 0 }
  /** The current line with its tabs expanded, and how much of it is read. */
  private line = ''
  private column = 0
  /** How many containers the current line goes on with. */
  private depth = 0

  constructor(private readonly text: string) {}

  addLine(start: number, end: number): void {
    this.span = { start, end }
    this.line = expandTabs(this.text.slice(start, end))
    this.column = this.depth = 0
    for (const container of this.containers) {
      if (!this.continues(container)) break
      this.depth++
    }
    if (this.depth === this.containers.length && this.continuesVerbatim()) return
    if (this.open?.kind !== 'paragraph') this.open = undefined
    while (this.startsContainer());
    this.addLeaf()
  }

  private get content(): number {
    return skip(SPACES, this.line, this.column)
  }

  private get isBlank(): boolean {
    return this.content >= this.line.length
  }

  private get isIndented(): boolean {
    return this.content - this.column >= CODE_INDENT
  }

  private get interruptsParagraph(): boolean {
    return this.open !== undefined && this.depth === this.containers.length
  }

  private continues(container: Container): boolean {
    if (container.width === undefined) return this.takesQuoteMark()
    if (this.isBlank) return !container.isEmpty
    if (this.content - this.column < container.width) return false
    container.isEmpty = false
    this.column += container.width
    return true
  }

  private takesQuoteMark(): boolean {
    if (this.isIndented || this.line[this.content] !== '>') return false
    this.column = this.content + (this.line[this.content + 1] === ' ' ? 2 : 1)
    return true
  }

  private continuesVerbatim(): boolean {
    const { open } = this
    if (open?.kind !== 'fence' && open?.kind !== 'html') return false
    open.lines.push(this.lineFrom(this.column))
    const rest = this.line.slice(this.content).trimEnd()
    if (open.fence === undefined) open.closed = this.htmlEnd.test(rest)
    else open.closed = !this.isIndented && rest.startsWith(open.fence) && /^(?:`+|~+)$/.test(rest)
    if (open.closed) this.open = undefined
    return true
  }

  private startsContainer(): boolean {
    if (this.takesQuoteMark()) return this.push(undefined)
    const { line, content, column } = this
    if (this.isIndented || matchAt(RULE, line, content)) return false
    if (matchAt(FOOTNOTE, line, content)) {
      this.column = FOOTNOTE.lastIndex
      return this.push(CODE_INDENT)
    }
    const mark = matchAt(LIST_MARK, line, content)
    if (!mark) return false
    const markEnd = content + mark[0].length
    const next = skip(SPACES, line, markEnd)
    if (this.interruptsParagraph && (next === line.length || Number(mark[1] ?? 1) !== 1)) return false
    const inner = next === line.length || next - markEnd > CODE_INDENT ? markEnd + 1 : next
    this.column = Math.min(inner, line.length)
    return this.push(inner - column)
  }

  private push(width: number | undefined): true {
    if (this.depth >= LIMITS.nesting) throw limitError('nesting')
    this.closeUnmatched()
    this.depth = this.containers.push({ width, isEmpty: this.isBlank })
    return true
  }

  private closeUnmatched(): void {
    this.containers.length = this.depth
    this.open = undefined
  }

  private addLeaf(): void {
    const { line, content, open } = this
    if (this.isBlank) return this.closeUnmatched()
    if (!this.isIndented) {
      if (this.interruptsParagraph && open && matchAt(UNDERLINE, line, content)) {
        this.blocks[this.blocks.length - 1] = { ...open, kind: 'heading' }
        return this.closeUnmatched()
      }
      if (matchAt(RULE, line, content)) return this.closeUnmatched()
      if (matchAt(HEADING, line, content)) return void this.add('heading', HEADING.lastIndex - 1)
      if (this.startsVerbatim()) return
    }
    if (open) open.lines.push(this.lineFrom(content))
    else if (this.isIndented) this.add('indented', content, CODE_INDENT)
    else this.open = this.add('paragraph', content)
  }

  private startsVerbatim(): boolean {
    const { line, content, column } = this
    const fence = matchAt(FENCE, line, content)?.[0]
    if (fence !== undefined) {
      this.open = this.add('fence', content, content - column, fence)
      return true
    }
    const end = line[content] === '<' ? htmlBlockEnd(line.slice(content), this.open !== undefined) : undefined
    if (!end) return false
    const block = this.add('html', content)
    this.htmlEnd = end
    if (!end.test(line.slice(content))) this.open = block
    return true
  }

  private add(kind: Block['kind'], column: number, indent = 0, fence?: string): Block {
    this.closeUnmatched()
    const marks = this.containers.map(({ width }) => (width === undefined ? '> ' : ' '.repeat(width)))
    const block = { kind, lines: [this.lineFrom(column)], prefix: marks.join('') + ' '.repeat(indent), fence }
    this.blocks.push(block)
    return block
  }

  private lineFrom(column: number): Line {
    let { start } = this.span
    for (let reached = 0; reached < column && start < this.span.end; start++) {
      reached += this.text[start] === '\t' ? TAB_STOP - (reached % TAB_STOP) : 1
    }
    return { start, end: this.span.end }
  }
}

function expandTabs(line: string): string {
  let added = 0
  return line.replaceAll('\t', (_, index: number) => {
    const width = TAB_STOP - ((index + added) % TAB_STOP)
    added += width - 1
    return ' '.repeat(width)
  })
}
