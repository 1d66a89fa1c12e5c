import { refusal } from '../subset/refusals.js'
import { parseExpression } from './expressions.js'
import { unexpected } from './mistakes.js'
import { closeAfterCode } from './primaries.js'
import { endsWord, type Scanner } from './scanner.js'
import { parseBraced, parseStatements } from './statements.js'
import type {
  Attribute,
  Block,
  BlockLiteral,
  FunctionDefinition,
  ParameterDeclaration,
  SectionName,
  TypeName,
} from './tree.js'
import { parseTypeOrAttribute } from './type-names.js'
import { parseVariable, startsVariable } from './variables.js'

type Contents = Pick<BlockLiteral, 'attributes' | 'parameters' | 'sections'>

const SECTIONS: readonly SectionName[] = ['begin', 'process', 'end', 'clean']
const ATTRIBUTE_START = /\[\s*[\w.]+\s*\(/y
const FUNCTION_NAME = /[^\s{}();,|&$'"]+/y
const FUNCTION_SCOPE = /(?:global|script|local|private):/iy
const NAMESPACE = /[\w.]+/y

/** All of a template's or a script's code. */
export function parseWholeSource(s: Scanner): BlockLiteral {
  while (s.skipSeparators() !== '' && s.acceptKeyword('using')) parseUsing(s)
  const contents = parseContents(s)
  if (s.peek() !== '') throw unexpected(s)
  return { kind: 'block', span: s.spanFrom(0), text: s.source.text, ...contents }
}

/** Reads what follows `using`. */
export function parseUsing(s: Scanner): void {
  s.skipSpaces()
  const span = s.here()
  if (!s.acceptKeyword('namespace')) throw refusal('module', span)
  s.skipSpaces()
  const namespace = s.take(NAMESPACE)
  if (namespace === undefined) throw s.expected('the name of a namespace')
  if (s.namespaces.includes(namespace)) return
  // Each one multiplies the work of finding a type, so their number is bounded like a depth.
  s.descend()
  s.namespaces = [...s.namespaces, namespace]
}

/** '{' (attribute* 'param' parameters)? (section+ | statements) '}' */
export function parseBlockLiteral(s: Scanner): BlockLiteral {
  const start = s.position++
  s.descend()
  const contents = parseContents(s)
  s.ascend()
  s.close('}', start)
  return { kind: 'block', span: s.spanFrom(start), text: s.source.text.slice(start + 1, s.position - 1), ...contents }
}

function parseContents(s: Scanner): Contents {
  s.skipSeparators()
  const before = s.mark()
  const attributes: Attribute[] = []
  while (s.look(ATTRIBUTE_START) !== undefined) {
    const attribute = parseTypeOrAttribute(s)
    // A script block in an attribute would be read twice at each level if this turned out to be no param block.
    if (attribute.kind !== 'attribute' || /^validate/i.test(attribute.name)) break
    attributes.push(attribute)
    s.skipLines()
  }
  if (s.acceptKeyword('param') && s.skipLines() === '(') {
    return { attributes, parameters: parseParameters(s), sections: parseSections(s) }
  }
  s.reset(before)
  return { attributes: [], parameters: [], sections: parseSections(s) }
}

function parseSections(s: Scanner): Contents['sections'] {
  const sections: Partial<Record<SectionName, Block>> = {}
  for (let name = sectionAhead(s); name; name = sectionAhead(s)) {
    if (sections[name]) throw s.error(`this block has a second '${name}' section`)
    s.position += name.length
    sections[name] = parseBraced(s, name)
  }
  if (Object.keys(sections).length === 0) return { end: parseStatements(s) }
  if (s.peek() !== '}' && (s.peek() !== '' || s.nextSegment())) {
    throw s.expected('begin, process, end or clean', 'in a block with such sections, all code goes inside them')
  }
  return sections
}

function sectionAhead(s: Scanner): SectionName | undefined {
  s.skipSeparators()
  const keyword = s.keyword()
  if (keyword === 'dynamicparam') throw refusal('dynamicparam', s.here())
  const name = SECTIONS.find((section) => section === keyword)
  if (!name) return undefined
  const before = s.mark()
  s.position += name.length
  const opensBlock = s.skipLines() === '{'
  s.reset(before)
  return opensBlock ? name : undefined
}

/** parameters: '(' (parameter (',' parameter)*)? ')' */
function parseParameters(s: Scanner): ParameterDeclaration[] {
  const opening = s.position++
  const parameters = new Map<string, ParameterDeclaration>()
  s.descend()
  if (s.skipLines() !== ')') {
    do {
      const parameter = parseParameter(s)
      const { key, span } = parameter.variable
      if (parameters.has(key)) throw s.error('this parameter is declared twice', span)
      parameters.set(key, parameter)
      s.skipLines()
    } while (s.accept(','))
  }
  s.ascend()
  if (s.peek() === '$' || s.peek() === '[') throw s.expected("',' between parameters")
  closeAfterCode(s, ')', opening)
  return [...parameters.values()]
}

/** parameter: (attribute | type)* variable ('=' expression)? */
function parseParameter(s: Scanner): ParameterDeclaration {
  const types: TypeName[] = []
  const attributes: Attribute[] = []
  while (s.skipLines() === '[') {
    const bracketed = parseTypeOrAttribute(s)
    if (bracketed.kind === 'type') types.push(bracketed)
    else attributes.push(bracketed)
  }
  if (!startsVariable(s)) throw s.expected('a parameter, such as $name')
  const variable = parseVariable(s)
  if (s.skipLines() !== '=') return { variable, types, attributes, initial: undefined }
  s.position++
  s.skipLines()
  return { variable, types, attributes, initial: parseExpression(s, false) }
}

/** Reads what follows `function` or `filter`: name parameters? block */
export function parseFunction(s: Scanner, start: number, isFilter: boolean): FunctionDefinition {
  s.skipLines()
  const drive = s.take(FUNCTION_SCOPE)?.slice(0, -1).toLowerCase()
  const name = s.take(FUNCTION_NAME)
  if (name === undefined || !endsWord(s.peek())) throw s.expected("the function's name")
  const parameters = s.skipLines() === '(' ? parseParameters(s) : []
  if (s.skipLines() !== '{') throw s.expected("'{' to start the function's body")
  let block = parseBlockLiteral(s)
  if (parameters.length > 0) {
    const [second] = block.parameters
    if (second) throw s.error('this function declares parameters twice', second.variable.span, 'keep one of the lists')
    block = { ...block, parameters }
  }
  const { end, ...others } = block.sections
  if (isFilter && end && Object.keys(others).length === 0) block = { ...block, sections: { process: end } }
  return { kind: 'function', span: s.spanFrom(start), name, drive, block }
}
