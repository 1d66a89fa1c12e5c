import type { AssemblyContext } from '../format.js'
import { positionError } from '../shared/errors.js'
import type { HoledTemplate } from '../shared/holed-template.js'
import { HOLE, onlyMatching, type Encoder, type Hole } from '../shared/holes.js'
import { dataOf, encodedText } from '../shared/inserted.js'
import { warnIfQuoted } from '../shared/warnings.js'
import { escapeDoubleQuoted, LiteralWriter, stringLiteral } from './literals.js'

/** A word with quotes, groups, a splat or a member in it, or a hole in a variable's name, means something else in quotes. */
const CHANGED_BY_QUOTES = /['"‘-„`({]|^@|^\$[\w:]+[.[]|\$[\w:]*\0/
const JOINED_ADVICE = 'put the whole word in quotes'

export const digits = onlyMatching(/^\d+(?:\.\d+)?$/, 'joined with code unless it is a number', JOINED_ADVICE)
export const commandPart = onlyMatching(
  /^[\w./\\-]+$/,
  "in a command's name unless it is plain text",
  'use & and quotes',
)
export const plainText = onlyMatching(/^[\w./\\:=-]*$/, 'in this word unless it is plain text', JOINED_ADVICE)

export function refuseCode([hole]: readonly Hole[]): void {
  if (!hole) return
  throw positionError(
    hole.site,
    'in the code for Invoke-Expression, which would run it',
    'put it in a variable, and name that in the code',
  )
}

/** Writes the holes that stand outside quotes. */
export class BareWriter {
  constructor(
    private readonly context: AssemblyContext,
    private readonly inSubexpression: boolean,
  ) {}

  /** A whole value. Among a command's arguments, a minus sign would start a parameter. */
  literal(isArgument: boolean): Encoder {
    return (hole, before) => {
      warnIfQuoted(hole.first, this.context, before.trimEnd().endsWith('@('))
      const encoded = encodedText(hole.value, 'powershell')
      if (encoded !== undefined && !this.inSubexpression) return encoded
      const text = this.writer(hole).write(dataOf(hole.value))
      return text.startsWith('-') && (isArgument || before.endsWith('-')) ? `(${text})` : text
    }
  }

  /** A key, or with no `=` after it, the entries of a map. */
  key(hasValue: boolean): Encoder {
    return (hole) => {
      const { value } = hole
      if (hasValue) return encodedText(value, 'powershell') ?? this.writer(hole).key(hole.text)
      if (value instanceof Map) return this.writer(hole).entries(value)
      if (value === null || value === '') return ''
      throw positionError(hole.site, 'among the entries of a hashtable unless it is a map')
    }
  }

  /** A bare word with holes in it. If it cannot hold their values, all of it is put in quotes. */
  joinedWord(template: HoledTemplate, start: number, end: number, harmless: RegExp): void {
    const word = template.text.slice(start, end)
    if (!word.includes(HOLE)) return
    const plain = template.filled(start, end, (hole) => hole.text)
    if (CHANGED_BY_QUOTES.test(word)) return template.encode(start, end, plainText)
    if (harmless.test(plain) && !(word.startsWith(HOLE) && plain.startsWith('-'))) {
      return template.encode(start, end, (hole) => hole.text)
    }
    this.quoteWord(template, start, end)
  }

  /** Puts a bare word in quotes, which are double if the template has a variable in it. */
  quoteWord(template: HoledTemplate, start: number, end: number): void {
    const { inSubexpression } = this
    const [first] = template.holesIn(start, end)
    const filled = (escape: (text: string) => string) => template.filled(start, end, (hole) => escape(hole.text))
    const quoted = template.text.slice(start, end).includes('$')
      ? `"${filled((text) => escapeDoubleQuoted(text, inSubexpression))}"`
      : stringLiteral(filled(String), inSubexpression)
    if (first) template.rewrite(start, end, quoted, first.site)
  }

  private writer({ site }: Hole): LiteralWriter {
    return new LiteralWriter(site, this.context.budget, this.inSubexpression)
  }
}
