import { RenderError } from '../../diagnostics/error.js'
import { spanAt, type Source, type Span } from '../../diagnostics/source.js'
import type { InsertSite } from '../../language/output.js'

const RAW_TAG_HINT = 'if it is meant as template text, insert it with <%== %>'

/** A value stands where it would be structure. `where` goes on from "a value cannot stand", as in "in an anchor". */
export function positionError(site: InsertSite, where: string, advice?: string): RenderError {
  const hint = advice === undefined ? RAW_TAG_HINT : `${advice}; ${RAW_TAG_HINT}`
  return new RenderError('position', `a value cannot stand ${where}`, { span: site.span, hint })
}

/** The format has no way to write the value. A writer, which knows no tag, gives no site: its caller adds the place. */
export function unencodableError(site: InsertSite | undefined, message: string, hint?: string): RenderError {
  return new RenderError('unencodable', message, { span: site?.span, hint })
}

/** `format` is the name that people write, such as `YAML`. The reason must quote nothing of the output. */
export function invalidOutputError(format: string, reason: string, span: Span | undefined, hint?: string): RenderError {
  return new RenderError('invalid-output', `the output is not valid ${format}: ${reason}`, { span, hint })
}

/** A values file does not parse. The reason must quote no value. */
export function invalidDataError(
  format: string,
  reason: string,
  source: Source,
  offset: number,
  hint?: string,
): RenderError {
  const start = Math.max(0, Math.min(offset, source.text.length))
  return new RenderError('invalid-data', `invalid ${format}: ${reason}`, { span: spanAt(source, start), hint })
}
