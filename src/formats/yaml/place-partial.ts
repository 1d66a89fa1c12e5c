import type { PartialPlacement } from '../format.js'

const ENTRY_MARKERS = /^ *(?:[-?] +)*/
const BLOCK_HEADER = /(?:^|[:?-] )\s*(?:[&!]\S* +){0,2}[|>][-+\d]{0,2}\s*(?:#.*)?$/
const OPEN_QUOTE = /(?:^|[:?,[{-] |[[{])(?:"(?:[^"\\]|\\.)*|'(?:[^']|'')*)$/
const AFTER_KEY = /: +(?:[&!]\S* +){0,2}$/
const BLOCK_ENTRY = /^ *(?:-(?:\s|$)|(?:"[^"]*"|'[^']*'|[^\s"'[{#|>][^\n]*?):(?:\s|$))/

export function placePartial(linesBefore: Iterable<string>, partial: string): PartialPlacement {
  const lines = linesBefore[Symbol.iterator]()
  const line = String(lines.next().value ?? '')
  if (OPEN_QUOTE.test(line) || isInBlockScalar(line, lines)) return { kind: 'string' }
  const column = ENTRY_MARKERS.exec(line)?.[0].length ?? 0
  if (column === line.length) return { kind: 'here', indent: ' '.repeat(column) }
  const firstLine = partial.split('\n').find((text) => !/^\s*(?:#|$)/.test(text)) ?? ''
  const opensBlock = AFTER_KEY.test(line) && !/[[{]/.test(line) && BLOCK_ENTRY.test(firstLine)
  return { kind: opensBlock ? 'below' : 'here', indent: ' '.repeat(column + 2) }
}

/** Climbs the ever less indented lines above, one of which is the header if this is a block scalar's text. */
function isInBlockScalar(line: string, above: Iterator<string>): boolean {
  let indent = indentOf(line)
  for (let next = above.next(); indent > 0 && !next.done; next = above.next()) {
    if (next.value.trim() === '' || indentOf(next.value) >= indent) continue
    if (BLOCK_HEADER.test(next.value) && !next.value.trimStart().startsWith('#')) return true
    if (!next.value.trimStart().startsWith('#')) indent = indentOf(next.value)
  }
  return false
}

function indentOf(line: string): number {
  return line.length - line.trimStart().length
}
