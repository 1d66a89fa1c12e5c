import { literalTracker, splitLines } from './markdown-lines.js'

const LONGEST_BODY = 125_000
const STARTS_ENTRY = /^(?:[-*+]|\d{1,9}[.)]|#{1,6}) |^\|/

/** Notes that fit a GitHub release: whole, or cut between entries, with a link to the rest. */
export function fittedBody(notes: string, link: string): string {
  if (notes.length <= LONGEST_BODY) return notes
  const ending = `\n\n_The notes are too long for a release. [See all the changes](<${link}>)._\n`
  const isLiteral = literalTracker()
  let [offset, cut, lastLineEnd] = [0, 0, 0]
  let [afterBlank, afterHeading] = [false, false]
  for (const line of splitLines(notes.slice(0, LONGEST_BODY - ending.length))) {
    if (!isLiteral(line)) {
      // A heading goes with its first entry.
      if (!afterHeading && (STARTS_ENTRY.test(line) || (afterBlank && /^\S/.test(line)))) cut = offset
      lastLineEnd = offset
    }
    afterBlank = line.trim() === ''
    if (!afterBlank) afterHeading = line.startsWith('#')
    offset += line.length
  }
  return notes.slice(0, cut || lastLineEnd).trimEnd() + ending
}
