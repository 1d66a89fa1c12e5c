import { existsSync } from 'node:fs'
import { dirname, join, resolve } from 'node:path'
import type { Secrets } from '../bindings/secrets.js'
import type { Log } from '../diagnostics/log.js'
import { toHost } from '../engine/host-values.js'
import { readRunContext, type RunContext } from '../github/context.js'
import { Disk } from '../workspace/disk.js'
import type { Door, Environment } from './door.js'
import { readEvent } from './event.js'
import { Failures } from './failures.js'
import type { Jobs } from './options/jobs.js'
import { OutputBudget } from './output-budget.js'

const HIDDEN_VARIABLES = /^(?:INPUT_|ACTIONS_|(?:GITHUB|GH|GH_ENTERPRISE|GITHUB_ENTERPRISE)_TOKEN$)/i

/** What every step of one run shares. */
export class Session {
  readonly root: string
  readonly disk: Disk
  readonly dryRun: boolean
  readonly token: string | undefined
  readonly log: Log
  readonly failures = new Failures()
  readonly outputs = new OutputBudget()
  readonly variables: ReadonlyMap<string, string>
  /** The variables that templates may read. */
  readonly visibleVariables: ReadonlyMap<string, string>
  /** The absolute paths of the templates and values, which no result may overwrite. */
  readonly inputs = new Set<string>()
  /** One reading of the clock, so that all files of a run agree. */
  readonly startedAt = Date.now()
  targets = 0
  private knownContext: RunContext | undefined

  constructor(
    { root, configPath, jobs: [job] }: Jobs,
    readonly door: Door,
    readonly secrets: Secrets,
  ) {
    this.root = root
    this.disk = new Disk(root)
    this.dryRun = job.get('dryRun') === true || job.get('check') === true
    this.token = tokenOf(job.get('token'), door.env)
    this.log = redactingLog(door.log, secrets)
    this.variables = variablesOf(door.env)
    this.visibleVariables = new Map([...this.variables].filter(([name]) => !HIDDEN_VARIABLES.test(name)))
    if (configPath !== undefined) this.inputs.add(configPath)
  }

  get context(): RunContext {
    return (this.knownContext ??= readRunContext(this.door.env, toHost(readEvent(this.door.env) ?? null, true)))
  }

  /** The top of the checkout, from which committed paths count. */
  get checkoutRoot(): string {
    const workspace = this.door.env.GITHUB_WORKSPACE
    for (let folder = this.root; ; folder = dirname(folder)) {
      if (existsSync(join(folder, '.git')) || (workspace && folder === resolve(workspace))) return folder
      if (dirname(folder) === folder) return this.root
    }
  }
}

export function tokenOf(given: string | undefined, env: Environment): string | undefined {
  return given ?? (env.GITHUB_TOKEN || env.GH_TOKEN || undefined)
}

function variablesOf(env: Environment): Map<string, string> {
  return new Map(Object.entries(env).flatMap(([name, text]) => (text === undefined ? [] : [[name, text] as const])))
}

/** Also drops a warning that an earlier target gave. */
function redactingLog(log: Log, secrets: Secrets): Log {
  const warned = new Set<string>()
  return {
    info: (message) => log.info(secrets.redact(message)),
    warn(found) {
      const clear = { ...found, message: secrets.redact(found.message), hint: found.hint && secrets.redact(found.hint) }
      if (warned.size < warned.add(JSON.stringify(clear)).size) log.warn(clear)
    },
  }
}
