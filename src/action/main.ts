import { existsSync } from 'node:fs'
import { resolve } from 'node:path'
import { RenderError, warning, type Warning } from '../diagnostics/error.js'
import { execute, type Outcome } from '../run/execute.js'
import { changeText, errorDetails, exitCodeOf, exitCodeOfError, placeText, tallyText } from '../run/report.js'
import { stepOutputsOf } from '../run/step-outputs.js'
import { relativePath, withForwardSlashes } from '../workspace/paths.js'
import { workflowBindings } from './context.js'
import { readInputs } from './inputs.js'
import { annotate, appendSummary, mask, print, printGroup, setOutput } from './runner.js'
import { failureSummary, runSummary } from './summary.js'

/** The runner counts an output's size in UTF-16 and allows 1 MB. */
const LONGEST_OUTPUT = 500_000

/** The GitHub Action. Says whether it rendered. */
export async function runAction(): Promise<boolean> {
  const inputs = readInputs()
  const root = resolve(withForwardSlashes(inputs.workingDirectory?.trim() || '.'))
  const warn = (found: Warning): void => report('warning', found, found.hint ? [`hint: ${found.hint}`] : [], root)
  try {
    const outcome = await execute(inputs, {
      env: process.env,
      log: { info: print, warn },
      context: workflowBindings(process.env),
      uploadsArtifacts: true,
      showsDiffs: true,
      onSecret: mask,
    })
    setOutputs(outcome, warn)
    describe(outcome)
    process.exitCode = exitCodeOf(outcome)
    return true
  } catch (error) {
    if (!(error instanceof RenderError)) throw error
    const errors = [error, ...error.others]
    for (const each of errors) report('error', each, errorDetails(each), root)
    appendSummary(failureSummary(errors))
    process.exitCode = exitCodeOfError(error)
    return false
  }
}

function setOutputs({ result, printed }: Outcome, warn: (found: Warning) => void): void {
  const withhold = (name: string, reason: string, hint: string): void =>
    warn(warning('withheld', `the output ${name} is withheld, since it ${reason}`, { hint }))
  if (printed !== undefined && result.result === undefined) {
    withhold('result', 'holds a secret', 'write it to a file with output')
  }
  for (const [name, value] of stepOutputsOf(result)) {
    const text = typeof value === 'object' ? JSON.stringify(value) : String(value)
    if (text.length <= LONGEST_OUTPUT) setOutput(name, text)
    else withhold(name, 'is larger than the 1 MB that GitHub allows', 'read the files that output writes')
  }
}

function describe(outcome: Outcome): void {
  const { mode, result, printed } = outcome
  if (mode === 'explain') return print(result.result ?? '')
  if (printed !== undefined && result.files.length === 0) {
    if (result.releaseUrl !== undefined) appendSummary(runSummary(outcome))
    return print(result.result === undefined ? 'Rendered, but to no file.' : 'Rendered to the step output result.')
  }
  for (const change of result.changes) {
    if (mode === 'write' || change.diff === undefined) print(changeText(change))
    else printGroup(changeText(change), change.diff.replace(/\n$/, ''))
  }
  if (mode === 'check' && result.changed) annotate('error', tallyText(outcome), { title: 'eps-render: check' })
  else print(tallyText(outcome))
  appendSummary(runSummary(outcome))
}

/** The log does not show an annotation's place, so the message repeats it. */
function report(severity: 'error' | 'warning', problem: RenderError | Warning, details: string[], root: string): void {
  const { code, message, file, line, column } = problem
  // Text that was given inline has a name, but no file to annotate.
  const path = file !== undefined && existsSync(resolve(root, file)) ? resolve(root, file) : undefined
  const place = path && { file: relativePath(process.env.GITHUB_WORKSPACE || '.', path), line, col: column }
  const headline = [placeText(problem), message].filter(Boolean).join(': ')
  annotate(severity, [headline, ...details].join('\n'), { title: `eps-render: ${code}`, ...place })
}
