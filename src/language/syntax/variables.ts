import { LetterPattern } from '../text/letter-pattern.js'
import type { Scanner } from './scanner.js'
import type { Variable } from './tree.js'

const NAME = new LetterPattern(String.raw`[\p{L}\p{Nd}_?]+`, 'uy')
const NAME_START = new LetterPattern(String.raw`^[\p{L}\p{Nd}_?{$^]`, 'u')

/** Whether the `$` at the position starts a variable. */
export function startsVariable(s: Scanner): boolean {
  return s.peek() === '$' && s.regex(NAME_START).test(s.peek(1) + s.peek(2))
}

/** variable: ('$' | '@') name, where name is `a`, `drive:a` or `{any text}` */
export function parseVariable(s: Scanner): Variable {
  const start = s.position++
  const path = s.peek() === '{' ? readBracedPath(s, start) : readPath(s, start)
  const colon = path.indexOf(':')
  const name = colon > 0 ? path.slice(colon + 1) : path
  if (name === '') throw s.error('this variable has no name', s.spanFrom(start))
  const drive = colon > 0 ? path.slice(0, colon).toLowerCase() : undefined
  return { kind: 'variable', span: s.spanFrom(start), name, key: name.toLowerCase(), drive }
}

function readPath(s: Scanner, start: number): string {
  if (s.accept('$') || s.accept('^') || s.accept('?')) return s.peek(-1)
  let path = s.take(NAME) ?? ''
  const isQualified = s.peek() === ':' && s.peek(1) !== ':'
  while (s.peek() === ':' && s.peek(1) !== ':') {
    s.position++
    path += `:${s.take(NAME) ?? ''}`
  }
  if (isQualified && path.indexOf(':') === path.length - 1) {
    const name = path.slice(0, -1)
    throw s.error(`the colon after $${name} makes it the name of a drive`, s.spanFrom(start), `write \${${name}}:`)
  }
  return path
}

function readBracedPath(s: Scanner, start: number): string {
  let path = ''
  for (s.position++; !s.accept('}'); s.position++) {
    if (s.peek() === '{') {
      throw s.error("a variable's name cannot hold '{'", s.spanFrom(start), 'for a literal dollar sign, write `$')
    }
    s.accept('`')
    if (s.peek() === '') throw s.error("this '${' is never closed", s.spanFrom(start), "add the missing '}'")
    path += s.peek()
  }
  return path
}
