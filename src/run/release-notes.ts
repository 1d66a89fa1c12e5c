import { basename } from 'node:path'
import { chooseFormat } from '../engine/choose-format.js'
import { Renderer } from '../engine/renderer.js'
import type { DataMap } from '../language/values/data.js'
import { BUILT_IN_TEMPLATE } from '../release/built-in-template.js'
import { UTF8 } from '../workspace/encoding.js'
import type { JobSetup } from './job-setup.js'
import { Job } from './options/job.js'
import { producerOf, type Content, type Template } from './producer.js'
import type { Session } from './session.js'
import { inline } from './templates.js'

const BUILT_IN_NAME = 'release-notes.md.eps'

/** The template whose result is the notes. */
export function notesTemplate(setup: JobSetup, release: DataMap, session: Session): Template {
  const { job, workspace, renderer } = setup
  const named = job.get('releaseTemplate')
  if (named === undefined) return builtIn(setup, release, session)
  const path = job.pathOf('releaseTemplate', named)
  session.inputs.add(path)
  const entry = { kind: 'template', path, below: basename(path) } as const
  // Beside other templates, `format` is theirs.
  const given = job.hasTemplates ? 'auto' : (job.get('format') ?? 'auto')
  const byName = chooseFormat([path], workspace.readText(path, 'templateBytes').source.text, renderer.settings)
  const format = given === 'auto' && job.deliversNotes ? (byName ?? 'markdown') : given
  return { entry, produce: producerOf(entry, withFormat(setup, format), session) }
}

/** No option for the user's own templates applies to it, and it sees nothing but `$release`. */
function builtIn(setup: JobSetup, release: DataMap, session: Session): Template {
  const renderer = new Renderer({
    ...setup.renderer.settings,
    syntax: 'eps',
    markers: undefined,
    missing: 'error',
    throwForEmptyInsert: false,
    helpers: [],
  })
  const entry = { ...inline({ file: BUILT_IN_NAME, text: BUILT_IN_TEMPLATE }, UTF8), below: BUILT_IN_NAME }
  const render = producerOf(entry, { ...withFormat(setup, 'markdown'), renderer }, session)
  const bindings = setup.converter.bindings(new Map([['release', release]]))
  let notes: Content | undefined
  return {
    entry,
    produce: () => (notes ??= render({ bindings, environment: new Map(), holdsSecret: false }, undefined)),
  }
}

function withFormat(setup: JobSetup, format: string): JobSetup {
  const { job } = setup
  return { ...setup, job: new Job([...job.sets, { given: { format }, base: job.root }]) }
}
