import { withoutMark } from './neighbours.js'

const NAMED = new Map([
  ['&', '&amp;'],
  ['<', '&lt;'],
  ['>', '&gt;'],
  ['"', '&quot;'],
])

/** A character as XML, HTML and Markdown all spell it by reference. */
export function reference(character: string): string {
  return NAMED.get(character) ?? `&#${character.codePointAt(0)};`
}

/** Text for the inside of `<!-- -->`, which has no escapes: hyphens that would touch are set apart. */
export function commentText(text: string, before: string, after: string): string {
  const spaced = withoutMark(
    '--',
    text,
    before.replace(/<!--$/, ''),
    text === '' && after.startsWith('-->') ? '' : after,
  )
  const closesEarly = /(?:--!?|<!---)$/.test(before) && /^(?:-?>|!)/.test(spaced + after)
  return closesEarly || (text === '' && /(?<!<!-)-$/.test(before) && spaced === '') ? ` ${spaced}` : spaced
}
