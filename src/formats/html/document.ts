import type { AssemblyContext } from '../format.js'
import { HOLE, onlyMatching, type Encoder, type HoledText } from '../shared/holes.js'
import { commentText, reference } from '../shared/markup.js'
import { find, matchAt, skip } from '../shared/matching.js'
import { encodeAttributeName, encodeAttributeValue, withoutNul } from './attributes.js'
import { detached, escapeHtml } from './references.js'
import { encodeScript } from './script.js'
import { encodeStyle } from './style.js'

/** Lets a format that embeds HTML escape more, in the positions where references work and in comments. */
export type Refinement = (encoded: string, position: 'text' | 'attribute' | 'comment') => string

const MARKUP = /<[a-z!?/\0]/gi
const TAG_NAME = /[^ \t\n\f\r/>]*/y
const SPACE = /[ \t\n\f\r]*/y
const BETWEEN_ATTRIBUTES = /[ \t\n\f\r/]*/y
const ATTRIBUTE_NAME = /=?[^ \t\n\f\r/>=]*/y
const UNQUOTED_VALUE = /[^ \t\n\f\r>]*/y
const EMPTY_COMMENT = /<!---?>/y
const COMMENT_END = /--!?>/g
const SCRIPT_MARK = /<!(?=--)|-->|<\/?script[ \t\n\f\r/>]/gi
const SCRIPT_TYPE = /^\s*(?:|module|importmap|speculationrules|.*(?:script|json|babel|jsx|\0).*)$/is
const TEXT_ONLY = /^(?:title|textarea|xmp|iframe|noembed|noframes)$/

const headingLevel = onlyMatching(/^[1-6]$/, "in a tag's name, unless it is a heading's level")
const declarationPart = onlyMatching(/^[\w.:/ ]*(?:-[\w.:/ ]+)*$/, 'in a declaration unless it is plain text')
const escapeText = (text: string) => text.replace(/[&<>\r]/g, reference)
const elementText = detached((hole) => withoutNul(hole.escaped('html', escapeText), hole))
// A client-side template may put its text in an attribute.
const inertText = detached((hole) => withoutNul(hole.escaped('html', escapeHtml), hole))

/** Encodes the holes of HTML, which is split into tags and text as a browser's tokenizer does it. */
export function encodeHtml(html: HoledText, context: AssemblyContext, refine: Refinement = (encoded) => encoded): void {
  if (html.holes.length > 0) new HtmlScanner(html, context, refine).run()
}

class HtmlScanner {
  private at = 0
  /** Inside SVG and MathML, a tag can close itself, and `<title>` holds tags. */
  private foreignDepth = 0

  constructor(
    private readonly html: HoledText,
    private readonly context: AssemblyContext,
    private readonly refine: Refinement,
  ) {}

  run(): void {
    const { text: source } = this.html
    while (this.at < source.length) {
      const start = this.at
      if (matchAt(MARKUP, source, start)?.index !== start) this.text(find(MARKUP, source, start), elementText)
      else if (source.startsWith('<!--', start)) this.comment()
      else if (/^<\/?[a-z\0]/i.test(source.slice(start, start + 3))) this.tag()
      else this.declaration()
    }
  }

  private text(end: number, encoder: Encoder): void {
    this.html.encode(this.at, end, (hole, before, after) => this.refine(encoder(hole, before, after), 'text'))
    this.at = end
  }

  private comment(): void {
    const { html, at: start } = this
    this.at = skip(EMPTY_COMMENT, html.text, start)
    if (this.at > start) return
    const end = find(COMMENT_END, html.text, start + 4)
    html.encode(start, end, (hole, before, after) => {
      // Conditional comments and <noscript> read tags even here.
      const inert = withoutNul(hole.text, hole).replace(/[<>]/g, reference)
      return commentText(this.refine(inert, 'comment'), before, after)
    })
    this.at = find('>', html.text, end) + 1
  }

  private declaration(): void {
    const { html, at: start } = this
    this.at = find('>', html.text, start) + 1
    html.refuse(start, start + 4, 'at the start of a declaration')
    html.encode(start, this.at, declarationPart)
  }

  private tag(): void {
    const { html } = this
    const isClosing = html.text[this.at + 1] === '/'
    const start = this.at + (isClosing ? 2 : 1)
    this.at = skip(TAG_NAME, html.text, start)
    const element = html.text.slice(start, this.at).toLowerCase()
    if (element === `h${HOLE}`) html.encode(start, this.at, headingLevel)
    else html.refuse(start, this.at, "in a tag's name", 'write a less-than sign as &lt;')
    const { type, closesItself } = this.attributes(element)
    const isForeignRoot = element === 'svg' || element === 'math'
    if (isClosing) this.foreignDepth = Math.max(0, this.foreignDepth - Number(isForeignRoot))
    else if (isForeignRoot) this.foreignDepth += Number(!closesItself)
    else if (!closesItself || this.foreignDepth === 0) this.content(element, type)
  }

  private attributes(element: string): { type: string; closesItself: boolean } {
    const { html } = this
    let type: string | undefined
    for (;;) {
      const start = skip(BETWEEN_ATTRIBUTES, html.text, this.at)
      if (start >= html.text.length || html.text[start] === '>') {
        const closesItself = start > this.at && html.text[start - 1] === '/'
        this.at = start + 1
        return { type: type ?? '', closesItself }
      }
      this.at = skip(ATTRIBUTE_NAME, html.text, start)
      const name = html.text.slice(start, this.at).toLowerCase()
      const equals = skip(SPACE, html.text, this.at)
      encodeAttributeName(html, start, this.at, html.text[equals] === '=')
      if (html.text[equals] !== '=') continue
      const value = this.value(element, name, skip(SPACE, html.text, equals + 1))
      if (name === 'type') type ??= value
    }
  }

  private value(element: string, name: string, at: number): string {
    const { html } = this
    const quote = /["']/.exec(html.text.charAt(at))?.[0] ?? ''
    const start = at + quote.length
    const end = quote === '' ? skip(UNQUOTED_VALUE, html.text, start) : find(quote, html.text, start)
    encodeAttributeValue(html, { element, name, start, end, quote }, this.context)
    html.encode(start, end, (hole) => this.refine(hole.output ?? '', 'attribute'))
    this.at = end + quote.length
    return html.text.slice(start, end)
  }

  private content(element: string, type: string): void {
    const { html, at: start } = this
    if (element === 'script') {
      const end = scriptEnd(html.text, start)
      if (!SCRIPT_TYPE.test(type)) return this.text(end, inertText)
      encodeScript(html.nested(start, (this.at = end)), this.context)
    } else if (element === 'style') {
      encodeStyle(html.nested(start, (this.at = this.closingTag(element))), false)
    } else if (TEXT_ONLY.test(element) && this.foreignDepth === 0) {
      this.text(this.closingTag(element), elementText)
    } else if (element === 'pre' && html.text[start] === HOLE) this.text(start + 1, elementText)
    // Browsers drop a line break that comes first in these elements.
    const [first] = element === 'pre' || element === 'textarea' ? html.holesIn(start, start + 1) : []
    if (first?.output !== undefined) first.output = first.output.replace(/^(?:\n|&#10;)/, '$&$&')
  }

  private closingTag(element: string): number {
    return find(new RegExp(`</${element}[ \\t\\n\\f\\r/>]`, 'gi'), this.html.text, this.at)
  }
}

/** Between `<!--` and `-->`, a `<script>` makes the next `</script>` part of the script. */
function scriptEnd(source: string, start: number): number {
  let state: 'plain' | 'escaped' | 'nested' = 'plain'
  for (let mark, at = start; (mark = matchAt(SCRIPT_MARK, source, at)); at = mark.index + mark[0].length) {
    if (mark[0] === '-->') state = 'plain'
    else if (mark[0] === '<!') state = state === 'plain' ? 'escaped' : state
    else if (mark[0][1] !== '/') state = state === 'plain' ? state : 'nested'
    else if (state === 'nested') state = 'escaped'
    else return mark.index
  }
  return source.length
}
