import type { Runtime } from '../runtime.js'
import type { Plain, Value } from '../values/value.js'

export interface Property<Self> {
  get(self: Self, runtime: Runtime): Value
  set?(self: Self, value: Value, runtime: Runtime): void
}

export interface Method<Self> {
  /** The fewest and the most arguments that any overload takes. */
  readonly arity: readonly [number, number]
  /** Arguments keep their marks. A void method returns undefined. */
  call(self: Self, args: readonly Value[], runtime: Runtime): Value | undefined
}

/** Members by their .NET names. The registry copies them into a Map, so template text never indexes this object. */
export type Members<Self> = Readonly<Record<string, Property<Self> | Method<Self>>>

/** A .NET type that templates can name or meet. */
export interface TypeDefinition<Self extends Plain = Plain> {
  /** The full name, such as `System.DateTime`. `System.` may be left out in code. */
  readonly name: string
  /** Short names, such as `int`. */
  readonly accelerators?: readonly string[]
  /** The full names of its base types and interfaces, for `-is` and `catch`. */
  readonly bases?: readonly string[]
  /** A cast to this type. It throws a ScriptError where PowerShell's cast fails. */
  convert?(value: Value, runtime: Runtime): Value
  /** `[Type]::new()` and `New-Object`. */
  construct?(args: readonly Value[], runtime: Runtime): Value
  /** `$value[index]`. */
  index?(self: Self, index: Value, runtime: Runtime): Value
  readonly statics?: Members<undefined>
  readonly members?: Members<Self>
}
