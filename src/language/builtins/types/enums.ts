import { toInt32 } from '../../values/convert.js'
import { plain } from '../../values/marked.js'
import { ScriptError } from '../../values/script-error.js'
import { describeValue, toText } from '../../values/text.js'
import { PsObject, type Plain, type Value } from '../../values/value.js'
import { method, type Members, type TypeDefinition } from '../type.js'
import { formatFault, INVALID_CAST } from './faults.js'

/** A member of an enumeration, or several members of one made of flags. */
export class PsEnum extends PsObject {
  readonly typeName: string

  constructor(
    readonly type: EnumType,
    readonly value: number,
  ) {
    super()
    this.typeName = type.name
  }

  toText(): string {
    return this.type.spell(this.value, this.type.flags)
  }

  override format(specifier: string): string {
    switch (specifier.toUpperCase()) {
      case '':
      case 'G':
        return this.toText()
      case 'F':
        return this.type.spell(this.value, true)
      case 'D':
        return String(this.value)
      case 'X':
        return (this.value >>> 0).toString(16).toUpperCase().padStart(8, '0')
      default:
        throw formatFault(`the format of an enumeration is G, F, D or X, not '${specifier}'`)
    }
  }

  override coerce(other: Plain): PsEnum | undefined {
    const value = this.type.read(other)
    return value === undefined ? undefined : this.type.of(value)
  }

  override compareTo(other: PsObject): number {
    return Math.sign(this.value - (other.toInteger?.() ?? 0))
  }

  override operate(operator: string, right: Plain): PsEnum | undefined {
    if (operator !== '+' && operator !== '-') return undefined
    const amount = this.type.read(right)
    return amount === undefined ? undefined : this.type.of(operator === '+' ? this.value + amount : this.value - amount)
  }

  override toInteger(): number {
    return this.value
  }
}

export class EnumType implements TypeDefinition<PsEnum> {
  readonly bases = ['System.Enum', 'System.ValueType', 'System.IComparable', 'System.IFormattable']
  /** Names and numbers, in rising order. */
  readonly entries: readonly (readonly [string, number])[]

  constructor(
    readonly name: string,
    members: Readonly<Record<string, number>>,
    readonly flags: boolean,
  ) {
    this.entries = Object.entries(members).sort(([, a], [, b]) => a - b)
  }

  get statics(): Members<undefined> {
    return Object.fromEntries(this.entries.map(([name, value]) => [name, { get: () => this.of(value) }]))
  }

  get members(): Members<PsEnum> {
    return {
      value__: { get: (self) => self.value },
      HasFlag: method(1, (self, [flag = null]) => (~self.value & this.convert(flag).value) === 0),
    }
  }

  of(value: number): PsEnum {
    return new PsEnum(this, value)
  }

  /** A cast, which is also how a method reads an argument of this type. */
  convert(given: Value): PsEnum {
    const value = this.read(plain(given))
    if (value !== undefined && this.holds(value)) return this.of(value)
    throw new ScriptError(`cannot convert ${describeValue(given)} to [${this.name}]`, {
      exceptionType: INVALID_CAST,
      hint: `use one of ${this.entries.map(([name]) => name).join(', ')}`,
    })
  }

  /** The number that a value stands for: names may be in any case, cut short, and joined by commas. */
  read(value: Plain): number | undefined {
    if (value === null) return undefined
    if (typeof value === 'number' || typeof value === 'bigint') return toInt32(value)
    if (value instanceof PsEnum) return value.value
    const text = typeof value === 'string' ? value : toText(value, ',')
    if (/^[+-]?\d{1,9}$/.test(text.trim())) return Number(text)
    let sum = 0
    for (const [name] of text.matchAll(/(?<=^|,)[^,]*/g)) {
      const member = this.named(name.trim().toLowerCase())
      if (member === undefined) return undefined
      sum |= member
    }
    return sum
  }

  spell(value: number, asFlags: boolean): string {
    const exact = this.entries.find(([, member]) => member === value)
    if (exact || !asFlags) return exact?.[0] ?? String(value)
    const names: string[] = []
    let left = value
    for (const [name, member] of this.entries.toReversed()) {
      if (member === 0 || (left & member) !== member) continue
      names.unshift(name)
      left &= ~member
    }
    return left === 0 && names.length > 0 ? names.join(', ') : String(value)
  }

  private named(lowerCase: string): number | undefined {
    const candidates = this.entries.filter(([name]) => name.toLowerCase().startsWith(lowerCase))
    if (candidates.length === 1) return candidates[0]?.[1]
    return candidates.find(([name]) => name.length === lowerCase.length)?.[1]
  }

  private holds(value: number): boolean {
    if (!this.flags) return this.entries.some(([, member]) => member === value)
    return this.entries.reduce((left, [, member]) => left & ~member, value) === 0
  }
}

/** An enumeration's definition, from its members' numbers or from their names when they count up from zero. */
export function defineEnum(
  name: string,
  members: Readonly<Record<string, number>> | readonly string[],
  { flags = false } = {},
): EnumType {
  const numbered = isNameList(members) ? Object.fromEntries(members.map((member, at) => [member, at])) : members
  return new EnumType(name, numbered, flags)
}

function isNameList(members: object): members is readonly string[] {
  return Array.isArray(members)
}
