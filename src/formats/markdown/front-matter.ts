import { isInsert, type AssemblyContext, type Piece } from '../format.js'
import { HOLE } from '../shared/holes.js'
import { stretchOf } from '../shared/pieces.js'
import { toml } from '../toml/index.js'
import { yaml } from '../yaml/index.js'

// A key, a comment or a tag must come first: else the dashes are a rule.
const YAML_START = /^---[ \t]*\r?\n(?=(?:#.*\r?\n)*(?:[^\s:#][^\n:]*:\s|\0\r?\n))/
const KINDS = [
  { format: yaml, opener: YAML_START, closer: /^(?:---|\.\.\.)[ \t]*$/m },
  { format: toml, opener: /^\+\+\+[ \t]*\r?\n/, closer: /^\+\+\+[ \t]*$/m },
]

/** Assembles the front matter in its own format, if it holds a tag. Gives that text and the pieces after it. */
export function takeFrontMatter(pieces: readonly Piece[], context: AssemblyContext): [string, readonly Piece[]] {
  const first = pieces.find((piece) => isInsert(piece) || piece.text !== '')
  if (!first || isInsert(first) || !/^[-+]/.test(first.text)) return ['', pieces]
  const text = pieces.map((piece) => (isInsert(piece) ? HOLE : piece.text)).join('')
  for (const { format, opener, closer } of KINDS) {
    const start = opener.exec(text)?.[0].length
    const closing = start === undefined ? null : closer.exec(text.slice(start))
    if (start === undefined || !closing) continue
    const end = start + closing.index
    const matter = slice(pieces, start, end)
    const body = matter.some(isInsert) ? format.assemble(matter, context) : text.slice(start, end)
    return [text.slice(0, start) + body + closing[0], slice(pieces, end + closing[0].length, text.length)]
  }
  return ['', pieces]
}

function slice(pieces: readonly Piece[], start: number, end: number): Piece[] {
  const kept: Piece[] = []
  let offset = 0
  for (const piece of pieces) {
    const length = isInsert(piece) ? 1 : piece.text.length
    const from = Math.max(0, start - offset)
    const to = Math.min(length, end - offset)
    offset += length
    if (from < to) kept.push(isInsert(piece) || to - from === length ? piece : stretchOf(piece, from, to))
  }
  return kept
}
