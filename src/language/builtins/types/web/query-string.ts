import type { Budget } from '../../../../diagnostics/budget.js'
import { PsList } from '../../../values/list.js'
import { PsMap } from '../../../values/map.js'
import { plain } from '../../../values/marked.js'
import { toText } from '../../../values/text.js'
import { PsObject, type Value } from '../../../values/value.js'
import { method, voidMethod, type TypeDefinition } from '../../type.js'
import { offsetArgument, textArgument } from '../arguments.js'
import { joinTexts, splitText } from '../text/editing.js'
import { formDecode, formEncode } from './percent-encoding.js'

const NAME = 'System.Web.HttpQSCollection'

/** A query string's parameters. Each name, in any letter case, has a list of values. */
class PsQueryString extends PsObject {
  readonly typeName = NAME
  readonly parameters = new PsMap('ordered')

  /** A number is a position. */
  valuesOf(index: Value = null): PsList | null {
    const { parameters } = this
    const values =
      typeof index === 'number'
        ? parameters.values[offsetArgument(index, parameters.size - 1)]
        : parameters.get(nameOf(index))
    return values instanceof PsList ? values : null
  }

  add(name: Value | undefined, value: Value | undefined, budget: Budget): void {
    const values = this.valuesOf(nameOf(name)) ?? new PsList([], 'array', 'System.String')
    budget.list(values.length + 1, 4)
    values.edit().push(textArgument(value))
    this.parameters.set(nameOf(name), values)
  }

  set(name: Value | undefined, value: Value | undefined, budget: Budget): void {
    this.valuesOf(nameOf(name))?.edit().splice(0)
    this.add(name, value, budget)
  }

  toText(): string {
    return NAME
  }

  override enumerate(): Value[] {
    return this.parameters.keys.slice()
  }
}

function nameOf(name: Value = null): string | null {
  return plain(name) === null ? null : toText(name)
}

export function parseQueryString(query: string, budget: Budget): Value {
  const parsed = new PsQueryString()
  const text = query.replace(/^\?/, '')
  for (const pair of splitText(text, ['&'], { most: text ? Infinity : 0, removesEmpty: false, trims: false }, budget)) {
    const equals = pair.indexOf('=')
    parsed.add(equals === -1 ? null : formDecode(pair.slice(0, equals)), formDecode(pair.slice(equals + 1)), budget)
  }
  return parsed
}

function spell(self: PsQueryString, budget: Budget): string {
  const encode = (text: Value) => formEncode(toText(text), { lowerCase: true })
  const pairs = self.enumerate().flatMap((name) => {
    const prefix = name ? `${encode(name)}=` : ''
    return (self.valuesOf(name)?.items ?? []).map((value) => prefix + encode(value))
  })
  return joinTexts(pairs, '&', budget)
}

function joinedValues(self: PsQueryString, index: Value | undefined): string | undefined {
  const values = self.valuesOf(index)
  return values ? toText(values, ',') : undefined
}

const names = { get: (self: PsQueryString) => new PsList(self.enumerate(), 'array', 'System.String') }

export const queryStringType: TypeDefinition<PsQueryString> = {
  name: NAME,
  bases: ['System.Collections.IEnumerable'],
  index: joinedValues,
  setIndex: (self, name, value, { budget }) => self.set(name, value, budget),
  members: {
    AllKeys: names,
    Keys: names,
    Count: { get: (self) => self.parameters.size },
    Get: method(1, (self, [index]) => joinedValues(self, index) ?? null),
    GetValues: method(1, (self, [index]) => {
      const values = self.valuesOf(index)
      return values && new PsList(values.items.slice(), 'array', values.elementType)
    }),
    Add: voidMethod(2, (self, [name, value], { budget }) => self.add(name, value, budget)),
    Set: voidMethod(2, (self, [name, value], { budget }) => self.set(name, value, budget)),
    Remove: voidMethod(1, (self, [name]) => self.parameters.delete(nameOf(name))),
    ToString: method(0, (self, _, { budget }) => spell(self, budget)),
  },
}
