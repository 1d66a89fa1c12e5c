import { LetterPattern } from '../text/letter-pattern.js'
import { parseExpression } from './expressions.js'
import type { Scanner } from './scanner.js'
import type { Attribute, Expression, TypeName } from './tree.js'

const TYPE_NAME = new LetterPattern('[\\p{L}_][\\p{L}\\p{Nd}_.`+]*', 'uy')
const ARGUMENT_NAME = new LetterPattern(String.raw`[\p{L}_][\p{L}\p{Nd}_]*`, 'uy')

/** '[' type ']' | '[' name '(' arguments ')' ']' */
export function parseTypeOrAttribute(s: Scanner): TypeName | Attribute {
  const start = s.position++
  const name = readTypeName(s)
  if (s.skipSpaces() === '(') return parseAttribute(s, name, start)
  s.close(']', start)
  return { kind: 'type', span: s.spanFrom(start), name, namespaces: s.namespaces }
}

export function parseTypeName(s: Scanner): TypeName {
  const type = parseTypeOrAttribute(s)
  if (type.kind === 'attribute') throw s.error('expected a type, but found an attribute', type.span)
  return type
}

/** type: name ('[' (type (',' type)*)? ']')*, given back without spaces */
function readTypeName(s: Scanner): string {
  s.skipLines()
  let name = s.take(TYPE_NAME)
  if (name === undefined) {
    throw s.expected('the name of a type', 'square brackets hold a type; write a list as @(1, 2)')
  }
  let levels = 0
  for (; s.peek() === '['; levels++) {
    s.descend()
    const opening = s.position++
    const args: string[] = []
    do args.push(readTypeArgument(s))
    while (s.skipSpaces() === ',' && s.accept(','))
    s.close(']', opening)
    name += `[${args.join(',')}]`
  }
  s.ascend(levels)
  return name
}

function readTypeArgument(s: Scanner): string {
  const next = s.skipSpaces()
  if (next === ']' || next === ',') return ''
  if (next !== '[') return readTypeName(s)
  const opening = s.position++
  const name = readTypeName(s)
  s.close(']', opening)
  return name
}

function parseAttribute(s: Scanner, name: string, start: number): Attribute {
  const opening = s.position++
  const positional: Expression[] = []
  const named = new Map<string, Expression>()
  s.descend()
  while (s.skipLines() !== ')') {
    const nameStart = s.position
    const key = s.take(ARGUMENT_NAME)?.toLowerCase()
    if (key === undefined) positional.push(parseExpression(s, false))
    else named.set(key, parseNamedValue(s, nameStart))
    if (s.skipLines() !== ',') break
    s.position++
  }
  s.ascend()
  s.close(')', opening)
  s.close(']', start)
  return { kind: 'attribute', span: s.spanFrom(start), name, positional, named }
}

/** A name alone, as in `[Parameter(Mandatory)]`, stands for true. */
function parseNamedValue(s: Scanner, start: number): Expression {
  if (s.skipSpaces() !== '=') return { kind: 'constant', span: s.spanFrom(start), value: true }
  s.position++
  s.skipLines()
  return parseExpression(s, false)
}
