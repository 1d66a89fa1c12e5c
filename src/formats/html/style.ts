import { replaceEach } from '../../language/text/replace-each.js'
import { positionError } from '../shared/errors.js'
import { hexOf } from '../shared/escapes.js'
import { HOLE, type Encoder, type HoledText } from '../shared/holes.js'
import { find, matchAt } from '../shared/matching.js'
import { respellFirst } from '../shared/neighbours.js'
import { encodeUrl } from '../shared/urls.js'
import { commentPart } from './script.js'

const MARK = /\\[^]|\/\*|["'\0]|\burl\(\s*["']?|@import\s*["']/gi
const STRING_ENDS = new Map([
  ['"', /\\[^]|["\n]/g],
  ["'", /\\[^]|['\n]/g],
])
const URL_END = /\\[^]|\)/g
const SIMPLE_STRING = /"[^"'\\<>&\0-\x1f]*"|'[^"'\\<>&\0-\x1f]*'/g
const VALUE = /^[\w #%.,+*/()!\xa0-\uffff-]*$/
const DECLARATIONS = /^[\w #%.,+*/()!:;\xa0-\uffff-]*$/
const LOADS_OR_COMMENTS = /(?:url|src|image|image-set|expression)\s*\(|\/\*/i

const hexEscape = (character: string) => `\\${hexOf(character)} `

/** Encodes the holes of a style sheet or a `style` attribute. */
export function encodeStyle(style: HoledText, inAttribute: boolean): void {
  const { text } = style
  const code = codePart(inAttribute && text.trim() === HOLE ? DECLARATIONS : VALUE)
  for (let mark, at = 0; (mark = matchAt(MARK, text, at));) {
    const start = (at = mark.index + mark[0].length)
    if (mark[0] === HOLE) style.encode(mark.index, start, code)
    else if (mark[0].startsWith('\\')) refuseEscaped(style, mark.index)
    else if (mark[0] === '/*') style.encode(start, (at = find('*/', text, start) + 2), commentPart)
    else {
      const end = literalEnd(style, start, STRING_ENDS.get(mark[0].slice(-1)) ?? URL_END)
      const isUrl = mark[0].length > 1
      if (isUrl) encodeUrl(style.nested(start, end), true)
      style.encode(start, end, isUrl ? urlPart : stringPart)
      at = end + 1
    }
  }
}

function literalEnd(style: HoledText, start: number, ends: RegExp): number {
  let at = find(ends, style.text, start)
  for (; style.text[at] === '\\'; at = find(ends, style.text, at + 2)) refuseEscaped(style, at)
  return at
}

function refuseEscaped(style: HoledText, backslash: number): void {
  style.refuse(backslash, backslash + 2, 'after a backslash in a style')
}

const urlPart: Encoder = (hole, before) =>
  detach(replaceEach(hole.output ?? '', /[\0- "'()\\<>\x7f]/g, hexEscape), before)
const stringPart: Encoder = (hole, before) => detach(hole.text.replace(/[\0-\x1f"'\\<>&\x7f]/g, hexEscape), before)

/** Keeps text from going on with a hex escape or a closing tag. */
function detach(text: string, before: string): string {
  return /\\[\da-f]{1,6}$|<\/?[a-z]*$/i.test(before) && !text.startsWith('\\') ? respellFirst(text, hexEscape) : text
}

/** CSS has no quoting for a colour, a length or a font list, so a value passes only if it stays inside its place. */
function codePart(allowed: RegExp): Encoder {
  return ({ text, site }, before, after) => {
    const bare = text.replace(SIMPLE_STRING, ' ')
    const joined = (/(?:[\w-]+|[/<]+)$/.exec(before)?.[0] ?? '') + bare + (/^[(*]/.exec(after)?.[0] ?? '')
    if (allowed.test(bare) && isBalanced(bare) && !LOADS_OR_COMMENTS.test(joined) && !joined.startsWith('<')) {
      return text
    }
    throw positionError(site, 'in a style unless it is one plain value', 'put it in quotes or in url()')
  }
}

function isBalanced(text: string): boolean {
  let depth = 0
  for (const [bracket] of text.matchAll(/[()]/g)) {
    depth += bracket === '(' ? 1 : -1
    if (depth < 0) return false
  }
  return depth === 0
}
