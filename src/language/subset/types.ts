import { findType, unknownTypeError, type PsType } from '../builtins/type-registry.js'
import { constantText, type CommandUse, type TypeName } from '../syntax/tree.js'

const NAME_PART = /[^[\],]+/g

/** The type that a name in code stands for. One outside the subset is refused. */
export function resolveType({ name, namespaces, span }: Omit<TypeName, 'kind'>): PsType {
  const type = findType(name) ?? findInNamespaces(name, namespaces)
  if (!type) throw unknownTypeError(name).at(span)
  return type
}

function findInNamespaces(name: string, namespaces: readonly string[]): PsType | undefined {
  const [outer = ''] = name.split('[', 1)
  const typeArguments = name.slice(outer.length).replace(NAME_PART, (argument) => {
    return namespaces.map((namespace) => `${namespace}.${argument}`).find(findType) ?? argument
  })
  const candidates = [outer, ...namespaces.map((namespace) => `${namespace}.${outer}`)]
  return candidates.map((candidate) => findType(candidate + typeArguments)).find((type) => type !== undefined)
}

/** The casts that are syntax, and convert nothing. */
export function specialCast({ name }: TypeName): 'void' | 'ordered' | 'ref' | undefined {
  const key = name.toLowerCase()
  return key === 'ordered' || key === 'ref' ? key : key === 'void' || key === 'system.void' ? 'void' : undefined
}

/** The type that a `New-Object` names literally, with the argument that names it. */
export function typeToCreate({ name, args, namespaces }: CommandUse): { at: number; type: PsType } | undefined {
  if (constantText(name)?.toLowerCase() !== 'new-object') return undefined
  const [first] = args
  const isNamed = first?.kind === 'named' && 'typename'.startsWith(first.name.toLowerCase()) && !first.value
  const at = isNamed ? 1 : 0
  const argument = args[at]
  const text = argument?.kind === 'positional' ? constantText(argument.value) : undefined
  if (!argument || text === undefined) return undefined
  return { at, type: resolveType({ name: text, namespaces, span: argument.span }) }
}
