import type { InsertSite } from '../../language/output.js'
import { replaceEach } from '../../language/text/replace-each.js'
import { positionError } from './errors.js'
import { hexOf } from './escapes.js'
import { HOLE, type Hole, type HoledText } from './holes.js'

const IN_PATH = /[^\w.~!$&'()*+,;=:@/-]/gu
const IN_HOST = /[^\w.~:[\]-]/gu
/** A value that ends the host may go on with a path. */
const AT_END_OF_HOST = /[^\w.~:/[\]-]/gu
const IN_QUERY = /[^\w.~-]/gu
const SCRIPT_SCHEME = /^(?:javascript|vbscript|livescript):/i
// Media cannot run scripts. SVG can, unless it is loaded as an image.
const INERT_DATA =
  /^data:(?:(?:image\/(?!svg)|audio\/|video\/|font\/)[\w.-]+|text\/(?:plain|csv)|application\/(?:json|pdf|octet-stream))[;,]/i
const SVG_DATA = /^data:image\/svg\+xml[;,]/i

export function percentEncode(character: string): string {
  return character < '\x80' ? `%${hexOf(character, 2).toUpperCase()}` : encodeURIComponent(character)
}

/**
 * Encodes the holes of one URL. A value at the start is a URL of its own, and stays as it is. Any other is data for the
 * part that it stands in, so it cannot start a query, add a parameter or lead to another host.
 */
export function encodeUrl(url: HoledText, isImage = false): void {
  const { text } = url
  const start = text.search(/[^\x01- ]|$/)
  const query = text.search(/[?#]|$/)
  const authority = /^\s*(?:[a-z\0][\w+.\0-]*:)?\/\/[^/?#]*/i.exec(text)?.[0].length ?? 0
  url.eachHole(0, text.length, (hole, offset) => {
    if (offset === start || (offset === text.length - 1 && offset < authority && text[offset - 1] === '/')) {
      hole.output = hole.text
    } else {
      const special = offset > query ? IN_QUERY : specialBeforeQuery(offset, authority)
      hole.output = hole.escaped('url', (part) => replaceEach(part, special, percentEncode))
    }
  })
  const [first] = url.holes
  if (!first) return
  keepOnHost(url, start, first)
  if (!/^\s*data:[^,\0]*,/i.test(text)) refuseScriptUrl(url.filled(), first.site, isImage)
}

function specialBeforeQuery(offset: number, hostEnd: number): RegExp {
  if (offset >= hostEnd) return IN_PATH
  return offset === hostEnd - 1 ? AT_END_OF_HOST : IN_HOST
}

function keepOnHost(url: HoledText, start: number, hole: Hole): void {
  if (!url.text.startsWith(`/${HOLE}`, start) || !url.filled(start).startsWith('//')) return
  if (!hole.output) throw positionError(hole.site, 'between the first two slashes of a URL when it is empty')
  hole.output = `%2F${hole.output.slice(1)}`
}

export function refuseScriptUrl(url: string, site: InsertSite, isImage = false): void {
  // Browsers drop these characters before they read the scheme.
  const read = url.replace(/^[\0- ]+|[\t\n\r]/g, '')
  const runsAsData = /^data:/i.test(read) && !INERT_DATA.test(read) && !(isImage && SVG_DATA.test(read))
  if (SCRIPT_SCHEME.test(read) || runsAsData) throw positionError(site, 'in a URL that runs a script')
}
