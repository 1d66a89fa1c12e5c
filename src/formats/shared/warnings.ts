import type { InsertSite } from '../../language/output.js'
import type { AssemblyContext, Insert } from '../format.js'

const NUMBER = /^-?(?:0|[1-9]\d*)(?:\.\d+)?$/
const BOOLEAN = /^(?:true|false)$/i

/**
 * Warns when a string that code computed is quoted as a whole value, though it looks like a number or a boolean, or,
 * as an item between brackets, like several items. Any other insert is let be.
 */
export function warnIfQuoted({ site, value }: Insert, context: AssemblyContext, betweenBrackets = false): void {
  if (!site.computed || typeof value !== 'string') return
  if (betweenBrackets && value.includes(',')) {
    const hint = 'insert the list itself, in place of the brackets; for one string, put quotes around the tag'
    context.warn('quoted', 'this text holds commas, but is written as one item', site.span, hint)
  } else {
    warnIfLooksTyped(value, site, context, 'this string')
  }
}

/** Warns when tags and text that stand side by side without quotes spell a number or a boolean. */
export function warnIfJoined(text: string, site: InsertSite, context: AssemblyContext): void {
  warnIfLooksTyped(text, site, context, 'the text joined here')
}

/** Warns when an inserted key starts with spaces, which were probably meant to indent it. */
export function warnIfIndentedKey(key: string, site: InsertSite, context: AssemblyContext): void {
  if (!key.startsWith(' ')) return
  const hint = 'to indent a line, insert the spaces with <%== %>'
  context.warn('quoted', 'this key starts with spaces, which are written as part of it', site.span, hint)
}

function warnIfLooksTyped(text: string, site: InsertSite, context: AssemblyContext, subject: string): void {
  const type = NUMBER.test(text) ? 'number' : BOOLEAN.test(text) ? 'boolean' : undefined
  if (type === undefined) return
  const hint = `for a ${type}, insert one value of that type, or use <%== %>; for a string, write the quotes yourself`
  context.warn('quoted', `${subject} looks like a ${type}, but is written in quotes`, site.span, hint)
}
