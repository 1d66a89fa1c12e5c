import { castError, toBoolean } from '../../values/convert.js'
import { plain } from '../../values/marked.js'
import { PsObject, type Plain } from '../../values/value.js'
import { method, type TypeDefinition } from '../type.js'

const NAME = 'System.Management.Automation.SwitchParameter'

/** The value of a `[switch]` parameter. */
export class PsSwitch extends PsObject {
  readonly typeName = NAME

  constructor(readonly isPresent: boolean) {
    super()
  }

  toText(): string {
    return this.isPresent ? 'True' : 'False'
  }

  override coerce(other: Plain): PsSwitch {
    return other instanceof PsSwitch ? other : new PsSwitch(toBoolean(other))
  }

  override equals(other: PsObject): boolean {
    return other instanceof PsSwitch && other.isPresent === this.isPresent
  }

  override toInteger(): number {
    return Number(this.isPresent)
  }

  override toData(): boolean {
    return this.isPresent
  }
}

export const switchType: TypeDefinition<PsSwitch> = {
  name: NAME,
  accelerators: ['switch'],
  bases: ['System.ValueType'],
  convert(given) {
    const value = plain(given)
    if (value instanceof PsSwitch) return value
    if (value === null || typeof value === 'boolean') return new PsSwitch(value ?? false)
    throw castError(given, 'a switch')
  },
  construct: ([value = null]) => new PsSwitch(toBoolean(value)),
  statics: { Present: { get: () => new PsSwitch(true) } },
  members: { IsPresent: { get: (self) => self.isPresent }, ToBool: method(0, (self) => self.isPresent) },
}
