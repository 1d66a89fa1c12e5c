// Rewrites compiled modules so that an import from another chunk is loaded, synchronously, where it is first used.
import { posix } from 'node:path'
import ts from 'typescript'
import { chunkOf, isDeferredBuiltIn } from './chunks.js'
import { Loaders, LOADERS_FILE } from './loaders.js'

/** Takes and gives the text of each file by its path. The result has one more file, which holds the loaders. */
export function deferImports(files) {
  const options = { allowJs: true, noLib: true, noResolve: true, types: [] }
  const getSourceFile = (path) => ts.createSourceFile(path, files.get(path), ts.ScriptTarget.Latest, true)
  const program = ts.createProgram([...files.keys()], options, { ...ts.createCompilerHost(options), getSourceFile })
  const loaders = new Loaders()
  const rewritten = [...files.keys()].map((path) => [path, rewrite(path, program, loaders)])
  return new Map([...rewritten, [LOADERS_FILE, loaders.source()]])
}

function rewrite(path, program, loaders) {
  const file = program.getSourceFile(path)
  const imports = file.statements.filter((statement) => deferredTarget(path, statement))
  if (imports.length === 0) return file.text
  const edits = imports.map((node) => ({ node, text: '' }))
  for (const { node, specifier } of usesOf(imports, file, program.getTypeChecker())) {
    const target = deferredTarget(path, specifier.parent.parent.parent)
    const name = (specifier.propertyName ?? specifier.name).text
    const text = replacementOf(node, name, target, program, loaders)
    edits.push({ node, text: ts.isShorthandPropertyAssignment(node.parent) ? `${node.text}: ${text}` : text })
  }
  const body = edits
    .sort((a, b) => b.node.pos - a.node.pos)
    .reduce((text, edit) => text.slice(0, edit.node.getStart()) + edit.text + text.slice(edit.node.end), file.text)
  return `import * as $loaders from './${posix.relative(posix.dirname(path), LOADERS_FILE)}';\n${body}`
}

/** The module that a statement imports, if that can wait. Only a list of names can, if none is exported again. */
function deferredTarget(path, statement) {
  const clause = ts.isImportDeclaration(statement) ? statement.importClause : undefined
  if (clause?.name || !clause?.namedBindings?.elements?.length) return undefined
  if (clause.namedBindings.elements.some(({ name }) => exportedNames(statement.parent).includes(name.text))) {
    return undefined
  }
  const specifier = statement.moduleSpecifier.text
  if (!specifier.startsWith('.')) return isDeferredBuiltIn(specifier) ? specifier : undefined
  const target = posix.join(posix.dirname(path), specifier)
  return [undefined, 'main', chunkOf(path)].includes(chunkOf(target)) ? undefined : target
}

function exportedNames(file) {
  const specifiers = file.statements.flatMap((statement) => statement.exportClause?.elements ?? [])
  return specifiers.map(({ propertyName, name }) => (propertyName ?? name).text)
}

function usesOf(imports, file, checker) {
  const specifiers = new Set(imports.flatMap(({ importClause }) => importClause.namedBindings.elements))
  const names = new Set(Array.from(specifiers, ({ name }) => name.text))
  const uses = []
  const visit = (node) => {
    if (ts.isImportDeclaration(node)) return
    if (!ts.isIdentifier(node)) return ts.forEachChild(node, visit)
    if (!names.has(node.text)) return
    const symbol = ts.isShorthandPropertyAssignment(node.parent)
      ? checker.getShorthandAssignmentValueSymbol(node.parent)
      : checker.getSymbolAtLocation(node)
    const specifier = symbol?.declarations?.[0]
    if (specifiers.has(specifier)) uses.push({ node, specifier })
  }
  visit(file)
  return uses
}

function replacementOf(node, name, target, program, loaders) {
  const { parent } = node
  const declaration = program.getSourceFile(target)?.statements.find((statement) => statement.name?.text === name)
  // A class that has not been loaded has no instances.
  const isTested = parent.operatorToken?.kind === ts.SyntaxKind.InstanceOfKeyword && parent.right === node
  if (isTested && declaration && ts.isClassDeclaration(declaration)) {
    return `($loaders.${loaders.ifLoaded(target)}?.${name} ?? $loaders.Unloaded)`
  }
  const loaded = `($loaders.${loaders.load(target)}.${name})`
  // A function that a table only holds can wait until it is called.
  const isHeld = !ts.findAncestor(node, ts.isFunctionLike) && parent.expression !== node
  return isHeld && declaration && ts.isFunctionDeclaration(declaration) ? `((...args) => ${loaded}(...args))` : loaded
}
