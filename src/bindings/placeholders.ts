import { RenderError } from '../diagnostics/error.js'
import type { DataPath } from '../formats/format.js'
import { LetterPattern } from '../language/text/letter-pattern.js'
import { isCollection, textOf, type DataMap } from '../language/values/data.js'
import { describeKeyPath, follow, parseKeyPath, suggestKeyPath, valueAt } from './key-path.js'

const MOST_KEYS = 10

// A comma makes braces a glob, so it is no part of a placeholder.
const PLACEHOLDER = new LetterPattern(String.raw`\{([\p{L}_](?:[\p{L}\p{N}_.[\]-]|\\\.)*)\}`, 'gu')

/** Calls `fill` with the key path inside each `{a.b}`. What it gives is not read again. */
export function replacePlaceholders(pattern: string, fill: (name: string, typed: string) => string): string {
  return pattern.replace(PLACEHOLDER.forText(pattern), (typed, name: string) => fill(name, typed))
}

/** Whether a placeholder names this binding or a part of it. */
export function isRootedAt(name: string, root: string): boolean {
  return name.split(/[.[]/)[0]?.toLowerCase() === root
}

export function mentions(pattern: string, root: string): boolean {
  return placeholdersIn(pattern).some(({ name }) => isRootedAt(name, root))
}

export function placeholdersIn(pattern: string): { readonly name: string; readonly start: number }[] {
  return Array.from(pattern.matchAll(PLACEHOLDER.forText(pattern)), ({ 1: name = '', index }) => ({
    name,
    start: index,
  }))
}

/** The text of a bound scalar, or undefined when there is none. */
export function findText(scope: DataMap, name: string): string | undefined {
  const value = valueAt(scope, parseKeyPath(name) ?? [name])
  return value === undefined || value === null || isCollection(value) ? undefined : textOf(value)
}

/** As `findText`, for paths and names, where an empty or absent value is an error. */
export function requirePlaceholder(scope: DataMap, name: string, option: string): string {
  const text = findText(scope, name)
  if (text) return text
  const path = parseKeyPath(name) ?? [name]
  if (valueAt(scope, path) !== undefined) {
    throw new RenderError('bindings', `{${name}} in ${option} is empty, a list or a map`, {
      hint: 'a placeholder takes a string, a number or a boolean',
    })
  }
  const hint = suggestKeyPath(scope, path) ?? howToBind(name, scope, path)
  throw new RenderError('bindings', `{${name}} in ${option} is not defined`, { hint })
}

function howToBind(name: string, scope: DataMap, path: DataPath): string {
  const { taken, value } = follow(scope, path)
  if (taken.length > 0) {
    const parent = describeKeyPath(taken)
    if (value instanceof Map) return `${parent} has the keys ${[...value.keys()].slice(0, MOST_KEYS).join(', ')}`
    return Array.isArray(value) ? `${parent} is a list` : `${parent} has no keys, so write {${parent}}`
  }
  if (isRootedAt(name, 'environment')) return 'set the environments option'
  return isRootedAt(name, 'item') ? 'set the for-each option' : 'give it a value in bindings, values or set'
}
