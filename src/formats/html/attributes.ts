import { replaceEach } from '../../language/text/replace-each.js'
import type { AssemblyContext } from '../format.js'
import { unencodableError } from '../shared/errors.js'
import { HOLE, onlyMatching, type Encoder, type Hole, type HoledText } from '../shared/holes.js'
import { encodedText } from '../shared/inserted.js'
import { reference } from '../shared/markup.js'
import { encodeUrl, percentEncode } from '../shared/urls.js'
import { decodeReferences, detached, escapeHtml } from './references.js'
import { encodeScript } from './script.js'
import { encodeStyle } from './style.js'

export interface Attribute {
  readonly element: string
  readonly name: string
  /** The value, without its quotes. */
  readonly start: number
  readonly end: number
  readonly quote: string
}

const URL_NAME =
  /^(?:(?:xlink:)?href|src|(?:form)?action|cite|data|poster|background|ping|manifest|longdesc|codebase|icon)$/
const IMAGE_ELEMENT = /^(?:img|image|source|link|video)$/
const SWITCH =
  /^(?:|allowfullscreen|async|autofocus|autoplay|checked|controls|default|defer|disabled|download|formnovalidate|hidden|inert|ismap|loop|multiple|muted|nomodule|novalidate|open|playsinline|readonly|required|reversed|selected)$/i
const SPECIAL = new Map([
  ['"', /[&<>"\r]/g],
  ["'", /[&<>'\r]/g],
])
const UNQUOTED = /[&<>"'`= \t\n\f\r]/g

const NAME_ADVICE = 'write the name in the template, inside an if'
const switchName = onlyMatching(SWITCH, "as an attribute's name, unless it is a switch such as checked", NAME_ADVICE)
const nameEnding = onlyMatching(/^[\w-]*$/, "in an attribute's name unless it is a plain word")

/** A name decides what its value means, so a value may only be a switch, or finish a `data-` or `aria-` name. */
export function encodeAttributeName(html: HoledText, start: number, end: number, hasValue: boolean): void {
  const name = html.text.slice(start, end)
  if (/^(?:data|aria)-/i.test(name)) html.encode(start, end, nameEnding)
  else if (name === HOLE && !hasValue) html.encode(start, end, switchName)
  else html.refuse(start, end, "in an attribute's name", NAME_ADVICE)
}

export function encodeAttributeValue(html: HoledText, attribute: Attribute, context: AssemblyContext): void {
  const { start, end, quote } = attribute
  if (!html.text.slice(start, end).includes(HOLE)) return
  const inner = html.nested(start, end, decodeReferences(html.text.slice(start, end)))
  const isNested = encodeInnerLanguage(inner, attribute, context)
  const addsQuotes = quote === '' && end === start + 1
  const special = SPECIAL.get(addsQuotes ? '"' : quote) ?? UNQUOTED
  const escape = (text: string) => text.replace(special, reference)
  const keep = (text: string) => (special === UNQUOTED ? escape(decodeReferences(text)) : text)
  const encoder: Encoder = (hole) => {
    const text = withoutNul(isNested ? escape(hole.output ?? '') : hole.escaped('html', escape, keep), hole)
    return addsQuotes && !/^[\w.:#%/-]+$/.test(text) ? `"${text}"` : text
  }
  html.encode(start, end, detached(encoder, true))
}

/** Encodes the holes for the language that the attribute holds, if it holds one. */
function encodeInnerLanguage(value: HoledText, { element, name }: Attribute, context: AssemblyContext): boolean {
  if (name.startsWith('on')) encodeScript(value, context)
  else if (name === 'style') encodeStyle(value, true)
  else if (name === 'srcdoc') encodeDocument(value)
  else if (name === 'srcset' || name === 'imagesrcset') encodeCandidates(unescaped(value))
  else if (URL_NAME.test(name)) encodeUrl(unescaped(value), IMAGE_ELEMENT.test(element))
  else return false
  return true
}

/** Undoes `Escape-Html`, so that a URL is judged as the browser will read it, and is escaped only once. */
function unescaped(url: HoledText): HoledText {
  for (const { inserts } of url.holes) {
    for (const [index, { site, value }] of inserts.entries()) {
      const escaped = encodedText(value, 'html')
      if (escaped !== undefined) inserts[index] = { site, value: decodeReferences(escaped) }
    }
  }
  return url
}

function encodeDocument(document: HoledText): void {
  if (document.text.includes('<')) document.refuse(0, document.text.length, 'among the tags of a srcdoc attribute')
  const asText = detached((hole) => hole.escaped('html', escapeHtml))
  document.encode(0, document.text.length, asText)
}

/** A srcset holds URLs and their sizes, set apart by spaces and commas. A value may be all of it, or part of one. */
function encodeCandidates(srcset: HoledText): void {
  for (const { 0: word, index } of srcset.text.matchAll(/[^\s,]\S*/g)) {
    const url = srcset.nested(index, index + word.length)
    encodeUrl(url, true)
    if (srcset.text === HOLE) return
    for (const hole of url.holes) hole.output &&= replaceEach(hole.output, /\s|^,|,$/g, percentEncode)
  }
}

export function withoutNul(text: string, { site }: Hole): string {
  if (text.includes('\0')) throw unencodableError(site, 'the value holds a NUL character, which HTML cannot hold')
  return text
}
