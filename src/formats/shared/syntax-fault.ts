import { limitError, type Limit } from '../../diagnostics/limits.js'
import { spanAt, type Source, type Span } from '../../diagnostics/source.js'
import { invalidDataError, invalidOutputError } from './errors.js'

/** Bad syntax at an offset of the text being parsed. The reason quotes nothing of that text. */
export class SyntaxFault extends Error {
  constructor(
    readonly reason: string,
    readonly offset: number,
    readonly hint?: string,
  ) {
    super(reason)
  }
}

/** The text may be sound, but it is past a limit. */
export class LimitFault extends Error {
  constructor(
    readonly limit: Limit,
    readonly offset: number,
  ) {
    super(limit)
  }
}

/** Runs a parser on a values file, and reports its faults. */
export function parsingData<T>(format: string, source: Source, parse: () => T): T {
  try {
    return parse()
  } catch (error) {
    if (error instanceof LimitFault) throw limitError(error.limit, { span: spanAt(source, error.offset) })
    if (!(error instanceof SyntaxFault)) throw error
    throw invalidDataError(format, error.reason, source, error.offset, error.hint)
  }
}

/** Runs a parser on an output, and reports its faults at the place in the template that made them. */
export function parsingOutput<T>(format: string, spanOf: (offset: number) => Span | undefined, parse: () => T): T {
  try {
    return parse()
  } catch (error) {
    if (error instanceof LimitFault) throw limitError(error.limit, { span: spanOf(error.offset) })
    if (!(error instanceof SyntaxFault)) throw error
    throw invalidOutputError(format, error.reason, spanOf(error.offset), error.hint)
  }
}
