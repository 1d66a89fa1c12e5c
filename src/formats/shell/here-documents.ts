import { unencodableError } from '../shared/errors.js'
import type { HoledText } from '../shared/holes.js'
import { find } from '../shared/matching.js'
import { endsInEscape } from '../shared/lines.js'

export interface HereDocument {
  readonly delimiter: string
  /** An unquoted delimiter leaves `$`, backticks and backslashes their meaning. */
  readonly expands: boolean
  readonly stripsTabs: boolean
}

export function hereDocument(word: string, stripsTabs: boolean): HereDocument {
  const delimiter = word.replace(/\\(.)|\$?'([^']*)'|"([^"]*)"/g, '$1$2$3')
  return { delimiter, expands: !/['"\\]/.test(word), stripsTabs }
}

/** Where the body that starts at an offset ends, and where the script goes on. */
export function bodyEnd(
  text: string,
  start: number,
  document: HereDocument,
  inSubstitution: boolean,
): [number, number] {
  const { delimiter, expands, stripsTabs } = document
  for (let at = start; at < text.length;) {
    let end = find('\n', text, at)
    for (let from = at; expands && end < text.length && endsInEscape(text.slice(from, end));) {
      end = find('\n', text, (from = end + 1))
    }
    const whole = expands ? text.slice(at, end).replaceAll('\\\n', '') : text.slice(at, end)
    const line = stripsTabs && !delimiter.startsWith('\t') ? whole.replace(/^\t+/, '') : whole
    if (line === delimiter || line === `${delimiter}\r`) return [at, end + 1]
    // Bash also takes the delimiter with the parenthesis that ends a substitution on its line.
    if (inSubstitution && line.startsWith(delimiter) && line.includes(')', delimiter.length)) {
      return [at, end - line.length + delimiter.length]
    }
    at = end + 1
  }
  return [text.length, text.length]
}

/** A here-document has no escape for its delimiter, nor for the tabs that `<<-` strips. */
export function checkBody(body: HoledText, document: HereDocument, inSubstitution: boolean): void {
  const [first] = body.holes
  if (!first) return
  if (document.stripsTabs) {
    body.encode(0, body.text.length, ({ output = '', site }, before) => {
      if (!output.includes('\n\t') && !(output.startsWith('\t') && /(?:^|\n)\t*$/.test(before))) return output
      throw unencodableError(
        site,
        'a line of the value starts with a tab, which <<- would strip',
        'use << in its place',
      )
    })
  }
  const text = body.filled()
  const [end] = bodyEnd(text, 0, document, inSubstitution)
  if (end === text.length) return
  const { site } = body.holes.find(({ output }) => output?.includes(document.delimiter)) ?? first
  throw unencodableError(site, 'a line of the value would end the here-document', 'choose a rarer delimiter')
}
