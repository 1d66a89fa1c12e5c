import { isCollection } from '../../language/values/data.js'
import { Encoded } from '../../language/values/marked.js'
import type { AssemblyContext, Insert, Piece } from '../format.js'
import { commentPart } from '../shared/comments.js'
import { EditedText, type Edit } from '../shared/edited-text.js'
import { positionError } from '../shared/errors.js'
import { encodedText, isMapOrList } from '../shared/inserted.js'
import { lineEndOf, sourceOf, type LineEnd } from '../shared/pieces.js'
import { stringPart } from '../shared/scalars.js'
import { Skeleton, type Placeholder } from '../shared/skeleton.js'
import { parsingOutput, SyntaxFault } from '../shared/syntax-fault.js'
import { matchAt } from '../shared/matching.js'
import { warnIfIndentedKey, warnIfJoined, warnIfQuoted } from '../shared/warnings.js'
import { JsonParser } from './parser.js'
import { positionsIn, type Position } from './positions.js'
import { escapeJson, writeJson } from './write.js'

type Word = Extract<Position, { kind: 'word' }>

const ENDS_LINE = /[ \t]*(?:,[ \t]*)?(?:[\r\n]|\/\/|$)/y
const INDENTATION = /[ \t]*/y
const FIRST_INDENTATION = /\n([ \t]+)["{[Z]/
const JSONC_FILE = /(?:\.jsonc|[jt]sconfig[^/\\]{0,100}\.json)(?:\.\w+)?$/i

export function assembleJson(pieces: readonly Piece[], context: AssemblyContext): string {
  const skeleton = new Skeleton(pieces)
  const encoder = new JsonEncoder(skeleton.text, lineEndOf(pieces), context)
  for (const position of positionsIn(skeleton)) encoder.encode(position)
  const output = new EditedText(skeleton.text, encoder.edits)
  const spanOf = (offset: number) => skeleton.spanAt(output.originalOffset(offset))
  parsingOutput('JSON', spanOf, () => check(output.text, isJsoncFile(pieces)))
  return output.text
}

/** Readers that take comments take trailing commas too. The others take neither. */
function check(text: string, isJsonc: boolean): void {
  const parser = new JsonParser(text)
  parser.document()
  if (parser.firstTrailingComma === undefined || parser.hasComments || isJsonc) return
  const hint = "insert the whole list or map, or let Each put the commas between items with -Join ','"
  throw new SyntaxFault('nothing follows this comma', parser.firstTrailingComma, hint)
}

function isJsoncFile([first]: readonly Piece[]): boolean {
  return first !== undefined && JSONC_FILE.test(sourceOf(first).file ?? '')
}

/** Works out the text that replaces each placeholder of a skeleton. */
class JsonEncoder {
  readonly edits: Edit[] = []
  private length: number
  private indent: string | undefined

  constructor(
    private readonly text: string,
    private readonly lineEnd: LineEnd,
    private readonly context: AssemblyContext,
  ) {
    context.budget.string((this.length = text.length))
  }

  encode(position: Position): void {
    if (position.kind === 'word') return this.replace(position.start, position.end, this.word(position))
    for (const placeholder of position.placeholders) {
      const text = position.kind === 'string' ? this.inString(placeholder) : this.inComment(placeholder, position.kind)
      this.replace(placeholder.offset, placeholder.offset + 1, text)
    }
  }

  private replace(start: number, end: number, text: string): void {
    this.context.budget.string((this.length += text.length), text.length)
    this.edits.push({ start, end, text })
  }

  private inString({ offset, insert }: Placeholder): string {
    if (this.isInEscape(offset)) {
      throw positionError(insert.site, 'in an escape sequence', 'for a backslash before it, write \\\\')
    }
    return encodedText(insert.value, 'json', 'escaped') ?? escapeJson(stringPart(insert), insert.site)
  }

  private isInEscape(offset: number): boolean {
    const before = this.text.slice(Math.max(0, offset - 5), offset)
    const unfinished = before.includes('\\') && /\\(?:u[\da-fA-F]{0,3})?$/.exec(before)
    if (!unfinished) return false
    let backslashes = 0
    while (this.text[offset - unfinished[0].length - backslashes] === '\\') backslashes++
    return backslashes % 2 === 1
  }

  private inComment({ offset, insert }: Placeholder, kind: Position['kind']): string {
    const text = commentPart(insert)
    if (kind === 'line comment') return text
    // Neither the value nor its meeting with a neighbour may close the comment.
    const before = this.text[offset - 1] === '*' && (text === '' || text.startsWith('/')) ? ' ' : ''
    return before + text.replaceAll('*/', '* /') + (text.endsWith('*') ? ' ' : '')
  }

  private word(word: Word): string {
    const [placeholder] = word.placeholders
    if (!placeholder || word.end - word.start > 1) return this.joined(word)
    const { insert } = placeholder
    if (word.role === 'key') return this.key(insert)
    const { value, site } = insert
    const document = encodedText(value, 'json', 'document')
    if (document !== undefined) return document.replace(/\r?\n/g, this.newline(word))
    if (value === undefined || value instanceof Encoded) return writeJson(stringPart(insert), { site })
    warnIfQuoted(insert, this.context, word.role === 'item')
    const { budget } = this.context
    if (!isCollection(value) || !matchAt(ENDS_LINE, this.text, word.end)) return writeJson(value, { site, budget })
    this.indent ??= FIRST_INDENTATION.exec(this.text)?.[1] ?? '  '
    return writeJson(value, { site, budget, indent: this.indent, newline: this.newline(word) })
  }

  private key(insert: Insert): string {
    const { value, site } = insert
    const document = encodedText(value, 'json', 'document')
    if (document?.startsWith('"')) return document
    if (isMapOrList(value)) {
      const advice = 'join maps with Merge-Map, and insert the result'
      throw positionError(site, 'as a key when it is a map or a list', advice)
    }
    const key = stringPart(insert)
    warnIfIndentedKey(key, site, this.context)
    return writeJson(key, { site })
  }

  private joined({ start, end, placeholders, role }: Word): string {
    let text = ''
    let copied = start
    for (const { offset, insert } of placeholders) {
      text += this.text.slice(copied, offset) + stringPart(insert)
      copied = offset + 1
    }
    text += this.text.slice(copied, end)
    const site = placeholders[0]?.insert.site
    if (site && role !== 'key') warnIfJoined(text, site, this.context)
    return writeJson(text, { site })
  }

  private newline({ lineStart }: Word): string {
    return this.lineEnd + (matchAt(INDENTATION, this.text, lineStart)?.[0] ?? '')
  }
}
