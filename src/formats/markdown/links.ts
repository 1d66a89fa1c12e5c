import { replaceEach } from '../../language/text/replace-each.js'
import type { Encoder } from '../shared/holes.js'
import { reference } from '../shared/markup.js'
import { percentEncode } from '../shared/urls.js'

const DESTINATION = String.raw`<(?:[^<>\n\\]|\\.)*>|(?!<)(?:[^\s()\\]|\\\S|\((?:[^\s()\\]|\\\S)*\))+`
const TITLE = String.raw`"(?:[^"\\]|\\[^])*"|'(?:[^'\\]|\\[^])*'|\((?:[^()\\]|\\[^])*\)`
/** What follows a link's text: its destination and title. */
export const TARGET = new RegExp(String.raw`\(\s*(?:(${DESTINATION})(?:\s+(${TITLE}))?\s*)?\)`, 'dy')
/** A label, its destination and title. */
export const DEFINITION = new RegExp(
  String.raw`\s*\[((?:[^[\]\\]|\\[^])+)\]:\s*(${DESTINATION})(?:\s+(${TITLE}))?[ \t]*(?=[\r\n]|$)`,
  'dy',
)

/** Writes a hole that is already encoded as part of a URL. */
export function destinationPart(isWhole: boolean): Encoder {
  return ({ output = '' }, before, after) => {
    if (output === '' && isWhole) return '<>'
    const url = replaceEach(output, /[\0- <>\\`|\x7f]|\s|^["']/g, percentEncode).replace(
      /&(?=#?\w{0,32}(?:;|$))/g,
      '&amp;',
    )
    const isBalanced = !/[()]/.test(url.replace(/\([^()]*\)/g, ''))
    return detached(isBalanced ? url : url.replace(/[()]/g, '\\$&'), before, after)
  }
}

export const titlePart: Encoder = ({ text }, before, after) =>
  detached(text.replace(/[&"'()\\`|\r\n]/g, reference), before, after)

/** Keeps a destination or a title from going on with the template's backslash or reference. */
function detached(text: string, before: string, after: string): string {
  if (/(?<!\\)(?:\\\\)*\\$/.test(before)) return `\\${text}`
  const begun = /&#?\w*$/.exec(before)?.[0]
  return begun !== undefined && /^&#?\w+;/.test(begun + text + after) ? text.replace(/^./, reference) : text
}
