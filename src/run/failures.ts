import type { Secrets } from '../bindings/secrets.js'
import { RenderError } from '../diagnostics/error.js'

/** Gathers the faults of all targets, folding those that repeat. */
export class Failures {
  private readonly errors = new Map<string, { error: RenderError; targets: Set<string> }>()

  add(error: unknown, target: string | undefined): void {
    if (!(error instanceof RenderError) || error.code === 'usage') throw error
    const key = JSON.stringify([error.code, error.file, error.line, error.column, error.message])
    const entry = this.errors.get(key) ?? { error, targets: new Set<string>() }
    if (target) entry.targets.add(target)
    this.errors.set(key, entry)
  }

  /** Throws the first fault, which carries the others. */
  throwIfAny(): void {
    for (const { error, targets } of this.errors.values()) error.targets = [...targets]
    const [first, ...others] = Array.from(this.errors.values(), ({ error }) => error)
    if (first === undefined) return
    first.others = others
    throw first
  }
}

/** What a run throws: never a raw exception, and no secret in any part. */
export function redactedError(thrown: unknown, secrets: Secrets): RenderError {
  const error = thrown instanceof RenderError ? thrown : internalError(thrown)
  const { span, hint, file } = error
  const source = span && { file: file && secrets.redact(file), text: secrets.blank(span.source.text) }
  const details = { span: span && source && { ...span, source }, file, hint: hint && secrets.redact(hint) }
  return Object.assign(new RenderError(error.code, secrets.redact(error.message), details), {
    chain: error.chain.map((step) => ({ ...step, name: secrets.redact(step.name) })),
    targets: error.targets.map((target) => secrets.redact(target)),
    others: error.others.map((other) => redactedError(other, secrets)),
  })
}

function internalError(thrown: unknown): RenderError {
  const reason = thrown instanceof Error ? thrown.message : String(thrown)
  return new RenderError('internal', `unexpected fault: ${reason}`, {
    hint: 'this is a bug in eps-render; please report it',
  })
}
