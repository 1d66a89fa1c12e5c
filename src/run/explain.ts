import { explainBinding } from '../bindings/explain.js'
import type { RenderError } from '../diagnostics/error.js'
import type { JobRun } from './render-job.js'

/** The `explain` option's text: a section for each job and environment, less those that repeat. */
export async function explainKeys(keys: readonly string[], runs: readonly JobRun[]): Promise<string> {
  const sections = new Set<string>()
  const faults = new Map<string, RenderError | undefined>()
  for (const job of runs) {
    for (const environment of job.environments) {
      const bound = await job.bind(environment)
      const heading = job.describe(environment)
      const body = keys.flatMap((key) => {
        const { lines, unknown } = explainBinding(key, bound, job.setup.secrets)
        if (unknown === undefined || !faults.has(key)) faults.set(key, unknown)
        return lines
      })
      sections.add([...(heading ? [`# ${heading}`] : []), ...body, ''].join('\n'))
    }
  }
  for (const fault of faults.values()) if (fault !== undefined) throw fault
  return [...sections].join('\n')
}
