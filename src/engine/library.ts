import { dirname, resolve } from 'node:path'
import type { Source } from '../diagnostics/source.js'
import { FORMAT_NAMES, type FormatName } from '../formats/index.js'
import { compileScript } from '../language/index.js'
import { MISSING_POLICIES, SYNTAXES } from '../language/options.js'
import { PsMap } from '../language/values/map.js'
import { EnvironmentText } from '../language/values/marked.js'
import type { Value } from '../language/values/value.js'
import { Workspace } from '../workspace/workspace.js'
import { checkOptions } from './check-options.js'
import { chooseFormat } from './choose-format.js'
import { fromHost, hostCommand } from './host-values.js'
import type { CompiledTemplate, RenderOptions } from './library-options.js'
import { DEFAULT_TIMEOUT_SECONDS, type RendererSettings } from './render.js'
import { Renderer } from './renderer.js'
import { checkMissingPolicy, checkTimeout, oneOf, parseClock, parseMarkers, usageError } from './settings.js'

const BOM = '\ufeff'

/** Renders a template that is given as text. */
export function render(template: string, options: RenderOptions = {}): string {
  return compile(template, options).render()
}

/** Parses and checks a template once, for many renders. */
export function compile(template: string, options: RenderOptions = {}): CompiledTemplate {
  if (typeof template !== 'string') throw usageError('the template must be a string')
  const compiled = compileSource({ file: undefined, text: withoutBom(template) }, checkOptions(options))
  return template.startsWith(BOM) ? { render: (bindings) => BOM + compiled.render(bindings) } : compiled
}

/** Renders a template file, in the format that its name chooses. */
export function renderFile(path: string, options: RenderOptions = {}): string {
  if (typeof path !== 'string') throw usageError('the path must be a string')
  return compileFile(path, checkOptions(options), 'text').render()
}

/** @internal `fallback` is the format of a file whose name chooses none. */
export function compileFile(path: string, options: RenderOptions, fallback: FormatName): CompiledTemplate {
  const absolute = resolve(path)
  const { source } = new Workspace('.').readText(absolute, 'templateBytes')
  return compileSource(source, { ...options, root: options.root ?? dirname(absolute) }, absolute, fallback)
}

function compileSource(source: Source, options: RenderOptions, path?: string, fallback?: FormatName): CompiledTemplate {
  const renderer = new Renderer(settingsOf(options))
  const program = renderer.compile(source, path)
  const named = oneOf('format', options.format ?? 'auto', ['auto', ...FORMAT_NAMES])
  const format = named === 'auto' ? (chooseFormat([path], source.text, renderer.settings) ?? fallback ?? 'text') : named
  const shared = bindingsOf(options.bindings)
  const environment = new Map<string, Value>()
  for (const [name, text] of Object.entries(options.env ?? {})) {
    if (text !== undefined) environment.set(name, new EnvironmentText(String(text)))
  }
  const onWarning = options.onWarning ?? (() => undefined)
  return {
    render(more) {
      const bindings = more === undefined ? shared : overlay(shared, bindingsOf(more))
      return renderer.render(program, format, { bindings, environment, onWarning }) ?? ''
    },
  }
}

function settingsOf(options: RenderOptions): RendererSettings {
  const syntax = oneOf('syntax', options.syntax ?? 'eps', SYNTAXES)
  const now = options.now ?? (options.env?.SOURCE_DATE_EPOCH || undefined)
  return {
    syntax,
    markers: parseMarkers(options.markers, syntax),
    safe: options.safe ?? false,
    missing: checkMissingPolicy(oneOf('missing', options.missing ?? 'error', MISSING_POLICIES), syntax),
    throwForEmptyInsert: options.throwForEmptyInsert ?? false,
    now: now === undefined ? undefined : parseClock('now', now),
    timeout: checkTimeout(options.timeout ?? DEFAULT_TIMEOUT_SECONDS),
    helpers: [options.helpers ?? []].flat().map((text) => compileScript({ file: 'helpers', text: withoutBom(text) })),
    functions: Object.entries(options.functions ?? {}).map(([name, call]) => hostCommand(name, call)),
    workspace: options.root === undefined ? undefined : new Workspace(options.root, { shownFrom: resolve() }),
    textOnly: options.format === 'text',
  }
}

function bindingsOf(bindings: object | undefined): PsMap {
  const copied = fromHost(bindings ?? {})
  if (copied instanceof PsMap) return copied
  throw usageError('bindings must be an object')
}

function overlay(shared: PsMap, own: PsMap): PsMap {
  if (shared.size === 0) return own
  const merged = own.copy()
  for (const [name, value] of shared.entries()) if (!own.has(name)) merged.insert(merged.size, name, value)
  return merged
}

function withoutBom(text: string): string {
  return text.startsWith(BOM) ? text.slice(1) : text
}
