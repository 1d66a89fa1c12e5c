import { ASSIGNMENT_OPTIONS, assignmentLayers, environmentLayers } from '../bindings/assignments.js'
import { Binder } from '../bindings/binder.js'
import { Converter } from '../bindings/converter.js'
import { findFiles, parseValuesFileEntry } from '../bindings/files.js'
import type { Layer } from '../bindings/layer.js'
import { declaredSecrets } from '../bindings/secrets.js'
import { DEFAULT_TIMEOUT_SECONDS, type RendererSettings } from '../engine/render.js'
import { Renderer } from '../engine/renderer.js'
import { checkMissingPolicy, oneOf, parseClock, parseMarkers } from '../engine/settings.js'
import { compileScript, type Program } from '../language/index.js'
import { MISSING_POLICIES, SYNTAXES } from '../language/options.js'
import { PsMap } from '../language/values/map.js'
import type { Value } from '../language/values/value.js'
import { withForwardSlashes } from '../workspace/paths.js'
import { Workspace } from '../workspace/workspace.js'
import type { Job } from './options/job.js'
import { parseEncoding, parseFileMode } from './options/parse.js'
import type { JobRelease } from './release-job.js'
import type { Session } from './session.js'

const ASSIGNMENT_NAMES = {
  set: 'set',
  'set-string': 'setString',
  'set-json': 'setJson',
  'set-file': 'setFile',
} as const

/** What a job needs to bind and render, made from its options. */
export interface JobSetup {
  readonly job: Job
  readonly workspace: Workspace
  readonly renderer: Renderer
  readonly binder: Binder
  readonly converter: Converter
  readonly environment: ReadonlyMap<string, Value>
  /** `$secrets`, if the job declares any. */
  readonly secrets: PsMap | undefined
  readonly fileMode: number | undefined
  readonly release: JobRelease | undefined
}

export function secretsOf(job: Job, session: Session): Map<string, string> {
  return declaredSecrets(job.get('secrets') ?? [], session.variables, session.visibleVariables)
}

export async function setUpJob(job: Job, session: Session): Promise<JobSetup> {
  const { secrets, door } = session
  const [encoding, fileMode] = [job.get('encoding'), job.get('fileMode')]
  const workspace = new Workspace(job.root, {
    encoding: encoding && parseEncoding(encoding),
    shownFrom: session.root,
    onAccess: door.onAccess,
  })
  const renderer = new Renderer(await rendererSettings(job, workspace, session))
  const converter = new Converter(secrets)
  const environment = converter.environment(session.visibleVariables)
  const schema = job.get('schema')
  const declared = secretsBinding(job, session)
  const release = job.readsRelease ? await (await import('./release-job.js')).openRelease(job, session) : undefined
  const context = new Map(door.context)
  if (release) {
    context.set('release', release.shared.binding.data)
    converter.share(release.shared.binding.repeated)
  }
  const binder = new Binder({
    workspace,
    files: job.sets.flatMap(({ given, base }) =>
      (given.bindings ?? []).map((entry) => ({ ...parseValuesFileEntry(entry), base })),
    ),
    inline: inlineLayers(job, workspace, session),
    schemaPath: schema && job.pathOf('schema', schema),
    context,
    renderer,
    environment,
    secrets,
    declaredSecrets: declared,
    converter,
    warn: (found) => session.log.warn(found),
  })
  return {
    job,
    workspace,
    renderer,
    binder,
    converter,
    environment,
    secrets: declared,
    fileMode: fileMode === undefined ? undefined : parseFileMode(fileMode),
    release,
  }
}

function secretsBinding(job: Job, session: Session): PsMap | undefined {
  const declared = secretsOf(job, session)
  const guarded = Array.from(declared.values(), (text) => session.secrets.guard(text))
  return job.get('secrets') && new PsMap('bound', [...declared.keys()], guarded)
}

async function rendererSettings(job: Job, workspace: Workspace, session: Session): Promise<RendererSettings> {
  const syntax = oneOf('syntax', job.get('syntax') ?? 'eps', SYNTAXES)
  const [now, epoch] = [job.get('now'), session.variables.get('SOURCE_DATE_EPOCH')]
  return {
    syntax,
    markers: parseMarkers(job.get('markers'), syntax),
    safe: job.get('safe') ?? false,
    missing: checkMissingPolicy(oneOf('missing', job.get('missing') ?? 'error', MISSING_POLICIES), syntax),
    throwForEmptyInsert: job.get('throwForEmptyInsert') ?? false,
    now: now ? parseClock('now', now) : epoch ? parseClock('SOURCE_DATE_EPOCH', epoch) : session.startedAt,
    timeout: job.get('timeout') ?? DEFAULT_TIMEOUT_SECONDS,
    helpers: await loadHelpers(job, workspace, session),
    functions: [],
    workspace,
    textOnly: job.get('format') === 'text',
  }
}

async function loadHelpers(job: Job, workspace: Workspace, session: Session): Promise<Program[]> {
  const helpers: Program[] = []
  for (const pattern of job.get('helpers') ?? []) {
    for (const path of await findFiles(workspace, job.baseOf('helpers'), withForwardSlashes(pattern))) {
      session.inputs.add(path)
      helpers.push(compileScript(workspace.readText(path, 'templateBytes').source))
    }
  }
  return helpers
}

function inlineLayers(job: Job, workspace: Workspace, session: Session): Layer[] {
  const prefix = job.get('envPrefix')
  const assignments = job.sets.flatMap(({ given, base }) =>
    ASSIGNMENT_OPTIONS.flatMap((option) =>
      (given[ASSIGNMENT_NAMES[option]] ?? []).map((entry) => ({ option, entry, base })),
    ),
  )
  return [
    ...job.sets.flatMap(({ given }) => given.values ?? []).map((read) => read()),
    ...(prefix === undefined ? [] : environmentLayers(prefix, session.visibleVariables)),
    ...assignments.flatMap((assignment) => assignmentLayers(assignment, workspace)),
  ]
}
