import { chargeNextEntry } from '../../diagnostics/budget.js'
import type { RenderError } from '../../diagnostics/error.js'
import { LIMITS, limitError } from '../../diagnostics/limits.js'
import { spanAt, type Source } from '../../diagnostics/source.js'
import { replaceEach } from '../../language/text/replace-each.js'
import { UntypedText, type Data } from '../../language/values/data.js'
import type { DataDocument } from '../format.js'
import { invalidDataError } from '../shared/errors.js'
import { locatedOnDemand, type EntryOffsets } from '../shared/entry-offsets.js'
import { inside, withLineFeeds, type Range } from '../shared/lines.js'
import { isUnescapedWindowsPath } from '../shared/windows-path.js'
import { decodeEscape, ESCAPE } from './escapes.js'
import { scanDotenv, type Assignment } from './scan.js'

const REFERENCE = /\$\$|\$([A-Za-z_]\w*)|\$\{(\w+)(?:(:?)-([^${}]*))?\}/
const BARE_TOKENS = new RegExp(REFERENCE, 'g')
const QUOTED_TOKENS = new RegExp(`${ESCAPE.source}|${REFERENCE.source}`, 'g')

/** A repeated name takes its last value, as in every reader of these files. */
export function readDotenv(source: Source): DataDocument {
  const read = (offsets?: EntryOffsets): Data => new DotenvReader(source, offsets).read()
  return locatedOnDemand(read(), read)
}

class DotenvReader {
  private readonly values = new Map<string, UntypedText>()
  private expandedLength = 0

  constructor(
    private readonly source: Source,
    private readonly offsets: EntryOffsets | undefined,
  ) {}

  read(): Data {
    for (const line of scanDotenv(this.source.text)) {
      if (line.kind === 'assignment') {
        const name = this.slice(line.name)
        if (name.includes('\0')) throw this.error('a name holds a NUL character', line.name.start, 'check the encoding')
        if (!this.values.has(name)) chargeNextEntry(this.values)
        this.values.set(name, new UntypedText(this.valueOf(line)))
        this.offsets?.set(this.values, name, line.name.start)
      } else if (line.kind === 'name') {
        if (this.values.has(this.slice(line.name))) continue
        throw this.error('this name has no value', line.name.start, 'for an empty value, write NAME=')
      } else if (line.kind !== 'comment') {
        const hint = 'a value that spans lines needs quotes, and a comment starts with #'
        throw this.error('this line is neither NAME=value nor a comment', line.start, hint)
      }
    }
    return this.values.size === 0 ? null : this.values
  }

  private valueOf({ value, quoting }: Assignment): string {
    if (quoting === 'unclosed') throw this.error('this quote is never closed', value.start)
    if (quoting === 'mixed') {
      const hint = 'put one pair of quotes around the whole value, of a kind that it does not hold'
      throw this.error('text follows the closing quote, which readers disagree on', value.start, hint)
    }
    if (quoting === 'bare') return this.expand(this.slice(value), BARE_TOKENS, value.start)
    const text = withLineFeeds(this.slice(inside(value)))
    if (quoting !== '"') return replaceEach(text, quoting === '`' ? /\\`/g : /\\'/g, quoting)
    if (isUnescapedWindowsPath(text) && ESCAPE.test(text)) {
      const reason = 'a backslash in these double quotes could be an escape or part of a path'
      throw this.error(reason, value.start, 'put the path in single quotes, or double each backslash')
    }
    return this.expand(text, QUOTED_TOKENS, value.start)
  }

  /** Fills in names that the file has set above. Any other `$` is text, as in a password. */
  private expand(text: string, tokens: RegExp, offset: number): string {
    return replaceEach(text, tokens, (token, bare?: string, braced?: string, colon?: string, fallback?: string) => {
      if (token.startsWith('\\')) return decodeEscape(token)
      const known = this.values.get(bare ?? braced ?? '')?.text
      if (known === undefined) return token
      this.expandedLength += known.length
      if (this.expandedLength > LIMITS.bindingsBytes) {
        throw limitError('bindingsBytes', { span: spanAt(this.source, offset) })
      }
      return known === '' && colon === ':' ? (fallback ?? '') : known
    })
  }

  private slice({ start, end }: Range): string {
    return this.source.text.slice(start, end)
  }

  private error(reason: string, offset: number, hint?: string): RenderError {
    return invalidDataError('.env', reason, this.source, offset, hint)
  }
}
