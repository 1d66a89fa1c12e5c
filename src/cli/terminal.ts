import type { RenderError, Warning } from '../diagnostics/error.js'
import type { Log } from '../diagnostics/log.js'
import type { Outcome } from '../run/execute.js'
import { changeText, errorDetails, inert, placeText, tallyText } from '../run/report.js'
import { standardError } from './standard-streams.js'

const COLOURS = { bold: 1, red: 31, green: 32, yellow: 33, cyan: 36 } as const
type Colour = keyof typeof COLOURS

const CHANGE_COLOURS = { added: 'green', modified: 'yellow', deleted: 'red' } as const
const DIFF_COLOURS = new Map<string, Colour>(Object.entries({ '+': 'green', '-': 'red', '@': 'cyan' } as const))
const QUIET_MS = 1000
const PROGRESS_EVERY_MS = 100
const MOST_ERRORS = 50
const MOST_LISTED_WRITES = 100

/** Everything that the command says on standard error. */
export class Terminal implements Log {
  private nextProgressAt = Date.now() + QUIET_MS
  private rendered = 0
  private showsProgress = false

  info(message: string): void {
    this.write(inert(message))
  }

  warn(warning: Warning): void {
    this.write(this.headline('warning', 'yellow', warning))
    if (warning.hint !== undefined) this.write(inert(`  hint: ${warning.hint}`))
  }

  fail(first: RenderError): void {
    const errors = [first, ...first.others]
    for (const error of errors.slice(0, MOST_ERRORS)) {
      this.write(
        [this.headline('error', 'red', error), ...errorDetails(error).map((line) => inert(`  ${line}`))].join('\n'),
      )
    }
    if (errors.length > 1) {
      this.write(`${errors.length} errors${errors.length > MOST_ERRORS ? `, of which ${MOST_ERRORS} are shown` : ''}.`)
    }
  }

  report(outcome: Outcome): void {
    const { changes, files } = outcome.result
    if (outcome.printed !== undefined && files.length === 0) return this.clearProgress()
    for (const change of outcome.mode === 'write' && changes.length > MOST_LISTED_WRITES ? [] : changes) {
      this.write(this.paint(CHANGE_COLOURS[change.kind], inert(changeText(change))))
      if (change.diff !== undefined) {
        this.write(
          inert(change.diff)
            .replace(/\n$/, '')
            .split('\n')
            .map((line, at) => this.paint(at < 2 ? 'bold' : DIFF_COLOURS.get(line.charAt(0)), line))
            .join('\n'),
        )
      }
    }
    this.write(tallyText(outcome))
  }

  /** Counts a rendered file, and shows the count once a run on a terminal has taken a while. */
  progress(): void {
    this.rendered++
    if (Date.now() < this.nextProgressAt || !standardError.isTerminal) return
    this.nextProgressAt = Date.now() + PROGRESS_EVERY_MS
    this.showsProgress = true
    standardError.write(`\rRendered ${this.rendered} files...`)
  }

  private headline(severity: string, colour: Colour, problem: RenderError | Warning): string {
    const place = placeText(problem)
    const lead = place === undefined ? '' : `${this.paint('bold', inert(place))}: `
    return `${lead}${this.paint(colour, `${severity}[${problem.code}]`)}: ${inert(problem.message)}`
  }

  private paint(colour: Colour | undefined, text: string): string {
    return colour !== undefined && usesColour() ? `\x1b[${COLOURS[colour]}m${text}\x1b[0m` : text
  }

  private clearProgress(): void {
    if (this.showsProgress) standardError.write('\r\x1b[K')
    this.showsProgress = false
  }

  private write(text: string): void {
    this.clearProgress()
    standardError.write(`${text}\n`)
  }
}

function usesColour(): boolean {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env
  if (NO_COLOR) return false
  return FORCE_COLOR ? FORCE_COLOR !== '0' : standardError.isTerminal && TERM !== 'dumb'
}
