import { RenderError } from '../../../diagnostics/error.js'
import { ScriptError } from '../../values/script-error.js'
import { describeValue } from '../../values/text.js'

const CONTROL_ESCAPES = new Map(Object.entries({ a: 7, b: 8, e: 27, f: 12, n: 10, r: 13, t: 9, v: 11 }))
const WORD_CHARACTER = /[\p{L}\p{Mn}\p{Nd}\p{Pc}]/u

/** A cursor in a .NET pattern. */
export class Scanner {
  at = 0

  constructor(readonly pattern: string) {}

  get atEnd(): boolean {
    return this.at >= this.pattern.length
  }

  peek(ahead = 0): string {
    return this.pattern.charAt(this.at + ahead)
  }

  next(): string {
    return this.pattern.charAt(this.at++)
  }

  skip(text: string): boolean {
    if (!this.pattern.startsWith(text, this.at)) return false
    this.at += text.length
    return true
  }

  /** Takes what a sticky expression matches here. */
  take(expression: RegExp): RegExpExecArray | null {
    expression.lastIndex = this.at
    const match = expression.exec(this.pattern)
    if (match) this.at = expression.lastIndex
    return match
  }

  /** The code unit that an escape stands for. The backslash has been read. */
  characterEscape(): number {
    if (this.atEnd) throw this.invalid('it ends in a backslash')
    const octal = this.take(/[0-7]{1,3}/y)
    if (octal) return parseInt(octal[0], 8) & 0xff
    const letter = this.next()
    if (letter === 'x' || letter === 'u') {
      const digits = this.take(letter === 'x' ? /[\da-f]{2}/iy : /[\da-f]{4}/iy)
      if (!digits) throw this.invalid(`\\${letter} needs ${letter === 'x' ? 'two' : 'four'} hexadecimal digits`)
      return parseInt(digits[0], 16)
    }
    if (letter === 'c') {
      const control = this.take(/[@-_a-z]/y)
      if (!control) throw this.invalid('\\c needs a letter')
      return control[0].charCodeAt(0) & 0x1f
    }
    const code = CONTROL_ESCAPES.get(letter)
    if (code === undefined && WORD_CHARACTER.test(letter)) throw this.invalid(`\\${letter} is not an escape`)
    return code ?? letter.charCodeAt(0)
  }

  invalid(reason: string): ScriptError {
    const offset = Math.min(this.at, this.pattern.length)
    return new ScriptError(
      `${describeValue(this.pattern)} is not a valid regular expression: ${reason} (offset ${offset})`,
      {
        exceptionType: 'System.Text.RegularExpressions.RegexParseException',
        hint: 'to match text as it is, pass it through [regex]::Escape()',
      },
    )
  }
}

export function untranslatable(construct: string, hint: string): RenderError {
  return new RenderError('unsupported', `${construct} in a regular expression is not supported`, { hint })
}
