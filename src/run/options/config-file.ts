import { dirname, resolve } from 'node:path'
import { documentLayer, readDocument } from '../../bindings/files.js'
import type { Layer } from '../../bindings/layer.js'
import { RenderError } from '../../diagnostics/error.js'
import { spanAt, type Source, type Span } from '../../diagnostics/source.js'
import { didYouMean } from '../../diagnostics/suggest.js'
import { usageError } from '../../engine/settings.js'
import type { DataDocument, DataPath } from '../../formats/format.js'
import { writeJson } from '../../formats/json/write.js'
import { isCollection, textOf, type Data } from '../../language/values/data.js'
import { withForwardSlashes } from '../../workspace/paths.js'
import type { Workspace } from '../../workspace/workspace.js'
import { readOption, type Given } from './given.js'
import type { OptionSet } from './job.js'
import { OPTION_NAMES, OPTIONS, optionSpelled, spellingOf, type OptionName } from './table.js'

export const CONFIG_FILES = ['eps-render.yml', 'eps-render.yaml']

/** For each job in a config file, its sets of options: the top level's, then its own. */
export function readConfigFile(path: string, workspace: Workspace): OptionSet[][] {
  const { source } = workspace.readText(path, 'bindingsBytes')
  return new ConfigFile(source).jobs(dirname(path))
}

class ConfigFile {
  private readonly document: DataDocument

  constructor(private readonly source: Source) {
    this.document = readDocument(source, 'yaml')
  }

  jobs(folder: string): OptionSet[][] {
    const { data } = this.document
    const top = this.optionSet(data ?? new Map(), [], folder)
    const jobs = data instanceof Map ? data.get('jobs') : undefined
    if (jobs === undefined) return [[top]]
    const entries = jobs instanceof Map ? [...jobs] : Array.isArray(jobs) ? [...jobs.entries()] : []
    if (entries.length === 0) throw usageError('jobs must list at least one set of options').at(this.spanOf(['jobs']))
    const names = new Set<string>()
    return entries.map(([key, job]) => {
      const { given, base } = this.optionSet(job, ['jobs', key], top.base)
      const name = given.name ?? (typeof key === 'string' ? key : undefined)
      if (name !== undefined && names.size === names.add(name).size) {
        throw usageError(`two jobs are named ${name}`).at(this.spanOf(['jobs', key]))
      }
      return [top, { given: { ...given, name }, base }]
    })
  }

  private optionSet(data: Data, at: DataPath, folder: string): OptionSet {
    if (!(data instanceof Map)) throw usageError('options must be a map of names to values').at(this.spanOf(at))
    const read: Record<string, unknown> = {}
    for (const [key, value] of data) {
      if (at.length === 0 && (key === 'jobs' || key === '$schema')) continue
      try {
        const name = nameOf(key, at.length > 0)
        read[name] =
          name === 'values' && value instanceof Map
            ? [() => this.layer(value, [...at, key])]
            : readOption(name, rawValue(name, value))
      } catch (error) {
        throw error instanceof RenderError ? error.at(this.spanOf([...at, key])) : error
      }
    }
    const given: Given = read
    return { given, base: resolve(folder, withForwardSlashes(given.workingDirectory ?? '.')) }
  }

  private layer(data: Data, at: DataPath): Layer {
    return documentLayer('values', this.source, { data, locate: (path) => this.document.locate([...at, ...path]) }, [])
  }

  private spanOf(path: DataPath): Span {
    return spanAt(this.source, this.document.locate(path) ?? 0)
  }
}

function nameOf(key: string, inJob: boolean): OptionName {
  const name = optionSpelled(key)
  if (name === undefined) {
    throw usageError(`there is no option ${key}`, didYouMean(key, ['jobs', ...OPTION_NAMES.map(spellingOf)]))
  }
  const { scope } = OPTIONS[name]
  if (scope === 'door') throw usageError(`${key} cannot be set in a config file`, 'give it as an input or a flag')
  if (scope === 'run' && inJob) throw usageError(`${key} holds for the whole run`, 'move it to the top level')
  return name
}

/** Scalars become the text that they were written as, so that `0644` and `1.10` keep their meaning. */
function rawValue(name: OptionName, value: Data): unknown {
  if (value === null) return OPTIONS[name].kind === 'filter' ? '' : undefined
  if (!isCollection(value)) return textOf(value)
  if (Array.isArray(value)) return value.map((entry) => (isCollection(entry) ? entry : textOf(entry)))
  if (OPTIONS[name].kind !== 'pairs') return value
  return Array.from(value, ([key, entry]) => {
    if (name === 'setJson' && typeof entry !== 'string') return `${key}=${writeJson(entry)}`
    if (isCollection(entry)) {
      throw usageError(`${spellingOf(name)} ${key} must be text`, 'put lists and maps under values')
    }
    return `${key}=${textOf(entry)}`
  })
}
