// Code may turn a secret into text that no mask knows, so what is said about such code quotes only its source.
import type { ErrorCode } from '../diagnostics/codes/index.js'
import { RenderError, type Warning } from '../diagnostics/error.js'

/** Messages of these kinds quote neither values nor output. */
const QUOTES_NO_VALUE: readonly ErrorCode[] = [
  'empty-insert',
  'position',
  'unencodable',
  'invalid-output',
  'limit',
  'timeout',
]
/** Messages that quote one name, which code may have computed. */
const QUOTES_A_NAME = /^(.*) is not defined$|^cannot find (?:.*\/)?([^/]*)$/s
const WITHHELD = 'the message is withheld, since this target reads a secret'

/** An error of code that read a secret, without anything that it may have made from it. */
export function withoutValues(error: unknown): unknown {
  if (!(error instanceof RenderError) || quotesOnlySource(error)) return error
  const span = error.span?.source.file === undefined ? undefined : error.span
  const hint = 'to see it, render with a stand-in value that is not declared as a secret'
  return Object.assign(new RenderError(error.code, WITHHELD, { span, hint }), { chain: error.chain })
}

export function warningWithoutValues(found: Warning): Warning {
  return found.code === 'template' ? { ...found, message: WITHHELD } : found
}

function quotesOnlySource({ code, message, span }: RenderError): boolean {
  if (span === undefined) return QUOTES_NO_VALUE.includes(code)
  const { file, text } = span.source
  // Text that was built at run time has no file, and may itself hold the secret.
  if (file === undefined) return false
  const [, name, fileName] = QUOTES_A_NAME.exec(message) ?? []
  const quoted = (name ?? fileName)?.match(/[\p{L}\p{N}]+/gu) ?? [message]
  return QUOTES_NO_VALUE.includes(code) || quoted.every((part) => text.includes(part))
}
