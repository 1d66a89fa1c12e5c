import { Budget } from '../../diagnostics/budget.js'
import { RenderError } from '../../diagnostics/error.js'
import { spanAt, type Source, type Span } from '../../diagnostics/source.js'
import { Scanner } from './scanner.js'
import { parseStatements } from './statements.js'
import { readSpecial } from './strings.js'
import type { Markers, Segment } from './tags.js'
import { evaluation, literalText, soleExpression, type Block, type Statement } from './tree.js'

const SPECIAL = /[`$]/g
const CODE_START = /[\s$]/

/** Reads a template as one double-quoted PowerShell string. */
export function parseExpand(source: Source): Block {
  const s = new Scanner(source)
  const statements: Statement[] = []
  let textStart = 0
  for (let at = nextSpecial(s); at !== -1; at = nextSpecial(s)) {
    s.position = at
    const part = readSpecial(s)
    if (part === undefined) {
      s.position++
      continue
    }
    if (at > textStart) statements.push(literalText(spanAt(source, textStart, at)))
    textStart = s.position
    const span = s.spanFrom(at)
    if (typeof part === 'string') statements.push({ kind: 'text', span, piece: { text: part, span, literal: false } })
    else {
      statements.push({
        kind: 'insert',
        span,
        raw: false,
        body: part.kind === 'subexpression' ? part.body : [evaluation(part)],
      })
    }
  }
  if (textStart < source.text.length) statements.push(literalText(spanAt(source, textStart, source.text.length)))
  return statements
}

function nextSpecial(s: Scanner): number {
  SPECIAL.lastIndex = s.position
  return SPECIAL.exec(s.code)?.index ?? -1
}

/** Reads a template in which each pair of markers encloses code to insert. */
export function parseMarkedCode(source: Source, [open, close]: Markers): Block {
  const { text } = source
  const segments: Segment[] = []
  const budget = new Budget()
  let position = 0
  const addText = (end: number): void => {
    budget.step()
    if (end > position) segments.push({ kind: 'text', start: position, end, outer: spanAt(source, position, end) })
  }
  for (let at = text.indexOf(open); at !== -1; at = text.indexOf(open, position)) {
    // In `[[[ $a ]]]` the outer brackets are text.
    if (text.startsWith(open, at + 1) && CODE_START.test(text.charAt(at + 1 + open.length))) at++
    const start = at + open.length
    const end = findClosing(text, start, close)
    if (end === -1) {
      throw new RenderError('syntax', `this '${open}' is never closed`, {
        span: spanAt(source, at, start),
        hint: `add the missing '${close}'`,
      })
    }
    addText(at)
    position = end + close.length
    segments.push({ kind: 'insert', start, end, outer: spanAt(source, at, position) })
  }
  addText(text.length)
  return parseStatements(new Scanner(source, segments))
}

/** In `[[$a[0]]]` the first closing bracket is code. */
function findClosing(text: string, start: number, close: string): number {
  const end = text.indexOf(close, start)
  const bracket = close.charAt(0)
  const opener = '([{'.charAt(')]}'.indexOf(bracket))
  if (end === -1 || opener === '' || !text.startsWith(close, end + 1)) return end
  const code = text.slice(start, end)
  return code.split(opener).length > code.split(bracket).length ? end + 1 : end
}

/** With `safe`, an expanded template may only name variables. */
export function refuseCode(body: Block): void {
  for (const statement of body) {
    if (statement.kind !== 'insert') continue
    if (isSubexpression(statement.span) || soleExpression(statement.body)?.kind !== 'variable') {
      throw new RenderError('unsupported', 'with the safe option, an expanded template cannot hold code', {
        span: statement.span,
        hint: 'compute the value outside the template and name it, as in ${name}',
      })
    }
  }
}

function isSubexpression({ source, start }: Span): boolean {
  return source.text.startsWith('$(', start)
}
