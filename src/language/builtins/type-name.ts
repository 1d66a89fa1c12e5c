import { ARRAY_OF } from './ps-type.js'

/** A type's name taken apart. An array is `ARRAY_OF` with its element type as the one argument. */
export interface TypeName {
  readonly name: string
  readonly typeArguments: readonly TypeName[]
}

// This also bounds the depth of the parse.
const LONGEST_NAME = 1000

/** Reads `int`, `string[]`, `Dictionary[string, int[]]` and ``List`1[[System.String]]``. */
export function parseTypeName(text: string): TypeName | undefined {
  if (text.length > LONGEST_NAME) return undefined
  const tokens = (text.match(/\[\s*\]|[[\],]|[^[\],\s]+/g) ?? []).reverse()
  const type = readType(tokens)
  return tokens.length === 0 ? type : undefined
}

/** Takes its tokens from the end of the list. */
function readType(tokens: string[]): TypeName | undefined {
  const name = tokens.pop()
  if (name === '[') {
    const inner = readType(tokens)
    return tokens.pop() === ']' ? inner : undefined
  }
  if (name === undefined || !/^[\w.`+]+$/.test(name)) return undefined
  const typeArguments = tokens.at(-1) === '[' ? readArguments(tokens) : []
  if (typeArguments === undefined) return undefined
  let type: TypeName = { name, typeArguments }
  while (/^\[\s*\]$/.test(tokens.at(-1) ?? '')) {
    tokens.pop()
    type = { name: ARRAY_OF, typeArguments: [type] }
  }
  return type
}

function readArguments(tokens: string[]): TypeName[] | undefined {
  const types: TypeName[] = []
  do {
    tokens.pop()
    const type = readType(tokens)
    if (type === undefined) return undefined
    types.push(type)
  } while (tokens.at(-1) === ',')
  return tokens.pop() === ']' ? types : undefined
}
