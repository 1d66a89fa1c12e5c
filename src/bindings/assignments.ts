import { resolve } from 'node:path'
import { LIMITS, limitError } from '../diagnostics/limits.js'
import { usageError } from '../engine/settings.js'
import { UntypedText, type Data } from '../language/values/data.js'
import { withForwardSlashes } from '../workspace/paths.js'
import type { Workspace } from '../workspace/workspace.js'
import { readDocument } from './files.js'
import { parseKeyPath } from './key-path.js'
import type { Layer } from './layer.js'

export const ASSIGNMENT_OPTIONS = ['set', 'set-string', 'set-json', 'set-file'] as const

/** One entry of the `set` family. */
export interface Assignment {
  readonly option: (typeof ASSIGNMENT_OPTIONS)[number]
  readonly entry: string
  /** The folder that the path of `set-file` starts from. */
  readonly base: string
}

/** No layer for an empty entry that is marked as optional. Messages quote no value, which may be a secret. */
export function assignmentLayers({ option, entry, base }: Assignment, workspace: Workspace): Layer[] {
  const [, left, text = ''] = /^([^=]*)=(.*)$/s.exec(entry) ?? []
  if (left === undefined) {
    throw usageError(
      `an entry of ${option} has no =`,
      'write key=text; for text of several lines use set-file or values',
    )
  }
  const key = left.trim().replace(/\?$/, '')
  const at = parseKeyPath(key)
  if (at === undefined) {
    throw usageError(`${option} has a malformed key: ${key}`, String.raw`write it as a.b[0].c, with \. for a dot`)
  }
  if (at.length > LIMITS.nesting) throw limitError('nesting')
  const name = `${option} ${key}`
  if (text === '') {
    if (left.trim().endsWith('?')) return []
    const hint = `a mistyped workflow expression gives this; ${key}?= skips an empty value, and set-json ${key}="" sets one`
    throw usageError(`${name} is empty`, hint)
  }
  const readers: Record<typeof option, () => Data> = {
    set: () => new UntypedText(text),
    'set-string': () => text,
    'set-json': () => readDocument({ file: name, text }, 'json').data,
    'set-file': () => workspace.readText(resolve(base, withForwardSlashes(text)), 'bindingsBytes').source.text,
  }
  return [{ name, at, data: readers[option]() }]
}

/** `APP_DB__HOST` is `$db.host`. A prefix that ends in a letter or digit is followed by an underscore. */
export function environmentLayers(prefix: string, env: ReadonlyMap<string, string>): Layer[] {
  const start = /[a-z\d]$/i.test(prefix) ? `${prefix}_` : prefix
  return [...env.keys()]
    .filter((name) => name.startsWith(start))
    .sort(new Intl.Collator('en', { numeric: true }).compare)
    .map((name) => ({
      name: `the environment variable ${name}`,
      at: name.slice(start.length).replace(/^_/, '').toLowerCase().split('__').filter(Boolean).slice(0, LIMITS.nesting),
      data: new UntypedText(env.get(name) ?? ''),
    }))
    .filter(({ at }) => at.length > 0)
}
