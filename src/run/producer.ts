import { warningWithoutValues, withoutValues } from '../bindings/withholding.js'
import { RenderError } from '../diagnostics/error.js'
import { chooseFormat } from '../engine/choose-format.js'
import type { RenderScope } from '../engine/render.js'
import { FORMAT_NAMES, formatOfName, type FormatName } from '../formats/index.js'
import type { Program } from '../language/index.js'
import { decode, encode } from '../workspace/encoding.js'
import type { StoredFile, TextFile } from '../workspace/workspace.js'
import { withOptionAdvice } from './advice.js'
import type { JobSetup } from './job-setup.js'
import type { Result } from './results.js'
import type { Session } from './session.js'
import type { TemplateEntry } from './templates.js'

const OWNER_ONLY = 0o700

export type Content = Pick<Result, 'bytes' | 'text' | 'mode' | 'format' | 'holdsSecret'>

/** What a target's templates see. */
export type TargetScope = Omit<RenderScope, 'onWarning'> & { readonly holdsSecret: boolean }

/** Gives one template's content for any target. Undefined means that there is none for this one. */
export type Producer = (scope: TargetScope, outputPath: string | undefined) => Content | undefined

export interface Template {
  readonly entry: TemplateEntry
  readonly produce: Producer
}

/** Reads and compiles a template, once for all its targets. */
export function producerOf(entry: TemplateEntry, setup: JobSetup, session: Session): Producer {
  const { workspace, renderer } = setup
  if (entry.kind === 'copy') return copier(entry.path, workspace.read(entry.path, 'stringLength'), setup, session)
  const file = entry.kind === 'inline' ? entry.file : workspace.readText(entry.path, 'templateBytes')
  const program = renderer.compile(file.source, entry.path)
  const named = FORMAT_NAMES.find((name) => name === setup.job.get('format'))
  let exhausted = false
  return (scope, outputPath) => {
    // A template that ran into a limit would most likely do so again for every target, and as slowly.
    if (exhausted) return undefined
    const chosen = chooseFormat([outputPath, entry.path], file.source.text, renderer.settings) ?? 'text'
    try {
      const content = renderContent(program, file, named ?? chosen, scope, setup, session)
      const printed = outputPath === undefined ? content?.text : undefined
      session.outputs.charge(content?.bytes.length ?? 0, printed?.length ?? 0, scope.bindings.size)
      if (content === undefined) return undefined
      // YAML that was rendered as text is still joined as documents.
      if (outputPath === undefined) return named === 'text' ? { ...content, format: chosen } : content
      return { ...content, text: undefined }
    } catch (error) {
      if (error instanceof RenderError && (error.code === 'timeout' || error.code === 'limit')) exhausted = true
      throw withOptionAdvice(session.secrets.wasRead ? withoutValues(error) : error)
    }
  }
}

function renderContent(
  program: Program,
  file: TextFile,
  format: FormatName,
  scope: TargetScope,
  setup: JobSetup,
  { secrets, log }: Session,
): Content | undefined {
  secrets.wasRead = scope.holdsSecret
  const text = setup.renderer.render(program, format, {
    ...scope,
    onWarning: (found) => log.warn(secrets.wasRead ? warningWithoutValues(found) : found),
  })
  if (text === undefined) return undefined
  const holdsSecret = secrets.wasRead || secrets.appearIn(text)
  const bytes = encode(text, file.encoding, file.source.file)
  return { bytes, text, format, holdsSecret, mode: modeOf(file.mode, holdsSecret, setup) }
}

/** With no output to copy to, only YAML is passed on, since it can join the other documents. */
function copier(path: string, { bytes, mode }: StoredFile, setup: JobSetup, { secrets, outputs }: Session): Producer {
  outputs.charge(bytes.length, 0, 0)
  const format = formatOfName(path) ?? 'text'
  const holdsSecret = secrets.appearIn(bytes)
  const content = { bytes, text: undefined, format, holdsSecret, mode: modeOf(mode, holdsSecret, setup) }
  const { workspace } = setup
  return (_, outputPath) => {
    if (outputPath !== undefined) return content
    return format === 'yaml'
      ? { ...content, text: decode(bytes, workspace.nameOf(path), workspace.options.encoding).text }
      : undefined
  }
}

export function modeOf(templateMode: number, holdsSecret: boolean, { fileMode }: JobSetup): number {
  return fileMode ?? (holdsSecret ? templateMode & OWNER_ONLY : templateMode)
}
