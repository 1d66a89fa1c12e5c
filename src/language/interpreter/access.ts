import { callMethod, getIndex, getMember, propertyNames } from '../builtins/members.js'
import { callStatic, getStatic, PsType, typeOf } from '../builtins/type-registry.js'
import { constantText, textOfSpan, type Expression, type Index, type Member, type MethodCall } from '../syntax/tree.js'
import { PsList } from '../values/list.js'
import { PsMap } from '../values/map.js'
import { Missing, plain } from '../values/marked.js'
import { ScriptError } from '../values/script-error.js'
import { toText } from '../values/text.js'
import type { Value } from '../values/value.js'
import type { Context } from './context.js'
import { compileEach, compileExpression, expand } from './expressions.js'
import { NOTHING, type Evaluator } from './flow.js'
import type { Machine } from './machine.js'

export function compileMember(node: Member, context: Context): Evaluator {
  const target = compileExpression(node.target, context)
  const fixed = constantText(node.name)
  if (fixed !== undefined && !node.isStatic) {
    return (m) => {
      const self = target(m)
      const entry = self instanceof PsMap ? self.get(fixed) : undefined
      return entry === undefined ? readMember(m, node, self, fixed) : entry
    }
  }
  const name = compileExpression(node.name, context)
  return (m) => readMember(m, node, target(m), name(m))
}

/** A computed name is first tried as a key, which need not be text. */
export function readMember(m: Machine, node: Member, self: Value, key: Value): Value {
  if (node.conditional && plain(self) === null) return null
  // `$map.$name` with no such name gives null, so it is the name that is missing.
  if (key instanceof Missing) return key
  m.span = node.span
  const name = expand(m, key)
  if (node.isStatic) return getStatic(typeBehind(self), name, m)
  const entry = self instanceof PsMap && typeof key !== 'string' ? self.get(key) : undefined
  const value = entry === undefined ? getMember(self, name, m) : entry
  return value === undefined ? absent(m, node, self, name) : value
}

export function compileIndex(node: Index, context: Context): Evaluator {
  const target = compileExpression(node.target, context)
  const index = compileExpression(node.index, context)
  return (m) => {
    const self = target(m)
    return node.conditional && plain(self) === null ? null : readIndex(m, node, self, index(m))
  }
}

export function readIndex(m: Machine, node: Index, self: Value, index: Value): Value {
  m.span = node.span
  const value = getIndex(self, index, m)
  return value === undefined ? absent(m, node, self, toText(index)) : value
}

/** Reading on from a missing value keeps the first name that was not found. */
function absent(m: Machine, { span }: Expression, self: Value, name: string): Value {
  if (self instanceof Missing) return self
  return m.missing(textOfSpan(span), name, () => propertyNames(self instanceof PsList ? (self.items[0] ?? self) : self))
}

export function compileMethodCall(node: MethodCall, context: Context): Evaluator {
  const target = compileExpression(node.target, context)
  const name = compileExpression(node.name, context)
  const args = compileEach(node.args, context)
  return (m) => {
    const self = target(m)
    if (node.conditional && plain(self) === null) return null
    const method = expand(m, name(m))
    const values = args(m)
    m.span = node.span
    if (self === NOTHING && !/^(?:where|foreach)$/i.test(method)) {
      throw new ScriptError(`cannot call the method '${method}' on null`, { hint: 'the code before it gave no output' })
    }
    const result = node.isStatic ? callStatic(typeBehind(self), method, values, m) : callMethod(self, method, values, m)
    return result === undefined ? NOTHING : result
  }
}

function typeBehind(value: Value): PsType {
  return value instanceof PsType ? value : typeOf(value)
}
