// GitHub's OpenAPI description of its REST API, read from @octokit/openapi-types. That package is generated from
// @octokit/openapi and has the same operations, statuses and schemas in 5 MB, where the original unpacks to 416 MB.
import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'

const require = createRequire(import.meta.url)
const ts = require('typescript')
const TEXT = readFileSync(require.resolve('@octokit/openapi-types/types.d.ts'), 'utf8')
const PRIMITIVES = new Set(['string', 'number', 'boolean', 'unknown', 'never'])
const declarations = new Map()

/**
 * The shape of an operation such as `GET /repos/{owner}/{repo}`: an object of `parameters`, `requestBody` and
 * `responses`. A shape is one of { primitive }, { literal }, { items }, { anyOf }, { fields, others } and { lazy }.
 */
export function operationOf(route) {
  const [method, path] = route.split(' ')
  const operation = declared('paths', path).fields.get(method.toLowerCase())
  if (!operation) throw new Error(`GitHub has no operation ${route}`)
  return resolved(operation.shape)
}

export function resolved(shape) {
  return shape?.lazy ? resolved(shape.lazy()) : shape
}

/** The shape under these keys, or undefined. */
export function shapeAt(shape, ...keys) {
  return keys.reduce((outer, key) => resolved(outer?.fields?.get(String(key))?.shape), resolved(shape))
}

export function schemaNamed(name) {
  return declared('components', 'schemas', name)
}

/** Parsing the whole file takes seconds, so a declaration is cut out by its indentation and parsed alone. */
function declared(root, ...keys) {
  const id = [root, ...keys].join(' ')
  if (declarations.has(id)) return declarations.get(id)
  let start = TEXT.indexOf(`export interface ${root} {`)
  let indent = ''
  for (const key of keys) {
    indent += '  '
    const escaped = key.replace(/[{}.]/g, '\\$&')
    start = find(new RegExp(`\\n${indent}"?${escaped}"?\\??:`, 'g'), start, id)
  }
  const end = find(new RegExp(`\\n {0,${indent.length}}[\\w"/]|\\n {0,${indent.length - 1}}\\}`, 'g'), start + 1, id)
  const file = ts.createSourceFile('', `interface _ {${TEXT.slice(start, end)}}`, ts.ScriptTarget.Latest, true)
  declarations.set(id, shapeOf(file.statements[0].members[0].type))
  return declarations.get(id)
}

function find(pattern, from, id) {
  pattern.lastIndex = from
  const match = pattern.exec(TEXT)
  if (!match) throw new Error(`GitHub's description has no ${id}`)
  return match.index
}

function shapeOf(node) {
  if (ts.isParenthesizedTypeNode(node)) return shapeOf(node.type)
  if (ts.isLiteralTypeNode(node)) return { literal: JSON.parse(node.getText()) }
  if (ts.isArrayTypeNode(node)) return { items: shapeOf(node.elementType) }
  if (ts.isUnionTypeNode(node)) return { anyOf: node.types.map(shapeOf) }
  if (ts.isTypeLiteralNode(node)) return objectShape(node.members)
  if (ts.isIntersectionTypeNode(node)) return { lazy: () => intersection(node.types.map(shapeOf).map(resolved)) }
  if (ts.isIndexedAccessTypeNode(node)) {
    const keys = node.getText().match(/[^\s"[\]]+/g)
    return { lazy: () => declared(...keys) }
  }
  const name = node.typeName?.text ?? node.getText()
  if (name === 'OneOf') return { anyOf: node.typeArguments[0].elements.map(shapeOf) }
  if (name === 'Record') return { fields: new Map(), others: shapeOf(node.typeArguments[1]) }
  if (name === 'bigint') return { primitive: 'number' }
  if (name === 'undefined') return { primitive: 'never' }
  if (PRIMITIVES.has(name)) return { primitive: name }
  throw new Error(`cannot read the type ${node.getText()}`)
}

function objectShape(members) {
  const fields = members
    .filter(ts.isPropertySignature)
    .map(({ name, type, questionToken }) => [name.text, { shape: shapeOf(type), required: !questionToken }])
  const index = members.find(ts.isIndexSignatureDeclaration)
  return { fields: new Map(fields), others: index && shapeOf(index.type) }
}

function intersection(shapes) {
  return { fields: new Map(shapes.flatMap((shape) => [...(shape.fields ?? [])])) }
}
