import type { Bound } from '../bindings/binder.js'
import { matchKey } from '../bindings/key-path.js'
import { LIMITS, limitError } from '../diagnostics/limits.js'
import type { DataMap } from '../language/values/data.js'
import { relativePath } from '../workspace/paths.js'
import { destinationOf, type Destination } from './destination.js'
import type { JobSetup } from './job-setup.js'
import { FolderPattern, IN_PLACE, type OutputPattern } from './output-pattern.js'
import { producerOf, type TargetScope, type Template } from './producer.js'
import { pruneScopeOf } from './prune.js'
import type { Batch, Result } from './results.js'
import { Filter, itemsAt, type Item } from './selection.js'
import type { Session } from './session.js'
import { findTemplates, outputsIn, type TemplateEntry } from './templates.js'

/** One environment, or one item in it. */
interface Target {
  readonly environment: string | undefined
  readonly item: string | undefined
  readonly bound: Bound
  readonly destination: Destination
  readonly pattern: OutputPattern | undefined
}

/** Renders one job in memory. Faults go to the session, so that a run can report them all. */
export class JobRun {
  readonly environmentFilter: Filter
  readonly itemFilter: Filter
  /** Undefined stands for the one pass of a job that has no environments. */
  readonly environments: readonly (string | undefined)[]

  constructor(
    readonly setup: JobSetup,
    private readonly session: Session,
  ) {
    const { job } = setup
    this.environmentFilter = new Filter(job.get('onlyEnvironments'))
    this.itemFilter = new Filter(job.get('onlyItems'))
    const named = job.get('environments') ?? []
    this.environments = named.length === 0 ? [undefined] : this.environmentFilter.select(named, (name) => name)
  }

  async render(): Promise<Batch[]> {
    const templates = await this.loadTemplates()
    const batches: Batch[] = []
    for (const environment of this.environments) {
      try {
        batches.push(await this.renderEnvironment(environment, templates))
      } catch (error) {
        if (this.session.targets > LIMITS.targets) throw error
        this.session.failures.add(error, this.describe(environment))
      }
    }
    for (const batch of await this.deliverNotes()) batches.push(batch)
    for (const path of [...this.setup.binder.inputs, ...this.setup.renderer.partialPaths]) this.session.inputs.add(path)
    return batches
  }

  bind(environment: string | undefined): Promise<Bound> {
    return this.setup.binder.bind(fixedBindings(environment))
  }

  describe(environment: string | undefined, item?: string): string {
    const parts = { job: this.setup.job.get('name'), environment, item }
    return Object.entries(parts)
      .flatMap(([kind, name]) => (name === undefined ? [] : `${kind} ${name}`))
      .join(', ')
  }

  /** A release has one set of notes, which see the first environment's values. */
  private async deliverNotes(): Promise<Batch[]> {
    const { job, release } = this.setup
    if (!release || !job.deliversNotes || this.environments.length === 0) return []
    try {
      const bound = await this.bind(job.get('environments')?.[0])
      return [release.deliveries(this.setup, this.scopeOf(bound), bound.data)]
    } catch (error) {
      this.session.failures.add(error, this.describe(undefined))
      return []
    }
  }

  private async loadTemplates(): Promise<Template[]> {
    const { job, workspace, release } = this.setup
    if (release && !job.hasTemplates) return [release.notes(this.setup)]
    const { output } = job
    const everyEnvironment = [undefined, ...(job.get('environments') ?? [])]
    const patterns =
      output === undefined ? [] : everyEnvironment.map((name) => new FolderPattern(output, job.baseOf('output'), name))
    const found = await findTemplates(
      job,
      workspace,
      this.session.door,
      outputsIn(patterns.map(({ folder }) => folder)),
    )
    const entries = found.filter((entry) => !patterns[0]?.isInPlaceAlready(entry))
    return entries.map((entry) => {
      if (entry.path !== undefined) this.session.inputs.add(entry.path)
      try {
        return { entry, produce: producerOf(entry, this.setup, this.session) }
      } catch (error) {
        this.session.failures.add(error, undefined)
        return { entry, produce: () => undefined }
      }
    })
  }

  private async renderEnvironment(environment: string | undefined, templates: readonly Template[]): Promise<Batch> {
    const { job, binder } = this.setup
    const bound = await this.bind(environment)
    const destination = destinationOf(job, bound.data, this.session)
    const pattern = this.patternFor(environment, destination)
    const key = job.get('forEach')
    const repeated = templates.filter(
      ({ entry }) => key !== undefined && (pattern?.variesByItem(entry) ?? entry.kind !== 'copy'),
    )
    const single = templates.filter((template) => !repeated.includes(template))
    const items = key === undefined ? [] : this.itemFilter.select(itemsAt(key, bound.data), ({ name }) => name)
    this.session.targets += single.length + repeated.length * items.length
    if (this.session.targets > LIMITS.targets) throw limitError('targets', { hint: 'spread the work over a matrix' })

    const target = { environment, item: undefined, bound, destination, pattern }
    const isValid = binder.variesByItem || this.validate(target)
    const results = isValid ? this.renderTarget(target, single) : []
    for (const item of isValid ? items : []) {
      const itemTarget = { ...target, item: item.name, bound: await this.bindItem(item, environment, bound) }
      if (binder.variesByItem && !this.validate(itemTarget)) continue
      for (const result of this.renderTarget(itemTarget, repeated)) results.push(result)
    }
    const entries = templates.map(({ entry }) => entry)
    const prune =
      pattern instanceof FolderPattern && job.get('prune')
        ? pruneScopeOf({ job, pattern, environment, destination, entries, items: this.itemFilter }, this.session)
        : undefined
    return { job, scope: bound.data, results, destination, prune }
  }

  private patternFor(environment: string | undefined, { remote }: Destination): OutputPattern | undefined {
    const { job } = this.setup
    if (job.output === undefined) return job.inPlace ? IN_PLACE : undefined
    return new FolderPattern(job.output, remote ? this.session.root : job.baseOf('output'), environment)
  }

  private async bindItem({ data }: Item, environment: string | undefined, outer: Bound): Promise<Bound> {
    const { binder } = this.setup
    if (binder.variesByItem) return binder.bind(fixedBindings(environment).set('item', data))
    return { ...outer, data: new Map(outer.data).set(matchKey(outer.data, 'item') ?? 'item', data) }
  }

  private validate({ bound, environment, item }: Target): boolean {
    const violations = bound.violations()
    for (const violation of violations) this.session.failures.add(violation, this.describe(environment, item))
    return violations.length === 0
  }

  private renderTarget(target: Target, templates: readonly Template[]): Result[] {
    if (templates.length === 0) return []
    const scope = this.scopeOf(target.bound)
    const where = this.describe(target.environment, target.item)
    return templates.flatMap(({ entry, produce }) => {
      try {
        const place = this.placeOf(entry, target)
        const content = produce(scope, place.path)
        this.session.door.onProgress?.()
        const name = entry.kind === 'inline' ? entry.file.source.file : this.setup.workspace.nameOf(entry.path)
        const label = where === '' ? `${name}` : `${name} (${where})`
        return content
          ? { ...content, ...place, template: entry.path, item: target.item, label, scope: target.bound.data }
          : []
      } catch (error) {
        this.session.failures.add(error, where)
        return []
      }
    })
  }

  private scopeOf({ data, scripts, holdsSecret }: Bound): TargetScope {
    const { converter, environment, secrets } = this.setup
    const bindings = converter.bindings(data)
    if (secrets) bindings.set('secrets', secrets)
    return { bindings, environment, secrets, scripts, holdsSecret }
  }

  private placeOf(entry: TemplateEntry, { pattern, bound, destination }: Target): Pick<Result, 'path' | 'folder'> {
    if (pattern === undefined) return { path: undefined, folder: undefined }
    const { root } = this.session
    const { path, folder } = pattern.locate(entry, bound.data)
    if (!destination.remote) this.session.disk.refuseLinks(path, folder)
    return { path: relativePath(root, path), folder }
  }
}

function fixedBindings(environment: string | undefined): DataMap {
  return new Map(environment === undefined ? [] : [['environment', environment]])
}
