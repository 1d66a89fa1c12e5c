import type { Budget } from '../../diagnostics/budget.js'
import { LIMITS, limitError } from '../../diagnostics/limits.js'
import type { InsertSite } from '../../language/output.js'
import { isCollection, JSON_NUMBER, settle, type Data, type DataMap } from '../../language/values/data.js'
import { chargeEscaping } from '../shared/costs.js'
import { unencodableError } from '../shared/errors.js'
import { numberText, wellFormed, type NumberStyle } from '../shared/scalars.js'

const NUMBERS: NumberStyle = {
  format: 'PowerShell',
  spelling: JSON_NUMBER,
  nonFinite: { infinity: '([double]::PositiveInfinity)', notANumber: '([double]::NaN)' },
}
const CONTROL_ESCAPES = new Map([
  ['\0', '`0'],
  ['\r', '`r'],
])

/** PowerShell finds the end of a `$( )` in a string by counting parentheses, before it reads the quotes inside. */
export const UNSAFE_IN_SUBEXPRESSION = /[()"“”„`]/

export function escapeSingleQuoted(text: string): string {
  return text.replace(/['‘’‚‛]/g, '$&$&')
}

export function quote(text: string): string {
  return `'${escapeSingleQuoted(text)}'`
}

export function escapeDoubleQuoted(text: string, inSubexpression = false): string {
  return text.replace(inSubexpression ? /[`$"“”„\0\r()]/g : /[`$"“”„\0\r]/g, (found) =>
    inSubexpression && UNSAFE_IN_SUBEXPRESSION.test(found)
      ? `$([char]${found.charCodeAt(0)})`
      : (CONTROL_ESCAPES.get(found) ?? `\`${found}`),
  )
}

export function stringLiteral(text: string, inSubexpression: boolean): string {
  const needsEscapes = /[\0\r]/.test(text) || (inSubexpression && UNSAFE_IN_SUBEXPRESSION.test(text))
  return needsEscapes ? `"${escapeDoubleQuoted(text, inSubexpression)}"` : quote(text)
}

/** Writes data as constants on one line, which a data file may hold too. */
export class LiteralWriter {
  private length = 0

  constructor(
    private readonly site: InsertSite,
    private readonly budget: Budget,
    private readonly inSubexpression: boolean,
  ) {}

  write(data: Data, depth = 0): string {
    if (depth > LIMITS.nesting) throw limitError('nesting', { span: this.site.span })
    this.budget.step()
    if (Array.isArray(data)) {
      // Without the comma, @( ) would unroll a list that is the only item.
      const comma = data.length === 1 && Array.isArray(data[0]) ? ', ' : ''
      return `@(${comma}${data.map((item) => this.write(item, depth + 1)).join(', ')})`
    }
    if (isCollection(data)) return data.size === 0 ? '@{}' : `@{ ${this.entries(data, depth)} }`
    const value = settle(data)
    if (typeof value === 'string') return this.string(value)
    return value === null || typeof value === 'boolean' ? `$${value}` : numberText(value, NUMBERS, this.site)
  }

  entries(map: DataMap, depth = 0): string {
    if (new Set([...map.keys()].map((key) => key.toLowerCase())).size < map.size) {
      throw unencodableError(this.site, 'the map has keys that differ only in case, which a hashtable cannot hold')
    }
    return [...map].map(([key, item]) => `${this.key(key)} = ${this.write(item, depth + 1)}`).join('; ')
  }

  key(key: string): string {
    return /^[a-z_]\w*$/i.test(key) ? key : this.string(key)
  }

  private string(text: string): string {
    this.budget.string((this.length += text.length), text.length)
    chargeEscaping(text, this.budget)
    return stringLiteral(wellFormed(text, this.site), this.inSubexpression)
  }
}
