import type { RenderError, Warning } from '../diagnostics/error.js'
import { describePlace } from '../diagnostics/source.js'
import { excerpt } from './excerpt.js'
import type { Outcome } from './execute.js'
import type { FileChange } from './public.js'

// The words that the Action and the command line share.

const MOST_TARGETS = 6
const MOST_CALLS = 8

export const EXIT_CODES = { done: 0, fault: 1, usage: 2, difference: 3 } as const

export function exitCodeOf({ mode, result }: Outcome): number {
  return mode === 'check' && result.changed ? EXIT_CODES.difference : EXIT_CODES.done
}

export function exitCodeOfError({ code }: RenderError): number {
  return code === 'usage' ? EXIT_CODES.usage : EXIT_CODES.fault
}

export function placeText({ file, line, column }: RenderError | Warning): string | undefined {
  return line === undefined || column === undefined ? file : describePlace({ file, line, column })
}

/** What follows an error's message: its source line, its targets, the calls that led to it, and the hint. */
export function errorDetails({ span, line, targets, chain, hint }: RenderError): string[] {
  const calls = chain.map((step) => `in ${step.name}, called at ${describePlace(step)}`)
  return [
    ...(span ? excerpt(span, String(line)) : []),
    ...(targets.length > 0 ? [`for ${shortened(targets, MOST_TARGETS).join('; ')}`] : []),
    ...shortened(calls, MOST_CALLS),
    ...(hint === undefined ? [] : [`hint: ${hint}`]),
  ]
}

export function changeText({ kind, path, holdsSecret }: FileChange): string {
  return `${kind.padEnd(8)} ${path}${holdsSecret ? ' (holds a secret, so no diff is shown)' : ''}`
}

/** One sentence on a run that has files. */
export function tallyText({ mode, result: { files, changes, changed } }: Outcome): string {
  const total = `${files.length} ${files.length === 1 ? 'file' : 'files'}`
  if (!changed) return `No change: ${total} up to date.`
  const counts = (['added', 'modified', 'deleted'] as const)
    .map((kind) => [changes.filter((change) => change.kind === kind).length, kind] as const)
    .flatMap(([count, kind]) => (count > 0 ? `${count} ${kind}` : []))
  const tally = counts.join(', ') || 'the prune list modified'
  if (mode === 'write') return `Rendered ${total}: ${tally}.`
  return `${mode === 'check' ? 'Check failed' : 'Dry run'}, nothing written. A run would leave ${tally}.`
}

/** Text that cannot steer a terminal or issue a workflow command. A zero-width space breaks up the commands. */
export function inert(text: string): string {
  return text
    .replace(/\r\n/g, '\n')
    .replace(/[\0-\x08\x0b-\x1f\x7f-\x9f\u2028\u2029]/g, '\ufffd')
    .replace(/^([^\S\n]*:):/gm, '$1\u200b:')
    .replaceAll('##[', '##\u200b[')
}

function shortened(lines: readonly string[], most: number): readonly string[] {
  return lines.length <= most ? lines : [...lines.slice(0, most - 1), `and ${lines.length - most + 1} more`]
}
