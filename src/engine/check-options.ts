import { didYouMean } from '../diagnostics/suggest.js'
import type { RenderOptions } from './library-options.js'
import { usageError } from './settings.js'

type Shape = readonly [description: string, fits: (value: unknown) => boolean]

const isText = (value: unknown): boolean => typeof value === 'string'
const isFunction = (value: unknown): boolean => typeof value === 'function'
const TEXT: Shape = ['a string', isText]
const SWITCH: Shape = ['true or false', (value) => typeof value === 'boolean']
const OBJECT: Shape = ['an object', (value) => typeof value === 'object']

const SHAPES: Readonly<Record<keyof RenderOptions, Shape>> = {
  bindings: OBJECT,
  env: OBJECT,
  helpers: ['PowerShell source, or a list of it', (value) => [value].flat().every(isText)],
  functions: [
    'an object of functions',
    (value) => typeof value === 'object' && Object.values(value ?? {}).every(isFunction),
  ],
  format: TEXT,
  syntax: TEXT,
  markers: ['a string, as in "[[ ]]"', isText],
  missing: TEXT,
  throwForEmptyInsert: SWITCH,
  safe: SWITCH,
  now: ['a date, a string or a number', (value) => value instanceof Date || isText(value) || typeof value === 'number'],
  timeout: ['a number of seconds', (value) => typeof value === 'number'],
  root: TEXT,
  onWarning: ['a function', isFunction],
}

/** The options that a JavaScript caller gave, whom no compiler checked. Null counts as not given. */
export function checkOptions(options: RenderOptions | null): RenderOptions {
  const given = Object.entries(options ?? {})
  for (const [name, value] of given) {
    if (!Object.hasOwn(SHAPES, name)) {
      const hint = didYouMean(name, Object.keys(SHAPES)) ?? "a template's variables go in the bindings option"
      throw usageError(`there is no option ${name}`, hint)
    }
    const [description, fits] = SHAPES[name as keyof RenderOptions]
    if (value !== undefined && value !== null && !fits(value)) throw usageError(`${name} must be ${description}`)
  }
  return Object.fromEntries(given.filter(([, value]) => value !== null))
}
