import { PsEnumerator } from '../builtins/types/enumerator.js'
import { matchRegex } from '../operators/index.js'
import type { Emit } from '../runtime.js'
import { NumberWord } from '../syntax/arguments.js'
import type { Block, Expression, Foreach, Loop, Switch } from '../syntax/tree.js'
import { wildcardMatcher } from '../text/wildcard.js'
import { areEqual } from '../values/compare.js'
import { itemsOf, toBoolean, toItems } from '../values/convert.js'
import { plain, Spelled } from '../values/marked.js'
import { ScriptBlock } from '../values/script-block.js'
import { toText } from '../values/text.js'
import type { Value } from '../values/value.js'
import type { Context } from './context.js'
import { compileExpression } from './expressions.js'
import { asValue, collect, discard, Jump, NOTHING, type Executor } from './flow.js'
import type { Machine } from './machine.js'
import { compileCondition, compileStatement, compileStatements, compileValue } from './statements.js'
import { compileWriter } from './variables.js'

/** Runs one turn of a loop. It gives a jump only if that ends the loop. */
function turn(m: Machine, body: Executor, emit: Emit, label: string | undefined): Jump | undefined {
  let jump: Jump | undefined
  m.budget.step()
  try {
    jump = body(m, emit)
  } catch (error) {
    if (!(error instanceof Jump)) throw error
    jump = error
  }
  return jump?.kind === 'continue' && aimsAt(jump, label) ? undefined : jump
}

/** What is left of a jump once it has ended a loop. */
function beyond(jump: Jump, label: string | undefined): Jump | undefined {
  return jump.kind === 'break' && aimsAt(jump, label) ? undefined : jump
}

function aimsAt(jump: Jump, label: string | undefined): boolean {
  return jump.label === undefined || jump.label === label
}

export function compileLoop(node: Loop, context: Context): Executor {
  const { label, test, span } = node
  const initial = node.initial ? compileStatement(node.initial, context) : discard
  const advance = node.advance ? compileStatement(node.advance, context) : discard
  const holds = node.condition ? compileCondition(node.condition, context) : () => true
  const body = compileStatements(node.body, context)
  const goesOn = test !== 'until'
  return (m, emit) => {
    initial(m, discard)
    if (test === 'before' && !holds(m)) return undefined
    do {
      m.span = span
      const jump = turn(m, body, emit, label)
      if (jump) return beyond(jump, label)
      advance(m, discard)
    } while (holds(m) === goesOn)
    return undefined
  }
}

export function compileForeach(node: Foreach, context: Context): Executor {
  const { label } = node
  const source = compileValue(node.items, context)
  const write = compileWriter(node.variable)
  const body = compileStatements(node.body, context)
  if (context.mentions.has('foreach')) {
    return (m, emit) => {
      const jump = enumerating(m, 'foreach', toItems(source(m)), (item) => {
        write(m, item)
        return turn(m, body, emit, label)
      })
      return jump && beyond(jump, label)
    }
  }
  return (m, emit) => {
    const items = toItems(source(m))
    // Items that the body adds to the list are not visited, so that the loop always ends.
    for (let at = 0, count = items.length; at < count && at < items.length; at++) {
      write(m, items[at] ?? null)
      const jump = turn(m, body, emit, label)
      if (jump) return beyond(jump, label)
    }
    return undefined
  }
}

/** A loop whose body can move on through `$foreach` or `$switch`. */
function enumerating(m: Machine, name: string, items: readonly Value[], visit: (item: Value) => Jump | undefined) {
  const enumerator = new PsEnumerator(items)
  const { scope } = m.frame
  const restore = scope.isBound(name) ? discard : scope.lend(name, enumerator)
  try {
    let jump: Jump | undefined
    while (!jump && enumerator.moveNext()) jump = visit(enumerator.current)
    return jump
  } finally {
    restore()
  }
}

export function compileSwitch(node: Switch, context: Context): Executor {
  const { label } = node
  const subject = compileValue(node.subject, context)
  const clauses = compileClauses(node, node.otherwise ?? [], context)
  return (m, emit) => {
    const value = subject(m)
    const { frame } = m
    const { item: outer } = frame
    try {
      const jump = enumerating(m, 'switch', itemsOf(value) || value === NOTHING ? toItems(value) : [value], (item) => {
        frame.item = item
        return turn(m, clauses, emit, label)
      })
      return jump && beyond(jump, label)
    } finally {
      frame.item = outer
    }
  }
}

/** Runs every clause that `$_` matches. */
function compileClauses(node: Switch, fallback: Block, context: Context): Executor {
  const clauses = node.clauses.map(({ test, body }) => ({
    matches: compileTest(node, test, context),
    body: compileStatements(body, context),
  }))
  const otherwise = compileStatements(fallback, context)
  return (m, emit) => {
    let matched = false
    for (const { matches, body } of clauses) {
      if (!matches(m, m.frame.item ?? null)) continue
      matched = true
      const jump = body(m, emit)
      if (jump) return jump
    }
    return matched ? undefined : otherwise(m, emit)
  }
}

function compileTest({ mode, caseSensitive }: Switch, test: Expression, context: Context) {
  const evaluate = compileExpression(test, context)
  return (m: Machine, item: Value): boolean => {
    const wanted = evaluate(m)
    m.span = test.span
    if (wanted instanceof ScriptBlock) {
      return toBoolean(asValue(collect(m, (_, emit) => void m.invoke(wanted, { item }, emit))))
    }
    if (mode === 'regex') return matchRegex(toText(item), wanted, caseSensitive, m)
    if (mode === 'wildcard') return wildcardMatcher(toText(wanted), caseSensitive)(toText(item))
    if (plain(wanted) === null) return plain(item) === null
    const text = toText(wanted instanceof NumberWord ? wanted.plain : wanted)
    return areEqual(toText(item), text, caseSensitive) || (item instanceof Spelled && toText(item.plain) === text)
  }
}
