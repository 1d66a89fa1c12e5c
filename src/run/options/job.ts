import { resolve } from 'node:path'
import { usageError } from '../../engine/settings.js'
import { withForwardSlashes } from '../../workspace/paths.js'
import type { Given } from './given.js'
import type { OptionName } from './table.js'

const STANDARD_OUTPUT = '-'
const NOTES_OPTIONS = ['releaseTag', 'releaseSince', 'releasePaths', 'releaseTemplate'] as const

/** The options from one place, and the folder that their relative paths start from. */
export interface OptionSet {
  readonly given: Given
  readonly base: string
}

/** One job's options: the config file's top level, the job's own, then the inputs or flags. */
export class Job {
  constructor(readonly sets: readonly OptionSet[]) {}

  /** The strongest value given. */
  get<Name extends OptionName>(name: Name): Given[Name] {
    return this.giving(name)?.given[name]
  }

  /** The folder that an option's paths start from. */
  baseOf(name: OptionName): string {
    return (this.giving(name) ?? this.sets.at(-1))?.base ?? resolve()
  }

  pathOf(name: OptionName, path: string): string {
    return resolve(this.baseOf(name), withForwardSlashes(path))
  }

  /** The edge of what its templates can read. */
  get root(): string {
    return this.baseOf('workingDirectory')
  }

  /** Of options that stand for each other, those of the strongest place that gives any. */
  strongestOf(...names: OptionName[]): Given {
    return this.sets.findLast(({ given }) => names.some((name) => given[name]))?.given ?? {}
  }

  get output(): string | undefined {
    const { output, inPlace } = this.strongestOf('output', 'inPlace')
    if (output !== undefined && inPlace) throw usageError('output and in-place cannot both be given')
    return output === STANDARD_OUTPUT ? undefined : output
  }

  get inPlace(): boolean {
    return this.strongestOf('output', 'inPlace').output === undefined && this.get('inPlace') === true
  }

  get writesFiles(): boolean {
    return this.output !== undefined || this.inPlace
  }

  get hasTemplates(): boolean {
    const { templates = [], templateText } = this.strongestOf('templates', 'templateText')
    return templates.length > 0 || templateText !== undefined
  }

  get readsRelease(): boolean {
    return this.deliversNotes || NOTES_OPTIONS.some((name) => this.get(name) !== undefined)
  }

  get deliversNotes(): boolean {
    return this.get('changelog') !== undefined || this.get('release') !== undefined
  }

  get commits(): boolean {
    return this.get('commit') === true || this.get('pullRequest') === true
  }

  private giving(name: OptionName): OptionSet | undefined {
    return this.sets.findLast(({ given }) => given[name] !== undefined)
  }
}
