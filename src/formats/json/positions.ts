import { positionError } from '../shared/errors.js'
import type { Placeholder, Skeleton } from '../shared/skeleton.js'
import { endOfLine } from '../shared/lines.js'
import { find } from '../shared/matching.js'

export type Role = 'key' | 'member' | 'item' | 'document'

/** A token of the skeleton that holds inserts. A `word` is bare text where a key or a value belongs. */
export type Position = {
  readonly start: number
  readonly end: number
  readonly placeholders: readonly Placeholder[]
} & (
  | { readonly kind: 'string' | 'line comment' | 'block comment' }
  | { readonly kind: 'word'; readonly role: Role; readonly lineStart: number }
)

const STRING_STOP = /["\\\r\n]/g
const WORD_STOP = /[ \t\r\n"{}[\],:]|\/[/*]/g

/** Finds where each insert stands. Faults of the template's own text are left for the check of the output. */
export function* positionsIn(skeleton: Skeleton): Generator<Position> {
  const { text, placeholders } = skeleton
  const grammar = new Grammar()
  let lineStart = 0
  let next = 0
  for (let start = 0, end: number; next < placeholders.length; start = end) {
    const character = text.charAt(start)
    end = start + 1
    if (character === '\n') lineStart = end
    if (' \t\r\n'.includes(character) || grammar.takePunctuation(character)) continue
    const kind = kindAt(text, start)
    end = tokenEnd(text, start, kind)
    const role = kind === 'word' || kind === 'string' ? grammar.takeValue() : undefined
    const first = next
    while ((placeholders[next]?.offset ?? end) < end) next++
    const placeholder = placeholders[first]
    if (!placeholder || first === next) continue
    const inside = placeholders.slice(first, next)
    if (kind !== 'word') yield { kind, start, end, placeholders: inside }
    else if (role) yield { kind, start, end, placeholders: inside, role, lineStart }
    else throw positionError(placeholder.insert.site, 'where JSON expects a comma, a colon or a closing bracket')
  }
}

function kindAt(text: string, start: number): Position['kind'] {
  if (text[start] === '"') return 'string'
  if (text.startsWith('//', start)) return 'line comment'
  return text.startsWith('/*', start) ? 'block comment' : 'word'
}

function tokenEnd(text: string, start: number, kind: Position['kind']): number {
  if (kind === 'word') return find(WORD_STOP, text, start + 1)
  if (kind === 'line comment') return endOfLine(text, start)
  if (kind === 'block comment') {
    const close = text.indexOf('*/', start + 2)
    return close === -1 ? text.length : close + 2
  }
  let stop = find(STRING_STOP, text, start + 1)
  while (text[stop] === '\\') stop = find(STRING_STOP, text, stop + 2)
  return text[stop] === '"' ? stop + 1 : stop
}

/** Follows brackets, commas and colons, to know what the next string or word would be. */
class Grammar {
  private readonly open: Role[] = []
  private expected: Role | undefined = 'document'

  takePunctuation(character: string): boolean {
    if (character === '{' || character === '[') this.open.push(character === '{' ? 'key' : 'item')
    if (character === '{' || character === '[' || character === ',') this.expected = this.open.at(-1)
    else if (character === ':') this.expected = 'member'
    else if (character === '}' || character === ']') this.close()
    else return false
    return true
  }

  takeValue(): Role | undefined {
    const role = this.expected
    this.expected = undefined
    return role
  }

  private close(): void {
    this.open.pop()
    this.expected = undefined
  }
}
