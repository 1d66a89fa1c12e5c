import { basename, dirname, posix, resolve } from 'node:path'
import {
  isRootedAt,
  mentions,
  placeholdersIn,
  replacePlaceholders,
  requirePlaceholder,
} from '../bindings/placeholders.js'
import { RenderError } from '../diagnostics/error.js'
import { withoutMark } from '../engine/choose-format.js'
import { usageError } from '../engine/settings.js'
import type { DataMap } from '../language/values/data.js'
import { TEMPORARY_SUFFIX } from '../workspace/disk.js'
import { entersGit, relativePath, staysBelow, withForwardSlashes } from '../workspace/paths.js'
import { PRUNE_LIST } from './prune-list.js'
import type { TemplateEntry } from './templates.js'

/** Where a job's results go in one environment. */
export interface OutputPattern {
  variesByItem(template: TemplateEntry): boolean
  /** The absolute path of a result, and the folder that values may not steer it out of. */
  locate(template: TemplateEntry, scope: DataMap): { readonly path: string; readonly folder: string }
}

/** The `output` option. */
export class FolderPattern implements OutputPattern {
  /** The fixed folder: absolute, and with `{environment}` filled in. */
  readonly folder: string
  /** The rest of the pattern. */
  readonly tail: string

  constructor(output: string, base: string, environment: string | undefined) {
    // A backslash before a dot inside a placeholder is an escape, not a separator.
    const slashed = output.replace(/\{[^{}]*\}|\\/g, (match) => (match === '\\' ? '/' : match))
    const tidied = posix.normalize(/(?:^|\/)\.{0,2}$/.test(slashed) ? `${slashed}/{path}` : slashed)
    // Two slashes start a network share's path on Windows.
    const whole = slashed.startsWith('//') ? `/${tidied}` : tidied
    const isKnown = (name: string): boolean => environment !== undefined && name.toLowerCase() === 'environment'
    const firstOpen = placeholdersIn(whole).find(({ name }) => !isKnown(name))?.start ?? whole.length
    const cut = whole.lastIndexOf('/', firstOpen) + 1
    this.folder = resolve(
      base,
      replacePlaceholders(whole.slice(0, cut), () => environment ?? ''),
    )
    this.tail = whole.slice(cut)
    if (entersGit(relativePath(base, this.folder))) {
      throw new RenderError('path', `the output ${output} leads into .git`)
    }
  }

  variesByItem({ below = '' }: TemplateEntry): boolean {
    return mentions(this.tail, 'item') || (mentions(this.tail, 'path') && mentions(below, 'item'))
  }

  /** A file that would be copied onto itself, when results go into their templates' folder. It may be one of them. */
  isInPlaceAlready({ kind, path, below }: TemplateEntry): boolean {
    return kind === 'copy' && this.tail === '{path}' && resolve(this.folder, below) === path
  }

  locate({ below, kind }: TemplateEntry, scope: DataMap): { path: string; folder: string } {
    const filled = replacePlaceholders(this.tail, (name) => {
      if (name !== 'path') return requirePlaceholder(scope, name, 'output')
      if (below === undefined) throw usageError('an inline template has no {path}', 'name the output file in full')
      return fillName(kind === 'copy' ? below : withoutMark(below), scope)
    })
    return { path: confined(this.folder, filled), folder: this.folder }
  }
}

/** The `in-place` option. */
export const IN_PLACE: OutputPattern = {
  variesByItem: ({ path = '' }) => mentions(basename(path), 'item'),
  locate({ path = '' }, scope) {
    const folder = dirname(path)
    return { path: confined(folder, fillName(withoutMark(basename(path)), scope)), folder }
  },
}

/** A template's own name may hold `{environment}` and `{item...}`. Other braces in it are part of the name. */
function fillName(name: string, scope: DataMap): string {
  return replacePlaceholders(name, (key, typed) =>
    isRootedAt(key, 'item') || isRootedAt(key, 'environment') ? requirePlaceholder(scope, key, name) : typed,
  )
}

function confined(folder: string, below: string): string {
  const isReserved = basename(below) === PRUNE_LIST || below.endsWith(TEMPORARY_SUFFIX)
  if (staysBelow(below) && !isReserved) return resolve(folder, withForwardSlashes(below))
  throw new RenderError('path', `the output path ${below} leaves its folder, enters .git or is no name for a result`, {
    hint: 'a value in a path may not hold .., start at the root or have control characters',
  })
}
