import { RenderError } from '../diagnostics/error.js'
import { didYouMean } from '../diagnostics/suggest.js'
import type { MissingPolicy, Syntax } from '../language/options.js'

// The checks that the library's options share with a run's.

export function usageError(message: string, hint?: string): RenderError {
  return new RenderError('usage', message, { hint })
}

export function oneOf<Choice extends string>(option: string, value: unknown, choices: readonly Choice[]): Choice {
  const choice = choices.find((candidate) => candidate === String(value).toLowerCase())
  if (choice !== undefined) return choice
  const hint = didYouMean(String(value), choices) ?? `choose from ${choices.join(', ')}`
  throw usageError(`${option} cannot be ${String(value)}`, hint)
}

export function parseMarkers(markers: string | undefined, syntax: Syntax): [string, string] | undefined {
  if (markers === undefined) return undefined
  const [open, close, ...extra] = markers.trim().split(/\s+/)
  if (!open || !close || extra.length > 0) {
    throw usageError('markers takes an opening and a closing delimiter', 'separate them with a space, as in "[[ ]]"')
  }
  if (syntax === 'envsubst') throw usageError('the envsubst syntax has no markers', 'use the tokens syntax with them')
  return [open, close]
}

export function checkMissingPolicy(missing: MissingPolicy, syntax: Syntax): MissingPolicy {
  if (missing !== 'keep' || syntax === 'tokens' || syntax === 'envsubst') return missing
  throw usageError('missing: keep works only with the tokens and envsubst syntaxes', 'use missing: empty')
}

export function checkTimeout(seconds: number): number {
  if (seconds > 0) return seconds
  throw usageError('timeout must be a number of seconds above zero')
}

/** An ISO 8601 time, in UTC unless it says otherwise, or seconds since 1970. Gives milliseconds. */
export function parseClock(option: string, time: string | number | Date): number {
  const text = time instanceof Date ? time.toJSON() : String(time).trim()
  const [, day, clock = '00:00', zone = 'Z'] =
    /^(\d{4}-\d\d-\d\d)(?:[T ]([\d:.]+) ?(Z|[-+]\d\d:?\d\d)?)?$/i.exec(text) ?? []
  const isRealDay = day !== undefined && new Date(day).toJSON()?.startsWith(day)
  const milliseconds = /^\d{1,11}$/.test(text)
    ? Number(text) * 1000
    : isRealDay
      ? Date.parse(`${day}T${clock}${zone}`)
      : NaN
  if (!Number.isNaN(milliseconds)) return milliseconds
  throw usageError(`${option} is not a time`, 'write it as 2026-01-31T12:00:00Z, or as seconds since 1970')
}
