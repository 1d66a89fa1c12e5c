import { resolve } from 'node:path'
import { RenderError } from '../../diagnostics/error.js'
import { usageError } from '../../engine/settings.js'
import { staysBelow, withForwardSlashes } from '../../workspace/paths.js'
import { Workspace } from '../../workspace/workspace.js'
import type { Door } from '../door.js'
import { CONFIG_FILES, readConfigFile } from './config-file.js'
import type { Given } from './given.js'
import { Job } from './job.js'
import { spellingOf, type OptionName } from './table.js'

export interface Jobs {
  /** The folder that the run's paths are reported from. */
  readonly root: string
  readonly configPath: string | undefined
  readonly jobs: readonly [Job, ...Job[]]
}

const NEED_FILES: readonly OptionName[] = ['check', 'prune', 'commit', 'pullRequest', 'artifact']

/** Joins the inputs or flags with the config file, and refuses options that make no sense together. */
export function resolveJobs(given: Given, door: Door): Jobs {
  const workspace = new Workspace(withForwardSlashes(given.workingDirectory ?? '.'), { onAccess: door.onAccess })
  const { root } = workspace
  if (!workspace.stat(root)?.isDirectory()) throw new RenderError('file', `cannot find the working directory ${root}`)
  const configPath = findConfig(given, workspace)
  const [first = [], ...others] = configPath === undefined ? [] : readConfigFile(configPath, workspace)
  const own = { given, base: root }
  const jobs: Jobs['jobs'] = [new Job([...first, own]), ...others.map((sets) => new Job([...sets, own]))]
  for (const job of jobs) checkJob(job, door)
  return { root, configPath, jobs }
}

function findConfig(given: Given, workspace: Workspace): string | undefined {
  if (given.config !== undefined) return resolve(workspace.root, withForwardSlashes(given.config))
  if (given.templates !== undefined || given.templateText !== undefined) return undefined
  return CONFIG_FILES.map((name) => resolve(workspace.root, name)).find((path) => workspace.stat(path))
}

function checkJob(job: Job, door: Door): void {
  const badName = job.get('environments')?.find((name) => !staysBelow(name) || /[{}[\]]/.test(name))
  if (badName !== undefined) {
    throw usageError(
      `${badName} cannot be an environment's name, since names go into paths`,
      'write the names as dev, prod',
    )
  }
  if (job.get('explain')) return
  const { templates = [], templateText } = job.strongestOf('templates', 'templateText')
  if (!job.hasTemplates && !job.readsRelease) {
    throw usageError('there is nothing to render', `name templates, give template-text, or add an ${CONFIG_FILES[0]}`)
  }
  const needy = NEED_FILES.find((name) => job.get(name) && (name === 'prune' || job.get('changelog') === undefined))
  if (needy !== undefined && !job.writesFiles) {
    throw usageError(`${spellingOf(needy)} works on files, and this run writes none`, 'set the output option')
  }
  if (job.inPlace && job.get('prune')) throw usageError('prune needs an output folder, so it cannot go with in-place')
  if (job.inPlace && (templates.length === 0 || templateText !== undefined || templates.includes('-'))) {
    throw usageError('in-place needs templates that are files', 'use output')
  }
  if (job.get('artifact') !== undefined && !door.uploadsArtifacts) {
    throw usageError('artifact works only in the Action, to which the runner gives the means to upload')
  }
}
