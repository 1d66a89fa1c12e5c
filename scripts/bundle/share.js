// The bundler joins modules in one scope, where they call each other directly, only if no other chunk imports them. So
// the other chunks are rewritten to take what they need of the main one from a single array, which V8 builds faster
// than an object.
import { posix } from 'node:path'
import ts from 'typescript'
import { chunkOf } from './chunks.js'
import { LOADERS_FILE } from './loaders.js'

export const ENTRY_FILE = 'entry.js'

/** Takes and gives the text of each file by its path. The result has one more file, the entry. */
export function shareMainChunk(files) {
  const parsed = new Map(
    Array.from(files, ([path, text]) => [path, ts.createSourceFile(path, text, ts.ScriptTarget.Latest)]),
  )
  const main = new Set(['bundle.js', ...[...files.keys()].filter((path) => chunkOf(path) === 'main')])
  for (const path of main) {
    for (const statement of parsed.get(path).statements) {
      if (parsed.has(targetOf(path, statement))) main.add(targetOf(path, statement))
    }
  }
  const shared = new Map()
  const rewritten = Array.from(parsed, ([path, file]) => [
    path,
    main.has(path) ? file.text : rewrite(file, main, shared),
  ])
  return new Map([...rewritten, [ENTRY_FILE, entryFor([...shared.values()])]])
}

function targetOf(path, { moduleSpecifier }) {
  return moduleSpecifier?.text.startsWith('.') ? posix.join(posix.dirname(path), moduleSpecifier.text) : undefined
}

function rewrite(file, main, shared) {
  const path = file.fileName
  const isShared = (statement) => statement.importClause?.namedBindings?.elements && main.has(targetOf(path, statement))
  const bindings = file.statements.filter(isShared).flatMap((statement) =>
    statement.importClause.namedBindings.elements.map(({ propertyName, name }) => {
      const [target, exported] = [targetOf(path, statement), (propertyName ?? name).text]
      const key = `${target} ${exported}`
      if (!shared.has(key)) shared.set(key, { target, exported, at: shared.size })
      return `${shared.get(key).at}: ${name.text}`
    }),
  )
  if (bindings.length === 0) return file.text
  return [
    `import { shared as $shared } from './${posix.relative(posix.dirname(path), ENTRY_FILE)}';`,
    `const { ${bindings.join(', ')} } = $shared;`,
    ...file.statements.filter((statement) => !isShared(statement)).map((statement) => statement.getFullText(file)),
  ].join('\n')
}

function entryFor(shared) {
  return [
    "export * from './bundle.js'",
    "import { afterTimeouts } from './diagnostics/timeout.js'",
    `import { forgetUnfinished } from './${LOADERS_FILE}'`,
    ...shared.map(({ target, exported, at }) => `import { ${exported} as _${at} } from './${target}'`),
    'afterTimeouts.push(forgetUnfinished)',
    `export const shared = [${shared.map(({ at }) => `_${at}`)}]`,
  ].join(';\n')
}
