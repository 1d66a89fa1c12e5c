import type { InsertSite } from '../../language/output.js'
import type { AssemblyContext, Piece } from '../format.js'
import { positionError, unencodableError } from '../shared/errors.js'
import { HoledTemplate } from '../shared/holed-template.js'
import { onlyMatching, type Encoder, type Hole } from '../shared/holes.js'
import { commentText, reference } from '../shared/markup.js'
import { FORBIDDEN, NAME_CHARACTERS } from './characters.js'
import { checkXml } from './check.js'
import { tokensOf, type Token } from './tokens.js'

// Readers turn these line ends into line feeds, and in an attribute they turn all white space into spaces.
const IN_TEXT = /[&<>\r\x7f-\x9f\u2028]/g
const IN_DOUBLE_QUOTES = /[&<>"\t\n\r\x7f-\x9f\u2028]/g
const IN_SINGLE_QUOTES = /[&<>'\t\n\r\x7f-\x9f\u2028]/g
const LEGACY_ENCODING = /^<\?xml[^>]*\sencoding\s*=\s*["'](?!utf|ucs|\0)/i

export function assembleXml(pieces: readonly Piece[], context: AssemblyContext): string {
  const template = new HoledTemplate(pieces, context)
  if (template.holes.length > 0) template.scan('XML', () => new XmlEncoder(template).encodeAll())
  return template.finishChecked('XML', checkXml)
}

/** Text that fits an element, and an attribute in either kind of quotes. */
export function escapeXml(text: string): string {
  return holdable(text).replace(IN_DOUBLE_QUOTES, reference).replaceAll("'", '&apos;')
}

const name = onlyMatching(NAME_CHARACTERS, 'in a name unless it is an XML name')
const declaration = onlyMatching(/^[\w.:/+#=?~@-]*$/, 'in a DOCTYPE unless it is a plain name or address')
const comment: Encoder = (hole, before, after) => commentText(holdable(hole.text, hole.site), before, after)

class XmlEncoder {
  /** The declared encoding may lack a value's characters, but any character can be written by reference. */
  private readonly asciiOnly: boolean

  constructor(private readonly template: HoledTemplate) {
    this.asciiOnly = LEGACY_ENCODING.test(template.text)
  }

  encodeAll(): void {
    let depth = 0
    for (const token of tokensOf(this.template.text)) {
      if (token.kind === 'open') depth++
      else if (token.kind === 'close' || token.kind === 'self-close') depth--
      if (token.kind === 'bare-value') this.quote(token)
      else this.template.encode(token.start, token.end, this.encoderFor(token, depth))
    }
  }

  private encoderFor({ kind, start, end }: Token, depth: number): Encoder {
    switch (kind) {
      case 'text':
        if (depth <= 0) return onlyMatching(/^[ \t\r\n]*$/, 'outside the root element')
        return (hole, before, after) => this.elementText(hole, before, after)
      case 'value':
        return (hole, before) =>
          this.escaped(hole, before, this.template.text[end] === '"' ? IN_DOUBLE_QUOTES : IN_SINGLE_QUOTES)
      case 'cdata':
        return (hole, before, after) => this.cdata(hole, before, after)
      case 'comment':
        return comment
      case 'instruction':
        return this.instruction(start, this.template.text.slice(start, end))
      case 'doctype':
        return declaration
      default:
        return name
    }
  }

  private instruction(start: number, content: string): Encoder {
    this.template.refuse(start, start + content.search(/\s|$/), "in an instruction's target")
    const hasQuotes = /["']/.test(content)
    return ({ text, site }, before, after) => {
      const closes = (before.slice(-1) + holdable(text, site) + after.slice(0, 1)).includes('?>')
      if (!closes && !(hasQuotes && /["']/.test(text))) return text
      throw unencodableError(site, 'a processing instruction has no escapes, and this value would end it or its quotes')
    }
  }

  private escaped(hole: Hole, before: string, special: RegExp): string {
    if (/&#?[\w.:-]*$/.test(before)) {
      throw positionError(hole.site, 'in an entity reference', 'write an ampersand as &amp;')
    }
    const text = hole.escaped('xml', (part) => holdable(part, hole.site).replace(special, reference))
    return this.asciiOnly ? text.replace(/[^\0-\x7f]/gu, reference) : text
  }

  private elementText(hole: Hole, before: string, after: string): string {
    const text = this.escaped(hole, before, IN_TEXT).replaceAll('\n', this.template.assembly.lineEnd)
    if (!(before.slice(-2) + text.slice(-2) + after.slice(0, 2)).includes(']]>')) return text
    return text === '' ? '<!---->' : text.replace(/]$/, reference)
  }

  private cdata(hole: Hole, before: string, after: string): string {
    const reopen = ']]><![CDATA['
    const unsafe = this.asciiOnly ? /\]\]>|[\r\x7f-\u{10ffff}]/gu : /]]>|[\r\x7f-\x9f\u2028]/g
    const text = holdable(hole.text, hole.site)
      .replace(unsafe, (found) => (found === ']]>' ? `]]${reopen}>` : `]]>${reference(found)}<![CDATA[`))
      .replaceAll('\n', this.template.assembly.lineEnd)
    const head = before.endsWith(']') && /^]?>/.test(text + after) ? reopen : ''
    return head + text + (text.endsWith(']') && /^]?>/.test(after) ? reopen : '')
  }

  private quote({ start, end }: Token): void {
    const { template } = this
    template.encode(start, end, (hole, before) => this.escaped(hole, before, IN_DOUBLE_QUOTES))
    const [hole] = template.holesIn(start, end)
    if (hole) template.rewrite(start, end, `"${template.filled(start, end)}"`, hole.site)
  }
}

function holdable(text: string, site?: InsertSite): string {
  if (!FORBIDDEN.test(text)) return text
  const hint = 'remove it, or use ConvertTo-Base64'
  throw unencodableError(site, 'the value holds a control character that XML cannot hold', hint)
}
