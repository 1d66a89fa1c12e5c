import { parse, TomlError } from 'smol-toml'
import { Budget } from '../../diagnostics/budget.js'
import { chargeMarks } from '../shared/costs.js'
import { LimitFault, SyntaxFault } from '../shared/syntax-fault.js'

const REDEFINED = 'a key or table is defined twice'
/** The parser allocates for each entry, and also for each escape and each separator of digits. */
const NODE_MARK = /[,[{=.\\]|(?<=[\da-f])_(?=[\da-f])/gi
const BYTES_PER_NODE = 80

/** The first thing that keeps the text from being TOML, a repeated key included. */
export function findFault(text: string): SyntaxFault | LimitFault | undefined {
  chargeMarks(text, NODE_MARK, BYTES_PER_NODE, new Budget())
  try {
    parse(text, { integersAsBigInt: 'asNeeded' })
    return undefined
  } catch (error) {
    if (!(error instanceof TomlError)) throw error
    const [headline = ''] = error.message.split('\n', 1)
    const reason = headline.replace('Invalid TOML document: ', '').replace('. aborting.', '')
    let lineStart = 0
    for (let line = 1; line < error.line; line++) lineStart = text.indexOf('\n', lineStart) + 1
    const offset = lineStart + error.column - 1
    if (reason.includes('excessively nested')) return new LimitFault('nesting', offset)
    return new SyntaxFault(unseenCause(text, offset) ?? (reason.includes('redefine') ? REDEFINED : reason), offset)
  }
}

/** Names a character that an editor shows as a line end or a space, where the parser's reason would puzzle. */
function unseenCause(text: string, offset: number): string | undefined {
  if (text[offset] === '\r' && text[offset + 1] !== '\n') return 'a line ends in CR alone, and not in LF or CRLF'
  return text[offset] === '\xa0' ? 'this is a no-break space, and not a plain one' : undefined
}
