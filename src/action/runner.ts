// The one module that speaks the runner's protocol. Loading @actions/core for it would double the start-up time.
import { appendFileSync } from 'node:fs'
import { standardOutput } from '../cli/standard-streams.js'
import { inert } from '../run/report.js'
import { ON_WINDOWS } from '../workspace/paths.js'

const EOL = ON_WINDOWS ? '\r\n' : '\n'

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
  const path = process.env.GITHUB_OUTPUT
  if (!path) return
  let delimiter = 'END'
  while (value.includes(delimiter)) delimiter = `END_${Math.random().toString(36).slice(2)}`
  appendFileSync(path, [`${name}<<${delimiter}`, value, delimiter, ''].join(EOL))
}

/** The runner would also mask each line of a longer text, down to a lone brace, so those are left to their lines. */
export function mask(text: string): void {
  if (!/[\r\n]/.test(text)) issueCommand('add-mask', {}, text)
}

export function print(text: string): void {
  standardOutput.write(`${inert(text)}\n`)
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

function issueCommand(name: string, properties: Annotation, message: string): void {
  const pairs = Object.entries(properties).flatMap(([key, value]) =>
    value ? `${key}=${String(value).replace(/[%\r\n:,]/g, encodeURIComponent)}` : [],
  )
  const heading = pairs.length === 0 ? name : `${name} ${pairs.join(',')}`
  standardOutput.write(`::${heading}::${message.replace(/[%\r\n]/g, encodeURIComponent)}${EOL}`)
}
