import type { Runtime } from '../../../runtime.js'
import { PsChar } from '../../../values/char.js'
import { PsList } from '../../../values/list.js'
import { plain } from '../../../values/marked.js'
import { isNumeric } from '../../../values/numbers.js'

import { PsObject, type Value } from '../../../values/value.js'
import { method, type Method, type TypeDefinition } from '../../type.js'
import { charArgument, offsetArgument, positionIn, rangeArguments, sizeArgument, textArgument } from '../arguments.js'
import { Cell } from '../cell.js'
import { objectText } from '../object.js'
import { repeatText, replaceText } from './editing.js'
import { characterSet, formatArguments, joinArguments } from './string-statics.js'

const NAME = 'System.Text.StringBuilder'

/** JavaScript appends to a string without copying it, so a string is all that a builder needs. */
class PsStringBuilder extends PsObject {
  readonly typeName = NAME
  private readonly content: Cell<string>

  constructor(text: string) {
    super()
    this.content = new Cell(text)
  }

  get length(): number {
    return this.content.value.length
  }

  /** Puts a text in the place of a stretch. */
  splice(from: number, to: number, text: string, { budget }: Runtime): this {
    const old = this.content.value
    budget.string(old.length - (to - from) + text.length, text.length + 16)
    this.content.set(from === old.length ? old + text : old.slice(0, from) + text + old.slice(to))
    return this
  }

  toText(): string {
    return this.content.value
  }
}

/** A value, a value and how often to repeat it, or a stretch of a value. */
function pieceOf([value = null, second, third]: readonly Value[], runtime: Runtime): string {
  const isCharacters = value instanceof PsList && value.elementType === 'System.Char'
  const text = isCharacters ? characterSet(value) : objectText(value)
  if (second === undefined) return text
  return third === undefined
    ? repeatText(text, sizeArgument(second), runtime.budget)
    : text.slice(...rangeArguments(text.length, second, third))
}

function appender(
  arity: readonly [number, number],
  textOf: (args: readonly Value[], runtime: Runtime) => string,
): Method<PsStringBuilder> {
  return method(arity, (self, args, runtime) => {
    const text = textOf(args, runtime)
    return self.splice(self.length, self.length, text, runtime)
  })
}

function construct([first = null, start, count]: readonly Value[]): PsStringBuilder {
  const text = isNumeric(plain(first)) ? '' : textArgument(first)
  return new PsStringBuilder(count === undefined ? text : text.slice(...rangeArguments(text.length, start, count)))
}

export const stringBuilderType: TypeDefinition<PsStringBuilder> = {
  name: NAME,
  construct,
  convert: (value) => (value instanceof PsStringBuilder || plain(value) === null ? value : construct([value])),
  index(self, index) {
    const at = positionIn(self.length, index)
    return at === -1 ? undefined : new PsChar(self.toText().charCodeAt(at))
  },
  setIndex(self, index, value, runtime) {
    const at = offsetArgument(index, self.length - 1)
    self.splice(at, at + 1, charArgument(value), runtime)
  },
  members: {
    Capacity: { get: (self) => Math.max(16, self.length), set: () => undefined },
    Length: {
      get: (self) => self.length,
      set(self, value, runtime) {
        const length = sizeArgument(value)
        const padding = repeatText('\0', Math.max(0, length - self.length), runtime.budget)
        self.splice(Math.min(length, self.length), self.length, padding, runtime)
      },
    },
    Append: appender([1, 3], pieceOf),
    AppendLine: appender([0, 1], ([line]) => `${textArgument(line)}\n`),
    AppendFormat: appender([1, Infinity], formatArguments),
    AppendJoin: appender([1, Infinity], ([separator, ...values], runtime) =>
      joinArguments(textArgument(separator), values, runtime),
    ),
    Insert: method([2, 4], (self, [index, ...piece], runtime) => {
      const at = offsetArgument(index, self.length)
      return self.splice(at, at, pieceOf(piece, runtime), runtime)
    }),
    Remove: method(2, (self, [start, count], runtime) =>
      self.splice(...rangeArguments(self.length, start, count), '', runtime),
    ),
    Replace: method([2, 4], (self, [old, replacement, start, count], runtime) => {
      const [from, to] = rangeArguments(self.length, start, count)
      const text = replaceText(
        self.toText().slice(from, to),
        textArgument(old),
        textArgument(replacement),
        runtime.budget,
      )
      return self.splice(from, to, text, runtime)
    }),
    Clear: method(0, (self, _, runtime) => self.splice(0, self.length, '', runtime)),
    Equals: method(1, (self, [other = null]) => other instanceof PsStringBuilder && other.toText() === self.toText()),
    Chars: method(1, (self, [at]) => new PsChar(self.toText().charCodeAt(offsetArgument(at, self.length - 1)))),
    ToString: method([0, 2], (self, [start, count]) =>
      self.toText().slice(...rangeArguments(self.length, start, count)),
    ),
  },
}
