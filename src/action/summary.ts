import type { RenderError } from '../diagnostics/error.js'
import type { Outcome } from '../run/execute.js'
import type { FileChange } from '../run/public.js'
import { errorDetails, placeText, tallyText } from '../run/report.js'

/** GitHub drops a summary over 1 MiB whole. */
const MOST_BYTES = 1_000_000
const MOST_ROWS = 500
const LONGEST_BLOCK = 60_000
const HEADING = '### eps-render\n\n'

export function runSummary(outcome: Outcome): string {
  const { files, changes, commitSha, pullRequestUrl, artifactUrl, releaseUrl } = outcome.result
  const changed = new Set(changes.map(({ path }) => path))
  const rows = [
    ...changes.map(({ path, kind, holdsSecret }) =>
      row(path, holdsSecret ? `${kind}; holds a secret, so no diff is shown` : kind),
    ),
    ...files.filter((path) => !changed.has(path)).map((path) => row(path, 'unchanged')),
  ]
  const shownRows = [
    ...rows.slice(0, MOST_ROWS),
    ...(rows.length > MOST_ROWS ? [`<tr><td colspan="2">and ${rows.length - MOST_ROWS} more</td></tr>\n`] : []),
  ]
  const facts = Object.entries({
    Commit: commitSha,
    'Pull request': pullRequestUrl,
    Artifact: artifactUrl,
    Release: releaseUrl,
  })
  return fitted([
    HEADING,
    rows.length === 0 && releaseUrl !== undefined ? '' : `${tallyText(outcome)}\n\n`,
    ...facts.flatMap(([name, value]) =>
      value === undefined
        ? []
        : `<p>${name}: ${value.startsWith('https://') ? `<a href="${html(value)}">${html(value)}</a>` : html(value)}</p>\n\n`,
    ),
    rows.length === 0 ? '' : `<table>\n<tr><th>File</th><th>Change</th></tr>\n${shownRows.join('')}</table>\n\n`,
    ...changes.map(diffSection),
  ])
}

export function failureSummary(errors: readonly RenderError[]): string {
  const blocks = errors.map((error) => {
    const headline = [placeText(error), `error[${error.code}]`, error.message].filter(Boolean).join(': ')
    return fenced('text', [headline, ...errorDetails(error)].join('\n'))
  })
  return fitted([`${HEADING}The run failed.\n\n`, ...blocks])
}

function row(path: string, state: string): string {
  return `<tr><td><code>${html(path)}</code></td><td>${state}</td></tr>\n`
}

function diffSection({ path, diff }: FileChange): string {
  return diff === undefined
    ? ''
    : `<details><summary><code>${html(path)}</code></summary>\n\n${fenced('diff', diff)}</details>\n\n`
}

/** The fence is longer than any run of backticks inside, so the text cannot end it. */
function fenced(language: string, text: string): string {
  const shown =
    text.length > LONGEST_BLOCK ? `${text.slice(0, text.lastIndexOf('\n', LONGEST_BLOCK) + 1)}... cut to fit\n` : text
  const fence = '`'.repeat((shown.match(/`+/g) ?? []).reduce((longest, run) => Math.max(longest, run.length), 2) + 1)
  return `${fence}${language}\n${shown.replace(/\n$/, '')}\n${fence}\n\n`
}

/** For use inside an HTML block, where Markdown is not read until a blank line, which this rules out. */
function html(text: string): string {
  return text.replace(/[&<>"\r\n]/g, (character) => `&#${character.charCodeAt(0)};`)
}

function fitted(sections: readonly string[]): string {
  let bytes = 0
  const kept = sections.filter((section) => (bytes += Buffer.byteLength(section)) <= MOST_BYTES)
  return kept.join('') + (kept.length < sections.length ? 'The rest is cut to fit the summary.\n' : '')
}
