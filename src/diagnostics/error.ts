import type { ErrorCode, WarningCode } from './codes/index.js'
import { placeOf, type Place, type Span } from './source.js'

const LONGEST_MESSAGE = 1_000_000

export interface ErrorDetails {
  readonly span?: Span | undefined
  /** The file at fault, where there is no place inside it to point to. */
  readonly file?: string | undefined
  /** What to do about it. Like the message, it starts in lower case and ends with no full stop. */
  readonly hint?: string | undefined
  readonly cause?: unknown
}

/** One step of the calls and partials that led to an error. */
export interface CallStep extends Place {
  readonly name: string
}

/** Every fault that eps-render reports. A template's `catch` cannot catch one. */
export class RenderError extends Error {
  override readonly name = 'RenderError'
  readonly code: ErrorCode
  readonly file: string | undefined
  readonly line: number | undefined
  readonly column: number | undefined
  readonly hint: string | undefined
  /** The calls and partials that led here, innermost first. */
  chain: readonly CallStep[] = []
  /** The environments and items for which it happened. */
  targets: readonly string[] = []
  /** The other faults of the same run. */
  others: readonly RenderError[] = []
  // Private, so that logging the error does not print the whole source.
  readonly #span: Span | undefined

  constructor(code: ErrorCode, message: string, details: ErrorDetails = {}) {
    super(showable(message), details.cause === undefined ? undefined : { cause: details.cause })
    const place = details.span && placeOf(details.span)
    this.code = code
    this.file = place?.file ?? details.file
    this.line = place?.line
    this.column = place?.column
    this.hint = details.hint && showable(details.hint)
    this.#span = details.span
  }

  /** @internal */
  get span(): Span | undefined {
    return this.#span
  }

  /** @internal This error if it has a place, else a copy at the given one. */
  at(span: Span | undefined): RenderError {
    if (this.#span !== undefined || span === undefined) return this
    const placed = new RenderError(this.code, this.message, { span, hint: this.hint, cause: this.cause })
    placed.chain = this.chain
    return placed
  }
}

/** Something that works but is probably not what the author meant. */
export interface Warning {
  readonly code: WarningCode
  readonly message: string
  readonly file: string | undefined
  readonly line: number | undefined
  readonly column: number | undefined
  readonly hint: string | undefined
}

export function warning(code: WarningCode, message: string, { span, file, hint }: ErrorDetails = {}): Warning {
  const place = span && placeOf(span)
  return { code, message: showable(message), file: place?.file ?? file, line: place?.line, column: place?.column, hint }
}

/** A template can throw any text. Cutting it short could leave part of a secret that no longer matches its mask. */
function showable(message: string): string {
  return message.length <= LONGEST_MESSAGE ? message : `a message of ${message.length} characters, too long to show`
}
