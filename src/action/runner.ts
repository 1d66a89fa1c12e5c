// The one module that speaks the runner's protocol. It imports two inner files of @actions/core, whose version is
// pinned, because the package's entry point loads an HTTP client that would double the start-up time.
import { appendFileSync } from 'node:fs'
import { issueCommand } from '../../node_modules/@actions/core/lib/command.js'
import { issueFileCommand, prepareKeyValueMessage } from '../../node_modules/@actions/core/lib/file-command.js'
import { inert } from '../run/report.js'

export interface Annotation {
  readonly title?: string | undefined
  /** Relative to the checkout. */
  readonly file?: string | undefined
  readonly line?: number | undefined
  readonly col?: number | undefined
}

export function getInput(name: string): string | undefined {
  return process.env[`INPUT_${name.toUpperCase()}`]
}

export function setOutput(name: string, value: string): void {
  if (process.env.GITHUB_OUTPUT) issueFileCommand('OUTPUT', prepareKeyValueMessage(name, value))
}

/** The runner would also mask each line of a longer text, down to a lone brace, so those are left to their lines. */
export function mask(text: string): void {
  if (!/[\r\n]/.test(text)) issueCommand('add-mask', {}, text)
}

export function print(text: string): void {
  process.stdout.write(`${inert(text)}\n`)
}

export function printGroup(title: string, text: string): void {
  issueCommand('group', {}, inert(title))
  print(text)
  issueCommand('endgroup', {}, '')
}

export function annotate(severity: 'error' | 'warning', message: string, annotation: Annotation): void {
  issueCommand(severity, { ...annotation, file: annotation.file && inert(annotation.file) }, inert(message))
}

export function appendSummary(markdown: string): void {
  const path = process.env.GITHUB_STEP_SUMMARY
  if (path) appendFileSync(path, markdown)
}
