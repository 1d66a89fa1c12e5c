import type { HoledText } from '../shared/holes.js'
import { reference } from '../shared/markup.js'
import type { Edit } from '../shared/edited-text.js'

const MARKS_BEFORE = /([\p{L}\p{N}\0])([*_~]+)$/u
const MARKS_AFTER = /^([*_~]+)([\p{L}\p{N}\0])/u
const REACH = 8

/**
 * Whether `*` or `_` marks emphasis depends on the characters on both sides. Where a value puts punctuation beside such
 * a mark inside a word, these edits keep the mark's meaning: `_` stays text, and `*` still opens or closes.
 */
export function emphasisRepairs({ text }: HoledText, offset: number, encoded: string): Edit[] {
  const edits: Edit[] = []
  if (!/[*_~]/.test(text.charAt(offset - 1) + text.charAt(offset + 1))) return edits
  const repair = (marks: string, marksAt: number, letter: string, letterAt: number) => {
    if (/^_+$/.test(marks)) {
      edits.push({ start: marksAt, end: marksAt + marks.length, text: '\\_'.repeat(marks.length) })
    } else if (letter !== '\0') edits.push({ start: letterAt, end: letterAt + letter.length, text: reference(letter) })
  }
  const [, previous, opener] = MARKS_BEFORE.exec(text.slice(Math.max(0, offset - REACH), offset)) ?? []
  if (previous && opener && /^[^\p{L}\p{N}]/u.test(encoded)) {
    repair(opener, offset - opener.length, previous, offset - opener.length - previous.length)
  }
  const [, closer, next] = MARKS_AFTER.exec(text.slice(offset + 1, offset + REACH)) ?? []
  if (closer && next && /[^\p{L}\p{N}]$/u.test(encoded.slice(-2))) {
    repair(closer, offset + 1, next, offset + 1 + closer.length)
  }
  return edits
}
