import { spellingOf } from './options/table.js'
import type { RunResult } from './public.js'

type OutputName = Exclude<keyof RunResult, 'changes'>

/** Every step output, once. The command prints the same with `--json`. */
export const STEP_OUTPUTS: Readonly<Record<OutputName, string>> = {
  result: 'The rendered text, when there is no `output`. It is withheld when it holds a secret.',
  files: 'A JSON array of the rendered and copied files, as relative paths.',
  changedFiles: 'A JSON array of the files that were added, changed or deleted, or would be in a dry run.',
  changed: '`true` when anything changed, or would in a dry run.',
  commitSha: 'The commit that was made; the first, if there are several.',
  pullRequestNumber: 'The number of the open pull request; the first, if there are several.',
  pullRequestUrl: 'The address of that pull request.',
  artifactId: 'The ID of the uploaded artifact; the first, if there are several.',
  artifactUrl: 'The address of that artifact.',
  releaseUrl: 'The address of the GitHub release; the first, if there are several.',
  version: "The release's tag, less its prefix and `v`.",
  nextVersion: "The version that the release's changes call for, counted from the previous tag.",
}

/** The outputs that a run has, under their public names. */
export function stepOutputsOf(result: RunResult): [string, NonNullable<RunResult[OutputName]>][] {
  return (Object.keys(STEP_OUTPUTS) as OutputName[]).flatMap((name) => {
    const value = result[name]
    return value === undefined ? [] : [[spellingOf(name), value]]
  })
}
