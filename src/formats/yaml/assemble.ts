import { isCollection, textOf, type Data } from '../../language/values/data.js'
import { isInsert, type AssemblyContext, type Piece } from '../format.js'
import { lineEndOf, sourceOf } from '../shared/pieces.js'
import { parsingOutput } from '../shared/syntax-fault.js'
import { forEachDocument } from './documents.js'
import { FilledDocument } from './fill.js'
import { parseYaml } from './parse.js'
import { PlanCache } from './plan-cache.js'
import type { Plan } from './slots.js'

/**
 * Each document's skeleton is parsed once, which both finds the place of each insert and checks the template's text.
 * The result is a plan, shared by all documents with the same text and the same kinds of values.
 */
export function assembleYaml(pieces: readonly Piece[], context: AssemblyContext): string {
  const [first] = pieces
  if (!first) return ''
  const cache = PlanCache.of(sourceOf(first))
  const style = { lineEnd: lineEndOf(pieces), budget: context.budget }
  let output = ''
  forEachDocument(pieces, (document) => {
    const plan = cache.planFor(document)
    const filled = new FilledDocument(plan, document.filter(isInsert), style, context)
    if (filled.growths.length > 0) checkAgain(filled, plan, cache)
    context.budget.string(output.length + filled.text.length, plan.after.length)
    output += filled.text
  })
  return output
}

/** Parses a document that gained lines or collections, unless one that differs only in one-line scalars has passed. */
function checkAgain({ text, growths }: FilledDocument, plan: Plan, cache: PlanCache): void {
  const shapes = growths.map(({ collection }) => collection && shapeOf(collection))
  const shape = shapes.includes(undefined) ? undefined : shapes.join()
  if (shape !== undefined && plan.checkedShapes.has(shape)) return
  const spanOf = (offset: number) => (growths.findLast((growth) => growth.offset <= offset) ?? growths[0])?.site.span
  parsingOutput('YAML', spanOf, () => parseYaml(text))
  if (shape !== undefined) cache.remember(plan, shape)
}

/** The nesting of data that the writer has taken, less its keys and scalars. Text of several lines has no shape. */
function shapeOf(data: Data): string | undefined {
  if (!isCollection(data)) return textOf(data).includes('\n') ? undefined : '.'
  let shape = Array.isArray(data) ? '[' : '{'
  for (const item of data.values()) {
    const inner = shapeOf(item)
    if (inner === undefined) return undefined
    shape += inner
  }
  return `${shape})`
}
