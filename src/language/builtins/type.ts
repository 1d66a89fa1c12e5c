import type { Runtime } from '../runtime.js'
import type { Plain, Value } from '../values/value.js'
import type { PsType } from './ps-type.js'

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
  /** The full name, such as `System.DateTime`, which code may write without `System.`. A generic one ends in `` `1 ``. */
  readonly name: string
  /** Short names, such as `int`. */
  readonly accelerators?: readonly string[]
  /** The full names of its base types and interfaces, nearest first, for `-is` and `catch`. */
  readonly bases?: readonly string[]
  /** A cast to this type. It throws a ScriptError where PowerShell's cast fails. */
  convert?(value: Value, runtime: Runtime, type: PsType): Value
  /** `[Type]::new()` and `New-Object`. */
  construct?(args: readonly Value[], runtime: Runtime, type: PsType): Value
  /** `$value[index]`, for one index. Undefined when there is nothing at it. */
  index?(self: Self, index: Value, runtime: Runtime): Value | undefined
  setIndex?(self: Self, index: Value, value: Value, runtime: Runtime): void
  readonly statics?: Members<undefined>
  readonly members?: Members<Self>
}

/** A method that takes this many arguments, or a number in this range. */
export function method<Self>(arity: number | readonly [number, number], call: Method<Self>['call']): Method<Self> {
  return { arity: typeof arity === 'number' ? [arity, arity] : arity, call }
}

/** A method that returns nothing. */
export function voidMethod<Self>(
  arity: number | readonly [number, number],
  run: (self: Self, args: readonly Value[], runtime: Runtime) => unknown,
): Method<Self> {
  return method(arity, (self, args, runtime) => void run(self, args, runtime))
}
