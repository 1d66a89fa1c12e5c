import { basename, extname, resolve } from 'node:path'
import { RenderError, warning, type Warning } from '../diagnostics/error.js'
import { spanAt, type Source } from '../diagnostics/source.js'
import type { DataDocument, DataPath } from '../formats/format.js'
import { formatOfName, FORMATS, type FormatName } from '../formats/index.js'
import { LetterPattern } from '../language/text/letter-pattern.js'
import { decode, looksSingleByte, WINDOWS_1252 } from '../workspace/encoding.js'
import { filesMatching, isGlob } from '../workspace/find.js'
import type { Workspace } from '../workspace/workspace.js'
import { parseKeyPath } from './key-path.js'
import type { Layer } from './layer.js'

/** One entry of the `bindings` option. */
export interface ValuesFileEntry {
  readonly at: DataPath
  /** May hold placeholders and globs. */
  readonly pattern: string
  readonly optional: boolean
}

// Names that choose a reader though they choose no output format. A pipe, such as /dev/fd/63, has no extension.
const OTHER_EXTENSIONS = new Map<string, FormatName>([
  ['', 'yaml'],
  ['.tsv', 'csv'],
  ['.cfg', 'ini'],
])

const ENTRY = new LetterPattern(String.raw`^(?:([\p{L}_][\p{L}\p{N}_.-]*) *= *)?(.*?)(\?)?$`, 'su')

export function parseValuesFileEntry(entry: string): ValuesFileEntry {
  const [, name, pattern = '', mark] = ENTRY.forText(entry).exec(entry) ?? []
  return { at: name === undefined ? [] : (parseKeyPath(name) ?? [name]), pattern, optional: mark !== undefined }
}

/** The files that a path or glob names. None is an error, unless they are optional. */
export async function findFiles(
  workspace: Workspace,
  base: string,
  pattern: string,
  optional = false,
): Promise<string[]> {
  const path = resolve(base, pattern)
  if (workspace.stat(path) !== undefined) return [path]
  const found = isGlob(pattern) ? await filesMatching(workspace, base, pattern) : []
  if (found.length > 0 || optional) return found.map((file) => file.path)
  throw isGlob(pattern) ? new RenderError('file', `no file matches ${pattern}`) : workspace.notFound(path)
}

export function readValuesSource(workspace: Workspace, path: string, warn: (warning: Warning) => void): Source {
  const { bytes } = workspace.read(path, 'bindingsBytes')
  const file = workspace.nameOf(path)
  let { encoding } = workspace.options
  if (encoding === undefined && looksSingleByte(bytes)) {
    encoding = WINDOWS_1252
    const hint = 'save it as UTF-8, or name its encoding in the encoding option'
    warn(warning('encoding', 'the file is not UTF-8, so it was read as Windows-1252', { file, hint }))
  }
  return { file, text: decode(bytes, file, encoding).text }
}

export function valuesFormatOf(path: string): FormatName | undefined {
  return formatOfName(basename(path)) ?? OTHER_EXTENSIONS.get(extname(path).toLowerCase())
}

export function readDocument(source: Source, format: FormatName | undefined): DataDocument {
  if (source.text.startsWith('```')) {
    const details = { span: spanAt(source, 0, 3), hint: 'remove both fences' }
    throw new RenderError('invalid-data', 'the text starts with a Markdown code fence', details)
  }
  const document = format && namingFile(source, () => FORMATS[format].load()?.read?.(source))
  if (document) return document
  throw new RenderError('bindings', "the file's name does not say what format it is in", {
    file: source.file,
    hint: 'end it in .yaml, .json, .toml, .env, .ini, .properties, .csv, .psd1 or .ps1; set-file binds any file as text',
  })
}

/** The memory limit strikes at no one place in a file. */
function namingFile<T>({ file }: Source, read: () => T): T {
  try {
    return read()
  } catch (error) {
    if (!(error instanceof RenderError) || error.file !== undefined || error.span !== undefined) throw error
    throw new RenderError(error.code, error.message, { file, hint: error.hint })
  }
}

export function documentLayer(name: string, source: Source, document: DataDocument, at: DataPath): Layer {
  const { data } = document
  if (at.length === 0 && data !== null && !(data instanceof Map)) {
    const kind = Array.isArray(data) ? 'a list' : 'a single value'
    throw new RenderError('bindings', `${name} holds ${kind}, not a map of names to values`, {
      span: spanAt(source, Math.max(0, source.text.search(/\S/))),
      hint: Array.isArray(data)
        ? `bind it under a name, as in items=${name}`
        : 'write entries as name: value, or end the name in .env for NAME=value lines',
    })
  }
  const locate: Layer['locate'] = (path) => {
    const offset = document.locate(path)
    return offset === undefined ? undefined : spanAt(source, offset)
  }
  return { name, at, data: data ?? new Map(), locate }
}
