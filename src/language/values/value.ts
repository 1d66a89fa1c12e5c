import type { Data } from './data.js'
import type { PsList } from './list.js'
import type { PsMap } from './map.js'
import type { Marked } from './marked.js'

/**
 * A value that code can compute with. A `number` is always an Int32 and a `bigint` always an Int64; every other
 * type is a `PsObject`. No JavaScript object of the caller's is ever one.
 */
export type Plain = null | boolean | string | number | bigint | PsDouble | PsList | PsMap | PsObject

/** A value as it is stored and passed: plain, or carrying a mark that `plain()` takes off. */
export type Value = Plain | Marked

/** The base of every value that JavaScript has no primitive for. Its members are in the table of its type. */
export abstract class PsObject {
  /** The full .NET name, such as `System.DateTime`, under which its type is registered. */
  abstract readonly typeName: string

  /** What `"$value"` gives. */
  abstract toText(): string

  /** What `'{0:spec}' -f $value` gives; the specifier may be empty. */
  format?(specifier: string): string

  /** The right operand of a comparison as this type, or undefined if it has no such reading. */
  coerce?(other: Plain): PsObject | undefined

  /** Orders this and another of the same type. Without it or `equals`, values are equal only to themselves. */
  compareTo?(other: PsObject): number

  equals?(other: PsObject): boolean

  /** Arithmetic with this on the left, or undefined if the type has no such operator. */
  operate?(operator: '+' | '-' | '*' | '/' | '%', right: Plain): Plain | undefined

  /** The number behind a character or an enumeration's member. */
  toInteger?(): number

  /** Its truth as a condition. Without it, only a `toInteger` of zero is false. */
  toBoolean?(): boolean

  /** The items that a pipeline or `foreach` takes from it. */
  enumerate?(): Iterable<Value>

  /** What an output format writes for it, where that is not its text. */
  toData?(): Data
}

export class PsDouble {
  constructor(readonly value: number) {}
}

/** The narrowest of Int32, Int64 and Double that holds a JavaScript number. */
export function fromNumber(value: number): number | bigint | PsDouble {
  if ((value | 0) === value) return value | 0
  return Number.isSafeInteger(value) ? BigInt(value) : new PsDouble(value)
}
