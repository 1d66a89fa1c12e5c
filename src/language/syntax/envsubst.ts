import { Budget } from '../../diagnostics/budget.js'
import { LIMITS, limitError } from '../../diagnostics/limits.js'
import { spanAt, type Source } from '../../diagnostics/source.js'
import { literalText, type Block, type Statement } from './tree.js'

const MARK = /\$([A-Za-z_]\w*)|\$\{([A-Za-z_]\w*)(\}|:-)|[{}]/g

/** A `${NAME:-` whose closing brace is still to come. */
interface OpenDefault {
  readonly name: string
  readonly start: number
  /** Where its own text stands among the statements. */
  readonly index: number
  /** Braces opened inside the default, as in `${A:-{}}`. */
  braces: number
}

/** Reads `$NAME`, `${NAME}` and `${NAME:-default}`. A default is template text, and may name variables itself. */
export function parseEnvsubst(source: Source): Block {
  const statements: Statement[] = []
  const open: OpenDefault[] = []
  const budget = new Budget()
  let position = 0
  const addText = (end: number): void => {
    budget.step()
    if (end > position) statements.push(literalText(spanAt(source, position, end)))
    position = end
  }
  const addToken = (name: string, start: number, end: number, whenEmpty?: Block): void => {
    statements.push({ kind: 'token', span: spanAt(source, start, end), name, format: '', whenEmpty })
    position = end
  }

  for (const { 0: mark, 1: bare, 2: braced, 3: ending, index: start } of source.text.matchAll(MARK)) {
    const name = bare ?? braced
    const end = start + mark.length
    const innermost = open.at(-1)
    if (name !== undefined) {
      addText(start)
      if (ending !== ':-') {
        addToken(name, start, end)
        continue
      }
      if (open.length >= LIMITS.nesting) throw limitError('nesting', { span: spanAt(source, start, end) })
      open.push({ name, start, index: statements.length, braces: 0 })
      // It stays as text if nothing closes it.
      addText(end)
    } else if (innermost && (innermost.braces += mark === '{' ? 1 : -1) < 0) {
      addText(start)
      open.pop()
      addToken(innermost.name, innermost.start, end, statements.splice(innermost.index).slice(1))
    }
  }
  addText(source.text.length)
  return statements
}
