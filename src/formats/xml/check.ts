import { SyntaxFault } from '../shared/syntax-fault.js'
import { FORBIDDEN, NAME } from './characters.js'
import { tokensOf, type Token } from './tokens.js'

const REFERENCE = /&(?:#(\d+);|#x([\da-fA-F]+);|([^\s&;<#]+);)?/g
const DECLARATION = /^xml\s+version\s*=\s*(["'])[\d.]+\1(?:\s+(?:encoding|standalone)\s*=\s*(["'])[\w.:-]+\2){0,2}\s*$/

/** Throws a SyntaxFault where a document is not well-formed. */
export function checkXml(text: string): void {
  const forbidden = text.search(FORBIDDEN)
  if (forbidden !== -1) throw new SyntaxFault('XML cannot hold this character', forbidden)
  const checker = new Checker(text)
  for (const token of tokensOf(text)) checker.take(token)
  checker.finish()
}

class Checker {
  private readonly open: Token[] = []
  private readonly attributes = new Set<string>()
  private readonly entities = new Set(['amp', 'lt', 'gt', 'quot', 'apos'])
  private hasOutsideEntities = false
  private hasRoot = false

  constructor(private readonly text: string) {}

  take(token: Token): void {
    const content = this.contentOf(token)
    const { start } = token
    switch (token.kind) {
      case 'open':
        return this.openElement(token, content)
      case 'close':
        return this.closeElement(start, content)
      case 'self-close':
        return void this.open.pop()
      case 'attribute':
        return this.attribute(start, content)
      case 'value':
        refuse(start, content, /</, "an attribute's value holds <", 'write it as &lt;')
        return this.references(start, content)
      case 'text':
        if (this.open.length === 0) refuse(start, content, /[^ \t\r\n]/, 'text stands outside the root element')
        refuse(start, content, /]]>/, 'text holds ]]>', 'write it as ]]&gt;')
        return this.references(start, content)
      case 'cdata':
        if (this.open.length === 0) throw new SyntaxFault('a CDATA section stands outside the root element', start)
        return
      case 'comment':
        return refuse(start, content, /--|-$/, 'a comment holds two hyphens in a row')
      case 'instruction':
        return checkInstruction(start, content)
      case 'doctype':
        return this.doctype(start, content)
    }
  }

  finish(): void {
    const unclosed = this.open.at(-1)
    if (unclosed) throw new SyntaxFault('this element is not closed', unclosed.start)
    if (!this.hasRoot) throw new SyntaxFault('there is no root element', 0)
  }

  private contentOf({ start, end }: Token): string {
    return this.text.slice(start, end)
  }

  private openElement(token: Token, name: string): void {
    checkName(token.start, name)
    if (this.hasRoot && this.open.length === 0) {
      throw new SyntaxFault('this is a second root element', token.start, 'render a fragment with format: text')
    }
    this.hasRoot = true
    this.open.push(token)
    this.attributes.clear()
  }

  private closeElement(start: number, name: string): void {
    const innermost = this.open.pop()
    if (innermost && this.contentOf(innermost) === name) return
    if (innermost && this.open.some((outer) => this.contentOf(outer) === name)) {
      throw new SyntaxFault('this element is not closed', innermost.start)
    }
    throw new SyntaxFault('this closing tag matches no open element', start)
  }

  private attribute(start: number, name: string): void {
    checkName(start, name)
    if (this.attributes.has(name)) throw new SyntaxFault('this attribute is a duplicate', start)
    this.attributes.add(name)
  }

  private doctype(start: number, content: string): void {
    if (this.hasRoot) throw new SyntaxFault('the DOCTYPE comes after the root element has started', start)
    this.hasOutsideEntities ||= /\b(?:SYSTEM|PUBLIC)\b|%/.test(content)
    for (const [, name = ''] of content.matchAll(/<!ENTITY\s+(\S+)/g)) this.entities.add(name)
  }

  private references(start: number, content: string): void {
    if (!content.includes('&')) return
    for (const { 0: whole, 1: decimal, 2: hex, 3: name, index } of content.matchAll(REFERENCE)) {
      const at = start + index
      if (whole === '&') throw new SyntaxFault('this & starts no reference', at, 'write an ampersand as &amp;')
      if (name === undefined) {
        const code = Number(decimal ?? `0x${hex}`)
        if (code > 0x10ffff || FORBIDDEN.test(String.fromCodePoint(code))) {
          throw new SyntaxFault('XML cannot hold the character that this reference names', at)
        }
      } else if (!this.entities.has(name) && !this.hasOutsideEntities) {
        throw new SyntaxFault(
          'this entity is not declared',
          at,
          'write the character itself, or its number, as in &#160;',
        )
      }
    }
  }
}

function checkName(start: number, name: string): void {
  if (!NAME.test(name)) throw new SyntaxFault('this is not an XML name', start)
}

function checkInstruction(start: number, content: string): void {
  const [target = ''] = content.split(/\s/, 1)
  checkName(start, target)
  if (target.toLowerCase() !== 'xml') return
  if (start !== '<?'.length) {
    const hint = 'end the tags above it with -%>, so that they leave no blank line'
    throw new SyntaxFault('the XML declaration is not at the very start', start, hint)
  }
  if (!DECLARATION.test(content)) throw new SyntaxFault('the XML declaration is malformed', start)
}

function refuse(start: number, content: string, pattern: RegExp, reason: string, hint?: string): void {
  const at = content.search(pattern)
  if (at !== -1) throw new SyntaxFault(reason, start + at, hint)
}
