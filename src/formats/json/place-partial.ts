import type { PartialPlacement } from '../format.js'

export function placePartial([line = '']: Iterable<string>): PartialPlacement {
  const quotes = line.replace(/\\./g, '').split('"').length - 1
  if (quotes % 2 === 1) return { kind: 'string' }
  return { kind: 'here', indent: line.slice(0, line.length - line.trimStart().length) }
}
