import { RenderError } from '../../diagnostics/error.js'
import { didYouMean } from '../../diagnostics/suggest.js'
import type { Attribute } from '../syntax/tree.js'

const ATTRIBUTES = [
  'Alias',
  'AllowEmptyCollection',
  'AllowEmptyString',
  'AllowNull',
  'CmdletBinding',
  'Parameter',
  'ValidateCount',
  'ValidateLength',
  'ValidateNotNull',
  'ValidateNotNullOrEmpty',
  'ValidateNotNullOrWhiteSpace',
  'ValidatePattern',
  'ValidateRange',
  'ValidateScript',
  'ValidateSet',
] as const

/** These speak to editors and to help pages, and change nothing in a render. */
const NOTES = /^(?:outputtype|suppressmessage|supportswildcards|psdefaultvalue|argumentcomplet(?:er|ions)|obsolete)$/

export type AttributeName = (typeof ATTRIBUTES)[number]

/** Undefined for an attribute that has no effect. One outside the subset is refused. */
export function attributeName({ name, span }: Attribute): AttributeName | undefined {
  const key = name
    .slice(name.lastIndexOf('.') + 1)
    .toLowerCase()
    .replace(/attribute$/, '')
  const known = ATTRIBUTES.find((each) => each.toLowerCase() === key)
  if (known || NOTES.test(key)) return known
  const hint = didYouMean(name, ATTRIBUTES) ?? 'check the value with [ValidateScript({ ... })]'
  throw new RenderError('unsupported', `the attribute [${name}()] is not supported`, { span, hint })
}
