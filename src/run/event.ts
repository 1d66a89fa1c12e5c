import { readDocument } from '../bindings/files.js'
import type { Data } from '../language/values/data.js'
import { Workspace } from '../workspace/workspace.js'
import type { Environment } from './door.js'

/** The payload of the event that started the workflow, if there is one. */
export function readEvent({ GITHUB_EVENT_PATH: path }: Environment): Data | undefined {
  const workspace = new Workspace('.')
  if (!path || workspace.stat(path) === undefined) return undefined
  return readDocument(workspace.readText(path, 'bindingsBytes').source, 'json').data
}
