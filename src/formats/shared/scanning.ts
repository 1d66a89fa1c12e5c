import type { Span } from '../../diagnostics/source.js'
import { invalidOutputError } from './errors.js'

/** Bad syntax at an offset of the text being scanned. The reason quotes nothing of that text. */
export class SyntaxFault extends Error {
  constructor(
    readonly offset: number,
    reason: string,
    readonly hint?: string,
  ) {
    super(reason)
  }
}

/** Runs a scanner, and reports its fault at the place in the template that made the text. */
export function reportFaults(
  format: string,
  text: { spanAt(offset: number): Span | undefined },
  scan: () => void,
): void {
  try {
    scan()
  } catch (error) {
    if (!(error instanceof SyntaxFault)) throw error
    throw invalidOutputError(format, error.message, text.spanAt(error.offset), error.hint)
  }
}

/** Runs a sticky pattern at an offset, or a global one from it. */
export function matchAt(pattern: RegExp, text: string, offset: number): RegExpExecArray | null {
  pattern.lastIndex = offset
  return pattern.exec(text)
}

/** Where a sticky pattern's match ends, or the offset itself if there is none. */
export function skip(pattern: RegExp, text: string, offset: number): number {
  pattern.lastIndex = offset
  return pattern.test(text) ? pattern.lastIndex : offset
}

/** Where a string, or a global pattern, is next found, or else the end of the text. */
export function find(wanted: string | RegExp, text: string, offset: number): number {
  const at = typeof wanted === 'string' ? text.indexOf(wanted, offset) : (matchAt(wanted, text, offset)?.index ?? -1)
  return at === -1 ? text.length : at
}

/** Text for a comment that ends with its line. */
export function oneLine(text: string): string {
  return text.replace(/\r\n|[\0-\x08\n-\x1f\x85\u2028\u2029]/g, ' ')
}

/** Text for a comment that a two-character mark ends, with a space put in wherever that mark would form. */
export function withoutMark(mark: string, text: string, before: string, after: string): string {
  const [first = '', second = ''] = mark
  const broken = (before.slice(-1) + text + after.slice(0, 1)).split(first)
  const spaced = broken.map((part, index) => {
    const next = part === '' && index < broken.length - 1 ? first : part[0]
    return index > 0 && next === second ? ` ${part}` : part
  })
  return spaced.join(first).slice(before === '' ? 0 : 1, after === '' ? undefined : -1)
}

/** Respells the first character, which would otherwise combine with the text before it. */
export function respellFirst(text: string, spell: (character: string) => string): string {
  return text.replace(/^[^]/u, spell)
}

export function hexOf(character: string, width = 0): string {
  return (character.codePointAt(0) ?? 0).toString(16).padStart(width, '0')
}
