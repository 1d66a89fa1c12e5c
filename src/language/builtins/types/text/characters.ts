import type { Budget } from '../../../../diagnostics/budget.js'
import { PsChar } from '../../../values/char.js'

/** .NET's white space, which has U+0085 and lacks U+FEFF, unlike JavaScript's. */
export const WHITE_SPACE =
  '\t\n\v\f\r \x85\xa0\u1680\u2000\u2001\u2002\u2003\u2004\u2005\u2006\u2007\u2008\u2009\u200a\u2028\u2029\u202f\u205f\u3000'

export function charactersOf(text: string, budget: Budget): PsChar[] {
  budget.list(text.length, text.length * 3)
  return Array.from({ length: text.length }, (_, at) => new PsChar(text.charCodeAt(at)))
}

export function trimStart(text: string, characters = WHITE_SPACE): string {
  let start = 0
  while (start < text.length && characters.includes(text.charAt(start))) start++
  return text.slice(start)
}

export function trimEnd(text: string, characters = WHITE_SPACE): string {
  let end = text.length
  while (end > 0 && characters.includes(text.charAt(end - 1))) end--
  return text.slice(0, end)
}

export function trim(text: string, characters = WHITE_SPACE): string {
  return trimEnd(trimStart(text, characters), characters)
}
