import type { Budget } from '../../diagnostics/budget.js'
import { LIMITS, limitError } from '../../diagnostics/limits.js'
import type { InsertSite } from '../../language/output.js'
import { isCollection, JSON_NUMBER, settle, type Data, type DataMap } from '../../language/values/data.js'
import { chargeEscaping } from '../shared/costs.js'
import { unencodableError } from '../shared/errors.js'
import { numberText, wellFormed, type NumberStyle } from '../shared/scalars.js'
import { escapeHcl } from './strings.js'

const IDENTIFIER = /^[\p{L}_][\p{L}\p{Nd}_-]*$/u
const NUMBERS: NumberStyle = { format: 'HCL', spelling: JSON_NUMBER }
const INDENT = '  '

/** Writes data as `terraform fmt` lays it out. A `newline` starts a line at the current depth; with none, all is on one line. */
export class ValueWriter {
  private length = 0

  constructor(
    private readonly site: InsertSite,
    private readonly budget: Budget,
  ) {}

  write(data: Data, newline: string | undefined, depth = 0): string {
    if (depth > LIMITS.nesting) throw limitError('nesting', { span: this.site.span })
    this.charge(newline?.length ?? 1)
    if (!isCollection(data)) {
      const value = settle(data)
      if (typeof value === 'string') return this.string(value)
      return value === null || typeof value === 'boolean' ? String(value) : numberText(value, NUMBERS, this.site)
    }
    const inner = newline?.concat(INDENT)
    if (!Array.isArray(data)) {
      return data.size === 0 ? '{}' : `{${inner ?? ' '}${this.entries(data, inner, false, depth)}${newline ?? ' '}}`
    }
    const items = data.map((item) => this.write(item, inner, depth + 1))
    if (inner === undefined || !items.some((item) => item.includes('\n'))) return `[${items.join(', ')}]`
    return `[${items.map((item) => `${inner}${item},`).join('')}${newline}]`
  }

  /** A map as the entries of an object, or as the attributes of a body, whose names cannot be quoted. */
  entries(map: DataMap, newline: string | undefined, inBody: boolean, depth = 0): string {
    const entries = [...map].map(([key, item]) => ({
      key: this.key(key, inBody),
      value: this.write(item, newline, depth + 1),
    }))
    const lines: string[] = []
    while (lines.length < entries.length) {
      // The signs of neighbouring one-line entries are aligned.
      let end = lines.length
      while (entries[end]?.value.includes('\n') === false) end++
      const group = entries.slice(lines.length, Math.max(end, lines.length + 1))
      const width = newline === undefined ? 0 : group.reduce((widest, { key }) => Math.max(widest, key.length), 0)
      this.charge(width * group.length)
      for (const { key, value } of group) lines.push(`${key.padEnd(width)} = ${value}`)
    }
    return lines.join(newline ?? ', ')
  }

  key(key: string, inBody: boolean): string {
    if (IDENTIFIER.test(key) && (inBody || key !== 'for')) return key
    if (!inBody) return this.string(key)
    const hint = 'use letters, digits, _ and -, and start with a letter'
    throw unencodableError(this.site, "an attribute's name must be an identifier", hint)
  }

  string(text: string): string {
    this.charge(text.length)
    chargeEscaping(text, this.budget)
    return `"${escapeHcl(wellFormed(text, this.site))}"`
  }

  private charge(length: number): void {
    this.budget.string((this.length += length), length)
  }
}
