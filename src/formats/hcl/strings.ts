import { escapeJson } from '../json/write.js'
import { capitalUnicodeEscape } from '../shared/escapes.js'
import type { Encoder } from '../shared/holes.js'

/** An interpolation that gives nothing, and so keeps the text on its two sides apart. */
const NOTHING = '${""}'
const WHITE_SPACE = /[\s\x85]/

/** The inside of a quoted string. HCL has JSON's escapes, less `\b` and `\f`. */
export function escapeHcl(text: string): string {
  return escapeJson(text)
    .replace(/\\[^]/g, (escape) => (escape === '\\b' ? '\\u0008' : escape === '\\f' ? '\\u000c' : escape))
    .replace(/[$%](?=[$%]\{)/g, capitalUnicodeEscape)
    .replace(/([$%])\{/g, '$1$&')
}

export const inQuotes: Encoder = (hole, before, after) => {
  let text = escapeHcl(hole.text)
  if (/^[$%]*\{/.test(after)) text = text.replace(/[$%]{1,2}$/, (marks) => marks.replace(/./g, capitalUnicodeEscape))
  return keptFromStripping(hole.text, text, before, after)
}

/** `~}` and `${~` strip the white space beside them. */
function keptFromStripping(value: string, encoded: string, before: string, after: string): string {
  const head = /~\}\s*$/.test(before) && WHITE_SPACE.test(value.charAt(0)) ? NOTHING : ''
  return head + encoded + (/^\s*[$%]\{~/.test(after) && WHITE_SPACE.test(value.slice(-1)) ? NOTHING : '')
}

export interface Heredoc {
  readonly marker: string
  /** The indentation that `<<-` takes off each line. Undefined for `<<`. */
  readonly indent: string | undefined
}

/** A heredoc has no backslash escapes, but an interpolation can spell whatever it cannot hold as text. */
export function inHeredoc({ marker, indent }: Heredoc): Encoder {
  return (hole, before, after) => {
    const head = before.slice(before.lastIndexOf('\n') + 1)
    const tail = after.slice(0, after.search(/\r?\n|$/))
    const lines = escapeHeredoc(hole.text, after).split('\n')
    const startsLine = head.trim() === ''
    const text = lines.map((line, index) => {
      const rest = line + (index === lines.length - 1 ? tail : '')
      const whole = (index === 0 ? head : '') + rest
      // Under `<<-`, white space that starts every line would be taken off, and that of a blank line would stay.
      const changesIndent = /^\s/.test(line) || (rest === '' && head !== '')
      const shifts = indent !== undefined && index === 0 && startsLine && changesIndent
      const guarded = shifts || whole.trim() === marker ? NOTHING + line : line
      return index === 0 || (guarded + rest).trim() === '' ? guarded : (indent ?? '') + guarded
    })
    return keptFromStripping(hole.text, text.join('\n'), before, after)
  }
}

function escapeHeredoc(text: string, after: string): string {
  return text.replace(/(?:[$%\0\ufeff]|\r(?!\n))+\{?/g, (found, offset: number) => {
    if (found === '${' || found === '%{') return found.charAt(0) + found
    const opensWithNext = offset + found.length === text.length && /^[$%]*\{/.test(after)
    return /^[$%]+$/.test(found) && !opensWithNext ? found : `\${"${escapeHcl(found)}"}`
  })
}

/**
 * The template's `$` or `%` just before a hole could open or escape an interpolation with what follows. It is then
 * respelled, since nothing can be put between the two.
 */
export function respelledMarks(marks: string, following: string, isQuoted: boolean): string | undefined {
  if (!/^[$%]*\{/.test(following)) return undefined
  return isQuoted ? marks.replace(/./g, capitalUnicodeEscape) : `\${"${marks}"}`
}
