import { UntypedText, type Data, type DataMap } from '../language/values/data.js'
import type { Environment } from '../run/door.js'
import { readEvent } from '../run/event.js'

/** The members of the `github` context that the runner also gives as GITHUB_* variables. The token is not one. */
const CONTEXT_NAMES = [
  ...['action', 'action_repository', 'actor', 'actor_id', 'api_url', 'base_ref', 'event_name', 'graphql_url'],
  ...['head_ref', 'job', 'ref', 'ref_name', 'ref_protected', 'ref_type', 'repository', 'repository_id'],
  ...['repository_owner', 'repository_owner_id', 'retention_days', 'run_attempt', 'run_id', 'run_number'],
  ...['server_url', 'sha', 'triggering_actor', 'workflow', 'workflow_ref', 'workflow_sha', 'workspace'],
]

/** `$github` and `$inputs`. */
export function workflowBindings(env: Environment): DataMap {
  const event = readEvent(env) ?? new Map<string, Data>()
  const github: DataMap = new Map()
  for (const name of CONTEXT_NAMES) {
    const text = env[`GITHUB_${name.toUpperCase()}`]
    if (text !== undefined) github.set(name, name === 'ref_protected' ? text === 'true' : text)
  }
  const given = event instanceof Map ? event.get('inputs') : undefined
  const inputs: DataMap = new Map()
  for (const [name, value] of given instanceof Map ? given : []) {
    inputs.set(name, typeof value === 'string' ? new UntypedText(value) : value)
  }
  return new Map([
    ['github', github.set('event', event)],
    ['inputs', inputs],
  ])
}
